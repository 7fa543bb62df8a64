using System.Numerics;
using CsCheck;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class LayoutTests
{
    [Fact]
    public void The_parts_of_a_layout_never_overlap_or_leave_the_body_and_the_selected_task_is_on_show() =>
        Expect.ForAll(Gen.Select(Gen.Int[800, 2600], Gen.Int[280, 1400], Gen.Int[1, 60], Gen.Int[1, 2], Gen.Bool, Gen.Bool, Gen.Int[0, 59]), 3_000, sample =>
        {
            (int width, int height, int tasks, int lanes, bool debugging, bool shared, int task) = sample;
            var body = new Rect(10, 50, width, height);
            var layout = Layout.Of(body, tasks, lanes, new ViewOptions { Debugging = debugging, Shared = shared, Task = task % tasks, Tab = (InspectorTab)(task % 6) }, 120);
            Rect[] parts = [.. layout.Panels.Concat([layout.Pager, layout.Arcs, layout.Migration, layout.Shared, layout.Errors, layout.Inspector, layout.Timeline, layout.Vitals, layout.Parallel, layout.Profile]).Where(part => !part.IsEmpty).Select(part => part.Inset(0.01f))];
            foreach ((int i, Rect part) in parts.Index())
            {
                Assert.True(body.Contains(new(part.X, part.Y)) && body.Contains(new(part.Right, part.Bottom)));
                Assert.All(parts.Skip(i + 1), other => Assert.True(part.Intersect(other).IsEmpty));
            }

            Assert.InRange(layout.Count, 1, Theme.Dark.Palette.Length);
            Assert.True(shared || (task % tasks >= layout.First && task % tasks < layout.First + layout.Count));
        });

    [Theory]
    [InlineData("demo:single")]
    [InlineData("demo:trio")]
    [InlineData("cec17:6")]
    [InlineData("five:8")]
    [InlineData("wcci20:5")]
    [InlineData("cmt:9")]
    public void No_text_overlaps_or_is_cut_and_no_landscape_is_blank(string problem)
    {
        using var driver = new Driver(problem, new() { Generations = 60 });
        foreach ((int generation, Vector2 size) in ((int, Vector2)[])[(1, new(1280, 720)), (60, new(1920, 1080)), (25, new(1024, 768))])
        {
            driver.Canvas.PixelSize = size;
            driver.App.Transport.Seek(generation);
            driver.Settle();
            driver.AssertTidy($"generation {generation}");
            Assert.NotEmpty(driver.Canvas.Pictures.Where(picture => picture.Smooth).ToList());
            Assert.All(driver.Canvas.Pictures.Where(picture => picture.Smooth), picture => Assert.True(picture.Pixels.ContainsAnyExcept(picture.Pixels[0])));
        }

        driver.Options = driver.Options with { Layers = Layers.All & ~Layers.Landscape };
        foreach (string key in (string[])["V", "V", "P", "P", "F5", "D", "F5"])
        {
            driver.Press(key);
            driver.AssertTidy($"after {key}");
        }

        foreach (string tab in (string[])["Why", "Particle", "Space", "What if", "Breakpoints"])
        {
            driver.Click($"tab {tab}");
            driver.AssertTidy(tab);
        }

        driver.Canvas.PixelSize = new(1280, 720);
        driver.Options = driver.Options with { UiScale = ViewOptions.LargestScale };
        foreach (string key in (string[])["T", "D"])
        {
            driver.Press(key);
            driver.AssertTidy($"at the largest scale, after {key}", allowCuts: true);
        }
    }

    [Fact]
    public void Every_suites_problems_can_be_chosen()
    {
        using var driver = new Driver("demo:single");
        driver.Click("problem");
        Assert.All(Suites.Catalog.Entries, entry => Assert.Contains(entry.Name, driver.App.Gui.Places.Keys));
        driver.Click("pepvm");
        driver.App.Transport.Seek(40);
        driver.Settle();
        Assert.Contains("double diode", driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("pepvm");
    }

    [Slow]
    [Fact]
    public void Random_keys_clicks_and_window_sizes_never_break_a_frame()
    {
        string[] keys = [.. Shortcuts.All.SelectMany(shortcut => shortcut.Keys).Except(["L", "End"]), "Enter", "9"];
        var flat = new OptimizationTask("flat", 1, 0, 0, _ => double.NaN);
        Problem mixed = Examples.Spec(new(), [.. Examples.Gears, Examples.Impossible, Examples.Decay("decay", 0.3, rows: 9)]).Problem;
        foreach (Problem problem in (Problem[])[Problem.Named("demo:trio"), new("one", OptimizationTask.Benchmark(BenchmarkFunction.Schwefel, 1)), new("odd", flat, OptimizationTask.Benchmark(BenchmarkFunction.Step, 3)), mixed])
        {
            using var driver = new Driver(new RunSpec(problem.Name, problem, new() { Generations = 40, Particles = 7 }));
            var random = new Random(7);
            for (int frame = 0; frame < 1_500; frame++)
            {
                if (frame % 200 == 0)
                    driver.Canvas.PixelSize = new Vector2(random.Next(640, 1400), random.Next(360, 900));
                string[] widgets = [.. driver.App.Gui.Places.Keys.Where(id => id is not ("Lessons" or "problem") && !id.StartsWith("setting particles", StringComparison.Ordinal) && !id.StartsWith("setting generations", StringComparison.Ordinal) && id != "Defaults")];
                Vector2 mouse = widgets.Length == 0 ? default : driver.Pixel(widgets[random.Next(widgets.Length)], random.NextSingle(), random.NextSingle());
                driver.Frame(new Input { Mouse = mouse, Down = true, Wheel = random.Next(-3, 4) });
                driver.Frame(new Input { Mouse = mouse });
                driver.Frame(new Input { Keys = [keys[random.Next(keys.Length)]] });
                Assert.Null(driver.App.Session.Simulator.Failure);
            }
        }
    }
}
