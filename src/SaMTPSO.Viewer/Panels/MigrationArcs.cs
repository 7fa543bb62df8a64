using SaMTPSO.Analysis;
using SaMTPSO.Viewer.Actions;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;

namespace SaMTPSO.Viewer.Panels;

/// <summary>An arc from each source to each task that uses it: as wide as the share choosing it, with a pulse when it improves a gbest.</summary>
internal static class MigrationArcs
{
    public const string Title = "Who learns from whom";

    private const int Segments = 28;
    private const float Faint = 0.015f;

    /// <summary>Arches over a row of two or three panels, from one panel down into another.</summary>
    public static void DrawOver(Frame frame, Rect band, IReadOnlyList<Rect> panels)
    {
        // Arches nest without crossing: neighbours innermost, and in each pair the leftward one outside.
        int levels = 2 * (panels.Count - 1);
        float widest = Math.Min(22, band.Height / (levels + 1) * 0.62f);
        if (band.Width > 700)
            frame.Canvas.Text(Title, band with { Width = band.Width * 0.21f, Height = 28 }, 17, frame.Theme.Ink, bold: true);
        if (panels.Index().All(task => panels.Index().All(source => source.Index == task.Index || frame.Migration.Share(task.Index, source.Index) < Faint)))
        {
            string silence = frame.Generation == 1 ? "The swarms have not moved yet" : "Nobody: each swarm is on its own";
            frame.Canvas.Text(silence, band.Inset(band.Width * 0.22f, 0), 22, frame.Theme.Muted, Align.Centre);
            return;
        }

        List<(int Task, int Source, Vector2 Centre)> labels = [];
        for (int task = 0; task < panels.Count; task++)
        {
            for (int source = 0; source < panels.Count; source++)
            {
                if (source == task)
                    continue;
                int level = (2 * (Math.Abs(task - source) - 1)) + (source > task ? 1 : 0), way = Math.Sign(task - source);
                float inward = panels.Count == 2 ? 0.16f - (0.28f * level) : 0.24f - (0.18f * level);
                var from = new Vector2(panels[source].Centre.X + (way * inward * panels[source].Width), band.Bottom - 2);
                var to = new Vector2(panels[task].Centre.X - (way * inward * panels[task].Width), band.Bottom - 2);

                // A cubic curve reaches three quarters of the way to its control points.
                var rise = new Vector2(0, (band.Height - 14) * (level + 2f) / (levels + 1) / 0.75f);
                Arc(frame, task, source, [from, from - rise, to - rise, to], widest);
                if (band.Height / (levels + 1) >= 26)
                    labels.Add((task, source, ((from + to) / 2) - (0.75f * rise)));
            }
        }

        // Last, so that no arch covers one.
        foreach ((int task, int source, Vector2 centre) in labels)
            Label(frame, task, source, centre);
    }

    /// <summary>The tasks on a ring, with the arcs between them.</summary>
    public static void DrawRing(Frame frame, Rect area)
    {
        frame.Canvas.Text(Title, area.CutTop(28), 17, frame.Theme.Ink, bold: true);
        float node = Math.Clamp(Math.Min(area.Width, area.Height) / 15, 10, 22);
        Rect ring = area.Inset(node + 8);
        Vector2[] places = [.. Enumerable.Range(0, frame.TaskCount).Select(t => MathF.Tau * t / frame.TaskCount)
            .Select(angle => ring.Centre + new Vector2(MathF.Sin(angle) * ring.Width / 2, -MathF.Cos(angle) * ring.Height / 2))];

        IEnumerable<(int Task, int Source)> pairs = places.SelectMany((_, task) => places.Select((_, source) => (task, source))).Where(pair => pair.task != pair.source);
        foreach ((int task, int source) in pairs.OrderBy(pair => frame.Migration.Share(pair.Task, pair.Source)))
        {
            Vector2 along = places[task] - places[source], bow = new Vector2(along.Y, -along.X) * 0.11f;
            Vector2 first = places[source] + (along / 3) + bow, second = places[task] - (along / 3) + bow;
            Vector2 from = places[source] + (Vector2.Normalize(first - places[source]) * node), to = places[task] + (Vector2.Normalize(second - places[task]) * (node + 4));
            Arc(frame, task, source, [from, first, second, to], 0.8f * node);
        }

        for (int t = 0; t < places.Length; t++)
        {
            if (frame.Pools().Tasks[t].Pool.InFocus)
            {
                frame.Canvas.Mark(Shape.Disc, places[t], node + 7, frame.Theme.Ink);
                frame.Canvas.Mark(Shape.Disc, places[t], node + 2, frame.Theme.Background);
            }

            frame.Badge(t, places[t], node);
            if (frame.Gui.Clicked(Invariant($"node {t}"), Rect.Around(places[t], 2 * node, 2 * node)))
                frame.Post(new SelectTask(t));
        }
    }

    /// <summary><paramref name="widest"/> is the width at a share of a half, which is as much as one source usually gets.</summary>
    private static void Arc(Frame frame, int task, int source, ReadOnlySpan<Vector2> curve, float widest)
    {
        float share = frame.Migration.Share(task, source), width = Math.Min(1.4f, 2 * share) * widest;
        Span<Vector2> points = stackalloc Vector2[Segments + 1];
        for (int i = 0; i <= Segments; i++)
            points[i] = At(curve, (float)i / Segments);
        if (share < Faint)
        {
            frame.Canvas.Polyline(points, 1, frame.Theme.Line.Fade(0.6f));
            return;
        }

        // The stroke stops where the arrowhead begins.
        Rgba colour = ColourOf(frame, source, share);
        float head = 7 + (0.8f * width), end = 1;
        while (end > 0.5f && Vector2.Distance(At(curve, end), curve[3]) < head - 1)
            end -= 0.002f;
        for (int i = 0; i <= Segments; i++)
            points[i] = At(curve, end * i / Segments);
        frame.Canvas.Polyline(points, Math.Max(1.5f, MathF.Round(2 * width) / 2), colour);
        frame.Canvas.Arrowhead(curve[3], curve[3] - points[^1], head, colour, 0.72f);

        if (frame.Migration.Pulse(task, source) is { } pulse)
        {
            Vector2 place = At(curve, pulse * end);
            float radius = MathF.Round(5 + (0.35f * width));
            frame.Canvas.Mark(Shape.Disc, place, radius + 7, frame.Theme.Ink.Fade(0.25f));
            frame.Canvas.Mark(Shape.Star, place, radius + 5, frame.Theme.Ink);
        }
    }

    private static void Label(Frame frame, int task, int source, Vector2 centre)
    {
        float share = frame.Migration.Share(task, source);
        if (share < Faint)
            return;
        Rect label = Rect.Around(centre, 108, 23);
        frame.Canvas.Fill(label, ColourOf(frame, source, share), 12);
        frame.Canvas.Fill(label.Inset(2), frame.Theme.Background, 10);
        frame.Canvas.Text(Invariant($"{source + 1} → {task + 1}:  {Numbers.Percent(share)}"), label.Inset(6, 0), 15, frame.Theme.Ink, Align.Centre, bold: true);
    }

    private static Rgba ColourOf(Frame frame, int source, float share) => frame.Colour(source).Mix(frame.Theme.Background, Math.Max(0, 0.45f - (3 * share)));

    private static Vector2 At(ReadOnlySpan<Vector2> curve, float t) =>
        ((1 - t) * (1 - t) * (((1 - t) * curve[0]) + (3 * t * curve[1]))) + (t * t * ((3 * (1 - t) * curve[2]) + (t * curve[3])));
}
