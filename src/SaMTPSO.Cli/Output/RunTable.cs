using SaMTPSO.Analysis;
using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.Simulation;
using SaMTPSO.Suites;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>run</c> prints for a person.</summary>
internal static class RunTable
{
    /// <summary>With more tasks than this, a row names only its most used other source.</summary>
    private const int SourcesListed = 5;

    private static readonly (StopReason Reason, string Note)[] EarlyEndings =
    [
        (StopReason.Cancelled, "Interrupted"),
        (StopReason.Failed, "An objective failed"),
        (StopReason.TimeLimit, "Stopped at the time limit"),
        (StopReason.Target, "Every task reached the target"),
        (StopReason.Agreed, "The restarts kept agreeing, so it stopped early"),
    ];

    public static void Write(Terminal terminal, RunBatch batch, IReadOnlyList<RunResult> runs)
    {
        Problem problem = batch.Problem;
        bool complete = runs.All(run => run.StopReason is StopReason.Generations or StopReason.Evaluations);
        bool withPaper = complete && PaperTables.Error(problem, batch.Settings, 0) is not null;
        bool withTransfer = complete && PaperTables.TransferShare(problem, batch.Settings, 0) is not null;

        bool isBenchmark = Catalog.IsBenchmark(problem.Name);
        bool constrained = problem.Tasks.Any(task => task.IsConstrained);
        TaskRuns[] tasks = TaskRuns.Of(problem, runs);

        List<string> headings = [">task", "name", runs.Count == 1 ? ">best" : ">mean (std)"];
        if (constrained)
            headings.Add(runs.Count == 1 ? ">violation" : ">feasible runs");
        if (withPaper)
            headings.Add(">paper: mean (std)");
        headings.AddRange([problem.Tasks.Count <= SourcesListed ? $"moves guided by task {string.Join(", ", Enumerable.Range(1, problem.Tasks.Count))}" : "own, top other source", ">in focus"]);
        if (withTransfer)
            headings.Add(">paper: other source");

        var table = new TextTable([.. headings]);
        for (int t = 0; t < problem.Tasks.Count; t++)
        {
            TaskResult[] results = [.. runs.Select(run => run.Tasks[t])];
            List<string> cells = [Invariant($"{t + 1}"), Text.NameOf(problem.Tasks[t])];
            cells.Add(Best(tasks[t], withPaper, isBenchmark));
            if (constrained)
                cells.Add(Feasibility(tasks[t]));
            if (withPaper)
                cells.Add(Averages.InPaperForm(PaperTables.Error(problem, batch.Settings, t)!));
            cells.AddRange([Sources(results, t), Text.Percent(Mean(results, result => result.FocusShare))]);
            if (withTransfer)
                cells.Add(Text.Percent(PaperTables.TransferShare(problem, batch.Settings, t)!.Value));
            table.Add([.. cells]);
        }

        WriteHeading(terminal.Output, batch, runs);
        table.Write(terminal);
        if (!isBenchmark)
            RunPoints.Write(terminal, tasks);
        if (tasks.Any(task => task.Best.IsFeasible && task.Records.Any(run => !run.IsFeasible)))
            terminal.Output.WriteLine("A mean is over the feasible runs only.");
        foreach (string line in FitNotes.OnLeftOut(batch.Problem).Concat(Shortfalls.Of(batch, runs)))
            terminal.Output.WriteLine(Text.Printable(line));
        WriteNotes(terminal.Output, batch, runs, withPaper);
    }

    /// <summary>What was run, on one line.</summary>
    public static string Facts(RunBatch batch, int runs)
    {
        Parameters parameters = batch.Parameters;
        List<string> facts = [batch.Problem.Name, parameters.Definition.Name];
        if (batch.Problem.Data != ProblemData.Own)
            facts.Add(Text.Data(batch.Problem));
        facts.Add(parameters.BoundaryPhrase);
        facts.AddRange(parameters.Peculiarities());
        if (parameters.Mirror)
            facts.Add("mirrored");
        if (!parameters.FocusSearch)
            facts.Add("no focus search");
        if (!parameters.Transfer)
            facts.Add("no transfer");
        long seed = batch.Settings.Seed;
        facts.Add(runs == 1 ? Invariant($"seed {seed}") : Invariant($"{runs} runs, seeds {seed} to {seed + runs - 1}"));
        return string.Join(", ", facts);
    }

    /// <summary>A sentence for each way in which runs stopped before their budget did.</summary>
    public static IEnumerable<string> Endings(RunBatch batch, IReadOnlyList<RunResult> runs) =>
        from ending in EarlyEndings
        let ended = runs.Where(run => run.StopReason == ending.Reason).ToArray()
        where ended.Length > 0
        let note = ending.Note + (ending.Reason is StopReason.Cancelled or StopReason.Failed ? WhatIsLeft(ended) : "")
        select batch.Runs == 1 ? $"{note}." : Invariant($"{note} in {ended.Length} of {runs.Count} runs.");

    /// <summary>The point that is nearest to feasible counts as a best so far.</summary>
    private static string WhatIsLeft(RunResult[] brokenOff) => brokenOff
        .SelectMany(run => run.Tasks)
        .Any(task => task.Best is not null || task.Violation is > 0 and < double.PositiveInfinity)
            ? ": the best so far is shown"
            : " before any point had a finite value";

    private static void WriteHeading(TextWriter output, RunBatch batch, IReadOnlyList<RunResult> runs)
    {
        Parameters parameters = batch.Parameters;
        output.WriteLine(Text.Printable(Facts(batch, runs.Count)));
        string size = parameters.Definition.DescribeSize(parameters.Particles);
        string generations = Phrases.Count((long)Math.Round(runs.Average(run => run.Generations)), "generation");
        string evaluations = Invariant($"{runs.Average(run => (double)run.Evaluations):N0} evaluations");
        string time = Text.MeanTime(runs);
        output.WriteLine($"{size}, {generations}, {evaluations} in {time} (SIMD {Names.Widths.Of(batch.Simd)})");
    }

    private static void WriteNotes(TextWriter output, RunBatch batch, IReadOnlyList<RunResult> runs, bool withPaper)
    {
        foreach (string ending in Endings(batch, runs))
            output.WriteLine(ending);
        if (withPaper)
            output.WriteLine($"The paper's figures are over 30 runs on the official data{(batch.Problem.Data == ProblemData.StandIn ? ", which --data DIR uses too" : "")}.");
        if (ShareOutside(batch, runs) is > 0.005 and var lost)
            output.WriteLine($"{Text.Percent(lost)} of the particles' turns were lost outside the box, where nothing is evaluated.");
        if (batch.Parameters is { FavoursDiagonal: true, Mirror: false })
            output.WriteLine("shared-redraw favours optima on the diagonal of the box; --mirror shows by how much.");
    }

    private static double ShareOutside(RunBatch batch, IReadOnlyList<RunResult> runs)
    {
        Parameters parameters = batch.Parameters;
        if (parameters is not { Boundary: BoundaryRule.None, Definition.HasVelocities: true })
            return 0;
        double turns = runs.Sum(run => Math.Min(parameters.Evaluations, (double)parameters.Particles * run.Generations));
        return 1 - (runs.Sum(run => (double)run.Evaluations) / (turns * batch.Problem.Tasks.Count));
    }

    private static string Best(TaskRuns task, bool withPaper, bool isBenchmark)
    {
        double[] found = [.. task.Records.Select(run => run.Best).Where(double.IsFinite)];
        if (found.Length == 0)
            return task.WhyNoBest;
        if (task.Records.Count == 1)
            return withPaper ? Averages.Scientific(found[0]) : Digits.Value(found[0]);

        var summary = Summary.Of(found);
        string average = withPaper ? Averages.InPaperForm(summary) : Averages.SideBySide([summary], isBenchmark)[0];
        bool needsCount = found.Length < task.Records.Count && !task.Task.IsConstrained;
        return needsCount ? $"{average} in the {Phrases.Count(found.Length, "run")} with a finite value" : average;
    }

    private static string Feasibility(TaskRuns task)
    {
        if (!task.Task.IsConstrained)
            return "-";
        if (task.Records.Count > 1)
            return new Outcomes(task.Records).FeasibleShare;
        return task.Best.HasPoint ? Digits.Amount(task.Best.Violation) : "not finite";
    }

    private static string Sources(TaskResult[] results, int task)
    {
        double[] shares = new double[results[0].SourceShare.Count];
        int top = task == 0 ? 1 : 0;
        for (int k = 0; k < shares.Length; k++)
            shares[k] = Mean(results, result => result.SourceShare[k]);
        if (shares.Length <= SourcesListed)
            return string.Join(' ', Array.ConvertAll(shares, share => Text.Percent(share).PadLeft(6)));

        for (int k = 0; k < shares.Length; k++)
            top = k != task && shares[k] > shares[top] ? k : top;
        return Invariant($"{Text.Percent(shares[task]),6} {Text.Percent(shares[top]),6} (task {top + 1})");
    }

    private static double Mean(TaskResult[] results, Func<TaskResult, double> of) => results.Sum(of) / results.Length;
}
