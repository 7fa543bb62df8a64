using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Debugger;

/// <summary>The parts of the Task tab that show a user's rules: each formula, with the numbers that it reads just now.</summary>
internal static class UsersRules
{
    private const float Size = 14, RowHeight = 20, Gap = 9, ResultWidth = 62, WidestColumn = 90;
    private const int MostColumns = 5;

    public static void DrawFocus(Frame frame, ref Rect area, SourcePool pool, RuleAccount rule)
    {
        string verdict = pool switch
        {
            { FollowsFocusRule: false } => "overruled",
            { WarmUpLeft: > 0 } => "not asked yet",
            _ => pool.InFocus ? "is true" : "is false",
        };
        Begin(frame, ref area, "focus", verdict, rule);
        RuleText.DrawReadings(frame, ref area, rule.Readings, Size);
        area.CutTop(Gap);
    }

    public static void DrawVelocity(Frame frame, ref Rect area, RuleAccount rule)
    {
        Begin(frame, ref area, "velocity", "of the next move", rule);
        RuleText.DrawReadings(frame, ref area, rule.Readings, Size);
        area.CutTop(Gap);
    }

    /// <summary>A row for each of some sources: what the weight reads of it, the weight, and p.</summary>
    public static void DrawWeight(Frame frame, ref Rect area, SourcePool pool, RuleAccount rule, int[] sources)
    {
        // A rule is not asked during the warm-up, when it may well have no answer.
        double[]? weights = pool.WarmUpLeft == 0 ? [.. pool.SourceRule.Explain(pool.Facts)!.Select(weight => weight.Value)] : null;
        double? sum = weights?.Where((_, k) => pool.Allows(k)).Sum();
        string remark = sum switch
        {
            null => "not asked yet, so p is even",
            _ when pool.InFocus => "in focus, p is not used",
            0 => "all are 0, so p is even",
            _ => $"p = weight / {Reading.Number(sum.Value)}, their sum",
        };
        Begin(frame, ref area, "weight", remark, rule);
        RuleText.DrawReadings(frame, ref area, rule.Readings.Where(reading => !reading.IsBySource), Size);

        Column[] results =
        [
            new("weight", k => weights is null ? "–" : Reading.Number(weights[k])),
            new("p", k => pool.Allows(k) ? Invariant($"{pool.Probabilities[k]:F3}") : "banned"),
        ];
        Column[][] tables = [.. InputsOf(pool, rule).Chunk(MostColumns).DefaultIfEmpty([])];
        foreach ((int i, Column[] inputs) in tables.Index())
            DrawTable(frame, area.CutTop(RowHeight * (sources.Length + 1), 2), sources, inputs, i == tables.Length - 1 ? results : []);
        if (sources.Length < frame.TaskCount)
            frame.Canvas.Text(Invariant($"itself and the likeliest of {frame.TaskCount} sources"), area.CutTop(16), 13, frame.Theme.Muted);
        area.CutTop(Gap);
    }

    /// <summary>A rule's name with a remark at the right, and then its formula.</summary>
    private static void Begin(Frame frame, ref Rect area, string name, string remark, RuleAccount rule)
    {
        Rect row = area.CutTop(RowHeight, 1);
        row.CutLeft(frame.Canvas.Text(name, row, 15, frame.Theme.Ink, bold: true), 10);
        frame.Canvas.Text(remark, row, Size, frame.Theme.Muted, Align.Right);
        RuleText.DrawFormula(frame, ref area, rule, Size);
    }

    /// <summary>What a rule in C# reads cannot be seen, so it gets all that there is to read.</summary>
    private static IEnumerable<Column> InputsOf(SourcePool pool, RuleAccount rule) => rule.IsInCode
        ?
        [
            new("successes", k => Reading.Number(pool.Facts.Successes(k))), new("failures", k => Reading.Number(pool.Facts.Failures(k))),
            new("records", k => Reading.Number(pool.Facts.Records(k))), new("distance", k => Reading.Number(pool.Facts.Distance(k))),
        ]
        : rule.Readings.Where(reading => reading.IsBySource).Select(reading => new Column(reading.Name, k => Reading.Number(reading.Values[k])));

    private static void DrawTable(Frame frame, Rect table, int[] sources, Column[] inputs, Column[] results)
    {
        Rect badges = table.CutLeft(18, 2);
        table = table.CutLeft(WidestColumn * (inputs.Length + results.Length));
        Rect right = table.CutRight(Math.Max(ResultWidth, table.Width / (inputs.Length + results.Length)) * results.Length);
        foreach ((int row, int source) in sources.Index())
            frame.Badge(source, badges.Cell(row + 1, 1, sources.Length + 1, 0).Centre, 9);
        foreach ((int i, Column column) in inputs.Index())
            DrawColumn(table.Cell(i, inputs.Length, 1, 0), column, bold: false);
        foreach ((int i, Column column) in results.Index())
            DrawColumn(right.Cell(i, results.Length, 1, 0), column, bold: true);

        void DrawColumn(Rect cells, Column column, bool bold)
        {
            cells.CutLeft(3);
            frame.Canvas.Text(column.Name, cells.CutTop(RowHeight), 13, frame.Theme.Muted, Align.Right);
            foreach (int source in sources)
                frame.Canvas.Text(column.TextOf(source), cells.CutTop(RowHeight), 13, frame.Theme.Ink, Align.Right, bold);
        }
    }

    private sealed record Column(string Name, Func<int, string> TextOf);
}
