using SaMTPSO.Transfer;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Panels;

/// <summary>One task: its name and best, whom it listens to, its map, and its source probabilities over time.</summary>
internal static class TaskPanel
{
    /// <summary>Below this share from all other tasks together, a task is said to be on its own.</summary>
    private const double Negligible = 0.05;

    public static void Draw(Scene scene, Rect area, int lane, int task, bool twoLanes)
    {
        Rect whole = area;
        SourcePool pool = scene.Pools(lane).Tasks[task].Pool;
        bool roomy = area.Height >= 340 && area.Width >= 230;
        Rect title = area.CutTop(roomy ? 34 : 28), status = scene.TaskCount > 1 || pool.InFocus ? area.CutTop(roomy ? 28 : 22) : default;
        Rect strip = scene.TaskCount > 1 && area.Height > 130 ? area.CutBottom(roomy ? 62 : 26, 4) : default;

        DrawTitle(scene, title, lane, task, twoLanes, roomy);
        TaskMap.Draw(scene, area, lane, task);
        if (!strip.IsEmpty)
            ProbabilityStrip.Draw(scene, strip, lane, task, captioned: roomy);

        if (pool.InFocus)
        {
            scene.Canvas.Fill(status, scene.Theme.Ink);
            scene.Canvas.Frame(area, 4, scene.Theme.Ink);
            scene.Canvas.Text(status.Width > 280 ? "FOCUS SEARCH: not listening" : "FOCUS SEARCH", status.Inset(8, 0), roomy ? 18 : 15, scene.Theme.Background, Align.Centre, bold: true);
        }
        else
        {
            scene.Canvas.Frame(area, 1, scene.Theme.Line);
            DrawStatus(scene, status, lane, task, roomy ? 17 : 14);
        }

        if (scene.Gui.Clicked(Invariant($"title {lane} {task}"), whole with { Height = area.Y - whole.Y }))
            scene.App.Select(task);
    }

    private static void DrawTitle(Scene scene, Rect title, int lane, int task, bool twoLanes, bool roomy)
    {
        float size = roomy ? 21 : 17;
        if (scene.Options.Debugging && task == scene.Options.Task && lane == 0)
            scene.Canvas.Fill(title, scene.Theme.Line, 6);
        scene.Badge(task, title.CutLeft(title.Height, 4).Centre, roomy ? 14 : 11.5f);

        string best = Numbers.Short(scene.Bests(lane).Tasks[task].BestValue), name = scene.Session.Problem.Tasks[task].Name;
        title.CutRight(4);
        title.CutRight(scene.Canvas.Text(best, title, size - 2, scene.Theme.Ink, Align.Right), 6);
        if (title.Width > 170)
            title.CutRight(scene.Canvas.Text("best", title, 14, scene.Theme.Muted, Align.Right), 6);
        scene.Canvas.Text(!twoLanes ? name : title.Width > 130 ? $"{scene.LaneName(lane)} · {name}" : scene.LaneName(lane), title, size, scene.Theme.Ink, bold: true);
    }

    private static void DrawStatus(Scene scene, Rect status, int lane, int task, float size)
    {
        if (status.IsEmpty)
            return;

        // The eased shares are those of the arcs, which show lane 0.
        Func<int, float> share = lane == 0 ? k => scene.Session.Migration.Share(task, k) : scene.Run(lane).Tasks[task].Share;
        int[] others = [.. Enumerable.Range(0, scene.TaskCount).Where(k => k != task).OrderByDescending(share)];
        double taken = others.Sum(share);
        status.CutLeft(4);
        if (taken < Negligible)
        {
            string why = scene.Run(lane).Parameters.Policy == SourcePolicy.Alone ? "no transfer" : scene.Run(lane).Generation == 1 ? "about to listen" : "learns on its own";
            scene.Canvas.Text(why, status, size, scene.Theme.Muted);
            return;
        }

        status.CutLeft(scene.Canvas.Text(status.Width > 200 ? "learns from" : "from", status, size, scene.Theme.Muted), 7);
        foreach (int source in others.Take(3).Where((k, rank) => rank == 0 || share(k) >= Negligible).Order())
        {
            if (status.Width < 3.6f * size)
                break;
            scene.Badge(source, status.CutLeft(1.2f * size, 4).Centre, 0.6f * size);
            status.CutLeft(scene.Canvas.Text(Numbers.Percent(share(source)), status, size, scene.Theme.Ink), 10);
        }
    }
}
