using System.Numerics;
using SaMTPSO.IO;
using SaMTPSO.Problems;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class FitTests
{
    private static readonly Settings Short = new() { Generations = 80, Particles = 20 };

    [Fact]
    public void The_best_curve_runs_through_exact_data_and_the_swarms_curves_lie_behind_it()
    {
        double[] t = [0, 1, 2, 3, 4], y = [8, 4, 2, 1, 0.5];
        var task = OptimizationTask.Fit("halving", Examples.Model, t, y, (p, time) => p[0] * Math.Exp(-p[1] * time));
        using var driver = new Driver(Examples.Spec(Short, task), at: 80);
        Rect panel = driver.App.Gui.Places["map 0 0"];
        Vector2[] dots = [.. driver.Canvas.Marks.Where(mark => mark.Colour == Theme.Dark.Ink && panel.Contains(mark.Centre)).Select(mark => mark.Centre)];
        (Vector2[] Points, Rgba Colour)[] curves = [.. driver.Canvas.Lines.Where(line => line.Points.All(panel.Contains))];

        Assert.Equal(5, dots.Length);
        Assert.Equal(2, (dots[1].Y - dots[0].Y) / (dots[2].Y - dots[1].Y), tolerance: 1e-3);
        Assert.Equal(Theme.Dark.Palette[0], curves[^1].Colour);
        Assert.All(dots, dot => Assert.Contains(curves[^1].Points, point => Vector2.Distance(point, dot) < 1));
        Assert.Contains(curves, curve => curve.Colour.A < 128);

        driver.Press("A");
        Assert.Contains("a →  k ↑", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void A_joint_fit_has_a_best_curve_through_each_data_set()
    {
        OptimizationTask task = Read("""
            a = [0, 10]
            k = { bounds = [0, 2], shared = true }
            [[task]]
            data = "d.csv"
            by = "g"
            fit = "y = a * exp(-k*t)"
            """);
        using var driver = new Driver(Examples.Spec(Short, task), at: 80);
        Rect panel = driver.App.Gui.Places["map 0 0"];
        Vector2[] dots = [.. driver.Canvas.Marks.Where(mark => mark.Colour == Theme.Dark.Ink)
            .Select(mark => mark.Centre).Where(panel.Contains)];
        Vector2[][] curves = [.. driver.Canvas.Lines.Where(line => line.Colour == Theme.Dark.Palette[0])
            .Select(line => line.Points).Where(points => points.All(panel.Contains))];

        Assert.Equal((6, 2), (dots.Length, curves.Length));
        foreach ((int row, Vector2 dot) in dots.Index())
            Assert.Contains(curves[row / 3], point => Vector2.Distance(point, dot) < 2);
    }

    [Fact]
    public void The_ticks_of_a_listed_parameter_are_its_values()
    {
        OptimizationTask task = Read("d = { values = [6, 0.5, 400] }\n[[task]]\nformula = 'd'");
        var axis = MapAxis.Along(task, AxisMap.Onto(task), coordinate: 0, middle: 0.5, half: 0.5);
        Assert.Equal(
            [(-2, "0.5"), (0, "6"), (2, "400")],
            axis.Ticks(spacing: 0.1f).Select(tick => ((int)MathF.Round(3 * tick.Place), tick.Text)));
    }

    [Fact]
    public void A_frame_costs_no_more_for_a_hundred_times_the_rows()
    {
        (int Calls, int Marks) few = Cost(1_000), many = Cost(100_000);
        Assert.Equal(few.Calls, many.Calls);
        Assert.InRange(many.Marks, FitPlot.SampleSize, 2 * FitPlot.SampleSize);

        static (int, int) Cost(int rows)
        {
            int calls = 0;
            OptimizationTask task = Examples.Decay("decay", 0.3, rows, (p, t) => p[0] / (1 + (p[1] * t)) + (0 * ++calls));
            using var driver = new Driver(Examples.Spec(new() { Generations = 1, Particles = 3 }, task));
            calls = 0;
            driver.Frame();
            return (calls, driver.Canvas.Marks.Count);
        }
    }

    [Fact]
    public void Thinning_keeps_a_lone_outlier()
    {
        double[] x = [.. Enumerable.Range(0, 50_000).Select(row => (double)row)], y = [.. x];
        y[12_345] = 49_000;
        Assert.Contains(12_345, new FitPlot(OptimizationTask.Fit("line", Examples.Model, x, y, (p, t) => p[0] * t).Curve!).Rows);
    }

    [Theory]
    [InlineData(1, 1280, 720)]
    [InlineData(3, 1024, 768)]
    [InlineData(8, 1280, 720)]
    [InlineData(40, 1920, 1080)]
    public void Any_number_of_fits_stays_tidy(int tasks, int width, int height)
    {
        IEnumerable<OptimizationTask> fits = Enumerable.Range(1, tasks).Select(n => Examples.Decay($"run {n}", 0.1 * n, rows: n));
        using var driver = new Driver(Examples.Spec(Short, fits), at: 5, width, height);
        foreach (string key in (string[])["T", "F5", "F5", "D", "A"])
        {
            driver.Press(key);
            driver.AssertTidy($"after {key}");
        }
    }

    [Fact]
    public void A_model_that_throws_between_the_rows_still_has_its_data_drawn()
    {
        OptimizationTask task = Examples.Decay("table", 0.3, rows: 11, (p, t) => double.IsInteger(t) ? p[0] : throw new KeyNotFoundException());
        using var driver = new Driver(Examples.Spec(Short, task), at: 3);
        Assert.InRange(driver.Canvas.Marks.Count(mark => mark.Colour == Theme.Dark.Ink), 11, 13);
    }

    private static OptimizationTask Read(string parametersAndTask)
    {
        using var folder = new ScratchFolder();
        folder.Write("d.csv", "g,t,y\nA,0,8\nA,1,4\nA,2,2\nB,0,4\nB,1,2\nB,2,1");
        return ProblemFile.Read(folder.Write("p.toml", $"[parameters]\n{parametersAndTask}")).Tasks[0];
    }
}
