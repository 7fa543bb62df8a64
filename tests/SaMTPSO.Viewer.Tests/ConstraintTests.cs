using System.Numerics;
using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Landscapes;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class ConstraintTests
{
    private static readonly Settings Short = new() { Generations = 40, Particles = 20 };

    [Fact]
    public void The_edge_of_the_feasible_region_and_an_equalitys_line_lie_between_the_points_of_the_grid()
    {
        const int Side = 41;
        OptimizationTask ring = Examples.Disc with { Constraints = [Constraint.Zero("on the circle", x => (x[0] * x[0]) + (x[1] * x[1]) - 1)] };
        Feasibility inside = Survey(Examples.Disc), on = Survey(ring);
        for (int degrees = 0; degrees < 360; degrees++)
        {
            Vector2 ray = new Vector2(float.CosPi(degrees / 180f), float.SinPi(degrees / 180f)) / 4, centre = new(0.5f);
            Assert.True(inside.At(centre + (0.98f * ray)).Outside < 0 && inside.At(centre + (1.02f * ray)).Outside > 0);
            Assert.InRange(on.At(centre + ray).FromEquality, 0, 0.1);
            Assert.InRange(on.At(centre + (0.5f * ray)).FromEquality, 2, float.MaxValue);
        }

        static Feasibility Survey(OptimizationTask task)
        {
            double[] grid = [.. Enumerable.Range(0, Side * Side).SelectMany(i => (double[])[(i % Side / 10.0) - 2, (i / Side / 10.0) - 2])];
            var feasibility = new Feasibility(Side, Side);
            foreach (Constraint constraint in task.Constraints)
                feasibility.Add(constraint, task.OfConstraint(constraint).Evaluate(grid));
            return feasibility;
        }
    }

    [Fact]
    public void A_profile_is_infeasible_where_its_line_is_outside_the_circle()
    {
        var line = LineProfile.Sample(Examples.Disc, AxisMap.Onto(Examples.Disc), from: [0, 0.5], to: [1, 0.5]);
        float[] ends = [.. line.Feasibility!.InfeasibleStretches().SelectMany(stretch => (float[])[stretch.From, stretch.To])];
        Assert.Equal([0, 0.25f, 0.75f, 1], ends, (expected, found) => Math.Abs(expected - found) < 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_map_is_red_only_where_there_are_constraints_and_the_legend_says_why(bool surface)
    {
        foreach (OptimizationTask task in (OptimizationTask[])[Examples.Disc, Examples.Disc with { Constraints = [] }])
        {
            using var driver = new Driver(Examples.Spec(Short, task));
            driver.Options = driver.Options with { Surface = surface };
            driver.Settle();
            Rgba[] pixels = [.. driver.Canvas.Pictures.Single(picture => picture.Smooth).Pixels];
            Assert.Equal(task.Constraints.Count > 0, pixels.Any(pixel => pixel.R > pixel.G + 40));
            Assert.Equal(task.Constraints.Count > 0, driver.Canvas.Words.Contains("infeasible", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Exactly_the_infeasible_particles_are_crosses()
    {
        using var driver = new Driver(Examples.Spec(Short, Examples.Disc));
        Vector2[] crosses = [.. driver.Canvas.Marks.Where(mark => mark.Shape == Shape.Saltire).Select(mark => mark.Centre * driver.Canvas.Scale)];
        for (int i = 0; i < 20; i++)
        {
            ReadOnlySpan<double> place = driver.Run.Tasks[0].Position(i);
            Vector2 pixel = driver.PixelOfParticle(0, i);
            bool outside = double.Hypot((4 * place[0]) - 2, (4 * place[1]) - 2) > 1;
            Assert.Equal(outside, crosses.Any(cross => Vector2.Distance(cross, pixel) < 0.5f));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_task_with_no_feasible_point_says_what_it_breaks_at_any_generation(bool expensive)
    {
        var options = new ShowOptions { At = 40, ExpensiveObjectives = expensive };
        using var driver = new Driver(SwarmViewer.Open(new Problem("both", Examples.Impossible, Examples.Disc), Short, options));
        Assert.Contains("No feasible point yet off by 3 u >= 5", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.DoesNotContain("v <= 9", driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("infeasible");

        driver.Press("Home");
        double u = (4 * driver.Run.Tasks[0].GlobalBest[0]) - 2;
        Assert.Contains($"off by {Analysis.Numbers.Short(5 - u)} u >= 5", driver.Canvas.Words, StringComparison.Ordinal);
        driver.Press("D");
        foreach (string tab in (string[])["Why", "Task", "Particle", "What if", "Space"])
        {
            driver.Click($"tab {tab}");
            driver.AssertTidy(tab);
        }

        Assert.Contains("u >= 5", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void A_task_with_no_finite_value_says_so_and_advises()
    {
        using var driver = new Driver(Examples.Spec(Short, new OptimizationTask("never", 2, -5, 5, _ => double.NaN)), at: 5);
        Assert.Contains("No finite value yet In place of NaN, write constraints.", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void An_expensive_constraint_is_called_once_for_each_point_of_the_search()
    {
        int calls = 0;
        OptimizationTask task = Examples.Disc with { Constraints = [Constraint.AtMostZero("noisy", x => x[0] + (++calls % 3))] };
        var options = new ShowOptions { At = 20, Debug = true, ExpensiveObjectives = true };
        using var driver = new Driver(SwarmViewer.Open(new Problem("costly", task), Short, options));
        double[] positions = [.. driver.Run.Tasks[0].Positions];
        driver.Press("Home");
        driver.Click("tab Space");
        driver.App.Transport.Seek(20);
        driver.Settle();
        Assert.Equal(positions, driver.Run.Tasks[0].Positions);
        Assert.Equal(20 * 20, calls);
    }

    [Fact]
    public void A_commands_further_outputs_are_remembered_with_its_values()
    {
        var source = new Counter();
        var task = new OptimizationTask("outputs", [0], [1], new OutsideObjective(() => source, outputs: 1));
        using var memory = new RememberedValues(new Problem("outputs", task));
        var remembered = (OutsideObjective)memory.Problem.Tasks[0].Objective;
        double[] first = new double[4], again = new double[4];
        remembered.Open().Evaluate([0.25, 0.5], count: 2, dimension: 1, first);
        remembered.Open().Evaluate([0.25, 0.5], count: 2, dimension: 1, again);
        Assert.Equal(1, remembered.Outputs);
        Assert.Equal([1, 2, 3, 4], again);
    }

    [Fact]
    public void What_if_runs_on_with_tasks_that_are_never_feasible()
    {
        using var driver = new Driver(Examples.Spec(Short, Examples.Impossible, Examples.Disc), at: 20);
        driver.Options = driver.Options with { Debugging = true, Tab = InspectorTab.WhatIf };
        driver.App.Session.SetEdits([new FocusEdit(18, 0, FocusMode.On), new ParticleEdit(19, 0, 0, [1, 0.5])]);
        driver.Settle();
        Assert.Contains("best is infeasible (violation 3) now", driver.Canvas.Words, StringComparison.Ordinal);

        driver.App.Session.StartEnsemble();
        driver.Settle();
        Assert.Null(driver.App.Session.Ensemble!.Result.Failure);
        Assert.DoesNotMatch("NaN|∞|Infinity", driver.Canvas.Words);
    }

    [Fact]
    public void Continuations_that_all_stay_infeasible_are_compared_by_their_violations()
    {
        // The edit sets a particle down on the least violation, which one more generation will not find unaided.
        RunSpec spec = Examples.Spec(Short with { Generations = 2 }, Examples.Impossible) with { Edits = [new ParticleEdit(1, 0, 0, [1, 0.5])] };
        EnsembleResult result = new Continuations(spec, fork: 1).Run().Last();
        Assert.Equal(Analysis.Statistics.Effect.Helps, result.Contrasts![0].Effect);
    }

    private sealed class Counter : ValueSource
    {
        private int _given;

        public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
        {
            for (int i = 0; i < 2 * count; i++)
                values[i] = ++_given;
        }
    }
}
