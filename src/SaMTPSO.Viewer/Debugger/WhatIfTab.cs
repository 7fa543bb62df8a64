using SaMTPSO.IO;
using SaMTPSO.Transfer;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Panels;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Debugger;

/// <summary>Changes the run from the generation on show, and sets the branch against the original.</summary>
internal static class WhatIfTab
{
    public static void Draw(Scene scene, ref Rect area)
    {
        (Gui gui, int task, int generation) = (scene.Gui, scene.Options.Task, scene.Session.Generation);
        SourcePool pool = scene.Run().Tasks[task].Pool;
        scene.Canvas.Paragraph(Verdict(scene), area.CutTop(62, 4), 15, scene.Theme.Ink);

        if (pool.Adapts && gui.Choose("focus", ["automatic", "forced on", "forced off"], (int)pool.Mode, Inspector.Labelled(scene, ref area, "focus")) is { } mode)
            Add(scene, new FocusEdit(generation, task, (FocusMode)mode), earlier => earlier is FocusEdit edit && edit.Task == task);

        const int PerRow = 10;
        foreach (int[] sources in Enumerable.Range(0, scene.TaskCount).Where(k => k != task && pool.Policy is SourcePolicy.Adaptive or SourcePolicy.Fixed).Chunk(PerRow))
        {
            Rect row = Inspector.Labelled(scene, ref area, sources[0] <= 1 ? "ban a source" : "");
            foreach ((int i, int source) in sources.Index())
            {
                if (gui.Button(Invariant($"{source + 1}"), row.Cell(i, Math.Clamp(scene.TaskCount - 1, 4, PerRow), 1, 3), pool.Banned[source], id: Invariant($"ban {source + 1}")))
                    Add(scene, new BanEdit(generation, task, source, !pool.Banned[source]), earlier => earlier is BanEdit edit && (edit.Task, edit.Source) == (task, source));
            }
        }

        foreach (SettingField field in SettingFields.Tunable)
        {
            if (SettingRows.Draw(scene, area.CutTop(Controls.Height - 2, 2), field, scene.Run().Parameters.ToSettings()) is { } value)
                Add(scene, new SettingEdit(generation, field.Name, value), earlier => earlier is SettingEdit edit && edit.Name == field.Name);
        }

        area.CutTop(8);
        IReadOnlyList<Edit> edits = scene.Session.Spec.Edits;
        if (edits.Count > 0 && scene.Session.Spec.Rival is null)
            scene.Options.ShowsOriginal ^= gui.Button("Show the original's swarms too", area.CutTop(Controls.Height, 4), scene.Options.ShowsOriginal);
        if (Inspector.Removable(scene, ref area, "edit", edits.Select(edit => Invariant($"after generation {edit.Generation}: {edit.Describe()}"))) is { } removed)
            scene.App.Try(() => scene.Session.SetEdits(edits.Where((_, i) => i != removed)));
    }

    /// <summary>A second thought about the same thing in the same generation replaces the first.</summary>
    private static void Add(Scene scene, Edit edit, Func<Edit, bool> sameSubject) =>
        scene.App.Try(() => scene.Session.SetEdits(scene.Session.Spec.Edits.Where(earlier => earlier.Generation != edit.Generation || !sameSubject(earlier)).Append(edit)));

    private static string Verdict(Scene scene)
    {
        if (scene.Session.Spec.Edits.Count == 0 || scene.Session.Latest.Second is not { } second)
            return Invariant($"A change here branches the run after generation {scene.Session.Generation}. The original stays, dashed, to compare with. Both draw the same random numbers.");

        int task = scene.Options.Task, end = Math.Min(scene.Run().History.Recorded, second.History.Recorded);
        return Invariant($"Task {task + 1}'s best is {Numbers.Precise(scene.Run().Tasks[task].BestValue)} now, against {Numbers.Precise(second.Tasks[task].BestValue)} in the {scene.LaneName(1)} run. ") +
            Invariant($"By generation {end:N0} it is {Numbers.Precise(scene.Run().History.Best(end, task))}, against {Numbers.Precise(second.History.Best(end, task))}.");
    }
}
