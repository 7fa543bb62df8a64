using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Reports;

/// <summary>How one column's runs of one task compare with the baseline's.</summary>
/// <param name="P">Of the two-sided rank-sum test.</param>
/// <param name="CorrectedP">After Holm's correction over the column's tasks.</param>
/// <param name="Wins">Vargha and Delaney's A: the share of pairs of runs that the column wins, a tie being half.</param>
internal sealed record CellTest(double P, double CorrectedP, double Wins)
{
    public Effect Effect => CorrectedP >= Contrast.Significance ? Effect.None : Wins > 0.5 ? Effect.Helps : Effect.Hurts;

    public string Mark => Effect switch { Effect.Helps => "+", Effect.Hurts => "−", _ => "=" };

    public string Verdict => Effect switch { Effect.Helps => "better", Effect.Hurts => "worse", _ => "neither" };

    /// <summary>A test for each row, or null where a side has no run.</summary>
    public static CellTest?[] Against(Column baseline, Column column, IReadOnlyList<TaskRow> rows)
    {
        CellTest?[] tests = [.. rows.Select(row => Uncorrected(column.Standings(row), baseline.Standings(row)))];
        var corrected = new Queue<double>(RankTests.Holm([.. tests.OfType<CellTest>().Select(test => test.P)]));
        return [.. tests.Select(test => test is null ? null : test with { CorrectedP = corrected.Dequeue() })];
    }

    /// <summary>On how many tasks a column is better, neither, and worse.</summary>
    public static int[] Tally(CellTest?[] tests) =>
        Array.ConvertAll([Effect.Helps, Effect.None, Effect.Hurts], effect => tests.Count(it => it?.Effect == effect));

    private static CellTest? Uncorrected(Standing[] column, Standing[] baseline)
    {
        if (column.Length == 0 || baseline.Length == 0)
            return null;

        (double[] ours, double[] theirs) = Standing.Places(column, baseline);
        double p = RankTests.RankSum(ours, theirs).P;
        return new CellTest(p, p, RankTests.ShareLower(ours, theirs));
    }
}

internal sealed record TestedCell(TaskRow Row, Column Column, Column Baseline, CellTest Test);
