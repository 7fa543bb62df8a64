using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Panels;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Debugger;

/// <summary>Changes the run from the generation on show, and sets the branch against the original.</summary>
internal static class WhatIfTab
{
    private const int EditsInFooter = 3;

    public static void Draw(Frame frame, ref Rect area)
    {
        (Gui gui, int task, int generation) = (frame.Gui, frame.Options.Task, frame.Generation);
        SourcePool pool = frame.Run().Tasks[task].Pool;
        frame.Canvas.Paragraph(Verdict(frame), area.CutTop(80, 2), 15, frame.Theme.Ink);
        DrawRepeat(frame, area.CutTop(Controls.Height, 8));

        if (pool.SourceRule.Adapts && gui.Choose("focus", ["automatic", "forced on", "forced off"], (int)pool.Mode, Inspector.Labelled(frame, ref area, "focus")) is { } mode)
            Add(frame, new FocusEdit(generation, task, (FocusMode)mode));

        const int PerRow = 10;
        foreach (int[] sources in Enumerable.Range(0, frame.TaskCount).Where(k => k != task && pool.SourceRule.AllowsBans).Chunk(PerRow))
        {
            Rect row = Inspector.Labelled(frame, ref area, sources[0] <= 1 ? "ban a source" : "");
            foreach ((int i, int source) in sources.Index())
            {
                if (gui.Button(Invariant($"{source + 1}"), row.Cell(i, Math.Clamp(frame.TaskCount - 1, 4, PerRow), 1, 3), pool.IsBanned(source), id: Invariant($"ban {source + 1}")))
                    Add(frame, new BanEdit(generation, task, source, !pool.IsBanned(source)));
            }
        }

        foreach (Dial dial in Dial.Tunable(frame.Run().Parameters))
        {
            if (SettingRows.Draw(frame, area.CutTop(Controls.Height - 2, 2), dial) is { } value)
                Add(frame, dial.Edit(generation, value));
        }

        area.CutTop(8);
        DrawEdits(frame, ref area, "earlier edit", [.. GesturesOf(frame).SkipLast(EditsInFooter)]);
    }

    /// <summary>The latest edits stay at the bottom of the inspector, however many sliders there are above them.</summary>
    public static void DrawFooter(Frame frame, ref Rect area)
    {
        List<Edit>[] latest = [.. GesturesOf(frame).TakeLast(EditsInFooter)];
        if (latest.Length == 0)
            return;

        bool hasOriginal = frame.Spec.Rival is null;
        Rect footer = area.CutBottom((Inspector.LineHeight * latest.Length) + (hasOriginal ? Controls.Height + 4 : 0), 8);
        if (hasOriginal && frame.Gui.Button("Show the original's swarms too", footer.CutTop(Controls.Height, 4), frame.Options.ShowsOriginal))
            frame.Change(view => view with { ShowsOriginal = !view.ShowsOriginal });
        DrawEdits(frame, ref footer, "edit", latest);
    }

    private static List<List<Edit>> GesturesOf(Frame frame) => Gestures.Of(frame.Spec.Edits, longestGap: 5);

    private static void DrawEdits(Frame frame, ref Rect area, string id, List<Edit>[] gestures)
    {
        if (Inspector.Removable(frame, ref area, id, gestures.Select(Describe)) is { } removed)
            frame.Post(new SetEdits([.. frame.Spec.Edits.Except(gestures[removed])]));
    }

    private static string Describe(List<Edit> gesture) => gesture is [var only]
        ? Invariant($"after generation {only.Generation}: {only.Describe()}")
        : Invariant($"generations {gesture[0].Generation} to {gesture[^1].Generation}: {gesture[^1].Describe()}");

    /// <summary>A second thought about the same thing in the same generation replaces the first.</summary>
    private static void Add(Frame frame, Edit edit) =>
        frame.Post(new SetEdits(
            [.. frame.Spec.Edits.Where(earlier => earlier.Generation != edit.Generation || !earlier.Subject.Equals(edit.Subject)), edit]));

    private static void DrawRepeat(Frame frame, Rect row)
    {
        string label = Invariant($"Repeat on {Continuations.Count} continuations");
        if (frame.Ensemble is { Contrasts: null, Failure: null } running)
        {
            frame.Canvas.Fill(row, frame.Theme.Surface, 6);
            frame.Canvas.Fill(row with { Width = row.Width * running.Done / Continuations.Count }, frame.Theme.Line, 6);
            frame.Canvas.Text(Invariant($"{running.Done} of {Continuations.Count} continuations"), row, Controls.TextSize, frame.Theme.Ink, Align.Centre);
        }
        else if (frame.Spec.Edits.Count == 0 || !frame.Spec.IsCheap)
        {
            string why = frame.Spec.IsCheap ? "make a change first" : "too costly here";
            frame.Canvas.Frame(row, 1, frame.Theme.Surface);
            frame.Canvas.Text($"{label}: {why}", row.Inset(5, 0), Controls.TextSize, frame.Theme.Muted, Align.Centre);
        }
        else if (frame.Gui.Button(label, row, hint: "With and without the edits, on new random numbers", id: "repeat"))
        {
            frame.Post(new StartEnsemble());
        }
    }

    private static string EnsembleVerdict(Frame frame, int fork, Contrast[] contrasts)
    {
        int task = frame.Options.Task;
        Contrast own = contrasts[task];
        (string with, string without) = Numbers.Apart(own.MedianWith, own.MedianWithout);
        string does = own.Effect switch { Effect.Helps => "helps", Effect.Hurts => "hurts", _ => "makes no clear difference to" };
        string medians = double.IsFinite(own.MedianWith) || double.IsFinite(own.MedianWithout)
            ? $"its median best ends at {with}, against {without}"
            : "either way, half its runs or more find no feasible value";
        string verdict = Invariant($"From generation {fork}, the edit {does} task {task + 1}: {medians}");
        string test = $"it wins {Numbers.Percent(own.Wins)} of pairs, {Numbers.PValue(own.P)}";
        Effect[] others = [.. contrasts.Where((_, t) => t != task).Select(contrast => contrast.Effect)];
        string rest = others.Any(effect => effect != Effect.None)
            ? Invariant($" Of the other tasks it helps {others.Count(Effect.Helps)} and hurts {others.Count(Effect.Hurts)}.")
            : " No other task differs.";
        return $"{verdict} ({test}).{(others.Length > 0 ? rest : "")}";
    }

    private static string Verdict(Frame frame)
    {
        if (frame.Ensemble?.Failure is { } failure)
            return $"The continuations stopped: {failure}";
        if (frame.Ensemble is { Contrasts: { } contrasts } ensemble)
            return EnsembleVerdict(frame, ensemble.Generations[0], contrasts);
        if (frame.Spec.Edits.Count == 0 || frame.Latest.Second is not { } second)
            return Invariant($"A change here branches the run after generation {frame.Generation}. The original stays, dashed, to compare with. Both draw the same random numbers.");

        int task = frame.Options.Task, end = Math.Min(frame.Run().History.Recorded, second.History.Recorded);
        string lane = frame.LaneName(1);
        return Invariant($"Task {task + 1}'s best is {Now(frame.Run())} now, against {Now(second)} in the {lane} run. ") +
            Invariant($"By generation {end:N0} it is {Last(frame.Run())}, against {Last(second)}. One branch may be luck.");

        string Now(RunSnapshot run) => Values.Precise(run.Tasks[task].BestValue, run.Tasks[task].Violation);
        string Last(RunSnapshot run) => Values.Precise(run.History.Best(end, task), run.History.Violation(end, task));
    }
}
