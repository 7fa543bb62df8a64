using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>What a watched run showed of one task.</summary>
/// <param name="Findings">Its diagnosis.</param>
/// <param name="BoundaryShare">Of all its moves.</param>
/// <param name="Curve">A few rows of its vitals, evenly spaced, with their generations.</param>
internal sealed record Watch(IReadOnlyList<Finding> Findings, double BoundaryShare, (int Generation, TaskVitals Vitals)[] Curve);

/// <summary>One side of a comparison: the same seeds under one choice of settings.</summary>
internal sealed class Arm
{
    private const int CurvePoints = 100;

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

    public string Label { get; }

    public RunBatch Batch { get; }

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

    public int Feasible(int task) => _results.Count(run => run.Tasks[task].IsFeasible);

    public IReadOnlyList<ViolatedConstraint> Violated(int run, int task) => _results[run].Tasks[task].Violated;

    /// <summary>With no feasible run, the nearest.</summary>
    public (long Seed, TaskRecord Task) BestRun(int task) => _results
        .Select(run => (run.Seed, Task: TaskRecord.Of(Batch.Problem, run, task, history: [])))
        .MinBy(run => run.Task.Standing.Key);

    /// <summary>By run. Only for a watched arm.</summary>
    public Watch[] Watches(int task) => [.. _watches.Select(run => run[task])];

    public TaskRecord[] Records(int task) =>
        [.. _results.Select((run, i) => TaskRecord.Of(Batch.Problem, run, task, [.. _samplers[i]!.Histories[task]]))];

    private void Observe(int run, Optimizer optimizer)
    {
        int tasks = optimizer.Problem.Tasks.Count;
        (_samplers[run] ??= new HistorySampler(tasks)).Observe(optimizer);
        if (Batch.Watched)
            (_vitals[run] ??= new Vitals(tasks, optimizer.Generations)).Record(optimizer);
    }

    /// <summary>A run's vitals are large, so they are boiled down as soon as it ends.</summary>
    private void Diagnose(int run)
    {
        if (_vitals[run] is not { } vitals)
            return;

        int[] rows = [.. Enumerable.Range(0, vitals.Rows).Where(row => row % (1 + (vitals.Rows / CurvePoints)) == 0)];
        _watches[run] = [.. _optima.Select((optimum, t) => new Watch(
            Diagnosis.Of(vitals, Batch.Parameters, t, optimum),
            vitals.BoundaryShare(t),
            [.. rows.Select(row => (vitals.LastGeneration(row), vitals[row, t]))]))];
        _vitals[run] = null;
    }
}
