using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>What the charts draw of a variant as it was before its file was saved.</summary>
/// <param name="History">Its run.</param>
/// <param name="Name">What a key calls it.</param>
internal sealed record EarlierVersion(History History, string Name);

/// <summary>
/// Keeps the history of a variant's earlier version. What had been run of it is there at once. A job runs it again only
/// if more is wanted, and never with an expensive objective.
/// </summary>
internal sealed class EarlierRun
{
    private readonly RunSpec _spec;
    private volatile EarlierVersion _version;
    private volatile int _wanted;

    public EarlierRun(RunSpec spec, EarlierVersion known, IJobRunner runner)
    {
        _spec = spec;
        _version = known;
        Job = new Job("Earlier version", spec.IsCheap ? Extend(spec) : []) { IsLowPriority = true };
        runner.Start(Job);
    }

    public Job Job { get; }

    public EarlierVersion Version => _version;

    /// <summary>What it takes to keep the same version behind another run.</summary>
    public (RunSpec Spec, EarlierVersion Version) Source => (_spec, _version);

    /// <summary>Asks for its history as far as a generation.</summary>
    public void Want(int generation)
    {
        if (generation <= _wanted)
            return;

        _wanted = generation;
        Job.Wake();
    }

    private IEnumerable<Rest> Extend(RunSpec spec)
    {
        while (_wanted <= _version.History.Recorded)
            yield return Rest.UntilWoken;

        using var timeline = new Timeline(spec.Problem, spec.Settings with { Threads = 1 }, spec.Edits);
        while (timeline.Generation < timeline.End)
        {
            if (timeline.Generation >= _wanted)
            {
                yield return Rest.UntilWoken;
                continue;
            }

            timeline.Step();
            if (timeline.Generation > _version.History.Recorded)
                _version = _version with { History = timeline.History };
            yield return Rest.None;
        }
    }
}
