using System.Numerics;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;
using static SaMTPSO.Problems.LinearAlgebra;

namespace SaMTPSO.Viewer.Tests;

public class CameraTests
{
    [Fact]
    public void The_principal_plane_is_found_and_then_holds_steady_as_the_points_change()
    {
        double[] wide = [0.6, 0, 0.8, 0, 0], next = [0, 0.6, 0, 0, -0.8];
        var random = new Random(1);
        double[] Cloud() => [.. Enumerable.Range(0, 100).SelectMany(_ =>
        {
            double a = random.NextDouble(), b = random.NextDouble();
            return Enumerable.Range(0, 5).Select(d => 0.3 + (1e-9 * ((a * wide[d]) + (b * next[d]) + (0.02 * random.NextDouble()))));
        })];

        var basis = new Basis(5);
        for (int frame = 0; frame < 200; frame++)
            basis.TurnToPrincipal(Cloud(), [.. Enumerable.Range(0, 5)], 0.1);
        Assert.All([wide, next], axis => Assert.InRange(double.Hypot(Dot(axis, basis.U), Dot(axis, basis.V)), 0.999, 1.001));

        // The two variances are equal, so a fresh decomposition would spin at random.
        double[] u = [.. basis.U], v = [.. basis.V];
        for (int frame = 0; frame < 200; frame++)
            basis.TurnToPrincipal(Cloud(), [.. Enumerable.Range(0, 5)], 1);
        Assert.InRange(Math.Min(Dot(u, basis.U), Dot(v, basis.V)), 0.999, 1.001);
    }

    [Fact]
    public void The_plane_of_two_gbests_holds_both()
    {
        using var driver = new Driver("cec17:4", at: 50);
        driver.Press("P");
        Camera camera = driver.App.Session.Maps[new(0, 0)].Camera;
        (double[] own, double[] other) = ([.. driver.Run.Tasks[0].GlobalBest], [.. driver.Run.Tasks[1].GlobalBest]);
        Expect.Close(Math.Sqrt(own.Zip(other, (a, b) => (a - b) * (a - b)).Sum()), camera.Project(other).A - camera.Project(own).A, 1e-12);
        Expect.Close(camera.Project(own).B, camera.Project(other).B, 1e-12);
        Assert.All([own, other], point => Assert.InRange(Math.Abs(camera.Project(point).A), 0, camera.Reach));
    }

    [Fact]
    public void The_camera_follows_a_swarm_down_ten_orders_of_magnitude_without_a_jump()
    {
        using var driver = new Driver("demo:single");
        driver.Options = driver.Options with { Layers = Layers.Particles };
        Camera camera = driver.App.Session.Maps[new(0, 0)].Camera;
        while (driver.Generation < 200)
        {
            driver.App.Transport.Step(1);
            driver.App.Session.Simulator.Settle(CancellationToken.None);
            for (int frame = 0; frame < 8; frame++)
            {
                double before = camera.Reach;
                driver.Frame();
                Assert.InRange(camera.Reach / before, 0.85, 1.15);
            }

            (double a, double b) = camera.Project(driver.Run.Tasks[0].GlobalBest);
            Assert.InRange(Math.Max(Math.Abs(a), Math.Abs(b)), 0, camera.Reach);
        }

        Assert.InRange(camera.Reach, 0, 1e-10);
    }

    [Fact]
    public void Dragging_and_the_wheel_move_the_map_under_the_pointer_until_C_is_pressed()
    {
        using var driver = new Driver("demo:single", at: 3);
        Vector2 start = driver.PixelOfParticle(0, 0);
        driver.Drag(driver.Pixel("map 0 0"), driver.Pixel("map 0 0") + new Vector2(30, -20));
        Vector2 dragged = driver.PixelOfParticle(0, 0);
        Assert.InRange(Vector2.Distance(start + new Vector2(30, -20), dragged), 0, 0.01);

        driver.Frame(new Input { Mouse = dragged, Wheel = 3 });
        Assert.InRange(Vector2.Distance(dragged, driver.PixelOfParticle(0, 0)), 0, 0.01);
        Expect.Close(Camera.BoxReach * 0.512, driver.App.Session.Maps[new(0, 0)].Camera.Reach, 1e-6);

        driver.Press("C");
        Assert.InRange(Vector2.Distance(start, driver.PixelOfParticle(0, 0)), 0, 0.01);
    }

    [Fact]
    public void At_a_slow_speed_a_particle_is_drawn_on_its_way_between_generations()
    {
        using var driver = new Driver("demo:single", at: 2);
        driver.Options = driver.Options with { Layers = Layers.Particles };
        Vector2 from = driver.PixelOfParticle(0, 0);
        driver.App.Transport.Step(1);
        driver.App.Session.Simulator.Settle(CancellationToken.None);
        driver.Frame(seconds: 0.15f);
        Vector2 halfway = (from + driver.PixelOfParticle(0, 0)) / 2;
        Assert.True(Vector2.Distance(from, halfway) > 5);
        Assert.Contains(driver.Canvas.Marks, mark => Vector2.Distance(mark.Centre, halfway) < 0.1);
    }
}
