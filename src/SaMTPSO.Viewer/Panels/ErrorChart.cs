using System.Runtime.InteropServices;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Panels;

/// <summary>Each task's best against the generation, on a log axis. A second run is dashed.</summary>
internal static class ErrorChart
{
    private const float PointSpacing = 3;

    /// <summary>Under the debugger it shares the timeline's range and shows the future too; otherwise it grows with the run.</summary>
    public static void Draw(Frame frame, Rect area, (double From, double To)? range)
    {
        int lanes = frame.Latest.Second is null ? 1 : 2;
        Rect title = area.CutTop(range is null ? 28 : 22, 6);
        Rect labels = range is null ? area.CutBottom(GenerationAxis.LabelHeight, 3) : area.CutBottom(4);
        Rect gutter = area.CutLeft(GenerationAxis.Gutter);
        (double from, double to) = range ?? (0, Math.Min(frame.Playback.End, Math.Max(20, 1.08 * frame.Generation)));
        var axis = new GenerationAxis(from, Math.Max(to, from + 1), area.X, area.Width);
        if (area.IsEmpty)
            return;

        List<(int Lane, int Task, List<(double Generation, double Best)> Points)> curves = [];
        foreach (int task in range is null ? frame.Coloured : Enumerable.Range(frame.Shown.First, frame.Shown.Count))
        {
            for (int lane = lanes - 1; lane >= 0; lane--)
                curves.Add((lane, task, Sample(frame.Run(lane).History, task, axis, range is null ? frame.Run(lane).Generation : int.MaxValue)));
        }

        var scale = ValueAxis.Covering(curves.SelectMany(curve => curve.Points, (_, point) => point.Best));
        title.CutLeft(frame.Canvas.Text(scale.IsLogarithmic && !frame.Problem.Tasks.Any(task => task.Maximize) ? "Best error" : "Best value", title, range is null ? 17 : 15, frame.Theme.Ink, bold: true), 10);
        frame.Canvas.Text(lanes > 1 ? $"dashed: {frame.LaneName(1)}" : "by generation", title, 14, frame.Theme.Muted, Align.Right);
        foreach ((float height, string text) in scale.Ticks(area.Height))
        {
            float y = area.Bottom - (height * area.Height);
            frame.Canvas.Fill(area with { Y = y, Height = 1 }, frame.Theme.Line.Fade(0.6f));
            frame.Canvas.Text(text, new Rect(gutter.X, y - 8, gutter.Width - 6, 16), 13, frame.Theme.Muted, Align.Right);
        }

        if (range is null)
            axis.DrawLabels(frame, labels);
        frame.Canvas.Clip(area.Inset(0, -5));
        foreach ((int lane, int task, List<(double Generation, double Best)> points) in curves)
            DrawCurve(frame, [.. points.Select(point => new Vector2(axis.X(point.Generation), area.Bottom - (scale.Height(point.Best) * area.Height)))], task, dashed: lane == 1);
        if (range is not null)
            frame.Canvas.Fill(area with { X = axis.X(frame.Generation) - 1, Width = 2 }, frame.Theme.Ink);
        frame.Canvas.Clip(null);
    }

    /// <summary>A best never worsens, so a sample every few pixels loses nothing. Samples fall on fixed generations, so that the curve does not shimmer.</summary>
    private static List<(double, double)> Sample(History history, int task, GenerationAxis axis, int until)
    {
        long last = (long)Math.Min(Math.Min(until, history.Recorded), Math.Ceiling(axis.To));
        long step = BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, (axis.To - axis.From) * PointSpacing / axis.Width));
        List<(double, double)> points = [];
        for (long g = (long)axis.From / step * step; g < last + step && last >= Math.Max(1, axis.From); g += step)
        {
            int generation = (int)Math.Clamp(g, 1, last);
            if (history.Best(generation, task) is var best && double.IsFinite(best))
                points.Add((generation, best));
        }

        return points;
    }

    private static void DrawCurve(Frame frame, List<Vector2> points, int task, bool dashed)
    {
        if (!dashed)
        {
            frame.Canvas.Polyline(CollectionsMarshal.AsSpan(points), 2.6f, frame.Colour(task));
            if (points.Count > 0)
                frame.Canvas.Mark(Shape.Disc, points[^1], 3.5f, frame.Colour(task));
            return;
        }

        const float Dash = 5, Period = 9;
        float start = 0;
        foreach ((Vector2 from, Vector2 to) in points.Zip(points.Skip(1)))
        {
            float length = Vector2.Distance(from, to);
            for (float dash = -(start % Period); dash < length && length > 0; dash += Period)
            {
                if (dash + Dash > 0)
                    frame.Canvas.Line(Vector2.Lerp(from, to, Math.Max(0, dash) / length), Vector2.Lerp(from, to, Math.Min(length, dash + Dash) / length), 2, frame.Colour(task));
            }

            start += length;
        }
    }
}
