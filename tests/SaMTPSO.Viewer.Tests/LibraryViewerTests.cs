using SaMTPSO.Rules;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>What <see cref="SwarmViewer.Show"/> puts in its window.</summary>
public class LibraryViewerTests
{
    private static readonly Settings Short = new() { Generations = 30, Particles = 10 };

    [Fact]
    public void Lambdas_get_landscapes_and_the_bits_of_Solve_and_are_never_called_at_once()
    {
        int inside = 0, overlaps = 0;
        double Bowl(ReadOnlySpan<double> x)
        {
            overlaps += Interlocked.Increment(ref inside) - 1;
            double value = Math.Pow(x[0] - 1, 2) + Math.Abs(x[1]);
            Interlocked.Decrement(ref inside);
            return value;
        }

        var problem = new Problem("mine.toml", new OptimizationTask("a", 2, -5, 5, Bowl), new OptimizationTask("b", 2, -2, 9, Bowl));
        using var driver = new Driver(SwarmViewer.Open(problem, Short, new ShowOptions { At = 20, Debug = true }));
        Assert.Equal((20, 30), (driver.Generation, driver.Run.History.Recorded));
        Assert.Equal(2, driver.Canvas.Pictures.Count(picture => picture.Smooth));

        driver.App.Session.SetEdits([new FocusEdit(5, 0, FocusMode.On)]);
        driver.App.Session.StartEnsemble();
        driver.Press("End", "W");
        Assert.Contains("exists only in your program", driver.App.Messages.Current, StringComparison.Ordinal);
        Assert.Equal(0, overlaps);
        Assert.Equal(problem.Solve(Short).Tasks[1].Best, driver.App.Session.Latest.Second!.Tasks[1].BestValue);
    }

    [Fact]
    public void An_expensive_objective_is_called_once_for_each_point_of_the_search_and_for_nothing_else()
    {
        int calls = 0;
        var task = new OptimizationTask("counted", 2, 0, 1, x => x[0] + ++calls);
        using var driver = new Driver(SwarmViewer.Open(new Problem("costly", task, task), Short, new ShowOptions { At = 20, Debug = true, ExpensiveObjectives = true }));
        driver.Press("Home", "Right");
        Array.ForEach(["Why", "Space", "What if"], tab => driver.Click($"tab {tab}"));
        Assert.Equal(2 * 20 * 10, calls);
    }

    [Fact]
    public void A_lambda_that_throws_only_where_the_search_never_goes_still_has_its_map()
    {
        // The landscape's grid reaches the bounds exactly, and the midpoint rule does not.
        var task = new OptimizationTask("edgy", 2, 0, 1, x => x[0] == 0 ? throw new DivideByZeroException() : Math.Abs(x[0] - 0.5));
        using var driver = new Driver(SwarmViewer.Open(new Problem("edgy", task), Short, new ShowOptions { At = 1 }));
        Assert.Contains(driver.Canvas.Pictures, picture => picture.Smooth);
    }

    [Fact]
    public void What_cannot_be_shown_is_refused_before_a_window_is_looked_for()
    {
        Expect.Refusal(() => SwarmViewer.Show(new Problem("lab", OptimizationTask.AskTell("dose", [0], [1]))), "no objective");
        Expect.Refusal(() => SwarmViewer.Show(Problem.Named("demo:trio"), options: new() { At = 201 }), "from 1 to 200");
    }
}
