using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Maps;

/// <summary>An arrow with an outline, so that it shows on any ground.</summary>
internal static class Arrow
{
    public const float Thin = 4, Bold = 6.5f;

    public static void Draw(Frame frame, Vector2 from, Vector2 to, float width, Rgba colour)
    {
        float head = Math.Min(3.3f * width, Vector2.Distance(from, to));
        if (head < 2)
            return;

        var way = Vector2.Normalize(to - from);
        Vector2 neck = to - (way * (head - 1));
        frame.Canvas.Line(from, neck, width + 4, frame.Theme.Background);
        frame.Canvas.Arrowhead(to + (way * 4), way, head + 6, frame.Theme.Background);
        frame.Canvas.Line(from, neck, width, colour);
        frame.Canvas.Arrowhead(to, way, head, colour);
    }
}
