using System.Numerics;
using System.Xml.Linq;
using CsCheck;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Exports;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class EllipseTests
{
    private static readonly Settings Alone =
        new() { Algorithm = Algorithm.SamtEs, Transfer = false, Particles = 30, Generations = 60 };

    [Theory]
    [InlineData(3, false)]
    [InlineData(8, true)]
    [InlineData(25, false)]
    public void Every_drawn_point_is_two_deviations_from_the_mean(int generation, bool mirror)
    {
        using Driver driver = OneMap(Named("demo:valley", Alone with { Mirror = mirror }), generation, task: 1);
        using var run = new Timeline(driver.App.Session.Problem, driver.App.Session.Spec.Settings, []);
        run.Seek(generation);
        SearchCloud c = run.Optimizer.CloudOf(1)!;
        Viewport view = ViewOf(driver);
        Vector2[] points = [.. Outlines(driver).SelectMany(line => line)];
        Assert.InRange(points.Length, 50, 1_000);
        Assert.All(points, point =>
        {
            double x = view.Camera.Centre[0] - c.Mean[0] + ((point.X - view.Area.Centre.X) / view.ScaleX);
            double y = view.Camera.Centre[1] - c.Mean[1] - ((point.Y - view.Area.Centre.Y) / view.ScaleY);
            double form = (c[1, 1] * x * x) - (2 * c[0, 1] * x * y) + (c[0, 0] * y * y);
            Assert.Equal(2, Math.Sqrt(form / ((c[0, 0] * c[1, 1]) - (c[0, 1] * c[0, 1]))), 1e-3);
        });
    }

    /// <summary>The share is 1 − e⁻² in any plane. With 1,000 samples its standard error is 0.011.</summary>
    [Theory]
    [InlineData("named", "Coordinates", 8)]
    [InlineData("named", "Principal", 8)]
    [InlineData("cec17:1", "Principal", 50)]
    [InlineData("cec17:1", "Gbests", 50)]
    [InlineData("diagonal", "Principal", 50)]
    public void It_holds_86_percent_of_the_next_samples(string name, string plane, int generation)
    {
        Problem problem = name switch
        {
            "named" => TasksWithTheirNamesInOtherOrders(),
            "diagonal" => new(name, [.. Enumerable.Repeat(OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 120), 2)]),
            _ => Problem.Named(name),
        };
        var spec = new RunSpec(name, problem, Alone with { Particles = 1_000, Mirror = true });
        using Driver driver = OneMap(spec, generation, task: 1, Enum.Parse<PlaneKind>(plane));
        Vector2[] outline = Assert.Single(Outlines(driver));

        using var run = new Timeline(problem, spec.Settings, []);
        run.Seek(generation + 1);
        Viewport view = ViewOf(driver);
        int inside = Enumerable.Range(0, 1_000).Count(i =>
            Encloses(outline, view.ToScreen([.. Enumerable.Range(0, problem.Dimension).Select(d => run.View(1).Position(i, d))])));
        Assert.Equal(1 - Math.Exp(-2), inside / 1_000.0, 0.045);
    }

    [Fact]
    public void Its_arcs_are_all_of_it_that_a_rectangle_holds() => Expect.ForAll(
        Gen.Select(Gen.Double[0.1, 3].Array[4], Gen.Double[-0.99, 0.99], Gen.Double[-2, 2].Array[2]), 500, sample =>
        {
            (double[] sizes, double slant, double[] centre) = sample;
            var ellipse = new Ellipse((centre[0], centre[1]), sizes[0], slant * Math.Sqrt(sizes[0] * sizes[1]), sizes[1]);
            (double A, double B)[] drawn = [.. ellipse.ArcsWithin((0.3, -0.2), sizes[2], sizes[3]).SelectMany(arc => arc)];
            Assert.All(drawn, point => Assert.True(Holds(point, slack: 1e-6)));
            foreach ((double a, double b) in Enumerable.Range(0, 63).Select(i => ellipse.At(i / 10.0)).Where(point => Holds(point, -1e-6)))
                Assert.Contains(drawn, point => double.Hypot(point.A - a, point.B - b) < 0.15);

            bool Holds((double A, double B) point, double slack) =>
                Math.Abs(point.A - 0.3) <= sizes[2] + slack && Math.Abs(point.B + 0.2) <= sizes[3] + slack;
        });

    [Fact]
    public void Zoomed_in_a_millionfold_on_its_edge_it_still_passes_through_the_middle()
    {
        using Driver driver = OneMap(Named("demo:valley", Alone), generation: 4, task: 1);
        SearchCloud c = driver.Run.Tasks[1].Distribution!;
        double[] rightmost = [c.Mean[0] + (2 * Math.Sqrt(c[0, 0])), c.Mean[1] + (2 * c[0, 1] / Math.Sqrt(c[0, 0]))];
        driver.Options = driver.Options with { Framing = new Framing(rightmost, 5e-7) };
        driver.Settle();
        Rect map = ViewOf(driver).Area;
        Vector2[] line = Assert.Single(Outlines(driver));
        Assert.All(line, point => Assert.Equal(map.Centre.X, point.X, 0.5f));
        Assert.True(line.Min(point => point.Y) < map.Y && line.Max(point => point.Y) > map.Bottom);
    }

    [Fact]
    public void It_glides_from_one_generation_to_the_next_and_a_step_back_undoes_that()
    {
        using Driver driver = OneMap(Named("demo:valley", Alone), generation: 2, task: 1);
        driver.Options = driver.Options with { Framing = new Framing([0.5, 0.5], 2) };
        driver.Settle();
        Vector2[] before = Assert.Single(Outlines(driver));
        Vector2 dotBefore = driver.PixelOfParticle(1, 0);

        driver.App.Session.Simulator.Speed = 1;
        driver.App.Transport.Step(1);
        driver.App.Session.Simulator.Settle(CancellationToken.None);
        driver.Frame(seconds: 0.05f);
        driver.Frame(seconds: 0.1f);
        Vector2[] between = Assert.Single(Outlines(driver));
        Vector2 dotBetween = driver.Canvas.Scale * driver.Canvas.Marks
            .First(mark => mark.Colour == driver.App.Gui.Theme.Palette[1] && ViewOf(driver).Area.Contains(mark.Centre)).Centre;
        driver.Settle();

        float travel = Vector2.Distance(dotBefore, dotBetween) / Vector2.Distance(dotBefore, driver.PixelOfParticle(1, 0));
        Assert.InRange(travel, 0.02f, 0.98f);
        var expected = Vector2.Lerp(Middle(before), Middle(Assert.Single(Outlines(driver))), travel);
        Assert.InRange(Vector2.Distance(expected, Middle(between)), 0, 0.3f);
        Assert.NotEqual(before, between);
        Assert.NotEqual(Outlines(driver)[0], between);

        driver.Press("Left");
        Assert.Equal(before, Assert.Single(Outlines(driver)));

        static Vector2 Middle(Vector2[] line) => (line.Aggregate(Vector2.Min) + line.Aggregate(Vector2.Max)) / 2;
    }

    [Fact]
    public void On_a_surface_it_stops_at_the_edge_of_the_ground()
    {
        using Driver driver = OneMap(Named("demo:valley", Alone), generation: 1, task: 1);
        driver.Options = driver.Options with { Surface = true, Framing = Framing.Box(driver.App.Session.Problem) };
        driver.Settle();
        Assert.NotEmpty(Outlines(driver));
        Assert.All(Outlines(driver), line => Assert.True(Vector2.Distance(line[0], line[^1]) > 5));
        Assert.All(Outlines(driver).SelectMany(line => line), point => Assert.True(ViewOf(driver).Area.Contains(point)));
    }

    [Theory]
    [InlineData(Algorithm.SamtEs, null, 1, "Ellipse")]
    [InlineData(Algorithm.Pso, null, 0, "PersonalBests Trails")]
    [InlineData(Algorithm.Pso, Algorithm.SamtEs, 1, "Ellipse PersonalBests Trails")]
    [InlineData(Algorithm.SamtEs, Algorithm.SamtEs, 2, "Ellipse")]
    public void Only_a_sampling_run_has_one_and_the_legend_follows(Algorithm algorithm, Algorithm? rival, int ellipses, string layers)
    {
        using Driver driver = OneMap(Named("demo:valley", Alone with { Algorithm = algorithm }) with { Rival = rival is { } id ? AlgorithmCatalog.Of(id) : null }, 12, task: 1);
        Assert.Equal(ellipses, Outlines(driver).Length);
        string[] optional = ["Ellipse", "PersonalBests", "Trails"];
        Assert.Equal(layers.Split(' '), optional.Where(layer => driver.App.Gui.Places.ContainsKey($"layer {layer}")));
        Assert.Equal(layers.Contains("Trails", StringComparison.Ordinal), driver.Canvas.Lines.Any(line => line.Colour.A < 255));
        driver.Press("8");
        Assert.Empty(Outlines(driver));
    }

    [Fact]
    public void An_svg_has_it_as_a_line_and_a_halo()
    {
        using Driver driver = OneMap(Named("demo:valley", Alone), generation: 12, task: 1);
        int with = LongPaths();
        driver.Press("8");
        Assert.Equal(with - 2, LongPaths());

        int LongPaths()
        {
            using var studio = new Studio(driver.App, size: null, CancellationToken.None);
            studio.Screenshot(driver.Folder.PathOf("map.svg"));
            return XDocument.Load(driver.Folder.PathOf("map.svg")).Descendants()
                .Count(element => element.Attribute("stroke") is not null && element.Attribute("d")?.Value.Count('L') > 50);
        }
    }

    private static RunSpec Named(string problem, Settings settings) => new(problem, Problem.Named(problem), settings);

    private static Problem TasksWithTheirNamesInOtherOrders()
    {
        Parameter a = new("a", -5, 5), b = new("b", -5, 5), c = new("c", -5, 5);
        var first = new OptimizationTask("first", [a, b, c], x => x[0] * x[0]);
        return new Problem("named", [first, new("second", [c, a], x => Valley(x[0] - 1, x[1] + 2))]);

        static double Valley(double x, double y) => Math.Pow(x + (2 * y), 2) + (25 * Math.Pow(y - (2 * x), 2));
    }

    private static Driver OneMap(RunSpec spec, int generation, int task, PlaneKind plane = PlaneKind.Coordinates)
    {
        var driver = new Driver(spec, generation);
        driver.Options = driver.Options with
        {
            Stage = new Stage(Parts.Map),
            Task = task,
            Projection = new Projection(plane, Partner: 0),
        };
        driver.Settle();
        return driver;
    }

    private static Viewport ViewOf(Driver driver) => new(
        driver.App.Session.Maps[new(0, driver.Options.Task)].Camera,
        driver.App.Gui.Places[$"map 0 {driver.Options.Task}"],
        stretch: driver.Options.Projection.Plane == PlaneKind.Coordinates);

    /// <summary>The lines in ink that have a halo.</summary>
    private static Vector2[][] Outlines(Driver driver) =>
    [
        .. from line in driver.Canvas.Lines
           where line.Colour == driver.App.Gui.Theme.Ink
           let halos = driver.Canvas.Lines.Where(other => other.Colour == driver.App.Gui.Theme.Background)
           where halos.Any(halo => halo.Points.SequenceEqual(line.Points))
           select line.Points,
    ];

    /// <summary>Whether a ray to the right crosses the outline an odd number of times.</summary>
    private static bool Encloses(Vector2[] outline, Vector2 point) => outline.Zip([.. outline[1..], outline[0]]).Count(side =>
        (side.First.Y > point.Y) != (side.Second.Y > point.Y)
        && float.Lerp(side.First.X, side.Second.X, (point.Y - side.First.Y) / (side.Second.Y - side.First.Y)) > point.X) % 2 == 1;
}
