using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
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

        RuleAccount? focus = pool.SourceRule.Adapts ? pool.FocusRule.Account(pool.Facts) : null;
        RuleAccount? weight = pool.SourceRule.Account(pool.Facts), velocity = run.Parameters.VelocityAccount(pool.Facts);
        bool isUsers = (focus ?? weight ?? velocity) is not null;

        // A fixed height, so that the tables below do not jump as the words change.
        string story = $"{FocusStory.Why(run, task)} {(frame.Options.Presenting ? null : FocusStory.Effect(run, task))}";
        frame.Canvas.Paragraph(story, area.CutTop(frame.Options.Presenting ? 62 : focus is null ? 86 : 64, 2), 16, frame.Theme.Ink);
        if (pool is { FollowsFocusRule: true, GenerationsToFocus: { } left })
            DrawCountdown(frame, area.CutTop(22, 8), left, pool.Memory.Length);
        if (focus is not null)
            UsersRules.DrawFocus(frame, ref area, pool, focus);

        int[] sources = [.. pool.OwnThenLikeliest().Take(FormulasShown).Order()];
        if (weight is not null)
            UsersRules.DrawWeight(frame, ref area, pool, weight, sources);
        if (velocity is not null)
            UsersRules.DrawVelocity(frame, ref area, velocity);
        foreach (string warning in run.Parameters.Definition.Variant?.Warnings ?? [])
            area.CutTop(frame.Canvas.Paragraph($"Warning: {run.Parameters.Definition.WithoutFolder(warning)}", area, 14, frame.Theme.Muted), 8);

        IReadOnlyList<WeightWorking>? weights = weight is null ? pool.SourceRule.Explain(pool.Facts) : null;
        float formulas = weights is not null ? (FormulaHeight * (sources.Length + 1)) + 4 : 0;

        // Beside a user's rules, a memory is shown only if some rule reads it.
        Tally[] tallies =
            [.. TalliesOf(pool).Where(tally => !isUsers || (pool.SourceRule.Adapts && (Reads(focus, tally) || Reads(weight, tally))))];
        if (tallies.Length > 0)
            DrawMemories(frame, ref area, run.Generation, pool.Memory, tallies, room: bottom - area.Y - formulas - 8);
        if (weights is not null)
            DrawFormulas(frame, area.CutTop(formulas), pool, sources, [.. weights]);

        static bool Reads(RuleAccount? rule, Tally tally) => rule is null or { IsInCode: true } ? tally.IsUsual : rule.Reads(tally.Name);
    }

    private static IEnumerable<Tally> TalliesOf(SourcePool pool)
    {
        yield return new("successes", pool.Memory.Successes, pool.Memory.TotalSuccesses, Strength: 0.75f);
        yield return new("failures", pool.Memory.Failures, pool.Memory.TotalFailures, Strength: 0.25f);
        if (pool.Facts.RecordMemory is { } records)
            yield return new("records", records.Successes, records.TotalSuccesses, Strength: 0.75f) { IsUsual = false };
    }

    private static void DrawMemories(Frame frame, ref Rect area, int generation, OutcomeMemory memory, Tally[] tallies, float room)
    {
        Rect tables = area.CutTop(Math.Clamp(room, 140, Math.Max(140, 90 + (26 * memory.Length))), 8);
        DrawAges(frame, tables.CutLeft(46, 4), generation, memory);
        foreach ((int i, Tally tally) in tallies.Index())
            DrawMemory(frame, tables.Cell(i, tallies.Length, 1, 12), memory, tally);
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
    private static void DrawMemory(Frame frame, Rect table, OutcomeMemory memory, Tally tally)
    {
        (string title, Func<int, int, int> count, Func<int, long> total, float strength) = tally;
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

    /// <summary>One thing that a task counts: by source and age, and in all for a source.</summary>
    private sealed record Tally(string Name, Func<int, int, int> Count, Func<int, long> Total, float Strength)
    {
        /// <summary>Whether the built-in rules read it.</summary>
        public bool IsUsual { get; init; } = true;
    }
}
