using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SaMTPSO.Ui.Simulation;

/// <summary>The one or two timelines on show, moved together, and the snapshots that they send. It lives on the simulation's thread.</summary>
internal sealed class Lockstep : IDisposable
{
    /// <summary>A seek may take this long before it shows its progress, or gives way to a newer one.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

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
        _rival = spec.Rival is { } rival ? new Timeline(_values.Problem, _settings with { Algorithm = rival }, []) : null;
    }

    public Timeline Main => _branch ?? _trunk;

    private Timeline? Second => _rival ?? (_branch is null ? null : _trunk);

    public bool IsExplored => Main.History.Recorded >= Main.End && (Second is null || Second.History.Recorded >= Second.End);

    public void SetEdits(IReadOnlyList<Edit> edits)
    {
        using Timeline? old = _branch;
        _branch = edits.Count == 0 ? null : new Timeline(_values.Problem, _settings, edits, Main);
    }

    public void Step()
    {
        Main.Step();
        Second?.Seek(Main.Generation);
    }

    public void Show(bool stepped) => _channel.Send(Capture(stepped));

    /// <summary>Goes to a generation, and shows it with the few before it. False if a newer order cut the journey short.</summary>
    public bool Travel(int generation, Func<bool> superseded)
    {
        int first = Math.Max(1, Math.Min(generation, Main.End) - _channel.Depth + 1);
        Main.Approach(first);
        Second?.Approach(first);
        for (long start = Stopwatch.GetTimestamp(); Main.Generation < first - 1 && Main.Generation < Main.End;)
        {
            // A second run that starts further back catches up first.
            if (Second is not { } second || second.Generation >= Main.Generation || !second.Step())
                Main.Step();
            if (Stopwatch.GetElapsedTime(start) < Patience)
                continue;
            if (superseded())
                return false;
            if (_channel.IsEmpty && Main.Generation > 0 && Second is not { Generation: 0 })
                Show(stepped: false);
        }

        List<Snapshot> trail = [];
        for (int g = first; trail.Count == 0 || g <= Math.Min(generation, Main.End); g++)
        {
            Main.Seek(g);
            Second?.Seek(Main.Generation);
            trail.Add(Capture(stepped: false));
        }

        _channel.Send(CollectionsMarshal.AsSpan(trail));
        return true;
    }

    /// <summary>Runs one generation past all that has been recorded, out of sight.</summary>
    public void Explore()
    {
        Main.Seek(Math.Min(Main.History.Recorded + 1, Main.End));
        Second?.Seek(Math.Min(Second.History.Recorded + 1, Second.End));
    }

    /// <summary>The latest generation before this one in which an event happened. The history finds the row; a replay finds the generation.</summary>
    public (int Generation, Breakpoint Hit)? FindEarlier(Breakpoint wanted, int before)
    {
        Happenings sign = wanted.Kind switch
        {
            BreakKind.Transfer => Happenings.Transferred,
            BreakKind.Improve => Happenings.Improved,
            BreakKind.Success => Happenings.Succeeded,
            _ => Happenings.FocusChanged,
        };
        History history = Main.History;
        for (int last = Math.Min(before - 1, history.Recorded); last >= 1; last = history.RowStart(last) - 1)
        {
            bool likely = false;
            for (int t = wanted.Task ?? 0; t < (wanted.Task + 1 ?? _values.Problem.Tasks.Count); t++)
                likely |= history.Has(last, t, sign);
            if (!likely)
                continue;

            (int, Breakpoint)? found = null;
            for (Main.Seek(history.RowStart(last) - 1); Main.Generation < last && Main.Step();)
                found = wanted.Hit(Main) is { } hit ? (Main.Generation, hit) : found;
            if (found is not null)
                return found;
        }

        return null;
    }

    public void Dispose()
    {
        _branch?.Dispose();
        _rival?.Dispose();
        _trunk.Dispose();
        _values.Dispose();
    }

    private Snapshot Capture(bool stepped)
    {
        Snapshot snapshot = _channel.Rent();
        snapshot.CopyFrom(Main, Second);
        snapshot.Stepped = stepped;
        return snapshot;
    }
}
