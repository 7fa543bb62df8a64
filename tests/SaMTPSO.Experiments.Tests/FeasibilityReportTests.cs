using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Tests;

/// <summary>Reports of made-up runs, whose figures can be worked out on paper.</summary>
public class FeasibilityReportTests
{
    [Fact]
    public void A_column_that_is_seldom_feasible_loses_though_its_one_value_is_the_lowest()
    {
        TaskRecord[] steady = [.. Enumerable.Range(11, 7).Select(best => Feasible(best))];
        TaskRecord[] lucky = [Feasible(1), .. Enumerable.Range(1, 6).Select(violation => Infeasible(violation))];
        Results results = Of([.. steady, .. steady], [.. lucky, .. lucky]);

        Assert.Equal([new Cell("14 (2.08)", Emphasis.Best), new Cell("1 (0) in 2 of 14") { Mark = "−" }],
            FirstTable(Sections.Errors(results)).Rows[0][2..]);
        Assert.Equal(["14 of 14", "2 of 14 (3.5)"], Texts(FirstTable(OwnSections.Feasibility(results)).Rows[0][2..]));
        Assert.Equal(["Friedman rank", "1.00", "2.00"], Texts(FirstTable(Sections.Scores(results)).Rows[^1]));
        Assert.Equal(["made-up", "-", "-"], Texts(FirstTable(Sections.Scores(results)).Rows[0]));
    }

    [Fact]
    public void With_no_feasible_run_the_smaller_violations_win_and_the_nearest_run_is_shown()
    {
        Results results = Of(Violating(11), Violating(1));
        Assert.Equal([new Cell("no feasible run"), new Cell("no feasible run") { Mark = "+" }],
            FirstTable(Sections.Errors(results)).Rows[0][2..]);
        Assert.Equal(["Friedman rank", "2.00", "1.00"], Texts(FirstTable(Sections.Scores(results)).Rows[^1]));
        Assert.Equal(["limit", "1"], Texts(Assert.Single(OwnSections.Feasibility(results).OfType<Table>().Last().Rows)[2..]));

        static TaskRecord[] Violating(int least) => [.. Enumerable.Range(least, 6).Select(violation => Infeasible(violation))];
    }

    [Fact]
    public void The_best_parameters_are_those_of_the_best_feasible_run_of_a_maximum()
    {
        TaskRecord[] runs = [At(Infeasible(1e-9), 10), At(Feasible(5), 20), At(Feasible(7), 30), At(Feasible(6), 40)];
        Table table = FirstTable(OwnSections.Parameters(Of(runs)));
        Assert.Equal(["best value 7", "found by seed 3", "k 30"], table.Rows.Select(row => string.Join(' ', Texts(row))));

        static TaskRecord At(TaskRecord run, double k) => run with { Maximize = true, Parameters = [new("k", k)] };
    }

    [Fact]
    public void Means_that_differ_only_in_late_digits_look_different()
    {
        Results results = Of([Feasible(1004.75001), Feasible(1004.75003)], [Feasible(1004.75005), Feasible(1004.75007)]);
        Assert.Equal(["1004.75002 (1.41e-05)", "1004.75006 (1.41e-05) ="], Texts(FirstTable(Sections.Errors(results)).Rows[0][2..]));
    }

    private static TaskRecord Feasible(double best) =>
        new("task", 1, Maximize: false, best, 0, 0, [new Sample(100, best, 0, 0)]) { IsConstrained = true };

    private static TaskRecord Infeasible(double violation) =>
        Feasible(double.NaN) with { Violation = violation, Violated = [new("limit", violation)] };

    private static Results Of(params TaskRecord[][] columns)
    {
        var origin = new RunOrigin("folder") { Fingerprint = "" };
        return new Results(["made-up"], [.. columns.Select(ColumnOf)]);

        Column ColumnOf(TaskRecord[] tasks, int c) => new($"{c}", tasks.Select(RunOf)) { Settings = new Settings() };

        TaskRun RunOf(TaskRecord task, int run) => new("made-up", 0, run + 1, task, origin);
    }

    private static Table FirstTable(IEnumerable<Block> blocks) => blocks.OfType<Table>().First();

    private static string[] Texts(Cell[] cells) => [.. cells.Select(cell => cell.MarkedText)];
}
