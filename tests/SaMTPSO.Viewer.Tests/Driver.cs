using System.Numerics;
using System.Runtime.ExceptionServices;
using SaMTPSO.IO;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;

namespace SaMTPSO.Viewer.Testing;

/// <summary>Uses the viewer without a window, as a person would. Every action ends with the viewer at rest.</summary>
internal sealed class Driver : IDisposable
{
    public Driver(string problem, Settings? settings = null, int at = 1, int width = 1280, int height = 720)
        : this(new RunSpec(problem, ProblemLoader.Load(problem, null), settings ?? new()), at, width, height)
    {
    }

    public Driver(RunSpec spec, int at = 1, int width = 1280, int height = 720)
    {
        Files.OutputFolders = [Folder.Root];
        App = new ViewerApp(spec, Files, new JobThreads());
        Canvas = new RecordingCanvas { PixelSize = new Vector2(width, height) };
        App.Session.Simulator.Speed = Playback.FlatOut;
        App.Transport.Seek(at);
        Settle();
    }

    /// <summary>Takes over a viewer that has been opened some other way.</summary>
    public Driver(ViewerApp app)
    {
        App = app;
        Canvas = new RecordingCanvas { PixelSize = new Vector2(1280, 720) };
        Settle();
    }

    public ScratchFolder Folder { get; } = new();

    public DiskFiles Files { get; } = new();

    public ViewerApp App { get; }

    public RecordingCanvas Canvas { get; }

    public ViewOptions Options { get => App.Options; set => App.Options = value; }

    public int Generation => App.Session.Generation;

    public RunSnapshot Run => App.Session.Latest.Main;

    public RunSnapshot Before => App.Session.Recent[^2].Main;

    public void Settle()
    {
        App.Runs.Switch();
        App.Session.Simulator.Speed = Playback.FlatOut;
        App.Settle(Canvas);
        Assert.Null(App.Session.Simulator.Failure);
        RequireNoFault();
    }

    public void Frame(Input? input = null, float seconds = 1 / 60f)
    {
        App.DrawFrame(Canvas, input ?? Input.None, seconds);
        RequireNoFault();
    }

    public void Press(params string[] keys)
    {
        foreach (string key in keys)
        {
            Frame(new Input { Keys = [key] });
            Settle();
        }
    }

    /// <summary>A pixel of a widget, by shares of its width and height.</summary>
    public Vector2 Pixel(string id, float across = 0.5f, float down = 0.5f)
    {
        Rect place = App.Gui.Places[id];
        return new Vector2(place.X + (across * place.Width), place.Y + (down * place.Height)) * Canvas.Scale;
    }

    /// <summary>Where a particle is drawn.</summary>
    public Vector2 PixelOfParticle(int task, int particle) => PixelOf(task, Run.Tasks[task].Position(particle));

    /// <summary>Where a point of the shared space is on a task's flat map.</summary>
    public Vector2 PixelOf(int task, params ReadOnlySpan<double> point) =>
        new Viewport(App.Session.Maps[new(0, task)].Camera, App.Gui.Places[$"map 0 {task}"], stretch: true)
            .ToScreen(point) * Canvas.Scale;

    public void Click(string id, float across = 0.5f) => Drag(Pixel(id, across), Pixel(id, across));

    public void Drag(Vector2 from, Vector2 to)
    {
        Frame(new Input { Mouse = from, Down = true });
        Frame(new Input { Mouse = to, Down = true });
        Frame(new Input { Mouse = to });
        Settle();
    }

    public void Type(string id, string text)
    {
        Click(id);
        Frame(new Input { Mouse = Pixel(id), Keys = [.. text.Select(letter => $"{letter}"), "Enter"] });
        Settle();
    }

    public void Open(InspectorTab tab, int? particle = null)
    {
        Options = Options with { Debugging = true, Tab = tab, Particle = particle };
        Settle();
    }

    public void Seek(int generation)
    {
        App.Transport.Seek(generation);
        Settle();
    }

    public void Drop(string path)
    {
        Frame(new Input { DroppedFile = path });
        Settle();
    }

    /// <summary>No text leaves the window, touches other text or is cut short.</summary>
    public void AssertTidy(string what, bool allowCuts = false)
    {
        foreach ((int i, (string text, Rect box)) in Canvas.Texts.Index())
        {
            Assert.True(box.X >= 0 && box.Y >= 0 && box.Right <= Canvas.Bounds.Right && box.Bottom <= Canvas.Bounds.Bottom, $"{what}: '{text}' leaves the window.");
            Assert.True(allowCuts || !text.EndsWith('…'), $"{what}: '{text}' is cut short.");
            foreach ((string other, Rect otherBox) in Canvas.Texts.Skip(i + 1))
                Assert.True(box.Inset(0.1f).Intersect(otherBox).IsEmpty, $"{what}: '{text}' overlaps '{other}'.");
        }
    }

    public void Dispose()
    {
        App.Dispose();
        Folder.Dispose();
    }

    /// <summary>The viewer survives an exception in a panel, and a test must not.</summary>
    private void RequireNoFault()
    {
        if (App.Messages.Fault is { } fault)
            ExceptionDispatchInfo.Throw(fault);
    }
}
