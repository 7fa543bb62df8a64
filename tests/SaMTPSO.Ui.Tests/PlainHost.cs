using System.Diagnostics;
using System.Numerics;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Tests;

/// <summary>A host with one loop, as a browser has: a few pieces of each job, and then a frame.</summary>
internal sealed class PlainHost : IJobRunner, IDisposable
{
    private const int PiecesInFrame = 200;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(3);

    private readonly List<Job> _jobs = [];

    public PlainHost(RunSpec spec)
    {
        App = new ViewerApp(spec, Files, runner: this);
        App.Session.Simulator.Speed = Playback.FlatOut;
    }

    public ViewerApp App { get; }

    public MemoryFiles Files { get; } = new();

    public PlainCanvas Canvas { get; } = new() { PixelSize = new Vector2(640, 360) };

    public IReadOnlyList<Job> Jobs => _jobs;

    public Action<Job>? AfterPiece { get; set; }

    public void Start(Job job) => _jobs.Add(job);

    /// <summary>A whole second passes, so that every camera arrives at once.</summary>
    public void Frame(Input? input = null)
    {
        App.DrawFrame(Canvas, input ?? Input.None, seconds: 1);
        Assert.Null(App.Messages.Fault);
    }

    public void Pump()
    {
        foreach (Job job in _jobs)
        {
            Rest rest = Rest.None;
            for (int piece = 0; piece < PiecesInFrame && rest == Rest.None && !job.IsIdle; piece++)
            {
                rest = job.Pump();
                AfterPiece?.Invoke(job);
            }

            Assert.Null(job.Failure);
        }

        _jobs.RemoveAll(job => job.IsOver);
    }

    /// <summary>Until a frame leaves no job anything to do.</summary>
    public void RunUntilIdle()
    {
        var clock = Stopwatch.StartNew();
        do
        {
            Assert.True(clock.Elapsed < TimeLimit, "The jobs never came to rest.");
            Pump();
            Frame();
        }
        while (!_jobs.TrueForAll(job => job.IsIdle));
    }

    public void Press(params string[] keys)
    {
        foreach (string key in keys)
        {
            Frame(new Input { Keys = [key] });
            RunUntilIdle();
        }
    }

    public void Click(string id)
    {
        Vector2 pixel = App.Gui.Places[id].Centre * Canvas.Scale;
        Frame(new Input { Mouse = pixel, Down = true });
        Frame(new Input { Mouse = pixel });
        RunUntilIdle();
    }

    public void Dispose()
    {
        App.Dispose();
        Pump();
        Assert.Empty(_jobs);
    }
}
