using SaMTPSO.Simulation;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui;

/// <summary>
/// One run as the frames know it: its simulator, its latest snapshots, and what is animated between them.
/// </summary>
internal sealed class Session : IDisposable
{
    public const string MismatchMessage =
        "its run does not reach the bests that were saved, so the file or its problem has been changed.";

    /// <summary>Faster than this, a move is too brief to be seen travelling.</summary>
    private const double FastestInterpolated = 30;

    private readonly IJobRunner _runner;
    private readonly List<Snapshot> _recent = [];
    private (int Generation, IReadOnlyList<double> Bests)? _expected;

    public Session(RunSpec spec, IJobRunner runner)
    {
        _runner = runner;
        Spec = spec;
        Start = spec.Check();
        Simulator = new Simulator(spec, runner);

        // About half a minute for a whole run, but slow enough in a short one to see each move.
        Simulator.Speed = Start.Generations switch { <= 300 => 8, <= 600 => 20, _ => 60 };
        Migration = new Migration(TaskCount);
        Maps = new MapStates(Problem, runner);
    }

    public RunSpec Spec { get; private set; }

    /// <summary>The parameters before any edit.</summary>
    public Parameters Start { get; }

    public Problem Problem => Spec.Problem;

    public int TaskCount => Problem.Tasks.Count;

    public Simulator Simulator { get; }

    public Migration Migration { get; }

    public MapStates Maps { get; private set; }

    public Ensemble? Ensemble { get; private set; }

    /// <summary>Null unless the run replaces one whose variant's file was saved.</summary>
    public EarlierRun? Earlier { get; set; }

    public Playback Playback => new()
    {
        IsPlaying = Simulator.IsPlaying,
        Speed = Simulator.Speed,

        // Only the debugger always finds out that a run ends early. Elsewhere that would tell where the user has been.
        End = Simulator.Explores || Generation >= Simulator.End ? Simulator.End : Start.Generations,
        Throughput = Simulator.Throughput,
        Breakpoints = Simulator.Breakpoints,
        Progress = Travel,
        IsFilmed = FilmedTravel is not null,
    };

    /// <summary>Consecutive generations, oldest first. Empty until the first one is done.</summary>
    public IReadOnlyList<Snapshot> Recent => _recent;

    public Snapshot Latest => _recent[^1];

    public int Generation => _recent.Count == 0 ? 0 : Latest.Generation;

    /// <summary>How far the particles have travelled from the previous generation to the latest, from 0 to 1.</summary>
    public float Travel { get => FilmedTravel ?? field; set; } = 1;

    /// <summary>A film sets each frame's travel itself.</summary>
    public float? FilmedTravel { get; set; }

    /// <summary>Whether a replay failed to arrive at its saved bests.</summary>
    public bool Mismatched { get; private set; }

    /// <summary>A what-if pauses the run, so that it can be compared with the original.</summary>
    public void SetEdits(IEnumerable<Edit> edits)
    {
        Simulator.Pause();
        Adopt(Spec with { Edits = [.. edits.OrderBy(edit => edit.Generation)] });
    }

    /// <summary>A change by hand lets it play on.</summary>
    public void Intervene(IReadOnlyList<Edit> edits) => Adopt(Spec.Intervene(edits));

    /// <summary>
    /// Repeats the edits from the generation on show, or the last of them if they are all behind it, on many seeds.
    /// </summary>
    public void StartEnsemble()
    {
        if (Spec.Edits.Count == 0 || !Spec.IsCheap)
            return;

        DropEnsemble();
        int next = Spec.Edits.FirstOrDefault(edit => edit.Generation >= Generation)?.Generation ?? Spec.Edits[^1].Generation;
        Ensemble = new Ensemble(new Continuations(Spec, fork: Math.Clamp(Generation, 1, next)), _runner);
    }

    /// <summary>Takes the cameras and landscapes of a run of the same problem that is about to be disposed of.</summary>
    public void TakeMapsOf(Session old) => (Maps, old.Maps) = (old.Maps, Maps);

    public Replay ToReplay(int task)
    {
        double[] bests = _recent.Count == 0 ? [] : [.. Latest.Main.Tasks.Select(swarm => swarm.BestValue)];
        return new Replay(Spec, Math.Max(1, Generation), task, Simulator.Breakpoints, bests);
    }

    /// <summary>Notes the bests that a saved replay must arrive at.</summary>
    public void Expect(int generation, IReadOnlyList<double> bests) => _expected = (generation, bests);

    /// <summary>True, once, if the run has reached the expected generation with other bests.</summary>
    public bool TakeMismatch()
    {
        if (_expected is not var (generation, bests) || generation != Generation)
            return false;
        _expected = null;
        return Mismatched = !Latest.Main.Tasks.Select(task => double.IsFinite(task.BestValue) ? task.BestValue : double.PositiveInfinity).SequenceEqual(bests);
    }

    public void Update(float seconds)
    {
        int before = Generation;
        foreach (Snapshot snapshot in Simulator.Channel.Receive())
        {
            bool follows = _recent.Count > 0 && snapshot.Generation == Generation + 1 && snapshot.Main.History == Latest.Main.History;
            while (_recent.Count > (follows ? Simulator.Channel.Depth - 1 : 0))
            {
                Simulator.Channel.Return(_recent[0]);
                _recent.RemoveAt(0);
            }

            _recent.Add(snapshot);
        }

        // An edit sends the generation on show again, and its particles fly on from where they are.
        bool slow = Simulator.Speed <= FastestInterpolated || !Simulator.IsPlaying;
        if (Generation != before)
            Travel = slow && _recent.Count > 1 && (Latest.Stepped || (Simulator.IsPlaying && Generation == before + 1)) ? 0 : 1;

        FetchTrail();
        Earlier?.Want(Simulator.Explores && _recent.Count > 0 ? Latest.Main.History.Recorded : Generation);

        // In slow motion a move takes at most two seconds, and the rest of the tick is a pause to take it in.
        double duration = Simulator.IsPlaying ? Math.Min(2, 1 / Simulator.Speed) : 0.3;
        Travel = (float)Math.Min(1, Travel + (seconds / duration is >= 0 and double part ? part : 1));
        if (_recent.Count > 0)
            Migration.Update(Latest, before, paused: !Simulator.IsPlaying && FilmedTravel is null, seconds);
    }

    public void Dispose()
    {
        Simulator.Dispose();
        Maps.Dispose();
        Earlier?.Job.Cancel();
        DropEnsemble();
    }

    private void Adopt(RunSpec edited)
    {
        edited.Check();
        Spec = edited;
        DropEnsemble();
        Simulator.SetEdits(edited.Edits);
    }

    private void DropEnsemble()
    {
        Ensemble?.Job.Cancel();
        Ensemble = null;
    }

    /// <summary>
    /// After a fast run the generations just before were never copied. Trails and a move's terms need them.
    /// </summary>
    private void FetchTrail()
    {
        bool lacking = _recent.Count > 0 && _recent.Count < Math.Min(Generation, Simulator.Channel.Depth) && !Latest.Main.Tasks[0].IsCloud;
        if (lacking && Simulator is { IsPlaying: false, IsBusy: false })
            Simulator.Step(0);
    }
}
