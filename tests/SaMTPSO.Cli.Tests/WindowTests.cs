using System.Buffers.Binary;
using System.Diagnostics;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Cli.Tests;

/// <summary>The real window, with real key and mouse events. A <see cref="Driver"/> in the same state says where things are.</summary>
public class WindowTests
{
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

        static string Tasks(Outcome outcome) => outcome.Json.GetProperty("runs")[0].GetProperty("tasks").GetRawText();
    }

    [Fact]
    public void The_window_scrubs_stops_at_a_breakpoint_picks_a_particle_and_saves_a_replay()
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

        // In the first generation the camera shows the whole box, so it comes to rest where the twin's does.
        display.Keys("Home");
        twin.Press("Home");
        display.WaitForTitle("generation 1");
        Samtpso.WaitUntil(
            () =>
            {
                display.Click(twin.PixelOfParticle(0, 0));
                return display.Title.EndsWith("task 1 particle 1", StringComparison.Ordinal);
            },
            "the particle to be picked");

        display.Keys("w", "q");
        Assert.Equal(0, viewer.Finish().Code);
        Assert.Equal(0, display.Start("view --replay samtpso-demo-trio-g1.replay --screenshot replay.png").Finish().Code);
    }

    [Fact]
    public void A_screenshot_has_the_size_asked_for_and_stops_at_the_first_breakpoint()
    {
        using var display = new VirtualDisplay();
        string path = display.Folder.PathOf("a folder/shot.png");
        Outcome outcome = display.Start("view demo:trio --size 1920x1080 --break generation:90 --break generation:33 --json --screenshot", path).Finish();
        Assert.Equal(33, outcome.Json.GetProperty("runs")[0].GetProperty("generations").GetInt32());
        Assert.Equal((1920, 1080), PngSize(path));
        Assert.InRange(new FileInfo(path).Length, 100_000, 5_000_000);
    }

    [Fact]
    public void An_export_gives_a_PNG_for_each_generation_or_a_film_and_says_if_ffmpeg_is_absent()
    {
        Tools.SkipWithout("ffmpeg", "ffprobe");
        using var display = new VirtualDisplay();
        const string Line = "view demo:related --size 641x361 --at 3 --to 6 --speed 12.5 --export";
        _ = display.Start(Line, "frames").Finish().Succeeded;
        Assert.Equal(4, Directory.GetFiles(display.Folder.PathOf("frames")).Select(File.ReadAllText).Distinct().Count());
        foreach (string film in (string[])["a: b.gif", "-film.mp4"])
        {
            _ = display.Start(Line, display.Folder.PathOf(film)).Finish().Succeeded;
            Assert.Equal("7", Tools.Output("ffprobe", "-v", "error", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of", "csv=p=0", display.Folder.PathOf(film)));
        }

        Outcome absent = Samtpso.Start(new() { ["PATH"] = "", ["PWD"] = display.Folder.Root }, Line, "film.gif").Finish();
        Assert.Equal(1, absent.Code);
        Assert.Contains("needs ffmpeg", absent.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_OpenGL_view_says_so_and_exits_1()
    {
        using var display = new VirtualDisplay("-extension", "GLX");
        Outcome outcome = display.Start("view").Finish();
        Assert.Equal(1, outcome.Code);
        Assert.Contains("no OpenGL", Assert.Single(outcome.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void The_librarys_window_shows_lambdas_and_without_OpenGL_throws_instead_of_crashing()
    {
        using VirtualDisplay display = new(), blind = new("-extension", "GLX");
        string example = Path.Combine(AppContext.BaseDirectory, "viewer");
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
    [InlineData("view --export film.avi", ".mp4")]
    [InlineData("view --replay absent.replay", "no such file")]
    public void Bad_input_is_refused_before_a_display_is_looked_for(string line, string phrase) => Samtpso.Run(line).IsRefusal(phrase);

    private static (int, int) PngSize(string path)
    {
        byte[] file = File.ReadAllBytes(path);
        return (BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(20)));
    }
}
