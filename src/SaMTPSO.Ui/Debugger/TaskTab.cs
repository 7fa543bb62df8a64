using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Debugger;

/// <summary>One task's memories, the formulas with its numbers in them, and where it stands with focus search.</summary>
internal static class TaskTab
{
    private const int FormulasShown = 5;
    private const float FormulaHeight = 21;

    /// <summary><paramref name="bottom"/> is where the inspector's visible part ends. The memories take the room that is left above it.</summary>
    public static void Draw(Frame frame, ref Rect area, float bottom)
    {
        (RunSnapshot run, int task) = (frame.Pools(), frame.Options.Task);
        SourcePool pool = run.Tasks[task].Pool;

        // A fixed height, so that the tables below do not jump as the words change.
        string story = $"{FocusStory.Why(run, task)} {(frame.Options.Presenting ? null : FocusStory.Effect(run, task))}";
        frame.Canvas.Paragraph(story, area.CutTop(frame.Options.Presenting ? 62 : 86, 2), 16, frame.Theme.Ink);
        if (pool is { FollowsFocusRule: true, GenerationsToFocus: { } left })
            DrawCountdown(frame, area.CutTop(22, 8), left, pool.Memory.Length);

        int[] sources = [.. Enumerable.Range(0, frame.TaskCount).OrderByDescending(k => k == task ? 2 : pool.Probabilities[k]).Take(FormulasShown).Order()];
        IReadOnlyList<WeightWorking>? weights = pool.SourceRule.Explain(pool.Facts);
        float formulas = weights is not null ? (FormulaHeight * (sources.Length + 1)) + 4 : 0;
        Rect tables = area.CutTop(Math.Clamp(bottom - area.Y - formulas - 8, 140, Math.Max(140, 90 + (26 * pool.Memory.Length))), 8);
        DrawAges(frame, tables.CutLeft(46, 4), run.Generation, pool.Memory);
        DrawMemory(frame, tables.Cell(0, 2, 1, 12), "successes", pool.Memory, pool.Memory.Successes, pool.Memory.TotalSuccesses, strength: 0.75f);
        DrawMemory(frame, tables.Cell(1, 2, 1, 12), "failures", pool.Memory, pool.Memory.Failures, pool.Memory.TotalFailures, strength: 0.25f);
        if (weights is not null)
            DrawFormulas(frame, area.CutTop(formulas), pool, sources, [.. weights]);
    }

    private static void DrawCountdown(Frame frame, Rect row, int left, int length)
    {
        int pips = Math.Min(length, 20);
        Rect gauge = row.CutRight(row.Width * 0.36f, 8).Inset(0, 4);
        frame.Canvas.Text(Invariant($"Generations left until focus: {left}"), row, 15, frame.Theme.Ink, bold: true);
        for (int i = 0; i < pips; i++)
            frame.Canvas.Fill(gauge.Cell(i, pips, 1, 2), i * length < left * pips ? frame.Colour(frame.Options.Task) : frame.Theme.Surface, 2);
    }

    /// <summary>The part of a table that holds a row for each generation, and how many rows fit there.</summary>
    private static (Rect Body, int Rows) BodyOf(Rect table, OutcomeMemory memory)
    {
        table.CutTop(40);
        table.CutBottom(22);
        return (table, Math.Min(memory.Length, (int)(table.Height / 3)));
    }

    private static void DrawAges(Frame frame, Rect column, int generation, OutcomeMemory memory)
    {
        (Rect body, int rows) = BodyOf(column, memory);
        frame.Canvas.Text("gen.", column with { Y = column.Y + 20, Height = 18 }, 13, frame.Theme.Muted, Align.Right);
        frame.Canvas.Text("sum", column.CutBottom(20), 13, frame.Theme.Muted, Align.Right);
        for (int age = 0; age < Math.Min(rows, memory.Depth); age += (int)MathF.Ceiling(12.5f * rows / body.Height))
            frame.Canvas.Text(Invariant($"{generation - age}"), body.Cell(age, 1, rows, 0), 12, frame.Theme.Muted, Align.Right);
    }

    /// <summary>The latest generation is on top, and rolls down and out.</summary>
    private static void DrawMemory(Frame frame, Rect table, string title, OutcomeMemory memory, Func<int, int, int> count, Func<int, long> total, float strength)
    {
        (Rect body, int rows) = BodyOf(table, memory);
        int columns = frame.TaskCount;
        bool wide = table.Width / columns >= 21, tall = body.Height / rows >= 12.5f;
        frame.Canvas.Text(rows < memory.Length ? Invariant($"{title}, latest {rows}") : title, table.CutTop(20), 14, frame.Theme.Muted, Align.Centre);
        (Rect heads, Rect sums) = (table.CutTop(18), table.CutBottom(20));
        frame.Canvas.Fill(body, frame.Theme.Surface);
        for (int k = 0; k < columns; k++)
        {
            for (int age = 0; age < Math.Min(rows, memory.Depth); age++)
            {
                (Rect cell, int value) = (body.Cell((age * columns) + k, columns, rows, wide && tall ? 1 : 0), count(k, age));
                if (value > 0)
                    frame.Canvas.Fill(cell, frame.Theme.Surface.Mix(frame.Colour(k), strength * (0.4f + (0.4f * MathF.Sqrt((float)value / frame.Run().Parameters.Particles)))));
                if (wide && tall)
                    frame.Canvas.Text(Invariant($"{value}"), cell, body.Height / rows >= 17 ? 14 : 12, value > 0 ? frame.Theme.Ink : frame.Theme.Muted.Fade(0.6f), Align.Centre);
            }

            if (!wide)
                continue;
            frame.Badge(k, heads.Cell(k, columns, 1, 1).Centre, 9);
            frame.Canvas.Text(Invariant($"{total(k)}"), sums.Cell(k, columns, 1, 1), 14, frame.Theme.Ink, Align.Centre, bold: true);
        }

        if (wide)
            return;
        frame.Canvas.Text(Invariant($"1 to {columns}"), heads, 13, frame.Theme.Muted, Align.Centre);
        frame.Canvas.Text(Invariant($"{Enumerable.Range(0, columns).Sum(total)}"), sums, 14, frame.Theme.Ink, Align.Centre, bold: true);
    }

    private static void DrawFormulas(Frame frame, Rect area, SourcePool pool, int[] sources, WeightWorking[] weights)
    {
        double sum = weights.Where((_, k) => pool.Allows(k)).Sum(weight => weight.Value);
        bool follows = pool.WarmUpLeft == 0 && sum > 0;
        string normalising = follows ? $"p = {weights[0].Symbol} / Σ {weights[0].Symbol}" : "p is even for now";
        Line(area.CutTop(FormulaHeight, 4), null, weights[0].Formula, normalising, frame.Theme.Muted);
        foreach (int k in sources)
        {
            string division = follows ? Invariant($"{weights[k].Value:F4} / {sum:F4} = ") : "";
            string chance = pool.Allows(k) ? Invariant($"{division}{pool.Probabilities[k]:F3}") : "banned: 0";
            Line(area.CutTop(FormulaHeight), k, Invariant($"{weights[k].Numbers} = {weights[k].Value:F4}"), chance, frame.Theme.Ink);
        }

        void Line(Rect row, int? source, string rate, string chance, Rgba colour)
        {
            Rect badge = row.CutLeft(18, 5);
            if (source is not null)
                frame.Badge(source.Value, badge.Centre, 9);
            frame.Canvas.Text(chance, row.CutRight(row.Width * 0.39f, 4), 13, colour, Align.Right);
            frame.Canvas.Text(rate, row, 13, colour);
        }
    }
}
