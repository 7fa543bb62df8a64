using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Frames;

/// <summary>Small things that many panels do alike.</summary>
internal static class Marks
{
    /// <summary>A task's number on a disc of its colour. It stands for the task everywhere.</summary>
    public static void Badge(this Frame frame, int task, Vector2 centre, float radius)
    {
        float size = radius * task switch { < 9 => 1.3f, < 99 => 1.05f, _ => 0.8f };
        var box = Rect.Around(centre, 2.2f * radius, 2 * radius);
        frame.Canvas.Mark(Shape.Disc, centre, radius, frame.Colour(task));
        frame.Canvas.Text(Invariant($"{task + 1}"), box, MathF.Round(size), frame.Theme.Background, Align.Centre, bold: true);
    }

    /// <summary>Draws one part of the screen. If that throws, the part says so, and the run and the other parts carry on.</summary>
    public static void Guard(this Frame frame, Rect area, Action<Frame, Rect> draw)
    {
        if (area.IsEmpty)
            return;

        bool enabled = frame.Gui.Enabled;
        try
        {
            draw(frame, area);
        }
        catch (Exception fault)
        {
            frame.Gui.Enabled = enabled;
            frame.Canvas.Clip(null);
            frame.Canvas.Fill(area, frame.Theme.Surface, 6);
            frame.Canvas.Paragraph($"This part failed: {fault.Message} Your run is safe, and W saves it.", area.Inset(8, Math.Min(8, area.Height / 8)), 15, frame.Theme.Ink);
            frame.Post(new ReportFault(fault));
        }
    }

    /// <summary>A caption on a backing, at a corner or edge of a picture. Returns its place.</summary>
    public static Rect Label(this Frame frame, string text, Rect area, Align align, float size = 13, Rgba? ink = null)
    {
        float width = Math.Min(area.Width, frame.Canvas.Measure(text, size) + 11);
        Rect box = area with { X = area.X + ((area.Width - width) * (int)align / 2), Width = width };
        frame.Canvas.Fill(box, frame.Theme.Background.Fade(0.78f), 4);
        frame.Canvas.Text(text, box.Inset(5, 0), size, ink ?? frame.Theme.Muted, Align.Centre);
        return box;
    }
}
