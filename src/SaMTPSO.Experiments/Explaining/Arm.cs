using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>One side of a comparison: the same seeds under one choice of settings.</summary>
internal sealed class Arm
{
    private readonly HistorySampler?[] _samplers;
    private readonly Vitals?[] _vitals;
    private readonly Watch[][] _watches;
    private readonly double?[] _optima;
    private IReadOnlyList<RunResult> _results = [];

    public Arm(string label, Problem problem, Settings settings, int runs, bool watched = false)
    {
        Label = label;
        Batch = new RunBatch(problem, settings, runs) { Watched = watched, AfterGeneration = Observe, AfterRun = Diagnose };
        _samplers = new HistorySampler?[runs];
        _vitals = new Vitals?[runs];
        _watches = new Watch[runs][];
        _optima = watched ? [.. problem.Tasks.Select(Diagnosis.OptimalValue)] : [];
    }

    /// <summary>As in "without transfer".</summary>
    public string Label { get; }

    public RunBatch Batch { get; }

    public bool HasRun => _results.Count > 0;

    public void Run(Action<Optimizer>? observer, CancellationToken cancellation)
    {
        _results = Batch.Run(observer, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (Batch.Failure is { } failure)
            throw failure;
    }

    /// <summary>Each run's best; the worst of infinities where it found no finite value.</summary>
    public double[] Bests(int task) =>
        [.. _results.Select(run => run.Tasks[task].Best ?? (Batch.Problem.Tasks[task].Sign * double.PositiveInfinity))];

    public double[] Violations(int task) => [.. _results.Select(run => run.Tasks[task].Violation)];

    /// <summary>Each run's share of moves that followed another task.</summary>
    public double[] ForeignShares(int task) => [.. _results.Select(run => 1 - run.Tasks[task].SourceShare[task])];

    public RunResult Result(int run) => _results[run];

    public int Feasible(int task) => _results.Count(run => run.Tasks[task].IsFeasible);

    /// <summary>Its results beside another arm's, ready to be tested.</summary>
    public Arms Against(Arm other, int task)
    {
        OptimizationTask owner = Batch.Problem.Tasks[task];
        return new Arms(Bests(task), other.Bests(task), owner.Maximize)
        {
            Floor = Diagnosis.SolvedAt(owner),
            Violations = owner.IsConstrained ? (Violations(task), other.Violations(task)) : null,
        };
    }

    /// <summary>With no feasible run, the nearest.</summary>
    public (long Seed, TaskRecord Task) BestRun(int task) => _results
        .Select(run => (run.Seed, Task: TaskRecord.Of(Batch.Problem, run, task, history: [])))
        .MinBy(run => run.Task.Standing.Key);

    /// <summary>By run. Only for a watched arm.</summary>
    public Watch[] Watches(int task) => [.. _watches.Select(run => run[task])];

    /// <summary>The median best of the first, random generation. Only for a watched arm.</summary>
    public double FirstBest(int task) => Contrast.Quantile(_samplers.Select(sampler => sampler!.Histories[task][0].Best), 0.5);

    /// <summary>Only for a watched arm.</summary>
    public TaskRecord[] Records(int task) =>
        [.. _results.Select((run, i) => TaskRecord.Of(Batch.Problem, run, task, [.. _samplers[i]!.Histories[task]]))];

    private void Observe(int run, Optimizer optimizer)
    {
        if (!Batch.Watched)
            return;

        int tasks = optimizer.Problem.Tasks.Count;
        (_samplers[run] ??= new HistorySampler(tasks)).Observe(optimizer);
        (_vitals[run] ??= new Vitals(tasks, optimizer.Generations)).Record(optimizer);
    }

    private void Diagnose(int run)
    {
        if (_vitals[run] is not { } vitals)
            return;

        _watches[run] = [.. _optima.Select((optimum, task) => Watch.Of(vitals, Batch.Parameters, task, optimum))];
        _vitals[run] = null;
    }
}
