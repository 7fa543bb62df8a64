using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO.Toml;

namespace SaMTPSO.Experiments;

/// <summary>One run of an experiment. <paramref name="Run"/> counts from 0.</summary>
internal sealed record Job(ExperimentFolder Folder, Problem Problem, string Fingerprint, FolderColumn Column, int Run)
{
    public Settings Settings => Column.Settings with { Seed = Column.Settings.Seed + Run };

    public (string, string, long) Key => (Problem.Name, Column.Key, Settings.Seed);

    /// <summary>The run's record; null if it was cancelled.</summary>
    public byte[]? Execute(SimdWidth width, int threads, Action<double> progress, CancellationToken cancellation)
    {
        using var optimizer = new Optimizer(Problem, Settings with { Simd = width, Threads = threads });
        var sampler = new HistorySampler(Problem.Tasks.Count);

        // A variant's rule may fail in any one of thousands of runs.
        string place = Invariant($"{Column.Label} on {Problem.Name}, seed {Settings.Seed}");
        RunResult result = TomlValue.Blame(place, () => optimizer.Run(AfterGeneration, cancellation));
        return result.StopReason == StopReason.Cancelled ? null : RunRecord.Write(this, result, sampler.Histories);

        void AfterGeneration(Optimizer run)
        {
            if (sampler.Observe(run))
                progress(RunProgress.Of(run).Share);
        }
    }
}
