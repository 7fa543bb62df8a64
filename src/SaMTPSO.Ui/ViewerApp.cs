using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Shell;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui;

/// <summary>The viewer without its window: input and time go in, drawing comes out. This part is the frame; the others have the user's actions and files.</summary>
internal sealed partial class ViewerApp : IDisposable
{
    private const float PresentationScale = 1.2f, StageScale = 1.45f, MessageSeconds = 5;

    /// <summary>Radians a second that a surface turns while the run plays.</summary>
    private const float OrbitSpeed = 0.12f;

    /// <summary>Long enough for every easing to end.</summary>
    private const float Forever = 1_000;

    private readonly IJobRunner _runner;
    private readonly Screen _screen = new();
    private readonly List<ViewAction> _posted = [];
    private readonly Queue<string> _warnings = [];
    private float _messageLeft;
    private Layout? _layout;

    public ViewerApp(RunSpec spec, string? dataFolder, IJobRunner runner)
    {
        _runner = runner;
        DataFolder = dataFolder;
        Session = new Session(spec, runner);
        Session.Simulator.Speed = UsualSpeed(spec);
        Options = new ViewOptions { Projection = Projection.DefaultFor(spec.Problem) };
        QueueWarnings(spec.Problem);
    }

    /// <summary>The layout is made for this size, and scales with the window.</summary>
    public static Vector2 UsualSize => new(1280, 720);

    public string? DataFolder { get; }

    /// <summary>What the window saves goes to the first of these that can be written to.</summary>
    public IReadOnlyList<string> OutputFolders { get; set; } = SaveFolders.Usual;

    public ViewOptions Options { get; set; }

    public Gui Gui { get; } = new();

    public Session Session { get; private set; }

    public Queue<WindowRequest> Requests { get; } = [];

    /// <summary>What the bottom bar says in place of the legend.</summary>
    public string? Message { get; private set; }

    /// <summary>The first exception that was no mistake of the user's. The viewer carries on, so that nothing is lost.</summary>
    public Exception? Fault { get; set; }

    public double FrameMilliseconds { get; set; }

    /// <summary>For pictures that go to files, which must not show a landscape that is out of date.</summary>
    public bool WaitsForLandscapes { get; set; }

    /// <summary>The window's title. It holds still while the run plays.</summary>
    public string Title => string.Join(" · ", new[]
    {
        "SaMTPSO.Sim", Session.Problem.Name, Projection.Names.Of(Options.Projection.Plane),
        Session.Simulator.IsPlaying ? "playing" : Invariant($"paused at generation {Session.Generation}"),
        Options is { Debugging: true, Particle: { } particle } ? Invariant($"task {Options.Task + 1} particle {particle + 1}") : null,
    }.OfType<string>());

    private float UsualZoom => Options switch
    {
        { Presenting: false } => 1,
        { StageOnShow: null } => PresentationScale,
        _ => StageScale,
    };

    public void Say(string message, float seconds = MessageSeconds) => (Message, _messageLeft) = (message, seconds);

    /// <summary>For pictures that go to files, whose legend a warning would hide.</summary>
    public void DropWarnings() => _warnings.Clear();

    /// <summary>Runs something that the user's input may make fail, and shows the reason if it does.</summary>
    public void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is InvalidInputException or IOException)
        {
            Say(error.Message, 3 * MessageSeconds);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Fault ??= fault;
            Say($"That failed: {fault.Message} Your run is safe, and W saves it.", 3 * MessageSeconds);
        }
    }

    public void DrawFrame(Canvas canvas, Input input, float seconds)
    {
        bool typing = Gui.Typing is not null;
        foreach (string key in typing ? [] : input.Keys)
        {
            // Any key ends a blank screen, and does nothing else.
            if (Options.Blank)
                Unblank();
            else if (Shortcuts.ActionOf(key) is { } action)
                this.Perform(action);
        }

        if (input.DroppedFile is { } file)
            Try(() => OpenFile(file));
        Advance(seconds);

        float zoom = (float)Math.Min(ViewOptions.LargestScale, Options.UiScale * UsualZoom);
        canvas.Scale = zoom * Math.Min(canvas.PixelSize.X / UsualSize.X, canvas.PixelSize.Y / UsualSize.Y);
        if (!(canvas.Scale > 0))
            return;
        Gui.Begin(canvas, Options.Light ? Theme.Light : Theme.Dark, input);
        Try(() => _layout = _screen.Draw(Describe(seconds), CameraWork.AimAll));
        if (Options.Blank && Gui.JustPressed)
            Unblank();
        _posted.ForEach(this.Perform);
        _posted.Clear();
        SwitchSession();
    }

    /// <summary>Draws the frame that the run comes to rest at. <paramref name="finish"/> returns once a job is idle.</summary>
    public void DrawAtRest(Canvas canvas, Action<Job> finish)
    {
        (bool waited, WaitsForLandscapes) = (WaitsForLandscapes, true);
        for (int frame = 0; frame < 3; frame++)
        {
            SwitchSession();
            Session.Simulator.Explores = Options.Debugging && Session.Spec.IsCheap;
            finish(Session.Simulator.Job);
            if (Session.Ensemble is { } ensemble)
                finish(ensemble.Job);
            DrawFrame(canvas, Input.None, Forever);
        }

        WaitsForLandscapes = waited;
    }

    public void Dispose()
    {
        _next?.Dispose();
        Session.Dispose();
    }

    /// <summary>About half a minute for a whole run, but slow enough in a short one to see each move.</summary>
    private static double UsualSpeed(RunSpec spec) => spec.Check().Generations switch { <= 300 => 8, <= 600 => 20, _ => 60 };

    /// <summary>They are shown one after another, whenever there is no other message.</summary>
    private void QueueWarnings(Problem problem)
    {
        _warnings.Clear();
        foreach ((int i, string warning) in problem.Warnings.Index())
        {
            string count = problem.Warnings.Count > 1 ? Invariant($" {i + 1} of {problem.Warnings.Count}") : "";
            _warnings.Enqueue($"Warning{count}: {warning}");
        }
    }

    private void Advance(float seconds)
    {
        Try(() => WatchProblemFile(seconds));
        SwitchSession();
        Session.Simulator.Explores = Options.Debugging && Session.Spec.IsCheap;
        Session.Update(seconds);
        if ((_messageLeft -= seconds == Forever ? 0 : seconds) <= 0)
            Message = null;
        if (Message is null && _warnings.TryDequeue(out string? warning))
            Say(warning, 3 * MessageSeconds);
        while (Session.Simulator.TakeNotice() is { } notice)
            Say(notice);
        if (Session.TakeMismatch())
            Say($"The replay is damaged: {Session.MismatchMessage}", 3 * MessageSeconds);
        if (Session.Simulator.Failure is { } failure)
            Say($"The run stopped: {failure}");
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
        Message = Message,
        Ensemble = Session.Ensemble?.Result,
        Lesson = Lesson?.Place,
        CommandsInQuestion = Question?.Commands ?? [],
    };
}
