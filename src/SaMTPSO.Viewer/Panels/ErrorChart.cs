using System.Runtime.InteropServices;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Panels;

/// <summary>Each task's best against the generation, on a log axis. A second run is dashed.</summary>
internal static class ErrorChart
{
    private const float PointSpacing = 3;

    /// <summary>Under the debugger it shares the timeline's range and shows the future too; otherwise it grows with the run.</summary>
    public static void Draw(Scene scene, Rect area, (double From, double To)? range)
    {
        int lanes = scene.Session.Latest.Second is null ? 1 : 2;
        Rect title = area.CutTop(range is null ? 28 : 22, 6);
        Rect labels = range is null ? area.CutBottom(GenerationAxis.LabelHeight, 3) : area.CutBottom(4);
        Rect gutter = area.CutLeft(GenerationAxis.Gutter);
        (double from, double to) = range ?? (0, Math.Min(scene.Session.Simulator.End, Math.Max(20, 1.08 * scene.Session.Generation)));
        var axis = new GenerationAxis(from, Math.Max(to, from + 1), area.X, area.Width);
        if (area.IsEmpty)
            return;

        List<(int Lane, int Task, List<(double Generation, double Best)> Points)> curves = [];
        foreach (int task in range is null ? scene.Coloured : Enumerable.Range(scene.Shown.First, scene.Shown.Count))
        {
            for (int lane = lanes - 1; lane >= 0; lane--)
                curves.Add((lane, task, Sample(scene.Run(lane).History, task, axis, range is null ? scene.Run(lane).Generation : int.MaxValue)));
        }

        var scale = ValueAxis.Covering(curves.SelectMany(curve => curve.Points, (_, point) => point.Best));
        title.CutLeft(scene.Canvas.Text(scale.IsLogarithmic && !scene.Session.Problem.Tasks.Any(task => task.Maximize) ? "Best error" : "Best value", title, range is null ? 17 : 15, scene.Theme.Ink, bold: true), 10);
        scene.Canvas.Text(lanes > 1 ? $"dashed: {scene.LaneName(1)}" : "by generation", title, 14, scene.Theme.Muted, Align.Right);
        foreach ((float height, string text) in scale.Ticks(area.Height))
        {
            float y = area.Bottom - (height * area.Height);
            scene.Canvas.Fill(area with { Y = y, Height = 1 }, scene.Theme.Line.Fade(0.6f));
            scene.Canvas.Text(text, new Rect(gutter.X, y - 8, gutter.Width - 6, 16), 13, scene.Theme.Muted, Align.Right);
        }

        if (range is null)
            axis.DrawLabels(scene, labels);
        scene.Canvas.Clip(area.Inset(0, -5));
        foreach ((int lane, int task, List<(double Generation, double Best)> points) in curves)
            DrawCurve(scene, [.. points.Select(point => new Vector2(axis.X(point.Generation), area.Bottom - (scale.Height(point.Best) * area.Height)))], task, dashed: lane == 1);
        if (range is not null)
            scene.Canvas.Fill(area with { X = axis.X(scene.Session.Generation) - 1, Width = 2 }, scene.Theme.Ink);
        scene.Canvas.Clip(null);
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

    private static void DrawCurve(Scene scene, List<Vector2> points, int task, bool dashed)
    {
        if (!dashed)
        {
            scene.Canvas.Polyline(CollectionsMarshal.AsSpan(points), 2.6f, scene.Colour(task));
            if (points.Count > 0)
                scene.Canvas.Mark(Shape.Disc, points[^1], 3.5f, scene.Colour(task));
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
                    scene.Canvas.Line(Vector2.Lerp(from, to, Math.Max(0, dash) / length), Vector2.Lerp(from, to, Math.Min(length, dash + Dash) / length), 2, scene.Colour(task));
            }

            start += length;
        }
    }
}
