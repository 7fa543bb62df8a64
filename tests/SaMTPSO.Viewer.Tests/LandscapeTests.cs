using System.Numerics;
using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Landscapes;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class LandscapeTests
{
    /// <summary>A sphere whose minimum on the slice is at (0.75, 0.2) of the box.</summary>
    private static Slice Bowl
    {
        get
        {
            var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 3, [50, 0, -60]);
            return new Slice
            {
                Task = task,
                Map = AxisMap.Onto(task),
                Origin = [0.5, 0.1, 0.5],
                U = [1, 0, 0],
                V = [0, 0, 1],
                HalfWidth = 0.5,
                HalfHeight = 0.5,
                Pixels = (200, 200),
                Theme = Theme.Dark,
            };
        }
    }

    [Fact]
    public void A_slice_has_the_valleys_shade_at_the_minimum_of_the_real_function_and_the_peaks_farthest_from_it()
    {
        var painting = new Painting();
        painting.Paint(Bowl).Finish();
        Assert.Equal((Theme.Dark.GroundAt(0), Theme.Dark.GroundAt(1)), (painting.Picture.Row(160)[150], painting.Picture.Row(0)[0]));
    }

    [Fact]
    public void A_surfaces_heights_are_the_functions_values()
    {
        var painting = new Painting();
        painting.Paint(Bowl with { Orbit = Orbit.Usual }).Finish();
        var minimum = new Vector2(0.5f, -0.6f);
        float highest = Vector2.DistanceSquared(new Vector2(-1, 1), minimum);
        foreach (Vector2 ground in (Vector2[])[minimum, new(0, 0), new(1, 1), new(-0.7f, -0.9f)])
            Expect.Close(Vector2.DistanceSquared(ground, minimum) / highest, painting.Relief.HeightAt(ground), 0.002);
    }

    /// <summary>By the contrast ratio of WCAG 2, which asks 3 of graphics.</summary>
    [Fact]
    public void Peaks_stand_out_from_valleys_and_so_does_every_tasks_colour()
    {
        foreach (Theme theme in (Theme[])[Theme.Dark, Theme.Light])
        {
            Assert.InRange(Contrast(theme.GroundAt(0), theme.GroundAt(1)), 7, 21);
            Assert.All(theme.Palette, colour => Assert.InRange(Contrast(colour, theme.GroundAt(0)), 3, 21));
        }

        static double Contrast(Rgba one, Rgba other) => Math.Exp(Math.Abs(Math.Log((Luminance(one) + 0.05) / (Luminance(other) + 0.05))));
        static double Luminance(Rgba colour) => (0.2126 * Linear(colour.R)) + (0.7152 * Linear(colour.G)) + (0.0722 * Linear(colour.B));
        static double Linear(byte level) => level <= 10 ? level / 255.0 / 12.92 : Math.Pow(((level / 255.0) + 0.055) / 1.055, 2.4);
    }

    [Fact]
    public void A_ticks_number_is_the_tasks_coordinate_there()
    {
        using var driver = new Driver("demo:single");
        Rect map = driver.App.Gui.Places["map 0 0"];
        Rect below = driver.Canvas.Texts.Single(text => text.Text == "-4" && text.Box.Y > map.Bottom && text.Box.X < map.Right).Box;
        Rect beside = driver.Canvas.Texts.Single(text => text.Text == "2" && text.Box.Right < map.X).Box;

        // The box runs from −6 to 6.
        Vector2 expected = driver.PixelOf(0, 2 / 12.0, 8 / 12.0);
        Assert.InRange(Vector2.Distance(expected, new Vector2(below.Centre.X, beside.Centre.Y)), 0, 1);
    }

    [Fact]
    public void However_narrow_a_map_is_its_axis_has_enough_ticks_to_give_a_scale() =>
        Expect.ForAll(Gen.Select(Gen.Double[-50, 50], Gen.Double[0.3, 40], Gen.Float[0.1f, 1]), 500, sample =>
            Assert.InRange(new MapAxis(sample.Item1, sample.Item2).Ticks(sample.Item3).Count(), 2, 21));

    [Fact]
    public void A_task_of_one_dimension_is_a_curve_with_its_particles_on_it()
    {
        var problem = new Problem("parabola", OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 1));
        using var driver = new Driver(new RunSpec(problem.Name, problem, new()));
        Assert.DoesNotContain(driver.Canvas.Pictures, picture => picture.Smooth);

        Rect map = driver.App.Gui.Places["map 0 0"];
        Vector2[] particles = [.. driver.Canvas.Marks.Where(mark => mark.Shape == Shape.Disc && map.Contains(mark.Centre)).Select(mark => mark.Centre).Distinct()];
        (Vector2 low, Vector2 high) = (particles.MaxBy(place => place.Y), particles.MinBy(place => place.Y));
        float Square(Vector2 place) => MathF.Pow(place.X - map.Centre.X, 2);
        Assert.Equal(50, particles.Length);
        Assert.All(particles, place => Assert.Equal(float.Lerp(low.Y, high.Y, (Square(place) - Square(low)) / (Square(high) - Square(low))), place.Y, 1.0));
    }

    [Theory]
    [InlineData("demo:trio")]
    [InlineData("cec17:6")]
    public void Any_slice_can_be_a_tidy_surface_which_a_drag_turns(string problem)
    {
        using var driver = new Driver(problem, at: 30);
        driver.Press("Z");
        foreach (string key in (string[])["P", "P", "P"])
        {
            Rgba[] before = [.. driver.Canvas.Pictures[0].Pixels];
            driver.Drag(driver.Pixel("map 0 0"), driver.Pixel("map 0 0") + new Vector2(90, 10));
            Assert.NotEqual(before, driver.Canvas.Pictures[0].Pixels.ToArray());
            driver.AssertTidy($"{driver.Options.Projection}");
            driver.Press(key);
        }
    }
}
