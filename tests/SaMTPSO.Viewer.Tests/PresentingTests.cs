using System.Numerics;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public sealed class PresentingTests : IDisposable
{
    private readonly Driver _driver = new("demo:single");

    public PresentingTests()
    {
        _driver.App.Lectern.OpenLesson(LessonFile.Load("one-swarm", new DiskFiles()), step: 1);
        _driver.Settle();
    }

    public void Dispose() => _driver.Dispose();

    [Theory]
    [InlineData("B")]
    [InlineData(".")]
    public void A_key_blanks_the_screen_and_the_next_only_brings_it_back(string key)
    {
        string before = _driver.Canvas.Words;
        _driver.Press(key);
        Assert.Equal(("", 0, 0), (_driver.Canvas.Words, _driver.Canvas.Marks.Count, _driver.Canvas.Pictures.Count));
        _driver.Press("PageDown");
        Assert.Equal((before, false), (_driver.Canvas.Words, _driver.Options.Debugging));
    }

    [Fact]
    public void No_run_of_a_clickers_F5_and_Esc_leaves_the_lesson_or_its_step()
    {
        foreach (string key in (string[])["F5", "F5", "Esc", "Esc", "Esc", "F5", "Esc", "F5"])
        {
            _driver.Press(key);
            Assert.Contains("Fifty particles", _driver.Canvas.Words, StringComparison.Ordinal);
        }

        _driver.Press("Esc");
        _driver.Click("Leave");
        Assert.Null(_driver.App.Lesson);
    }

    [Fact]
    public void The_pointer_follows_the_mouse_and_the_spotlight_comes_next()
    {
        var mouse = new Vector2(700, 300);
        _driver.Press("O");
        _driver.Frame(new Input { Mouse = mouse });
        Assert.Equal((Shape.Disc, mouse / _driver.Canvas.Scale), (_driver.Canvas.Marks[^1].Shape, _driver.Canvas.Marks[^1].Centre));

        _driver.Press("O");
        Picture hole = _driver.Canvas.Pictures[^1];
        Assert.Equal((0, true), (hole.Row(hole.Height / 2)[hole.Width / 2].A, hole.Pixels[0].A > 128));
        _driver.Press("Esc");
        Assert.Equal((Pointer.None, true), (_driver.Options.Pointer, _driver.Options.Presenting));
    }

    [Fact]
    public void A_mouse_that_lies_on_an_arrow_shows_its_hint_only_briefly()
    {
        _driver.App.Documents.OpenLesson("moving-optimum");
        _driver.Settle();
        var resting = new Input { Mouse = _driver.Pixel("arc 0 1") };
        _driver.Frame(resting);
        Assert.Contains("Click to cut", _driver.Canvas.Words, StringComparison.Ordinal);
        _driver.Frame(resting, seconds: 3);
        Assert.DoesNotContain("Click to cut", _driver.Canvas.Words, StringComparison.Ordinal);
    }

    /// <summary>The released step that lost it: cec17:1 at 200 generations a second, in frames as slow as a laptop's.</summary>
    [Slow]
    [Fact]
    public void The_camera_keeps_gbest_and_most_of_the_swarm_in_view_at_a_lessons_speed()
    {
        const int GenerationsInFrame = 8;
        LessonStep step = LessonFile.Load(Path.Combine(LessonTests.Released, "helpful-transfer.toml"), new DiskFiles()).Steps[4];
        using var driver = new Driver(step.Spec);
        driver.Options = driver.Options with { Layers = Layers.Particles };
        Session session = driver.App.Session;
        session.Simulator.Speed = step.Speed;
        session.FilmedTravel = 1;
        while (driver.Generation < step.Until)
        {
            driver.App.Transport.Step(GenerationsInFrame);
            session.Simulator.Settle(CancellationToken.None);
            driver.Frame(seconds: (float)(GenerationsInFrame / step.Speed));
            foreach (MapKey key in (MapKey[])[new(0, 0), new(0, 1), new(1, 0), new(1, 1)])
            {
                TaskSnapshot swarm = session.Latest.Run(key.Lane).Tasks[key.Task];
                var view = new Viewport(session.Maps[key].Camera, driver.App.Gui.Places[$"map {key.Lane} {key.Task}"], stretch: false);
                int seen = Enumerable.Range(0, swarm.Count).Count(i => view.Area.Contains(view.ToScreen(swarm.Position(i))));
                Assert.True(view.Area.Contains(view.ToScreen(swarm.GlobalBest)) && seen >= swarm.Count / 2, $"{key} shows {seen} in generation {driver.Generation}.");
            }
        }
    }
}
