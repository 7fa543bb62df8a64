using SaMTPSO.Analysis;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Charts;

/// <summary>Generations laid along a strip of the screen.</summary>
internal readonly record struct GenerationAxis(double From, double To, float Left, float Width)
{
    /// <summary>Room on the left for a chart's labels. Charts that share it line up.</summary>
    public const float Gutter = 50;

    public const float LabelHeight = 20;

    public float X(double generation) => Left + (float)((generation - From) / (To - From) * Width);

    public double At(float x) => From + ((x - Left) / Width * (To - From));

    public void DrawLabels(Frame frame, Rect row)
    {
        float room = frame.Canvas.Measure(Invariant($"{To:N0}"), 13) + 16;
        double step = Math.Max(1, Numbers.Round125(2.5 * room / Width * (To - From)));
        for (double g = Math.Ceiling(From / step) * step; g <= To; g += step)
        {
            // The last label slides in from the edge, and there is room between labels for that.
            string text = Invariant($"{g:N0}");
            float width = frame.Canvas.Measure(text, 13), x = Math.Min(X(g) - (width / 2), row.Right - width);
            if (X(g) - (width / 2) - x < (step / (To - From) * Width) - width - 4)
                frame.Canvas.Text(text, row with { X = x, Width = width }, 13, frame.Theme.Muted);
        }
    }
}
