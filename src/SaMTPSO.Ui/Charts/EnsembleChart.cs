using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Charts;

/// <summary>The selected task's best up to a fork, and then the bands of its continuations with and without the edits.</summary>
internal static class EnsembleChart
{
    private const float BarWidth = 2;

    public static void Draw(Frame frame, Rect area, EnsembleResult ensemble)
    {
        int task = frame.Options.Task;
        Rgba edited = frame.Colour(task), original = frame.Theme.Ink;
        Rect key = Chart.Title(frame, ref area, Invariant($"{ErrorChart.TitleOf(frame)} of {ensemble.Done} continuations"));
        Chart.Key(frame, ref key, "without", original, dashed: true);
        Chart.Key(frame, ref key, "with the edit", edited);
        frame.Canvas.Text("median and middle half", key, 13, frame.Theme.Muted);
        area.CutBottom(6);

        (double At, double Value)[] before = [.. ErrorChart.Sample(frame, 0, task, frame.Range, area.Width).Where(point => point.At <= ensemble.Generations[0])];
        Band[] bands = [ensemble.Original[task], ensemble.Edited[task]];
        double[] values = [.. before.Select(point => point.Value).Concat(bands.SelectMany(band => band.Low.Concat(band.High))).Where(double.IsFinite)];
        var chart = Chart.Begin(frame, area, frame.Range, ValueAxis.Fitting(values));
        DrawBand(chart, ensemble.Generations, bands[0], original.Fade(0.2f));
        DrawBand(chart, ensemble.Generations, bands[1], edited.Fade(0.35f));
        chart.Curve(Points(bands[0].Median), original, dashed: true);
        chart.Curve([.. before, .. Points(bands[1].Median)], edited);
        chart.Cursor("errors 0");

        IEnumerable<(double, double)> Points(double[] series) => series.Select((value, i) => ((double)ensemble.Generations[i], value));
    }

    /// <summary>As narrow bars that meet without overlapping, since a translucent fill would show every overlap.</summary>
    private static void DrawBand(Chart chart, int[] generations, Band band, Rgba colour)
    {
        for (int i = 1; i < generations.Length; i++)
        {
            if (!double.IsFinite(band.Low[i - 1] + band.High[i - 1]))
                continue;

            float left = chart.Across.X(generations[i - 1]), right = chart.Across.X(generations[i]), end = Math.Min(right, chart.Plot.Right);
            for (float x = Math.Max(left, chart.Plot.X); x < end; x += BarWidth)
            {
                float share = (x - left) / (right - left), next = x + (1.5f * BarWidth) > end ? end : x + BarWidth;
                float top = float.Lerp(chart.Y(band.High[i - 1]), chart.Y(band.High[i]), share);
                float bottom = float.Lerp(chart.Y(band.Low[i - 1]), chart.Y(band.Low[i]), share);
                chart.Frame.Canvas.Fill(new Rect(x, top, next - x, bottom - top), colour);
                if (next == end)
                    break;
            }
        }
    }
}
