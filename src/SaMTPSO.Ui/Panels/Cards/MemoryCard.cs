using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Panels.Cards;

/// <summary>A task's remembered successes and how near they bring it to focus search, or else a user's focus rule.</summary>
internal static class MemoryCard
{
    public static void Draw(Frame frame, Rect area)
    {
        (Canvas canvas, Theme theme, int task) = (frame.Canvas, frame.Theme, frame.Options.Task);
        SourcePool pool = frame.Pools().Tasks[task].Pool;
        OutcomeMemory memory = pool.Memory;
        RuleAccount? rule = pool.FollowsFocusRule ? pool.FocusRule.Account(pool.Facts) : null;
        canvas.Text(Invariant($"Task {task + 1}'s {(rule is null ? "successes" : "focus rule")}"), area.CutTop(34, 2), 21, theme.Ink, bold: true);
        if (pool.FollowsFocusRule)
        {
            Rect verdict = area.CutBottom(44, 8);
            canvas.Fill(verdict, pool.InFocus ? theme.Ink : theme.Surface, 8);
            string text = Verdict(frame.Pools().Tasks[task], wasInFocus: frame.Before().Tasks[task].Pool.InFocus);
            canvas.Text(text, verdict.Inset(8, 0), 22, pool.InFocus ? theme.Background : theme.Ink, Align.Centre, bold: true);
        }

        if (rule is not null)
        {
            RuleText.DrawFormula(frame, ref area, rule, size: rule.Lines.Count > 2 ? 17 : 24);
            area.CutTop(6);
            RuleText.DrawReadings(frame, ref area, rule.Readings, size: 22);
            return;
        }

        int columns = Math.Min(memory.Length, 60);
        Rect ends = area.CutBottom(24, 2);
        canvas.Text("now", ends.CutRight(50), 18, theme.Muted, Align.Right);
        canvas.Text($"{Phrases.Count(columns - 1, "generation")} ago", ends, 18, theme.Muted);

        int[] counts = [.. Enumerable.Range(0, columns).Select(memory.SuccessesAt)];
        float unit = (area.Height - 29) / Math.Max(2, counts.Max());
        foreach ((int age, int count) in counts.Index())
        {
            Rect column = area.Cell(columns - 1 - age, columns, 1, columns > 20 ? 1 : 4);
            canvas.Fill(column.CutBottom(3), theme.Muted);
            canvas.Fill(column.CutBottom(count * unit), frame.Colour(task), 4);
            if (column.Width >= 18 && age < memory.Depth)
                canvas.Text(Invariant($"{count}"), column.CutBottom(26), 20, count > 0 ? theme.Ink : theme.Muted, Align.Centre, bold: true);
        }
    }

    private static string Verdict(TaskSnapshot task, bool wasInFocus)
    {
        SourcePool pool = task.Pool;
        FocusStanding standing = pool.InFocus ? FocusStanding.InFocus : wasInFocus ? FocusStanding.JustLeft : FocusStanding.Listening;
        if (standing == FocusStanding.Listening && pool.GenerationsToFocus is { } left)
            return $"Focus in {Phrases.Count(left, "generation")}";
        return pool.FocusRule.Explain(standing, pool.Facts, task.IsSampled).Brief;
    }
}
