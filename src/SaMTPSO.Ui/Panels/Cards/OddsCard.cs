using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels.Cards;

/// <summary>How a task's counts become its sources' probabilities. With a term pointed at, it is built up only as far as that term.</summary>
internal static class OddsCard
{
    private const int MostSources = 3;
    private const float TallestRow = 200, RoomForWorking = 560;

    public static void Draw(Frame frame, Rect area)
    {
        int task = frame.Options.Task;
        SourcePool pool = frame.Pools().Tasks[task].Pool;
        Term? pointed = frame.Options.Highlights.Term is >= Term.Counts ? frame.Options.Highlights.Term : null;
        Term last = pointed ?? Term.Probability;
        if (pool.SourceRule.Account(pool.Facts) is { } rule && last != Term.Counts)
        {
            DrawUsersRule(frame, area, pool, rule);
            return;
        }

        string title = Invariant($"Task {task + 1}'s last {Phrases.Count(pool.Memory.Depth, "generation")}");
        frame.Canvas.Text(title, area.CutTop(34, 2), 21, frame.Theme.Ink, bold: true);
        Rect formula = area.CutBottom(46, 4);
        if (last >= Term.Rate && WorkingOf(pool, task) is { } working)
            DrawFormula(frame, formula, StepOf(working, last), isMarked: pointed is not null);

        bool brief = last == Term.Probability && frame.TaskCount > MostSources;
        int[] sources = [.. pool.OwnThenLikeliest().Take(brief ? Layout.Colours : MostSources)];
        float height = Math.Min(TallestRow, area.Height / sources.Length);
        foreach (int source in sources)
        {
            if (brief)
                DrawChance(frame, area.CutTop(height), pool, source, (Invariant($"s = {pool.Memory.TotalSuccesses(source)}"), 64));
            else
                DrawSource(frame, area.CutTop(height).Inset(0, Math.Max(5, (height - 120) / 2)), pool, source, last);
        }
    }

    /// <summary>A user's weight has no steps to build up, so it is shown whole, with what it gives each source.</summary>
    private static void DrawUsersRule(Frame frame, Rect area, SourcePool pool, RuleAccount rule)
    {
        frame.Canvas.Text(Invariant($"Task {frame.Options.Task + 1}'s weights"), area.CutTop(34, 2), 21, frame.Theme.Ink, bold: true);
        int[] sources = [.. pool.OwnThenLikeliest().Take(Layout.Colours)];
        Rect rows = area.CutBottom(Math.Min(44 * sources.Length, area.Height / 2), 4);
        float height = rows.Height / sources.Length;
        RuleText.DrawFormula(frame, ref area, rule, size: rule.Lines.Count > 1 ? 15 : 20);
        rows = rows with { Y = rows.Y - Math.Max(0, area.Height - 8) };

        IReadOnlyList<WeightWorking>? weights = pool.WarmUpLeft == 0 ? pool.SourceRule.Explain(pool.Facts) : null;
        foreach (int source in sources)
            DrawChance(frame, rows.CutTop(height), pool, source, (weights is null ? "not yet" : Reading.Number(weights[source].Value), 84));
    }

    /// <summary>One of many sources: a number of its own, and a bar for its probability.</summary>
    private static void DrawChance(Frame frame, Rect row, SourcePool pool, int source, (string Text, float Width) number)
    {
        float size = MathF.Floor(Math.Clamp(0.8f * row.Height, 8, 20));
        frame.Badge(source, row.CutLeft(26, 6).Centre, Math.Min(12, row.Height / 2));
        frame.Canvas.Text(number.Text, row.CutLeft(number.Width, 4), size, frame.Theme.Muted);
        frame.Canvas.Text(Chance(pool, source), row.CutRight(108, 4), size, frame.Theme.Ink, Align.Right, bold: true);
        DrawShare(frame, row.Inset(0, 0.2f * row.Height), pool.Probabilities[source], source);
    }

    private static void DrawSource(Frame frame, Rect row, SourcePool pool, int source, Term last)
    {
        (Canvas canvas, Theme theme) = (frame.Canvas, frame.Theme);
        long successes = pool.Memory.TotalSuccesses(source), failures = pool.Memory.TotalFailures(source);
        Rect heading = row.CutTop(row.Height * 0.34f), counts = row.CutBottom(row.Height * 0.5f), bar = row.Inset(0, 2);
        frame.Badge(source, heading.CutLeft(26, 6).Centre, 12);

        WeightWorking? working = last == Term.Counts ? null : WorkingOf(pool, source);
        string result = last == Term.Probability ? Chance(pool, source) : "";
        if (working is not null && last is > Term.Counts and < Term.Probability)
        {
            WorkingStep step = StepOf(working, last);
            result = Invariant($"{working.Symbol} = {(row.Width < RoomForWorking ? "" : $"{step.Numbers} = ")}{step.Value:F3}");
        }

        heading.CutRight(canvas.Text(result, heading, 23, theme.Ink, Align.Right, bold: true), 8);
        string name = source == frame.Options.Task ? "own gbest" : Invariant($"task {source + 1}'s gbest");
        canvas.Text(name, heading, 20, frame.Colour(source), bold: true);
        if (last == Term.Probability)
        {
            DrawShare(frame, bar, pool.Probabilities[source], source);
            if (working is not null)
                canvas.Text(Invariant($"{working.Symbol} = {working.Value:F3}"), counts, 18, frame.Colour(source));
            return;
        }

        DrawShare(frame, bar, (double)successes / Math.Max(1, successes + failures), source);
        counts.CutLeft(canvas.Text($"s = {Phrases.Count(successes, "success", "successes")}", counts, 18, frame.Colour(source)), 8);
        canvas.Text($"f = {Phrases.Count(failures, "failure")}", counts, 18, theme.Muted, Align.Right);
    }

    private static WeightWorking? WorkingOf(SourcePool pool, int source) => pool.SourceRule.Explain(pool.Facts)?[source];

    /// <summary>A lesson's terms go through the rule's steps in order, and end with the weights made into probabilities.</summary>
    private static WorkingStep StepOf(WeightWorking working, Term term) => term == Term.Probability
        ? new("", "p", $" = {working.Symbol} / sum of all {working.Symbol}") { Meaning = "the chance of being picked" }
        : working.Steps[Math.Min(term - Term.Rate, working.Steps.Count - 1)];

    private static string Chance(SourcePool pool, int source) => Invariant($"p = {100 * pool.Probabilities[source]:0.#}%");

    private static void DrawShare(Frame frame, Rect track, double share, int source)
    {
        frame.Canvas.Fill(track, frame.Theme.Line, 4);
        frame.Canvas.Fill(track with { Width = (float)(track.Width * share) }, frame.Colour(source), 4);
    }

    private static void DrawFormula(Frame frame, Rect row, WorkingStep step, bool isMarked)
    {
        frame.Canvas.Fill(row, frame.Theme.Surface, 8);
        if (row.Width >= RoomForWorking)
            frame.Canvas.Text(step.Meaning, row.CutRight(0.42f * row.Width), 21, frame.Theme.Ink, Align.Centre);

        (string Text, bool IsMarked)[] pieces = [(step.Before, false), (step.Part, isMarked), (step.After, false)];
        float Width(string text, float size) => frame.Canvas.Measure(text, size, bold: true);
        float size = MathF.Floor(Math.Clamp(24 * (row.Width - 34) / pieces.Sum(piece => Width(piece.Text, 24)), 8, 24));
        row.CutLeft((row.Width - 12 - pieces.Sum(piece => Width(piece.Text, size))) / 2);
        foreach ((string text, bool marked) in pieces.Where(piece => piece.Text.Length > 0))
        {
            Rect box = row.CutLeft(Width(text, size) + (marked ? 12 : 0.1f));
            if (marked)
                frame.Canvas.Fill(box.Inset(0, 6), frame.Theme.Ink, 6);
            frame.Canvas.Text(text, box, size, marked ? frame.Theme.Background : frame.Theme.Ink, Align.Centre, bold: true);
        }
    }
}
