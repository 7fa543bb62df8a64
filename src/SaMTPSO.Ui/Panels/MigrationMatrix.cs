using SaMTPSO.Analysis;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Panels;

/// <summary>For more tasks than arcs could show: a row for each task and a column for each source, as bright as the share choosing it.</summary>
internal sealed class MigrationMatrix
{
    private readonly Picture _cells = new();

    public void Draw(Frame frame, Rect area)
    {
        (Canvas canvas, Theme theme, int count) = (frame.Canvas, frame.Theme, frame.TaskCount);
        canvas.Text(MigrationArcs.Title, area.CutTop(28), 17, theme.Ink, bold: true);
        Rect note = area.CutBottom(18, 2), across = area.CutTop(18), down = area.CutLeft(26), flags = area.CutRight(8, 2);
        across = across with { X = area.X, Width = area.Width };
        canvas.Text("row: task · bar on the right: in focus", note, 13, theme.Muted, Align.Right);
        canvas.Text("source 1", across.CutLeft(across.Width / 2), 13, theme.Muted);
        canvas.Text(Invariant($"{count}"), across, 13, theme.Muted, Align.Right);
        canvas.Text("1", down.Inset(3, 0).CutTop(14), 13, theme.Muted, Align.Right);
        canvas.Text(Invariant($"{count}"), down.Inset(3, 0).CutBottom(14), 13, theme.Muted, Align.Right);

        // A square root, so that a share of 2 % still shows beside one of 50 %.
        Span<Rgba> pixels = _cells.Rewrite(count, count);
        for (int task = 0; task < count; task++)
        {
            for (int source = 0; source < count; source++)
                pixels[(task * count) + source] = theme.Surface.Mix(frame.Colour(task) == theme.Anonymous ? theme.Ink : frame.Colour(task), Math.Min(1, 1.5f * MathF.Sqrt(frame.Migration.Share(task, source))));
        }

        canvas.Image(_cells, area);
        var cell = new Vector2(area.Width, area.Height) / count;
        for (int task = 0; task < count; task++)
        {
            if (frame.Pools().Tasks[task].Pool.InFocus)
                canvas.Fill(flags with { Y = area.Y + (task * cell.Y), Height = cell.Y }, theme.Ink);
            for (int source = 0; source < count && frame.Colour(task) != theme.Anonymous; source++)
            {
                if (frame.Migration.Pulse(task, source) is { } pulse)
                    canvas.Mark(Shape.Star, new Vector2(area.X, area.Y) + (cell * new Vector2(source + 0.5f, task + 0.5f)), MathF.Round(4 + (5 * pulse)), theme.Ink);
            }
        }

        canvas.Frame(area with { Y = area.Y + (frame.Shown.First * cell.Y) - 1, Height = (frame.Shown.Count * cell.Y) + 2 }, 1, theme.Muted);
        int row = Math.Clamp((int)((frame.Gui.Mouse.Y - area.Y) / cell.Y), 0, count - 1), column = Math.Clamp((int)((frame.Gui.Mouse.X - area.X) / cell.X), 0, count - 1);
        if (frame.Gui.Hovers(area))
            frame.Gui.Hint = Invariant($"{Numbers.Percent(frame.Migration.Share(row, column))} of task {row + 1} choose source {column + 1}. Click to show it.");
        if (frame.Gui.Clicked("matrix", area))
            frame.Post(new SelectTask(row));
    }
}
