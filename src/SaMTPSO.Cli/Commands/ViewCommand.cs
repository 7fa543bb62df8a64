using System.Numerics;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.IO;
using SaMTPSO.IO.Safeguards;
using SaMTPSO.Simulation;
using SaMTPSO.Suites;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Exports;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Window;

namespace SaMTPSO.Cli.Commands;

internal sealed class ViewCommand : Subcommand
{
    private static readonly NameTable<InspectorTab> Tabs = new("inspector", ["why", "task", "particle", "space", "what-if", "breakpoints"]);

    /// <summary>The generation of the replay that was opened, if one was.</summary>
    private int? _replayed;

    public ViewCommand(Terminal terminal)
        : base(terminal, "view", "Watch the swarms live, debug focus search, or give a lesson. H in the window lists the keys.")
    {
        AddProblem(required: false);
        AddValue("--lesson", "NAME", $"One of {string.Join(", ", LessonFile.BuiltIn)}, or a lesson file.");
        AddValue("--step", "N", "The lesson's step to start at. Default: 1.");
        AddValue("--handout", "FILE.pdf", "Write the lesson as a page for each step, and exit.");
        AddValue("--replay", "FILE", "Open a saved replay.");
        AddFlag("--allow-commands", "Start the commands of a replay or a dropped file without asking.");
        AddValue("--at", "GENERATION", "Start paused at this generation.");
        AddList("--break", "EVENT", $"Pause at {Breakpoint.Syntax}. May be repeated.");
        AddChoice("--inspect", "TAB", "Open the debugger.", Tabs.All);
        AddValue("--task", "T", "The task to select.");
        AddValue("--compare", "NAME", "A second algorithm or variant, side by side from the same start. It is named as for --algorithm.");
        AddValue("--speed", "X", "Generations a second, or 'max'.");
        AddChoice("--projection", "PLANE", "Default: coordinates in 2D or if named, else principal.", Projection.Names.All);
        AddFlag("--surface", "Landscapes in 3D.");
        AddFlag("--shared", "One view of all swarms, in place of the panels.");
        AddFlag("--light", "The light theme.");
        AddFlag("--present", "Large type and no controls.");
        AddFlag("--full-screen", "Fill the screen.");
        AddValue("--scale", "X", "The size of text and controls, from 0.7 to 1.5.");
        AddValue("--size", "WxH", "The window's or picture's size. Default: 1280x720.");
        AddValue("--screenshot", "FILE", "Draw one frame to a .png, .svg or .pdf file and exit: at --at, else the first breakpoint, else the end.");
        AddValue("--export", "PATH", "Write generations --at to --to as a .gif, an .mp4 or a folder of PNG frames, and exit.");
        AddValue("--to", "GENERATION", "The last generation to export. Default: the run's.");
        AddValue("--benchmark", "SECONDS", "Play for this long, then print the frame rate and memory.");
        AddValue("--runs", "N", "As for run; the viewer shows the first, and N moves on to the next seed.");
        this.AddSettings();
        AddFlag("--json", "On exit, print the result at the generation on show, as run does.");
    }

    public override string Examples => """
          samtpso view demo:misleading
          samtpso view --lesson focus-search                  PageDown and PageUp turn the steps
          samtpso view --lesson one-swarm --handout notes.pdf
          samtpso view five:5 --break enter-focus:5           stop when task 5 enters focus
          samtpso view cec17:3 --at 500 --inspect why         what shapes this run?
          samtpso view cec17:1 --compare pso
          samtpso view five:8 --at 500 --size 1920x1080 --screenshot five.pdf
          samtpso view demo:trio --at 1 --to 80 --export trio.gif
        """;

    protected override int Execute()
    {
        // Every mistake in the input is found before the display is looked for.
        Vector2? size = ReadSize();
        (string? screenshot, string? export, string? handout) = (Value("--screenshot"), Value("--export"), Value("--handout"));
        bool inWindow = (screenshot ?? export ?? handout) is null;
        FrameBenchmark? benchmark = Number("--benchmark") is { } seconds ? new(Require.InRange(seconds, 1, 86_400, "--benchmark")) : null;
        using ViewerApp app = Open();

        // A picture of a step is of its answer.
        if (app.Lesson is { IsAsking: true } asking && (!inWindow || Value("--at") is not null))
        {
            asking.Turn(1);
            app.Runs.Switch();
        }

        Arrange(app);
        (int? at, int? to) = (Generation(app, "--at", 1), Generation(app, "--to", Integer("--at") ?? 1));
        Array.ForEach(["--screenshot", "--export", "--handout"], Reserve);
        CheckOutputs(screenshot, export, to);
        CheckHandout(handout, alone: (screenshot ?? export) is null);
        if (inWindow && Display.WhatIsMissing(Terminal.Self, Terminal.Variable) is { } missing)
            throw new IOException($"Cannot open a window: {missing}. --screenshot and --export need none.");

        Terminal.Warn(app.Session.Spec.Problem.Warnings);
        Terminal.WarnOfIgnored(app.Session.Spec.Runs(), field => this.Given(field) is not null);
        Start(app, at, still: screenshot is not null);
        if (inWindow)
        {
            using var host = new ViewerHost(app, size, Terminal.Interruption);
            host.Run(benchmark);
        }
        else
        {
            using var studio = new Studio(app, size, Terminal.Interruption);
            if (screenshot is not null)
                studio.Screenshot(screenshot);
            else if (handout is not null)
                studio.WriteHandout(handout, Value("--lesson")!);
            else
                Export(studio, app, at, to);
            if (studio.FontWarning is { } warning)
                Terminal.Warn(warning);
            if (studio.FolderWarning is { } leftovers)
                Terminal.Warn(leftovers);
        }

        ReportHalt(app, isForgiven: inWindow, asked: (export is null ? at ?? _replayed : to) ?? app.Lesson?.Step.Until);
        Report(app, benchmark);
        return ExitCode.Success;
    }

    private ViewerApp Open()
    {
        Require.InRange(Integer("--runs") ?? 1, 1, Limits.Runs, "The number of runs");
        (string? lessonName, string? replayPath) = (Value("--lesson"), Value("--replay"));
        AlgorithmDefinition? rival = AlgorithmNamedBy("--compare");
        Settings settings = this.ReadSettings(rival: rival);
        if (lessonName is null && Value("--step") is not null)
            throw new InvalidInputException("--step goes with --lesson.");

        IReadOnlyList<string> folders = Terminal.HasNoArguments ? SaveFolders.Personal : SaveFolders.Usual;
        var files = new DiskFiles(DataFolder) { OutputFolders = folders };
        if (lessonName is null && replayPath is null)
        {
            string name = files.Locate(ProblemName ?? Demos.Showcase);
            var spec = new RunSpec(name, files.LoadProblem(name), settings) { Rival = rival };
            return Opened(spec, files);
        }

        if (ProblemName is not null || Value("--compare") is not null || SettingFields.Deciding.Any(field => this.Given(field) is not null) || (lessonName, replayPath) is (not null, not null))
            throw new InvalidInputException("A lesson or a replay brings its own problem and settings; leave the others out.");
        if (replayPath is not null)
            return OpenReplay(replayPath, settings, files);

        Lesson lesson = LessonFile.Load(lessonName!, files);
        int step = Require.InRange(Integer("--step") ?? 1, 1, lesson.Steps.Count, "--step") - 1;
        return Opened(lesson.Steps[step].Spec, files, app => app.Lectern.OpenLesson(lesson, step));
    }

    private ViewerApp OpenReplay(string path, Settings settings, DiskFiles files)
    {
        Replay replay = ReplayFile.Read(path, files);
        _replayed = replay.Generation;
        Settings here = replay.Spec.Settings with { Simd = settings.Simd, Threads = settings.Threads };
        replay = replay with { Spec = replay.Spec with { Settings = here } };
        if (replay.Spec.IsCheap || Flag("--allow-commands"))
            return Opened(replay.Spec, files, app => app.Documents.OpenReplay(replay));
        if ((Value("--screenshot") ?? Value("--export")) is not null)
        {
            string command = files.CommandsOf(replay.Spec.Problem)[0];
            throw new InvalidInputException($"{path} starts {command}; if you trust it, add --allow-commands.");
        }

        // The window asks, over a problem that starts nothing.
        var harmless = new RunSpec(Demos.Showcase, Problem.Named(Demos.Showcase), settings);
        return Opened(harmless, files, app => app.Documents.OpenReplay(replay));
    }

    private ViewerApp Opened(RunSpec spec, DiskFiles files, Action<ViewerApp>? open = null)
    {
        var app = new ViewerApp(spec, files, new JobThreads());
        app.Documents.AllowsCommands = Flag("--allow-commands");
        open?.Invoke(app);
        app.Runs.Switch();
        return app;
    }

    private void Arrange(ViewerApp app)
    {
        (ViewOptions options, Simulator simulator, int tasks) = (app.Options, app.Session.Simulator, app.Session.TaskCount);
        Breakpoint[] breakpoints = [.. List("--break").Select(text => Breakpoint.Parse(text, tasks))];
        simulator.Breakpoints = [.. simulator.Breakpoints.Union(breakpoints)];
        simulator.Speed = ReadSpeed() ?? simulator.Speed;
        int task = Integer("--task") ?? (breakpoints.FirstOrDefault()?.Task ?? options.Task) + 1;
        app.Options = options with
        {
            Task = Require.InRange(task, 1, tasks, "--task") - 1,
            Tab = Choice("--inspect", Tabs) ?? options.Tab,
            Debugging = options.Debugging || breakpoints.Length > 0 || Value("--inspect") is not null,
            Projection = options.Projection with { Plane = Choice("--projection", Projection.Names) ?? options.Projection.Plane },
            Surface = options.Surface || Flag("--surface"),
            Shared = options.Shared || Flag("--shared"),
            Presenting = options.Presenting || Flag("--present"),
            Light = Flag("--light"),
            FullScreen = Flag("--full-screen"),
            UiScale = Require.InRange(Number("--scale") ?? 1, ViewOptions.SmallestScale, ViewOptions.LargestScale, "--scale"),
        };
    }

    /// <summary>A still goes straight to where the live window would come to rest.</summary>
    private void Start(ViewerApp app, int? at, bool still)
    {
        Simulator simulator = app.Session.Simulator;
        if ((at ?? (still ? app.Lesson?.Step.Until : null)) is { } generation)
            app.Transport.Seek(generation);
        else if (app.Lesson is not null || Value("--replay") is not null)
            return;
        else if (still && simulator.Breakpoints.Count > 0)
            simulator.Jump(simulator.Breakpoints, forward: true);
        else if (still)
            app.Transport.Seek(simulator.End);
        else
            simulator.Play();
    }

    private void Export(Studio studio, ViewerApp app, int? at, int? to)
    {
        int first = at ?? app.Lesson?.Step.From ?? 1, last = to ?? app.Lesson?.Step.Until ?? app.Session.Simulator.End;
        double done = 0;
        ProgressBar.While(Terminal, "export", () => done, () =>
        {
            studio.Export(Value("--export")!, first, last, ReadSpeed() ?? app.Lesson?.Step.Speed, share => done = share);
            return true;
        });
    }

    /// <summary>A failed rule is an error if it kept a picture from getting as far as it was asked to.</summary>
    private void ReportHalt(ViewerApp app, bool isForgiven, int? asked)
    {
        if (app.Session.Simulator.Halt is not { } halt)
            return;
        if (!isForgiven && app.Session.Generation >= halt.Last && asked != halt.Last)
            throw new InvalidInputException(halt.Message);
        Terminal.Warn(halt.Message);
    }

    private void Report(ViewerApp app, FrameBenchmark? benchmark)
    {
        Simulator simulator = app.Session.Simulator;
        if (simulator.Failure is { } failure)
            throw simulator.Cause as InvalidInputException ?? (Exception)new InvalidOperationException(failure);
        if (app.Messages.Fault is { } fault)
            throw new InvalidOperationException($"A part of the viewer failed: {fault.Message}", fault);
        if (app.Session.Mismatched)
            throw new InvalidInputException($"{Value("--replay") ?? "The replay"}: {Session.MismatchMessage}");
        if (simulator.LastStop is { } stop)
            Terminal.Error.WriteLine(stop);
        if (benchmark is not null)
            Terminal.Output.WriteLine(benchmark.Report());
        if (!Flag("--json"))
            return;
        var batch = new RunBatch(app.Session.Problem, app.Session.Spec.Settings, runs: 1);
        RunJson.Write(Terminal.Output, batch, [simulator.Conclude()!]);
    }

    private static void CheckOutputs(string? screenshot, string? export, int? to)
    {
        if (screenshot is not null && export is not null)
            throw new InvalidInputException("Give --screenshot or --export, not both.");
        if (to is not null && export is null)
            throw new InvalidInputException("--to goes with --export.");
        if (screenshot is not null)
            PictureFile.Check(screenshot);
        if (export is null)
            return;
        Film.Check(export);
        FileLedger.Reserve("--export", FrameFolder.FramesIn(export));
    }

    private void CheckHandout(string? handout, bool alone)
    {
        if (handout is null)
            return;
        if (Value("--lesson") is null || !alone)
            throw new InvalidInputException("--handout goes with --lesson, and without --screenshot and --export.");
        Handout.Check(handout);
    }

    private int? Generation(ViewerApp app, string option, int lowest) =>
        Integer(option) is { } generation ? Require.InRange(generation, lowest, app.Session.Spec.Check().Generations, option) : null;

    private double? ReadSpeed() => Value("--speed")?.ToLowerInvariant() switch
    {
        null => null,
        "max" => Playback.FlatOut,
        _ => Require.InRange(Number("--speed")!.Value, 0.01, 1e6, "--speed"),
    };

    private Vector2? ReadSize() => Value("--size")?.Split('x', 'X', '×') switch
    {
        null => null,
        [string width, string height] => new Vector2(
            Require.InRange(new Typed(width, "The width").Int32(), AppWindow.SmallestWidth, AppWindow.LargestSide, "The width"),
            Require.InRange(new Typed(height, "The height").Int32(), AppWindow.SmallestHeight, AppWindow.LargestSide, "The height")),
        _ => throw new InvalidInputException($"--size needs a width and a height such as 1920x1080, not '{Value("--size")}'."),
    };
}
