using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Shell;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui;

/// <summary>
/// The viewer without its host: input and time go in, and drawing comes out. One thread uses it and its parts.
/// </summary>
internal sealed class ViewerApp : IDisposable
{
    private const float PresentationScale = 1.2f, StageScale = 1.45f;

    /// <summary>Radians a second that a surface turns while the run plays.</summary>
    private const float OrbitSpeed = 0.12f;

    /// <summary>Long enough for every easing to end.</summary>
    private const float Forever = 1_000;

    private readonly Screen _screen = new();
    private readonly List<ViewAction> _posted = [];

    public ViewerApp(RunSpec spec, IFiles files, IJobRunner runner)
    {
        Workspace = new Workspace(new Session(spec, runner));
        Transport = new Transport(Workspace);
        Runs = new RunSwitcher(Workspace, Transport, runner);
        Lectern = new Lectern(Workspace, Runs, Transport);
        Documents = new Documents(files, Workspace, Runs, Lectern);
        Messages.TurnTo(spec, before: null);
        Workspace.NoteAlgorithms();
    }

    /// <summary>The layout is made for this size, and scales with the window.</summary>
    public static Vector2 UsualSize => new(1280, 720);

    public Workspace Workspace { get; }

    public Transport Transport { get; }

    public RunSwitcher Runs { get; }

    public Lectern Lectern { get; }

    public Documents Documents { get; }

    public Gui Gui { get; } = new();

    /// <summary>The host serves these after each frame.</summary>
    public Queue<WindowRequest> Requests { get; } = [];

    public Session Session => Workspace.Session;

    public ViewOptions Options { get => Workspace.Options; set => Workspace.Options = value; }

    public LessonPlayer? Lesson => Workspace.Lesson;

    public Messages Messages => Workspace.Messages;

    public double FrameMilliseconds { get; set; }

    /// <summary>For pictures that go to files, which must not show a landscape that is out of date.</summary>
    public bool WaitsForLandscapes { get; set; }

    /// <summary>The window's title. It holds still while the run plays.</summary>
    public string Title => string.Join(" · ", new[]
    {
        "SaMTPSO.Sim", Session.Problem.Name, Projection.Names.Of(Options.Projection.Plane),
        Session.Simulator.IsPlaying ? "playing" : Invariant($"paused at generation {Session.Generation}"),
        Options is { Debugging: true, Particle: { } particle }
            ? Invariant($"task {Options.Task + 1} particle {particle + 1}")
            : null,
    }.OfType<string>());

    private float UsualZoom => Options switch
    {
        { Presenting: false } => 1,
        { StageOnShow: null } => PresentationScale,
        _ => StageScale,
    };

    public void DrawFrame(Canvas canvas, Input input, float seconds)
    {
        bool typing = Gui.Typing is not null;
        foreach (string key in typing ? [] : input.Keys)
        {
            // Any key ends a blank screen, and does nothing else.
            if (Options.Blank)
                Lectern.Unblank();
            else if (Shortcuts.ActionOf(key) is { } action)
                this.Perform(action);
        }

        if (input.DroppedFile is { } file)
            Messages.Try(() => Documents.OpenFile(file));
        Advance(seconds);

        float zoom = (float)Math.Min(ViewOptions.LargestScale, Options.UiScale * UsualZoom);
        canvas.Scale = zoom * Math.Min(canvas.PixelSize.X / UsualSize.X, canvas.PixelSize.Y / UsualSize.Y);
        if (!(canvas.Scale > 0))
            return;
        Gui.Begin(canvas, Options.Light ? Theme.Light : Theme.Dark, input);
        Messages.Try(() => Workspace.PageSize = _screen.Draw(Describe(seconds))?.PageSize ?? 1);
        if (Options.Blank && Gui.JustPressed)
            Lectern.Unblank();
        _posted.ForEach(this.Perform);
        _posted.Clear();
        Runs.Switch();
    }

    /// <summary>Draws the frame that the run comes to rest at.</summary>
    /// <param name="canvas">Where to draw it.</param>
    /// <param name="finish">Returns once a job is idle, by waiting for it or by pumping it.</param>
    public void DrawAtRest(Canvas canvas, Action<Job> finish)
    {
        (bool waited, WaitsForLandscapes) = (WaitsForLandscapes, true);
        for (int frame = 0; frame < 3; frame++)
        {
            SwitchRuns();
            finish(Session.Simulator.Job);
            if (Session.Ensemble is { } ensemble)
                finish(ensemble.Job);
            if (Session.Earlier is { } earlier)
                finish(earlier.Job);
            DrawFrame(canvas, Input.None, Forever);
        }

        WaitsForLandscapes = waited;
    }

    public void Dispose()
    {
        Runs.Dispose();
        Session.Dispose();
    }

    private void SwitchRuns()
    {
        Runs.Switch();
        Session.Simulator.Explores = Options.Debugging && Session.Spec.IsCheap;
    }

    private void Advance(float seconds)
    {
        Messages.Try(() => Documents.Watch(seconds));
        SwitchRuns();
        Session.Update(seconds);
        Messages.Update(seconds == Forever ? 0 : seconds, Session);
        if (Session.Simulator.IsPlaying)
            Options = Options with { Phase = Phase.Adapt };
        if (Options.Surface && !Session.Playback.IsStill && !Gui.IsDragging && seconds < Forever)
            Options = Options with { Orbit = Options.Orbit.Turn(OrbitSpeed * seconds, 0) };
    }

    private Frame Describe(float seconds) => new()
    {
        Gui = Gui,
        Post = _posted.Add,
        Options = Options,
        Spec = Session.Spec,
        Start = Session.Start,
        Playback = Session.Playback,
        Recent = Session.Recent,
        Migration = Session.Migration,
        Maps = Session.Maps,
        Seconds = seconds,
        Milliseconds = FrameMilliseconds,
        WaitsForLandscapes = WaitsForLandscapes,
        Message = Messages.Current,
        Ensemble = Session.Ensemble?.Result,
        Earlier = Session.Earlier?.Version,
        OwnAlgorithms = Workspace.OwnAlgorithms,
        Lesson = Lesson?.Place,
        CommandsInQuestion = Documents.Question?.Commands ?? [],
    };
}
