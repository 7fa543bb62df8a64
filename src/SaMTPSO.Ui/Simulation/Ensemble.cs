using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>Makes <see cref="Continuations"/> as a job, and holds what they have shown so far.</summary>
internal sealed class Ensemble
{
    private volatile EnsembleResult _result;

    public Ensemble(Continuations continuations, IJobRunner runner)
    {
        _result = continuations.Nothing;
        Job = new Job("Continuations", Collect(continuations));
        runner.Start(Job);
    }

    public Job Job { get; }

    public EnsembleResult Result => Job.Failure is { } failure ? _result with { Failure = failure.Message } : _result;

    private IEnumerable<Rest> Collect(Continuations continuations)
    {
        foreach (EnsembleResult result in continuations.Run())
        {
            _result = result;
            yield return Rest.None;
        }
    }
}
