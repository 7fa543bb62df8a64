using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Panels;

/// <summary>A task's source probabilities from the first generation to this one, stacked. Focus search is a band of ink along the top.</summary>
internal static class ProbabilityStrip
{
    public static void Draw(Frame frame, Rect area, int lane, int task, bool captioned)
    {
        if (frame.Stage is not null)
            DrawAxis(frame, area.CutBottom(22), task);
        else if (captioned)
            frame.Canvas.Text("source probabilities so far", area.CutBottom(18), 13, frame.Theme.Muted);

        Picture picture = frame.Maps[new MapKey(lane, task)].Chances;
        RunSnapshot run = frame.Pools(lane);
        int width = (int)(area.Width * frame.Canvas.Scale), height = (int)(area.Height * frame.Canvas.Scale);

        // Painting again is pointless until the picture has moved by half a pixel.
        int stride = frame.Playback.IsStill ? 1 : 1 + (run.Generation / 2 / Math.Max(1, width));
        object key = (run.History, run.Generation / stride, stride, width, height, frame.Theme, frame.Shown, frame.Stage is null);
        if (!key.Equals(picture.Key))
            Paint(frame, picture, run, task, width, height);
        picture.Key = key;
        frame.Canvas.Image(picture, area);
        if (frame.Stage is not null && lane == 0)
            MarkDrags(frame, area);
    }

    private static void DrawAxis(Frame frame, Rect row, int task)
    {
        row.CutLeft(frame.Canvas.Text("start", row, 15, frame.Theme.Muted), 6);
        row.CutRight(frame.Canvas.Text("now", row, 15, frame.Theme.Muted, Align.Right), 6);
        if (row.Width > 150)
            frame.Canvas.Text(Invariant($"whom task {task + 1} picks"), row, 17, frame.Theme.Ink, Align.Centre, bold: true);
    }

    private static void MarkDrags(Frame frame, Rect area)
    {
        float free = area.X;
        foreach (Drag drag in Enumerable.Range(0, frame.TaskCount).SelectMany(task => Drags.Of(frame, task)).OrderBy(drag => drag.Generation))
        {
            var label = new Rect(area.X + (area.Width * drag.Generation / frame.Generation), area.Bottom - 24, 80, 22);
            frame.Canvas.Fill(area with { X = label.X - 1.5f, Width = 3 }, frame.Theme.Ink);
            if (label.X < free || label.Right > area.Right)
                continue;
            frame.Label(Invariant($"{drag.Task + 1} moved"), label with { X = label.X + 3 }, Align.Left, 15, frame.Theme.Ink);
            free = label.Right;
        }
    }

    private static void Paint(Frame frame, Picture picture, RunSnapshot run, int task, int width, int height)
    {
        Span<Rgba> pixels = picture.Rewrite(Math.Min(width, run.Generation), height);
        (width, height) = (picture.Width, picture.Height);

        // The task itself is at the bottom, so whatever lies above it is transfer.
        int[] order = [task, .. frame.Coloured.Where(k => k != task)];
        Rgba[] colours = [.. order.Select(k => frame.Colour(k).Mix(frame.Theme.Background, k == task && frame.Stage is null ? 0.45f : 0.1f))];
        Rgba rest = frame.Theme.Line, ink = frame.Theme.Ink;
        for (int x = 0; x < width; x++)
        {
            int generation = (int)((x + 1L) * run.Generation / width);
            ReadOnlySpan<byte> chances = run.History.Chances(generation, task);
            int y = height, sum = 0;
            for (int i = 0; i < order.Length; i++)
            {
                sum += chances[order[i]];
                for (int top = Math.Max(0, height - (((sum * height) + 127) / 255)); y > top;)
                    pixels[(--y * width) + x] = colours[i];
            }

            while (y > 0)
                pixels[(--y * width) + x] = order.Length == frame.TaskCount ? colours[^1] : rest;
            for (y = 0; y < height / 3 && run.History.Has(generation, task, Happenings.InFocus); y++)
                pixels[(y * width) + x] = ink;
        }
    }
}
