using System.Numerics;
using CsCheck;
using SaMTPSO.Analysis;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>Settings, values and names at the ends of what is allowed.</summary>
public class ExtremeTests
{
    private static readonly Problem[] Problems =
    [
        Problem.Named("demo:trio"), Problem.Named("demo:single"), Problem.Named("cec17:6"), Problem.Named("arm:9"),
        Cheap(new("line", 1, -1, 1, x => x[0]), new("fixed", 3, 2, 2, _ => double.NaN)),
        Cheap(new("huge", 2, -1e308, 1e308, x => x[0]), new("tiny", 4, 0, 1e-300, x => -x[1]) { Maximize = true }),
        Cheap(Examples.Gears), Cheap(Examples.Impossible, Examples.Gears[2], Examples.Decay("one row", 1, rows: 1), Examples.Disc),
    ];

    [Slow]
    [Fact]
    public void Every_panel_draws_at_the_ends_of_every_settings_range()
    {
        Gen<double> coefficient = AnyOf(0, Limits.Coefficient, 1.0);
        Gen<Settings> run = Gen.Select(
            Gen.Enum<Algorithm>().Where(it => it != Algorithm.Auto), Gen.Enum<BoundaryRule>(), AnyOf(1, 2, 1_001), AnyOf(1, 2, 30),
            AnyOf(1, Limits.LearningPeriod), AnyOf(long.MinValue, long.MaxValue), coefficient.Array[6], Gen.Bool.Array[4],
            (algorithm, boundary, particles, generations, period, seed, numbers, flags) => new Settings
            {
                Algorithm = algorithm,
                Boundary = boundary == BoundaryRule.None && !AlgorithmCatalog.Of(algorithm).HasVelocities ? null : boundary,
                Particles = particles,
                Generations = flags[0] ? generations : null,
                Evaluations = flags[0] ? null : generations,
                LearningPeriod = period,
                Seed = seed,
                InertiaStart = numbers[0],
                InertiaEnd = numbers[1],
                C1 = numbers[2],
                C2 = numbers[3],
                C3 = numbers[4],
                BaseProbability = numbers[5],
                FocusSearch = flags[1],
                Mirror = flags[2],
                Transfer = flags[3] || AlgorithmCatalog.Of(algorithm).AlwaysTransfers,
            });
        run = Gen.Select(run, Gen.Enum<Neighbourhood>(), AnyOf(1e-300, double.PositiveInfinity), AnyOf(-1, 1), (settings, neighbours, limit, sign) =>
            settings with { Neighbours = neighbours, VelocityLimit = limit, InertiaStart = sign * settings.InertiaStart });
        Gen<ViewOptions> view = Gen.Select(Gen.Enum<PlaneKind>(), Gen.Bool.Array[5], (plane, flags) => new ViewOptions
        {
            Projection = new Projection(plane),
            UiScale = flags[0] ? ViewOptions.SmallestScale : ViewOptions.LargestScale,
            Presenting = flags[1],
            Shared = flags[2] && flags[3],
            ShowsOriginal = flags[4],
            Layers = flags[3] ? Layers.All : Layers.All & ~Layers.Landscape,
        });
        Gen<Vector2> size = AnyOf<Vector2>(new(640, 360), new(640, 900), new(1_600, 360));

        Expect.ForAll(Gen.Select(AnyOf(Problems), run, view, size, Gen.Bool), 90, sample =>
        {
            (Problem problem, Settings settings, ViewOptions options, Vector2 pixels, bool edited) = sample;
            var spec = new RunSpec(problem.Name, problem, settings) { Edits = edited ? [new SettingEdit(1, "lp", "1")] : [] };
            using var driver = new Driver(spec, at: int.MaxValue, (int)pixels.X, (int)pixels.Y);
            if (settings.Particles < 1_000)
                driver.App.Session.StartEnsemble();

            options = options with { Task = problem.Tasks.Count - 1 };
            IEnumerable<ViewOptions> views = Enum.GetValues<InspectorTab>().Select(tab => options with { Debugging = true, Tab = tab })
                .Concat(Enum.GetValues<Popup>().Select(popup => options with { Popup = popup }));
            foreach (ViewOptions shown in views)
            {
                driver.Options = shown;
                driver.Settle();
            }
        });
    }

    [Theory]
    [InlineData(10, -1_000)]
    [InlineData(10, 1_000)]
    public void Tasks_at_distant_levels_each_get_a_scale_on_which_their_progress_shows(double first, double second)
    {
        Problem problem = Cheap(new("one", 3, -1, 1, x => first + Math.Abs(x[0] * x[1]) + Math.Abs(x[2])), new("two", 3, -1, 1, x => second + Math.Abs(x[0] + x[1]) + Math.Abs(x[2])));
        using var driver = new Driver(new RunSpec("levels", problem, new() { Generations = 40, Particles = 5 }), at: 40);
        Assert.Contains("each on its own scale", driver.Canvas.Words, StringComparison.Ordinal);
        for (int task = 0; task < 2; task++)
        {
            (string low, string high) = Numbers.Apart(driver.Run.History.Best(40, task), driver.Run.History.Best(1, task));
            Assert.Contains($"{low} {high}", driver.Canvas.Words, StringComparison.Ordinal);
        }

        driver.AssertTidy("two scales");
    }

    [Theory]
    [InlineData("thermal conductivity of the composite panel, batch {0}")]
    [InlineData("thermal conductivity of batch {0} of the composite panel")]
    [InlineData("{0} thermal conductivity of the composite panel")]
    public void Twelve_long_names_stay_different_wherever_they_differ(string pattern)
    {
        IEnumerable<OptimizationTask> tasks = Enumerable.Range(1, 12).Select(n =>
            OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 2) with { Name = pattern.Replace("{0}", $"{n}", StringComparison.Ordinal) });
        using var driver = new Driver(new RunSpec("twelve", new Problem("twelve", tasks), new() { Particles = 4 }));
        HashSet<string> titles = [];
        for (int page = 0; page < 2; page++)
        {
            titles.UnionWith(driver.Canvas.Texts.Select(text => text.Text).Where(text => text.Contains('…', StringComparison.Ordinal)));
            driver.Press("PageDown");
        }

        Assert.Equal(12, titles.Count);
    }

    [Theory]
    [InlineData(1440, 900, 1)]
    [InlineData(1280, 720, 1.5)]
    [InlineData(1024, 768, 1)]
    public void The_debugger_keeps_its_error_chart_beside_a_rival(int width, int height, double scale)
    {
        var spec = new RunSpec("cec17:1", Problem.Named("cec17:1"), new() { Generations = 50 }) { Rival = AlgorithmCatalog.Of(Algorithm.Pso) };
        using var driver = new Driver(spec, at: 20, width, height);
        driver.Options = driver.Options with { UiScale = scale };
        driver.Press("D");
        Assert.Contains("Best error dashed: PSO", driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("a rival in the debugger", allowCuts: scale > 1);
    }

    private static Gen<T> AnyOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static Problem Cheap(params OptimizationTask[] tasks) => CallerObjectives.Prepare(new Problem("lambdas", tasks), expensive: false);
}
