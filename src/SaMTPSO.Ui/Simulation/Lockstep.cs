using System.Diagnostics;
using System.Runtime.InteropServices;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// The one or two timelines on show, moved together, and the snapshots that they send.
/// Only the simulator's job uses it.
/// </summary>
internal sealed class Lockstep : IDisposable
{
    /// <summary>A seek may take this long before it shows its progress, or gives way to a newer one.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(100);

    private readonly RememberedValues _values;
    private readonly Settings _settings;
    private readonly SnapshotChannel _channel;
    private readonly Timeline _trunk;
    private readonly Timeline? _rival;
    private Timeline? _branch;

    public Lockstep(RunSpec spec, SnapshotChannel channel)
    {
        (_values, _settings, _channel) = (new RememberedValues(spec.Problem), spec.Settings, channel);
        _trunk = new Timeline(_values.Problem, _settings, []);
        _rival = spec.Rival is { } rival ? new Timeline(_values.Problem, _settings with { Definition = rival }, []) : null;
    }

    public Timeline Main => _branch ?? _trunk;

    private Timeline? Second => _rival ?? (_branch is null ? null : _trunk);

    /// <summary>The main run's, or else that of the run beside it.</summary>
    public Halt? Halt => Main.Halt ?? (Second?.Halt is { } halt ? halt with { Run = _rival is null ? "The original run" : "The rival" } : null);

    public bool IsExplored => Main.History.Recorded >= Main.End && (Second is null || Second.History.Recorded >= Second.End);

    public void SetEdits(IReadOnlyList<Edit> edits)
    {
        using Timeline? old = _branch;
        _branch = edits.Count == 0 ? null : new Timeline(_values.Problem, _settings, edits, Main);
    }

    /// <summary>
    /// The main run really makes the step, where a seek might land on a keyframe, so its events can be read.
    /// </summary>
    public IEnumerable<Rest> StepFrom(int generation)
    {
        foreach (Rest rest in Main.TravelTo(generation))
            yield return rest;
        Main.Step();
        yield return Rest.None;
        foreach (Rest rest in CatchUp())
            yield return rest;
    }

    public void Show(bool stepped) => _channel.Send(Capture(stepped));

    /// <summary>Goes to a generation, and shows it with the few before it.</summary>
    /// <param name="generation">Where to go.</param>
    /// <param name="superseded">Whether a newer order is waiting, which cuts a long journey short.</param>
    /// <param name="arrived">Called at the end of a journey that was not cut short.</param>
    public IEnumerable<Rest> Travel(int generation, Func<bool> superseded, Action arrived)
    {
        int first = Math.Max(1, Math.Min(generation, Main.End) - _channel.Depth + 1);
        Main.Approach(first);
        Second?.Approach(first);
        for (long start = Stopwatch.GetTimestamp(); Main.Generation < first - 1 && Main.Generation < Main.End;)
        {
            // A second run that starts further back catches up first.
            if (Second is not { } second || second.Generation >= Main.Generation || !second.Step())
                Main.Step();
            yield return Rest.None;
            if (Stopwatch.GetElapsedTime(start) < QuietTime)
                continue;
            if (superseded())
                yield break;
            if (_channel.IsEmpty && Main.Generation > 0 && Second is not { Generation: 0 })
                Show(stepped: false);
        }

        List<Snapshot> trail = [];
        for (int g = first; trail.Count == 0 || g <= Math.Min(generation, Main.End); g++)
        {
            foreach (Rest rest in Main.TravelTo(g))
                yield return rest;
            foreach (Rest rest in CatchUp())
                yield return rest;
            trail.Add(Capture(stepped: false));
        }

        _channel.Send(CollectionsMarshal.AsSpan(trail));
        arrived();
    }

    /// <summary>Runs one generation past all that has been recorded, out of sight.</summary>
    public IEnumerable<Rest> Explore()
    {
        return Onward(Main).Concat(Second is null ? [] : Onward(Second));

        static IEnumerable<Rest> Onward(Timeline run) => run.TravelTo(Math.Min(run.History.Recorded + 1, run.End));
    }

    public void Dispose()
    {
        _branch?.Dispose();
        _rival?.Dispose();
        _trunk.Dispose();
        _values.Dispose();
    }

    private IEnumerable<Rest> CatchUp() => Second?.TravelTo(Main.Generation) ?? [];

    private Snapshot Capture(bool stepped)
    {
        Snapshot snapshot = _channel.Rent();
        snapshot.CopyFrom(Main, Second);
        snapshot.Stepped = stepped;
        return snapshot;
    }
}
