using SaMTPSO.Analysis;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Panels;

/// <summary>An arc from each source to each task that uses it: as wide as the share choosing it, with a pulse when it improves a gbest.</summary>
internal static class MigrationArcs
{
    public const string Title = "Who learns from whom";

    /// <summary>Arches over a row of two or three panels, from one panel down into another.</summary>
    public static void DrawOver(Frame frame, Rect band, IReadOnlyList<Rect> panels)
    {
        // Arches nest without crossing: neighbours innermost, and in each pair the leftward one outside.
        int levels = 2 * (panels.Count - 1);
        float widest = Math.Min(22, band.Height / (levels + 1) * 0.62f);
        if (band.Width > 700)
            frame.Canvas.Text(Title, band with { Width = band.Width * 0.21f, Height = 28 }, 17, frame.Theme.Ink, bold: true);
        bool IsFaint(int task, int source) => source == task || frame.Migration.Share(task, source) < MigrationArc.Faint;
        bool silent = panels.Index().All(task => panels.Index().All(source => IsFaint(task.Index, source.Index)));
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
                MigrationArc.Draw(frame, task, source, [from, from - rise, to - rise, to], widest);
                bool telling = !IsFaint(task, source) || MigrationArc.IsCut(frame, task, source) || (silent && level < 2);
                if (telling && band.Height / (levels + 1) >= 26)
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
            MigrationArc.Draw(frame, task, source, [from, first, second, to], 0.8f * node);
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

    /// <summary>For a lesson: two straight arrows between two maps, each with its share in large type.</summary>
    public static void DrawBetween(Frame frame, Rect area)
    {
        area.CutTop(34);
        area.CutBottom(19);
        for (int source = 0; source < 2; source++)
        {
            int task = 1 - source;
            var half = Rect.Around(area.Cell(source, 1, 2, 0).Centre, area.Width, Math.Min(150, area.Height / 2));
            Rgba ink = MigrationArc.IsPassedOver(frame, task, source) ? frame.Theme.Muted : frame.Theme.Ink;
            frame.Canvas.Text(Amount(frame, task, source), half.CutTop(33), 32, ink, Align.Centre, bold: true);
            frame.Canvas.Text(Invariant($"of swarm {task + 1}"), half.CutTop(18), 17, ink, Align.Centre);
            frame.Canvas.Text(Invariant($"follow task {source + 1}"), half.CutTop(18), 17, ink, Align.Centre);

            Vector2 left = half.Centre with { X = half.X + 4 }, right = half.Centre with { X = half.Right - 4 };
            (Vector2 from, Vector2 to) = source == 0 ? (left, right) : (right, left);
            Vector2[] straight = [from, Vector2.Lerp(from, to, 1 / 3f), Vector2.Lerp(from, to, 2 / 3f), to];
            MigrationArc.Draw(frame, task, source, straight, Math.Min(30, 0.4f * half.Height));
        }
    }

    private static string Amount(Frame frame, int task, int source) =>
        MigrationArc.IsCut(frame, task, source) ? "cut" : Numbers.Percent(frame.Migration.Share(task, source));

    private static void Label(Frame frame, int task, int source, Vector2 centre)
    {
        Rect label = Rect.Around(centre, 108, 23);
        frame.Canvas.Fill(label, MigrationArc.ColourOf(frame, task, source), 12);
        frame.Canvas.Fill(label.Inset(2), frame.Theme.Background, 10);
        string amount = Amount(frame, task, source);
        frame.Canvas.Text(Invariant($"{source + 1} → {task + 1}:  {amount}"), label.Inset(6, 0), 15, frame.Theme.Ink, Align.Centre, bold: true);
    }
}
