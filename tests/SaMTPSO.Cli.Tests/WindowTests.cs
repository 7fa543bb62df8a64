using System.Diagnostics;
using System.Numerics;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;
using SaMTPSO.Viewer.Window;
using SkiaSharp;
using static SaMTPSO.Cli.Tests.PictureTests;

namespace SaMTPSO.Cli.Tests;

/// <summary>The real window, with real key and mouse events. A <see cref="Driver"/> in the same state says where things are.</summary>
public class WindowTests
{
    [External]
    [Fact]
    public void The_window_pauses_steps_changes_projection_and_problem_resizes_and_quits_with_runs_result()
    {
        using var display = new VirtualDisplay();
        using var twin = new Driver("demo:trio");
        Process viewer = display.Open("view demo:trio --speed 0.5 --seed 3 --json");
        display.WaitForTitle("playing");
        display.Keys("space");
        display.WaitForTitle("paused");
        display.Keys("Home");
        display.WaitForTitle("generation 1");
        display.Keys("Right");
        display.WaitForTitle("generation 2");
        display.Click(twin.Pixel("step"));
        display.WaitForTitle("generation 3");
        display.Keys("p");
        display.WaitForTitle("principal");

        display.Click(twin.Pixel("problem"));
        twin.Click("problem");
        display.Click(twin.Pixel("cec17:6"));
        display.WaitForTitle("cec17:6");

        display.Resize(1000, 700);
        display.Keys("End");
        display.WaitForTitle("generation 2000");
        display.Keys("F12");
        string screenshot = display.Folder.PathOf("samtpso-cec17-6-g2000.png");
        Samtpso.WaitUntil(() => File.Exists(screenshot), "the screenshot");
        Assert.Equal((1000, 700), PngSize(screenshot));

        display.Keys("q");
        Assert.Equal(Tasks(Samtpso.Run("run cec17:6 --seed 3 --json")), Tasks(viewer.Finish()));
    }

    [External]
    [Fact]
    public void The_window_scrubs_stops_at_a_breakpoint_and_saves_a_replay()
    {
        using var display = new VirtualDisplay();
        using var twin = new Driver("demo:trio");
        Process viewer = display.Open("view demo:trio --at 1 --inspect breakpoints --task 3 --speed 50");
        twin.Options = twin.Options with { Debugging = true, Tab = InspectorTab.Breakpoints, Task = 2 };
        twin.Settle();

        display.Drag(twin.Pixel("timeline", 0.9f), twin.Pixel("timeline", 0.1f));
        display.WaitForTitle("generation 20");
        display.Click(twin.Pixel("break enter-focus:3"));
        display.Keys("space");
        twin.Click("break enter-focus:3");
        twin.Press("Space");
        Assert.InRange(twin.Generation, 21, 199);
        display.WaitForTitle($"generation {twin.Generation}");

        display.Keys("Home");
        display.WaitForTitle("generation 1");
        display.Keys("w", "q");
        Assert.Equal(0, viewer.Finish().Code);
        Assert.Equal(0, display.Start("view --replay samtpso-demo-trio-g1.replay --screenshot replay.png").Finish().Code);
    }

    [External]
    [Fact]
    public void The_mouse_drags_an_optimum_away_and_back_the_transfer_falls_and_recovers_and_the_replay_has_the_same_bits()
    {
        const string Lesson = """
            title = "Drag"
            problem = "demo:related"
            generations = 5000
            w-start = 0.85
            w-end = 0.85
            panels = ["maps", "arcs"]
            camera = "box"
            speed = 0.25
            [[step]]
            caption = "Drag it."
            """;
        using var display = new VirtualDisplay();
        using var twin = new Driver("demo:single");
        twin.App.Documents.OpenLesson(display.Folder.Write("drag.toml", Lesson));
        twin.Settle();
        (Vector2 home, Vector2 away) = (twin.Pixel("optimum 0"), twin.PixelOf(0, 0.2, 0.8));

        Process viewer = display.Open("view --lesson drag.toml --at 40 --break generation:190 --break generation:340 --json");

        // Breakpoints open the debugger, in place of the step's panels.
        display.Keys("d");
        display.WaitForTitle("generation 40");
        DragWhilePlaying(home, away, until: 190);
        DragWhilePlaying(away, home, until: 340);
        display.Keys("w", "q");
        string shown = Tasks(viewer.Finish()), saved = Assert.Single(Directory.GetFiles(display.Folder.Root, "*.replay"));
        Assert.Equal(shown, Tasks(Samtpso.Run("view --json --replay", saved, "--screenshot", display.Folder.PathOf("replay.png"))));

        RunSpec spec = ReplayFile.Read(saved, new DiskFiles()).Spec;
        using var run = new Timeline(spec.Problem, spec.Settings, spec.Edits);
        double[] shares = [.. ((int[])[40, 190, 340]).Select(ShareBefore)];
        TestContext.Current.TestOutputHelper!.WriteLine($"The shares are {string.Join(", ", shares)}.");
        Assert.True(shares is [> 0.35, < 0.2, > 0.35], string.Join(", ", shares));

        void DragWhilePlaying(Vector2 start, Vector2 end, int until)
        {
            display.Keys("space");
            display.WaitForTitle("playing");
            display.Drag(start, end);
            display.Repeat("Up", 9);
            display.WaitForTitle($"generation {until}");
            display.Repeat("Down", 9);
        }

        double ShareBefore(int generation) => Enumerable.Range(generation - 20, 20).Average(earlier =>
        {
            run.Seek(earlier);
            return (run.View(0).Probabilities[1] + run.View(1).Probabilities[0]) / 2;
        });
    }

    [External]
    [Theory]
    [InlineData(100)]
    [InlineData(150)]
    [InlineData(200)]
    public void At_every_scale_the_window_grows_and_takes_instant_clicks_and_turns_of_the_wheel(int percent)
    {
        using var display = new VirtualDisplay();
        using var twin = new Driver("demo:trio");
        twin.Options = twin.Options with { Debugging = true };
        twin.Settle();
        float scale = percent / 100f;
        display.Scale(percent);
        Process viewer = display.Open("view demo:trio --at 1 --inspect task");

        display.Click(scale * twin.PixelOfParticle(1, 0));
        display.WaitForTitle("task 2 particle 1");
        display.Click(scale * twin.Pixel("step"), times: 10);
        display.WaitForTitle("generation 11");

        // Four notches of the wheel narrow the timeline, which changes the generation under a place on it.
        twin.Press([.. Enumerable.Repeat("Right", 10)]);
        twin.Frame(new Input { Mouse = twin.Pixel("timeline"), Wheel = 4 });
        twin.Click("timeline", 0.9f);
        Assert.InRange(twin.Generation, 101, 130);
        display.Click(scale * twin.Pixel("timeline"), times: 4, button: 4);
        display.Click(scale * twin.Pixel("timeline", 0.9f));
        display.WaitForTitle($"generation {twin.Generation}");

        display.Keys("F12", "q");
        _ = viewer.Finish().Succeeded;
        Assert.Equal(((int)(1280 * scale), (int)(720 * scale)), PngSize(Assert.Single(Directory.GetFiles(display.Folder.Root, "*.png"))));
    }

    [External]
    [Theory]
    [InlineData(100, false)]
    [InlineData(150, false)]
    [InlineData(100, true)]
    public void The_window_and_a_screenshot_of_its_size_differ_only_along_edges(int percent, bool asOnAGraphicsCard)
    {
        using var display = new VirtualDisplay();
        display.Scale(percent);
        const string Line = "view demo:trio --at 40 --size 1280x720";
        _ = display.Start($"{Line} --screenshot drawn.png").Finish().Succeeded;
        using var drawn = SKBitmap.Decode(display.Folder.PathOf("drawn.png"));

        Process viewer = display.Focus(Samtpso.Start(new() { ["DISPLAY"] = display.Name, [AppWindow.AlwaysOpenGl] = asOnAGraphicsCard ? "1" : null }, Line));
        Samtpso.WaitUntil(() => ShareUnlike(drawn, display) < 0.002, "the window to show the screenshot's picture");
        display.Keys("Right");
        Samtpso.WaitUntil(() => ShareUnlike(drawn, display) > 0.004, "the next generation to differ");
        display.Keys("q");
        _ = viewer.Finish().Succeeded;

        static double ShareUnlike(SKBitmap drawn, VirtualDisplay display)
        {
            using SKBitmap shown = display.Capture();
            Assert.Equal((drawn.Width, drawn.Height), (shown.Width, shown.Height));
            return drawn.Pixels.Zip(shown.Pixels, (one, other) => Math.Abs(one.Green - other.Green) > 64 ? 1 : 0).Average();
        }
    }

    /// <summary>The keys are X's numbers for places on the keyboard, so the layout decides what they type.</summary>
    [External]
    [Theory]
    [InlineData("ru", "33", "24")]
    [InlineData("gr", "33", "24")]
    [InlineData("il", "33", "24")]
    [InlineData("fr", "33", "38")]
    [InlineData("dvorak", "27", "53")]
    public void Letters_work_by_label_on_a_Latin_layout_and_by_place_on_any_other(string layout, string projection, string quit)
    {
        using var display = new VirtualDisplay();
        display.UseLayout(layout);
        Process viewer = display.Open("view demo:trio --at 1");
        display.Keys(projection);
        display.WaitForTitle("principal");
        display.Keys(quit);
        _ = viewer.Finish().Succeeded;
    }

    [External]
    [Fact]
    public void F12_saves_only_our_picture_however_long_it_is_down()
    {
        using var display = new VirtualDisplay();
        Process viewer = display.Open("view demo:trio --at 5");
        display.WaitForTitle("generation 5");
        display.Hold("F12", until: () => File.Exists(display.Folder.PathOf("samtpso-demo-trio-g5.png")));
        display.Keys("q");
        _ = viewer.Finish().Succeeded;
        Assert.Equal(["samtpso-demo-trio-g5.png"], Directory.GetFiles(display.Folder.Root).Select(Path.GetFileName));
    }

    [External]
    [Fact]
    public void With_no_arguments_the_window_saves_in_the_users_own_folder()
    {
        using var display = new VirtualDisplay();
        string home = Directory.CreateDirectory(display.Folder.PathOf("home")).FullName;
        Process viewer = display.Focus(Samtpso.Start(new() { ["DISPLAY"] = display.Name, ["HOME"] = home, ["XDG_CONFIG_HOME"] = null }, ""));
        display.Keys("F12");
        string saved = Path.Combine(home, "SaMTPSO");
        Samtpso.WaitUntil(() => Directory.Exists(saved) && Directory.GetFiles(saved, "samtpso-*.png").Length == 1, "the screenshot");
        display.Keys("q");
        _ = viewer.Finish().Succeeded;
    }

    [External]
    [Fact]
    public void A_Raylib_that_needs_a_newer_glibc_is_reported_as_that()
    {
        using var display = new VirtualDisplay();
        display.Folder.CopyIn(AppContext.BaseDirectory);
        string library = display.Folder.PathOf("runtimes/linux-x64/native/libraylib.so");
        byte[] file = File.ReadAllBytes(library);
        "GLIBC_9.99"u8.CopyTo(file.AsSpan(file.AsSpan().IndexOf("GLIBC_2.35"u8)));
        File.WriteAllBytes(library, file);

        (int code, string said) = Tools.Run(new ProcessStartInfo(display.Folder.PathOf("samtpso"), "view") { Environment = { ["DISPLAY"] = display.Name } });
        Assert.Equal(1, code);
        Assert.Matches("glibc is too old: .*GLIBC_9.99", Assert.Single(said.TrimEnd().Split('\n')));
    }

    [External]
    [Fact]
    public void Without_OpenGL_view_says_so_and_exits_1()
    {
        using var display = new VirtualDisplay("-extension", "GLX");
        Outcome outcome = display.Start("view").Finish();
        Assert.Equal(1, outcome.Code);
        Assert.Contains("no OpenGL", Assert.Single(outcome.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [External]
    [Fact]
    public void The_librarys_window_shows_lambdas_and_without_OpenGL_throws_instead_of_crashing()
    {
        using VirtualDisplay display = new(), blind = new("-extension", "GLX");
        string example = Path.Combine(AppContext.BaseDirectory, Tools.Executable("viewer"));
        Process viewer = display.Focus(Process.Start(new ProcessStartInfo(example)
        {
            Environment = { ["DISPLAY"] = display.Name },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!);
        display.Keys("End");
        display.WaitForTitle("two valleys · coordinates · paused at generation 200");
        display.Keys("q");
        Assert.EndsWith("after 200 generations", viewer.Finish().Succeeded.Trim(), StringComparison.Ordinal);

        string refused = Tools.Run(new ProcessStartInfo(example) { Environment = { ["DISPLAY"] = blind.Name } }).Output;
        Assert.Matches("IOException: Cannot open a window: .*no OpenGL", refused);
    }

    [Fact]
    public void Without_a_display_view_exits_1_and_no_arguments_run_in_the_terminal()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux can be without a display.");
        Outcome view = Samtpso.Run("view"), bare = Samtpso.Run("");
        Assert.Equal(1, view.Code);
        Assert.All([view, bare], outcome => Assert.Contains("there is no display", Assert.Single(outcome.Error.TrimEnd().Split('\n')), StringComparison.Ordinal));
        Assert.StartsWith("demo:trio, samtpso-s1", bare.Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void Other_commands_never_load_Raylib()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Reads /proc.");
        using var folder = new ScratchFolder();
        using Process run = Samtpso.Start([], "run cec17:1 --generations 1e9 --time-limit 60 --trace", folder.PathOf("trace.csv"));
        Samtpso.WaitUntil(() => File.Exists(folder.PathOf("trace.csv")), "the run to start");
        string loaded = File.ReadAllText($"/proc/{run.Id}/maps");
        run.Kill();
        Assert.Contains("SaMTPSO.Core", loaded, StringComparison.Ordinal);
        Assert.DoesNotContain("raylib", loaded, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("view demo:nothing", "Unknown problem")]
    [InlineData("view --at 201", "--at must be from 1 to 200")]
    [InlineData("view --size 100x100", "width")]
    [InlineData("view --size big", "1920x1080")]
    [InlineData("view --lesson focus-serch", "did you mean 'focus-search'?")]
    [InlineData("view --lesson one-swarm --seed 2", "brings its own")]
    [InlineData("view --break focus:9", "from 1 to 3")]
    [InlineData("view --screenshot absent/shot.png", "Cannot write")]
    [InlineData("view --screenshot shot.jpg", ".png, .svg or .pdf")]
    [InlineData("view --handout notes.pdf", "goes with --lesson")]
    [InlineData("view --lesson one-swarm --handout notes.png", "with .pdf")]
    [InlineData("view --export film.avi", ".mp4")]
    [InlineData("view --replay absent.replay", "no such file")]
    public void Bad_input_is_refused_before_a_display_is_looked_for(string line, string phrase) => Samtpso.Run(line).IsRefusal(phrase);

    private static string Tasks(Outcome outcome) => outcome.Json.GetProperty("runs")[0].GetProperty("tasks").GetRawText();
}
