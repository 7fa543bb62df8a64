using SaMTPSO.Analysis;
using SaMTPSO.Transfer;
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
        string title = Invariant($"Task {task + 1}'s last {Numbers.Count(pool.Memory.Depth, "generation")}");
        frame.Canvas.Text(title, area.CutTop(34, 2), 21, frame.Theme.Ink, bold: true);
        Rect formula = area.CutBottom(46, 4);
        if (last >= Term.Rate)
            DrawFormula(frame, formula, last, pointed);

        bool brief = last == Term.Probability && frame.TaskCount > MostSources;
        IEnumerable<int> ownThenLikeliest = Enumerable.Range(0, frame.TaskCount).OrderByDescending(k => k == task ? 2 : pool.Probabilities[k]);
        int[] sources = [.. ownThenLikeliest.Take(brief ? Layout.Colours : MostSources)];
        float height = Math.Min(TallestRow, area.Height / sources.Length);
        foreach (int source in sources)
        {
            if (brief)
                DrawChance(frame, area.CutTop(height), pool, source);
            else
                DrawSource(frame, area.CutTop(height).Inset(0, Math.Max(5, (height - 120) / 2)), pool, source, last);
        }
    }

    /// <summary>One of many sources: its successes, and a bar for its probability.</summary>
    private static void DrawChance(Frame frame, Rect row, SourcePool pool, int source)
    {
        float size = MathF.Floor(Math.Clamp(0.8f * row.Height, 8, 20));
        frame.Badge(source, row.CutLeft(26, 6).Centre, Math.Min(12, row.Height / 2));
        frame.Canvas.Text(Invariant($"s = {pool.Memory.TotalSuccesses(source)}"), row.CutLeft(64, 4), size, frame.Theme.Muted);
        frame.Canvas.Text(Chance(pool, source), row.CutRight(108, 4), size, frame.Theme.Ink, Align.Right, bold: true);
        DrawShare(frame, row.Inset(0, 0.2f * row.Height), pool.Probabilities[source], source);
    }

    private static void DrawSource(Frame frame, Rect row, SourcePool pool, int source, Term last)
    {
        (Canvas canvas, Theme theme) = (frame.Canvas, frame.Theme);
        long successes = pool.Memory.TotalSuccesses(source), failures = pool.Memory.TotalFailures(source);
        Rect heading = row.CutTop(row.Height * 0.34f), counts = row.CutBottom(row.Height * 0.5f), bar = row.Inset(0, 2);
        frame.Badge(source, heading.CutLeft(26, 6).Centre, 12);

        double floor = last >= Term.BaseProbability ? frame.Pools().Parameters.BaseProbability : 0;
        string rate = Invariant($"{pool.Memory.SuccessRate(source, floor):F3}");
        string worked = last switch
        {
            _ when row.Width < RoomForWorking => "",
            Term.Rate => Invariant($"{successes} / ({successes} + {failures}) = "),
            Term.Epsilon => Invariant($"{successes} / ({successes} + {failures} + ε) = "),
            _ => Invariant($"{pool.Memory.SuccessRate(source, 0):F3} + {floor:0.####} = "),
        };
        string result = last switch
        {
            Term.Counts => "",
            Term.Probability => Chance(pool, source),
            _ => $"SR = {worked}{rate}",
        };
        heading.CutRight(canvas.Text(result, heading, 23, theme.Ink, Align.Right, bold: true), 8);
        string name = source == frame.Options.Task ? "own gbest" : Invariant($"task {source + 1}'s gbest");
        canvas.Text(name, heading, 20, frame.Colour(source), bold: true);
        if (last == Term.Probability)
        {
            DrawShare(frame, bar, pool.Probabilities[source], source);
            canvas.Text($"SR = {rate}", counts, 18, frame.Colour(source));
            return;
        }

        DrawShare(frame, bar, (double)successes / Math.Max(1, successes + failures), source);
        counts.CutLeft(canvas.Text($"s = {Numbers.Count(successes, "success", "successes")}", counts, 18, frame.Colour(source)), 8);
        canvas.Text($"f = {Numbers.Count(failures, "failure")}", counts, 18, theme.Muted, Align.Right);
    }

    private static string Chance(SourcePool pool, int source) => Invariant($"p = {100 * pool.Probabilities[source]:0.#}%");

    private static void DrawShare(Frame frame, Rect track, double share, int source)
    {
        frame.Canvas.Fill(track, frame.Theme.Line, 4);
        frame.Canvas.Fill(track with { Width = (float)(track.Width * share) }, frame.Colour(source), 4);
    }

    private static void DrawFormula(Frame frame, Rect row, Term last, Term? pointed)
    {
        (string Text, Term? Term)[] pieces = last switch
        {
            Term.Rate => [("SR", Term.Rate), (" = s / (s + f)", null)],
            Term.Epsilon => [("SR = s / (s + f + ", null), ("ε", Term.Epsilon), (")", null)],
            Term.BaseProbability => [("SR = s / (s + f + ε) + ", null), ("bp", Term.BaseProbability)],
            _ => [("p", Term.Probability), (" = SR / sum of all SR", null)],
        };
        frame.Canvas.Fill(row, frame.Theme.Surface, 8);
        string meaning = last switch
        {
            Term.Rate => "success rate",
            Term.Epsilon => "ε is a tiny number",
            Term.BaseProbability => "bp is the base probability",
            _ => "the chance of being picked",
        };
        if (row.Width >= RoomForWorking)
            frame.Canvas.Text(meaning, row.CutRight(0.42f * row.Width), 21, frame.Theme.Ink, Align.Centre);
        float Width(string text, float size) => frame.Canvas.Measure(text, size, bold: true);
        float size = MathF.Floor(Math.Clamp(24 * (row.Width - 34) / pieces.Sum(piece => Width(piece.Text, 24)), 8, 24));
        row.CutLeft((row.Width - 12 - pieces.Sum(piece => Width(piece.Text, size))) / 2);
        foreach ((string text, Term? term) in pieces)
        {
            bool marked = term is not null && term == pointed;
            Rect box = row.CutLeft(Width(text, size) + (marked ? 12 : 0.1f));
            if (marked)
                frame.Canvas.Fill(box.Inset(0, 6), frame.Theme.Ink, 6);
            frame.Canvas.Text(text, box, size, marked ? frame.Theme.Background : frame.Theme.Ink, Align.Centre, bold: true);
        }
    }
}
