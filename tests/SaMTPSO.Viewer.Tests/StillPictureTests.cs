using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>A paused generation gives the same picture however it was reached.</summary>
public class StillPictureTests
{
    private const int Target = 55;

    [Slow]
    [Theory]
    [InlineData("cec17:3", Algorithm.SamtpsoS1, "Task", "Principal")]
    [InlineData("cec17:3", Algorithm.SamtpsoS1, "Particle", "Gbests")]
    [InlineData("cec17:6", Algorithm.SamtpsoS2, "Why", "Principal")]
    [InlineData("cec17:6", Algorithm.SamtpsoS2, "Space", "Principal")]
    [InlineData("five:8", Algorithm.SamtpsoS2, null, "Principal")]
    [InlineData("demo:trio", Algorithm.SamtpsoS1, null, "Coordinates")]
    [InlineData("demo:trio", Algorithm.SamtDe, null, "Coordinates")]
    [InlineData("cec17:6", Algorithm.SamtEs, "Particle", "Principal")]
    public void Opening_stepping_playing_jumping_and_rewinding_all_end_in_one_picture(string problem, Algorithm algorithm, string? tab, string plane)
    {
        Action<Driver>[] routes =
        [
            driver =>
            {
                driver.App.Transport.Seek(Target - 4);
                for (int step = 0; step < 4; step++)
                    Watch(driver, () => driver.App.Transport.Step(1));
            },
            driver =>
            {
                driver.App.Session.Simulator.Speed = 400;
                driver.App.Session.Simulator.Play(until: Target);
                while (driver.App.Session.Simulator.IsPlaying)
                    driver.Frame();
            },
            driver => driver.App.Session.Simulator.Jump([new Breakpoint(BreakKind.Generation, Value: Target)], forward: true),
            driver =>
            {
                Watch(driver, () => driver.App.Transport.Seek(int.MaxValue));
                driver.App.Transport.Seek(Target);
            },
        ];

        List<string> opened = Picture(at: Target, _ => { });
        Assert.InRange(opened.Count, 100, 100_000);
        Assert.All(routes, route => Assert.Equal(opened, Picture(at: 1, route)));

        List<string> Picture(int at, Action<Driver> route)
        {
            using var driver = new Driver(problem, new() { Algorithm = algorithm, Evaluations = 6_000 }, at, width: 800, height: 450);
            driver.Options = driver.Options with
            {
                Debugging = tab is not null,
                Tab = Enum.Parse<InspectorTab>(tab ?? "Task"),
                Projection = new Projection(Enum.Parse<PlaneKind>(plane)),
            };
            driver.Settle();
            route(driver);

            // A second of ordinary frames, as a user would wait. Then the picture must have stopped.
            driver.App.Session.Simulator.Speed = 8;
            driver.App.WaitsForLandscapes = false;
            for (int frame = 0; frame < 20; frame++)
                Watch(driver, () => { });
            driver.App.Messages.Say("", seconds: 0);
            driver.App.WaitsForLandscapes = driver.Canvas.Transcribes = true;
            driver.Frame();
            Assert.Equal(Target, driver.Generation);
            return [.. driver.Canvas.Transcript];
        }
    }

    /// <summary>Gives an order, and draws one frame of a twentieth of a second once it has been carried out.</summary>
    private static void Watch(Driver driver, Action order)
    {
        order();
        driver.App.Session.Simulator.Settle(CancellationToken.None);
        driver.Frame(seconds: 0.05f);
    }
}
