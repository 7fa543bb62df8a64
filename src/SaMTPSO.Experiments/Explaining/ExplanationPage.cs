using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>An explanation as a document.</summary>
internal static class ExplanationPage
{
    public const string FileName = "explain.html";

    private const string TestMethod = "A run with a mechanism wins a pair when it ends better than a run without it. " +
        "p is from a two-sided rank-sum test, with Holm's correction over all tasks and both mechanisms.";

    private const string RetestMethod = "Each effect is then retested on new seeds under controls, and is robust if it shows again " +
        "under all of them. It fails a control only if it turns round or is significantly weaker.";

    public const string ParametersTitle = "Best parameters of any run under the settings given:";

    private const int TasksPlotted = 10;

    public static string Method(Explanation explanation) =>
        explanation.Tasks.SelectMany(task => task.Verdicts).Any(verdict => verdict.Retest is not null)
            ? $"{TestMethod} {RetestMethod}"
            : TestMethod;

    public static Table Summary(Explanation explanation)
    {
        string[] feasible = explanation.Tasks.Any(task => task.Feasible is not null) ? ["feasible runs"] : [];
        string[] headings = ["task", "name", "focus search", "transfer", "median best", .. feasible, $"moves {Leaving(explanation)}"];
        return new Table(headings, 4, [.. explanation.Tasks.Select(Row)]);

        Cell[] Row(TaskExplanation task, int t) =>
        [
            Invariant($"{t + 1}"), task.Name, CellOf(task.Focus), CellOf(task.Transfer), Digits.Value(task.Median),
            .. feasible.Select(_ => new Cell(task.Feasible is { } count ? Invariant($"{count} of {explanation.Batch.Runs}") : "-")),
            Percent(task.Given.BoundaryShare),
        ];
    }

    /// <summary>None unless a task names its parameters.</summary>
    public static Table[] Parameters(Explanation explanation)
    {
        return [.. ParameterTables.Of([.. explanation.Tasks.Select(PointOf).OfType<NamedPoint>()])];

        NamedPoint? PointOf(TaskExplanation task, int t)
        {
            (long seed, TaskRecord best) = explanation.Arms[0].BestRun(t);
            return NamedPoint.Of(Invariant($"{t + 1} {task.Name}"), best, Invariant($"seed {seed}"));
        }
    }

    public static IReadOnlyList<Block> Describe(Explanation explanation, string facts)
    {
        List<Block> blocks = [new Heading(1, $"Why {explanation.Batch.Problem.Name} is solved as it is"), new Paragraph(facts)];
        blocks.AddRange(explanation.Caution is { } caution ? [new Paragraph(caution)] : []);
        blocks.AddRange([Summary(explanation), new Paragraph(Method(explanation))]);
        if (Parameters(explanation) is [_, ..] tables)
            blocks.AddRange([new Paragraph(ParametersTitle), .. tables]);
        foreach ((int t, TaskExplanation task) in explanation.Tasks.Index())
        {
            blocks.Add(new Heading(2, Invariant($"Task {t + 1}: {task.Name}")));
            blocks.AddRange(task.Verdicts.SelectMany(Describe));
            if (t < TasksPlotted)
                blocks.AddRange([new Heading(3, "Curves"), .. Figures(explanation, t)]);
            foreach ((CommonFinding finding, CommonFinding[] others) in task.Findings)
            {
                blocks.Add(new Heading(3, finding.Heading));
                blocks.AddRange([new Paragraph($"{finding.Tally} {finding.Evidence} {finding.Advice}"), new CommandLine(finding.Command)]);
                blocks.AddRange(others.SelectMany(other => (Block[])[new Paragraph(other.Echo), new CommandLine(other.Command)]));
            }
        }

        return blocks;
    }

    private static IEnumerable<Block> Describe(Verdict verdict)
    {
        string subject = Wording.Capitalised(verdict.Mechanism.Name);
        yield return new Heading(3, $"{subject}: {CellOf(verdict).Text}");
        yield return new Paragraph($"{Wording.Sentence(verdict)} {Wording.Conclusion(verdict)}".TrimEnd());
        if (verdict.Retest is { } retest)
            yield return ControlTable(retest);
        foreach (Side side in verdict.HasEffect ? verdict.Sides : [])
        {
            yield return new Paragraph($"A typical run {side.Label}:");
            yield return new CommandLine(side.Command);
        }
    }

    private static Table ControlTable(Retest retest)
    {
        string[] headings = [$"control, on {Wording.Seeds(retest)}", "outcome", "median with", "median without", "pairs won", "test"];
        return new Table(headings, 2, [.. retest.Controls.Select(Row)]);

        static Cell[] Row(ControlResult control)
        {
            Contrast contrast = control.Contrast;
            (string with, string without) = Digits.Pair(contrast.MedianWith, contrast.MedianWithout);
            return [control.Phrase, Wording.Outcome(control), with, without, Percent(contrast.Wins), PValue(contrast.P)];
        }
    }

    private static Figure[] Figures(Explanation explanation, int task)
    {
        bool hasSpeed = explanation.Batch.Parameters.Definition.HasVelocities;
        return
        [
            new("With and without: medians and quartiles of the best, and mean shares",
                new(() => Plots.Draw([.. explanation.Arms.Select(arm => (arm.Label, arm.Records(task)))]))),
            new("The swarm on each side: medians of the runs",
                new(() => VitalsPlot.Draw([.. explanation.Arms.Select(Watched)], hasSpeed, Leaving(explanation)))),
        ];

        (string, Watch[]) Watched(Arm arm) => (arm.Label, arm.Watches(task));
    }

    private static string Leaving(Explanation explanation) =>
        BoundaryFindings.IsOpen(explanation.Batch.Parameters) ? "that end outside the box" : "placed by the boundary rule";

    private static Cell CellOf(Verdict verdict) => verdict.Contrast switch
    {
        null => "not tested",
        { Effect: Effect.None } => "no clear effect",
        _ => $"{verdict.Word} ({verdict.Standing})",
    };
}
