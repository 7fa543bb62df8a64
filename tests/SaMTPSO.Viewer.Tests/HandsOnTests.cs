using System.Numerics;
using CsCheck;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class HandsOnTests
{
    /// <summary>Where both optima of demo:related are.</summary>
    private static readonly double[] Home = [0.68, 0.36];

    [Fact]
    public void A_dragged_optimum_moves_the_landscape_and_its_pbests_are_evaluated_again()
    {
        using var driver = new Driver("demo:related", at: 3);
        driver.Drag(driver.Pixel("optimum 0"), driver.PixelOf(0, 0.2, 0.8));
        var edit = (OptimumEdit)Assert.Single(driver.App.Session.Spec.Edits);
        Assert.Equal((3, 0), (edit.Generation, edit.Task));
        Expect.Close(0.2, edit.Place[0], 1e-5);
        Expect.Close(0.8, edit.Place[1], 1e-5);

        // The task is a sphere on a box 10 wide.
        for (int later = 0; later < 3; later++, driver.Press("Right"))
        {
            TaskSnapshot swarm = driver.Run.Tasks[0];
            double lowest = Enumerable.Range(0, swarm.Count).Min(i => Sphere(swarm.Best(i)));
            Expect.Close(lowest, swarm.BestValue, 1e-12);
            Expect.Close(lowest, Sphere(swarm.GlobalBest), 1e-12);
        }

        double Sphere(ReadOnlySpan<double> point) => Math.Pow(10 * (point[0] - edit.Place[0]), 2) + Math.Pow(10 * (point[1] - edit.Place[1]), 2);
    }

    [Fact]
    public void An_optimum_dropped_near_another_tasks_joins_it_exactly()
    {
        using var driver = new Driver("demo:unrelated", at: 2);
        driver.Drag(driver.Pixel("optimum 0"), driver.PixelOf(0, 0.76, 0.72) + new Vector2(6, -5));
        Assert.Equal([0.76, 0.72], ((OptimumEdit)Assert.Single(driver.App.Session.Spec.Edits)).Place, (a, b) => Math.Abs(a - b) < 1e-15);
    }

    [Fact]
    public void A_particle_dragged_onto_the_optimum_becomes_gbest_and_rests_there()
    {
        using var driver = new Driver("demo:related");
        Assert.True(driver.Run.Tasks[0].BestValue > 0.1);
        driver.Drag(driver.PixelOfParticle(0, 7), driver.PixelOf(0, Home));
        Assert.Equal(7, ((ParticleEdit)Assert.Single(driver.App.Session.Spec.Edits)).Particle);
        Assert.InRange(driver.Run.Tasks[0].BestValue, 0, 1e-8);
        Assert.Equal([0, 0], driver.Run.Tasks[0].Velocity(7).ToArray());
    }

    [Fact]
    public void A_click_cuts_an_arc_and_another_mends_it()
    {
        using var driver = new Driver("demo:related", at: 20);
        driver.Click("arc 1 0");
        driver.Press("Right", "Right");
        Assert.Equal((0, true), (driver.Run.Tasks[0].Chose(1), driver.Run.Tasks[1].Chose(0) > 0));
        Assert.Contains("2 → 1:  cut", driver.Canvas.Words, StringComparison.Ordinal);

        driver.Click("arc 1 0");
        driver.Press("Right", "Right");
        Assert.True(driver.Run.Tasks[0].Chose(1) > 0);
    }

    [Theory]
    [InlineData("w")]
    [InlineData("c1")]
    [InlineData("c2")]
    [InlineData("c3")]
    [InlineData("bp")]
    [InlineData("LP")]
    public void A_slider_changes_the_run_from_the_generation_on_show_without_a_restart(string knob)
    {
        using Driver driver = new("demo:trio", at: 20), untouched = new("demo:trio", at: 20);
        driver.Press("E");
        driver.Click($"knob {knob}", across: 0.9f);
        Assert.All(driver.App.Session.Spec.Edits, edit => Assert.Equal(20, edit.Generation));
        Assert.Equal(untouched.Run.Tasks[0].Positions, driver.Run.Tasks[0].Positions);

        driver.Press("End");
        untouched.Press("End");
        Assert.NotEqual(untouched.Run.Tasks[0].Positions.ToArray(), driver.Run.Tasks[0].Positions.ToArray());
    }

    [Fact]
    public void A_drag_does_not_stop_a_run_that_is_playing()
    {
        using var driver = new Driver("demo:related", at: 3);
        driver.App.Session.Simulator.Speed = 0.05;
        driver.App.Session.Simulator.Play();
        driver.Frame(new Input { Mouse = driver.Pixel("optimum 0"), Down = true });
        driver.Frame(new Input { Mouse = driver.PixelOf(0, 0.2, 0.8), Down = true });
        Assert.Equal((1, true), (driver.App.Session.Spec.Edits.Count, driver.App.Session.Simulator.IsPlaying));
    }

    [Fact]
    public void Whatever_is_moved_a_rewind_and_a_fresh_run_give_the_same_bits()
    {
        Gen<Edit> edits = Gen.Select(Gen.Int[1, 60], Gen.Int[0, 1], Gen.Int[-9, 8], Gen.Double[0, 1].Array[50],
            (generation, task, particle, place) => particle < 0 ? (Edit)new OptimumEdit(generation, task, place) : new ParticleEdit(generation, task, particle, place));
        var problem = Problem.Named("cec17:1");
        Expect.ForAll(Gen.Select(edits.Array[1, 6], Gen.Int[1, 60], Gen.Bool), 40, sample =>
        {
            (Edit[] made, int stop, bool mirror) = sample;
            made = [.. made.OrderBy(edit => edit.Generation)];
            var settings = new Settings { Particles = 9, Generations = 60, Mirror = mirror };
            using Timeline rewound = new(problem, settings, made), fresh = new(problem, settings with { Simd = SimdWidth.Scalar }, made);
            rewound.Seek(60);
            rewound.Seek(stop);
            fresh.Seek(stop);
            Assert.Equal(State(fresh), State(rewound));
        });
    }

    /// <summary>Each move of a drag makes a branch that takes over the keyframes of the one before, which then goes back to their pool.</summary>
    [Fact]
    public void A_chain_of_branches_rewinds_to_the_bits_of_a_fresh_run()
    {
        var start = new RunSpec("demo:related", Problem.Named("demo:related"), new() { Particles = 9, Generations = 400 });
        Expect.ForAll(Gen.Select(Gen.Int[1, 400], Gen.Int[0, 1], Gen.Double[0, 1].Array[2], Gen.Int[1, 400]).Array[2, 6], 30, drags =>
        {
            RunSpec spec = start;
            using var trunk = new Timeline(spec.Problem, spec.Settings, []);
            trunk.Seek(300);
            Timeline branch = trunk;
            foreach ((int generation, int task, double[] place, int stop) in drags)
            {
                spec = spec.Intervene([new OptimumEdit(generation, task, place)]);
                using (Timeline? old = branch == trunk ? null : branch)
                    branch = new Timeline(spec.Problem, spec.Settings, spec.Edits, parent: branch);

                using var fresh = new Timeline(spec.Problem, spec.Settings, spec.Edits);
                fresh.Seek(stop);
                branch.Seek(400);
                branch.Seek(stop);
                Assert.Equal(State(fresh), State(branch));
            }

            Assert.True(branch.KeyframeCount > 2);
            branch.Dispose();
        });
    }

    [Fact]
    public void A_replay_of_drags_opens_at_the_same_bits()
    {
        using Driver saver = new("demo:related", at: 3), opener = new("demo:single");
        saver.Drag(saver.Pixel("optimum 1"), saver.PixelOf(1, 0.3, 0.6));
        saver.Press("Right");
        saver.Drag(saver.PixelOfParticle(0, 7), saver.PixelOf(0, 0.1, 0.1));
        saver.Press("End", "W");
        Assert.Equal(2, saver.App.Session.Spec.Edits.Count);

        opener.Frame(new Input { DroppedFile = Assert.Single(Directory.GetFiles(saver.Folder.Root)) });
        opener.Settle();
        Assert.Equal((200, false), (opener.Generation, opener.App.Session.Mismatched));
        Assert.Equal(saver.Run.Tasks[1].Positions, opener.Run.Tasks[1].Positions);
    }

    private static double[] State(Timeline run) =>
    [
        .. from task in (int[])[0, 1]
           from particle in Enumerable.Range(0, 9)
           select run.View(task).Position(particle, 1) + run.View(task).PersonalBestValue(particle),
    ];
}
