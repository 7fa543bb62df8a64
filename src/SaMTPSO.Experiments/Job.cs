using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments;

/// <summary>One run of an experiment. <paramref name="Run"/> counts from 0.</summary>
internal sealed record Job(ExperimentFolder Folder, Problem Problem, string Fingerprint, Variant Variant, int Run)
{
    /// <summary>A history has the first generation and this many more, evenly spaced.</summary>
    public const int Samples = 50;

    public Settings Settings => Variant.Settings with { Seed = Variant.Settings.Seed + Run };

    public (string, string, long) Key => (Problem.Name, Variant.Label, Settings.Seed);

    /// <summary>The run's record; null if it was cancelled.</summary>
    public byte[]? Execute(SimdWidth width, int threads, Action<double> progress, CancellationToken cancellation)
    {
        using var optimizer = new Optimizer(Problem, Settings with { Simd = width, Threads = threads });
        List<Sample>[] histories = [.. Problem.Tasks.Select(_ => new List<Sample>())];
        var before = new (long OwnTrials, long Trials, int FocusedMoves, int Moves)[histories.Length];
        RunResult result = optimizer.Run(AfterGeneration, cancellation);
        return result.StopReason == StopReason.Cancelled ? null : RunRecord.Write(this, result, histories);

        void AfterGeneration(Optimizer run)
        {
            if (!run.IsFinished && (long)run.Generation * Samples < (long)histories[0].Count * run.Generations)
                return;
            progress((double)run.Generation / run.Generations);
            for (int t = 0; t < histories.Length; t++)
            {
                TaskView view = run.View(t);
                (long own, long trials, int focused, int moves) = view.Pool.Totals;
                double other = trials == before[t].Trials ? 0 : 1 - ((double)(own - before[t].OwnTrials) / (trials - before[t].Trials));
                histories[t].Add(new Sample(view.Evaluations, view.BestValue, other, (double)(focused - before[t].FocusedMoves) / Math.Max(1, moves - before[t].Moves)));
                before[t] = view.Pool.Totals;
            }
        }
    }
}
