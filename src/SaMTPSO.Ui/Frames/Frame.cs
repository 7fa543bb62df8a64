using SaMTPSO.Analysis.Findings;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Frames;

/// <summary>
/// All that a panel is given. A panel reads it and draws; to change anything it posts an action,
/// which is carried out once the frame is complete.
/// </summary>
internal sealed record Frame
{
    public required Gui Gui { get; init; }

    public required Action<ViewAction> Post { get; init; }

    public required ViewOptions Options { get; init; }

    public required RunSpec Spec { get; init; }

    /// <summary>The parameters before any edit.</summary>
    public required Parameters Start { get; init; }

    public required Playback Playback { get; init; }

    /// <summary>Consecutive generations, oldest first. Empty until the first one is done.</summary>
    public required IReadOnlyList<Snapshot> Recent { get; init; }

    public required Migration Migration { get; init; }

    public required MapStates Maps { get; init; }

    /// <summary>Since the last frame.</summary>
    public required float Seconds { get; init; }

    /// <summary>The recent time of a frame; 0 outside a live window.</summary>
    public double Milliseconds { get; init; }

    /// <summary>For pictures that go to files, which must not show a landscape that is out of date.</summary>
    public bool WaitsForLandscapes { get; init; }

    /// <summary>What the bottom bar says in place of the legend.</summary>
    public string? Message { get; init; }

    /// <summary>Of the what-if on many seeds, if one has been asked for.</summary>
    public EnsembleResult? Ensemble { get; init; }

    /// <summary>A variant as it was before its file was last saved.</summary>
    public EarlierVersion? Earlier { get; init; }

    /// <summary>The user's own, which the picker offers beside the built-in ones.</summary>
    public IReadOnlyList<AlgorithmDefinition> OwnAlgorithms { get; init; } = [];

    public LessonPlace? Lesson { get; init; }

    /// <summary>The commands that a file wants to start.</summary>
    public IReadOnlyList<string> CommandsInQuestion { get; init; } = [];

    /// <summary>The tasks that have a panel.</summary>
    public (int First, int Count) Shown { get; init; }

    public Canvas Canvas => Gui.Canvas;

    public Theme Theme => Gui.Theme;

    public Stage? Stage => Options.StageOnShow;

    public Problem Problem => Spec.Problem;

    public int TaskCount => Problem.Tasks.Count;

    public int Generation => Recent.Count == 0 ? 0 : Latest.Generation;

    public Snapshot Latest => Recent[^1];

    public Snapshot? Previous => Recent.Count > 1 ? Recent[^2] : null;

    /// <summary>Whether a rival or an unedited original runs beside the main run, as lane 1.</summary>
    public bool HasSecond => Latest.Second is not null;

    /// <summary>The generations on the timeline.</summary>
    public (double From, double To) Range => Options.Range ?? (0, Playback.End);

    /// <summary>The tasks that have a colour: all if the palette is long enough, else those on the page.</summary>
    public IEnumerable<int> Coloured =>
        TaskCount <= Theme.Palette.Length ? Enumerable.Range(0, TaskCount) : Enumerable.Range(Shown.First, Shown.Count);

    /// <summary>Without the previous generation there is nothing to take apart.</summary>
    public Phase Phase => Previous is null || !Options.Debugging ? Phase.Adapt : Options.Phase;

    /// <summary>How far the particles are drawn along their last move. A slow move starts and ends gently.</summary>
    public float Travel
    {
        get
        {
            if (Phase == Phase.Choose)
                return 0;

            float time = Playback.Progress;
            bool steady = Playback is { IsPlaying: true, Speed: > 3 } or { IsFilmed: true };
            return steady ? time : time * time * (3 - (2 * time));
        }
    }

    /// <summary>The particle whose move is being taken apart, if it belongs to this panel.</summary>
    public int? Picked(int lane, int task)
    {
        bool inspected = Options is { Debugging: true, Tab: InspectorTab.Particle } || Stage?.Shows(Parts.Equation) == true;
        if (!inspected || lane != 0 || task != Options.Task || Run().Tasks[task] is not { IsCloud: false } swarm)
            return null;
        return Math.Min(Options.Particle ?? (Playback.IsStill ? swarm.Successes().FirstOrDefault() : 0), swarm.Count - 1);
    }

    /// <summary>A task of one dimension has a line, whatever the other maps have, and a named task only parameters of its own.</summary>
    public Projection ProjectionOf(MapKey map)
    {
        int[] axes = this.AxesOf(map);
        if (axes is [int only])
            return Projection.Line(only);
        return map != MapKey.Shared && Problem.Tasks[map.Task].Parameters.Count > 0 ? Options.Projection.Within(axes) : Options.Projection;
    }

    public RunSnapshot Run(int lane = 0) => Latest.Run(lane);

    /// <summary>The generation before the latest, or the latest if there is none.</summary>
    public RunSnapshot Before(int lane = 0) => (Previous ?? Latest).Run(lane);

    /// <summary>Where pbests and gbests are taken from. They change when the particles arrive, not when they set off.</summary>
    public RunSnapshot Bests(int lane = 0) => Phase < Phase.Select || Playback.Progress < 1 ? Before(lane) : Run(lane);

    /// <summary>Where memories, probabilities and focus are taken from.</summary>
    public RunSnapshot Pools(int lane = 0) => Phase < Phase.Adapt ? Before(lane) : Run(lane);

    public Rgba Colour(int task)
    {
        if (TaskCount <= Theme.Palette.Length)
            return Theme.Palette[task];

        int place = task - Shown.First;
        return place >= 0 && place < Shown.Count ? Theme.Palette[place] : Theme.Anonymous;
    }

    /// <summary>What a lane is called where there are two.</summary>
    public string LaneName(int lane)
    {
        if (Spec.Rival is not null)
            return Run(lane).Parameters.Definition.Title;
        return lane == 0 ? "edited" : "original";
    }

    /// <summary>What is worth saying about a task of the main run, as far as that has been explored.</summary>
    public IReadOnlyList<Finding> Findings(int task) => Maps.Findings(Run(), task);

    /// <summary>Posts a change to the view's options.</summary>
    public void Change(Func<ViewOptions, ViewOptions> change) => Post(new ChangeView(change));
}
