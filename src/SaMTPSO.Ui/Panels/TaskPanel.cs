using SaMTPSO.Analysis;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Charts;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels;

/// <summary>One task: its name and best, whom it listens to, its map, and its source probabilities over time.</summary>
internal static class TaskPanel
{
    /// <summary>Below this share from all other tasks together, a task is said to be on its own.</summary>
    private const double Negligible = 0.05;

    /// <summary>A distribution takes only a few samples from other tasks, even from those that help it.</summary>
    private const double NegligibleOfSamples = 0.01;

    public static void Draw(Frame frame, Rect area, int lane, int task, bool twoLanes)
    {
        Rect whole = area;
        SourcePool pool = frame.Pools(lane).Tasks[task].Pool;
        bool staged = frame.Stage is not null, roomy = area.Width >= 230 && area.Height >= (staged ? 200 : 340);
        Rect title = area.CutTop(roomy ? 34 : 28);
        Rect status = !staged && (frame.TaskCount > 1 || pool.InFocus) ? area.CutTop(roomy ? 28 : 22) : default;
        bool hasStrip = frame.TaskCount > 1 && area.Height > 130 && frame.Stage?.Shows(Parts.Probabilities) != false;
        Rect strip = hasStrip ? area.CutBottom(staged ? 0.42f * area.Height : roomy ? 62 : 26, 4) : default;

        DrawTitle(frame, title, lane, task, twoLanes, roomy);
        Shortfall.Draw(frame, ref area, lane, task);
        Rect map = TaskMap.Draw(frame, area, lane, task);
        if (!strip.IsEmpty)
            ProbabilityStrip.Draw(frame, strip with { X = map.X, Width = map.Width }, lane, task, captioned: roomy);

        // A step that points at something else is not about focus.
        if (pool.InFocus && !(staged && frame.Options.Highlights != Highlights.None))
            DrawFocus(frame, map, map with { Y = staged ? map.Y : status.Y, Height = roomy ? 28 : 22 }, roomy);
        else
            DrawStatus(frame, status, lane, task, roomy ? 17 : 14);

        if (frame.Gui.Clicked(Invariant($"title {lane} {task}"), whole with { Height = area.Y - whole.Y }))
            frame.Post(new SelectTask(task));
    }

    private static void DrawFocus(Frame frame, Rect map, Rect banner, bool roomy)
    {
        frame.Canvas.Fill(banner, frame.Theme.Ink);
        frame.Canvas.Frame(map, 4, frame.Theme.Ink);
        string text = banner.Width switch { > 280 => "FOCUS SEARCH: not listening", > 110 => "FOCUS SEARCH", _ => "FOCUS" };
        frame.Canvas.Text(text, banner.Inset(8, 0), roomy ? 18 : 15, frame.Theme.Background, Align.Centre, bold: true);
    }

    private static void DrawTitle(Frame frame, Rect title, int lane, int task, bool twoLanes, bool roomy)
    {
        float size = roomy ? 21 : 17;
        if (frame.Options.Debugging && task == frame.Options.Task && lane == 0)
            frame.Canvas.Fill(title, frame.Theme.Line, 6);
        frame.Badge(task, title.CutLeft(title.Height, 4).Centre, roomy ? 14 : 11.5f);

        title.CutRight(4);

        // A landscape that is shown without its swarm has no best yet.
        if (frame.Stage is null || (frame.Options.Layers & (Layers.Particles | Layers.PersonalBests | Layers.GlobalBest)) != 0)
            DrawBest(frame, ref title, frame.Bests(lane).Tasks[task], frame.Problem.Tasks[task], size - 2);
        else
            title.CutRight(6);

        string start = twoLanes ? $"{frame.LaneName(lane)} · " : "";
        string name = start + frame.Fit(task, title.Width - frame.Canvas.Measure(start, size, bold: true), size, bold: true);
        frame.Canvas.Text(twoLanes && title.Width <= 130 ? frame.LaneName(lane) : name, title, size, frame.Theme.Ink, bold: true);
    }

    private static void DrawBest(Frame frame, ref Rect title, TaskSnapshot swarm, OptimizationTask task, float size)
    {
        if (Values.IsInfeasible(swarm.Violation))
        {
            string text = title.Width > 320 ? $"infeasible by {Numbers.Short(swarm.Violation)}" : "infeasible";
            Rect tag = title.CutRight(frame.Canvas.Measure(text, size - 3, bold: true) + 14, 6).Inset(0, 4);
            frame.Canvas.Fill(tag, frame.Theme.Infeasible, 6);
            frame.Canvas.Text(text, tag.Inset(4, 0), size - 3, Rgba.Hex(0xFFFFFF), Align.Centre, bold: true);
            return;
        }

        // Panels of one size all have the word or all lack it, however long their values are.
        float valueRoom = Values.IsError(task) ? 60 : 120;
        bool hasWord = title.Width - valueRoom > (frame.Stage is null ? 175 : 185);
        title.CutRight(frame.Canvas.Text(Values.Brief(task, swarm.BestValue), title, size, frame.Theme.Ink, Align.Right), 6);
        string word = frame.Stage is null ? "best" : ErrorChart.TitleOf(frame).ToLowerInvariant();
        if (hasWord)
            title.CutRight(frame.Canvas.Text(word, title, 14, frame.Theme.Muted, Align.Right), 6);
    }

    private static void DrawStatus(Frame frame, Rect status, int lane, int task, float size)
    {
        if (status.IsEmpty)
            return;

        // The eased shares are those of the arcs, which show lane 0.
        Func<int, float> share = lane == 0 ? k => frame.Migration.Share(task, k) : frame.Run(lane).Tasks[task].Share;
        int[] others = [.. Enumerable.Range(0, frame.TaskCount).Where(k => k != task).OrderByDescending(share)];
        double taken = others.Sum(share);
        double negligible = frame.Run(lane).Tasks[task].IsSampled ? NegligibleOfSamples : Negligible;
        status.CutLeft(4);
        if (taken < negligible)
        {
            string why = frame.Run(lane) switch
            {
                { Parameters.SourceRule.Transfers: false } => "no transfer",
                { Generation: 1 } => "about to listen",
                _ => "learns on its own",
            };
            frame.Canvas.Text(why, status, size, frame.Theme.Muted);
            return;
        }

        status.CutLeft(frame.Canvas.Text(status.Width > 200 ? "learns from" : "from", status, size, frame.Theme.Muted), 7);
        foreach (int source in others.Take(3).Where((k, rank) => rank == 0 || share(k) >= negligible).Order())
        {
            if (status.Width < 3.6f * size)
                break;
            frame.Badge(source, status.CutLeft(1.2f * size, 4).Centre, 0.6f * size);
            status.CutLeft(frame.Canvas.Text(Numbers.Percent(share(source)), status, size, frame.Theme.Ink), 10);
        }
    }
}
