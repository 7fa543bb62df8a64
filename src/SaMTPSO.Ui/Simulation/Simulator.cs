using System.Collections.Concurrent;
using System.Diagnostics;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// Ticks the run at its own rate on its own thread, however slow a frame or a generation is.
/// The window's thread only queues orders and reads a few flags, so it never waits.
/// </summary>
internal sealed class Simulator : IDisposable
{
    /// <summary>Above this many generations a second, a snapshot is made only when the renderer has taken the last one.</summary>
    public const double FastestShownInFull = 60;

    private readonly RunSpec _spec;
    private readonly BlockingCollection<Action<Lockstep>> _orders = [];
    private readonly ConcurrentQueue<string> _notices = new();
    private volatile bool _playing, _disposed;

    // The generation being sought (0 for none), the one on show, and the last.
    private volatile int _seeking = 1, _position, _end;
    private int _waiting;

    // The simulation's thread alone uses these.
    private long _lastTick;
    private int _pauseAt = int.MaxValue;
    private bool _shown = true, _timedOut;

    public Simulator(RunSpec spec)
    {
        _spec = spec;
        Parameters parameters = spec.Check();
        _end = parameters.Generations;
        Channel = new SnapshotChannel(RunSnapshot.ParticlesShown(spec.Problem, parameters.Particles) * spec.Problem.Tasks.Count * spec.Problem.Dimension <= 150_000 ? 6 : 2);
        _orders.Add(runs => runs.SetEdits(spec.Edits));
        new Thread(Serve) { IsBackground = true, Name = "Simulation" }.Start();
    }

    public SnapshotChannel Channel { get; }

    /// <summary>Generations a second.</summary>
    public double Speed { get; set; } = 8;

    public IReadOnlyList<Breakpoint> Breakpoints { get; set; } = [];

    /// <summary>Whether idle time goes to running ahead, so that the timeline shows the whole run.</summary>
    public bool Explores { get; set; }

    public bool IsPlaying => _playing;

    /// <summary>Whether an order is still being carried out, or its snapshots are unread.</summary>
    public bool IsBusy => Superseded() || _seeking > 0 || !Channel.IsEmpty;

    public int End => _end;

    /// <summary>Evaluations a second, while the core is working.</summary>
    public double Throughput { get; private set; }

    /// <summary>The last breakpoint or event that stopped the run, as a sentence.</summary>
    public string? LastStop { get; private set; }

    /// <summary>Why the run cannot go on, if it cannot.</summary>
    public string? Failure => Cause is OutOfMemoryException ? "There is not enough memory; use fewer particles." : Cause?.Message;

    /// <summary>What stopped it.</summary>
    public Exception? Cause { get; private set; }

    public string? TakeNotice() => _notices.TryDequeue(out string? notice) ? notice : null;

    public void Play(int until = int.MaxValue) => Order(playing: true, _ => (_pauseAt, _lastTick, _playing) = (until, 0, true));

    public void Pause() => Order(playing: false, _ => _playing = false);

    public void Seek(int generation) => Order(playing: false, _ => (_seeking, _playing) = (Math.Clamp(generation, 1, _end), false));

    public void Step(int by) => Order(playing: false, _ => (_seeking, _playing) = ((int)Math.Clamp((long)Destination + by, 1, _end), false));

    /// <summary>Plays on, to wherever the last <see cref="Play"/> was to stop.</summary>
    public void Resume() => Order(playing: true, _ => (_lastTick, _playing) = (0, true));

    /// <summary>A run that is playing plays on.</summary>
    public void SetEdits(IReadOnlyList<Edit> edits) => Order(playing: null, runs =>
    {
        runs.SetEdits(edits);
        (_seeking, _end, _shown) = (Destination, runs.Main.End, false);
    });

    /// <summary>Goes to the next or previous generation in which one of the events happens, or says that there is none.</summary>
    public void Jump(IReadOnlyList<Breakpoint> events, bool forward) => Order(playing: false, runs =>
    {
        (_seeking, _playing) = (Destination, false);
        if ((forward ? FindLater(runs.Main, events) : runs.FindEarlier(events[0], _seeking)) is var (generation, hit))
            StopAt(_seeking = generation, hit);
        else if (!Superseded())
            _notices.Enqueue($"There is no {(forward ? "later" : "earlier")} generation in which {string.Join(" or ", events.Select(wanted => wanted.Describe()))}.");
    });

    /// <summary>Blocks until every order so far is carried out, and the run has stopped. Returns the main run's best so far.</summary>
    public RunResult? Settle(CancellationToken cancellation)
    {
        RunResult? result = null;
        while (result is null && Failure is null)
        {
            var done = new TaskCompletionSource();
            _orders.Add(runs =>
            {
                if (!_playing && _seeking == 0 && _shown && (!Explores || runs.IsExplored))
                {
                    runs.Main.Seek(_position);
                    result = runs.Main.Optimizer.Result();
                }

                done.SetResult();
            }, cancellation);
            while (!done.Task.Wait(50, cancellation) && Failure is null)
            {
            }

            Thread.Sleep(result is null ? 1 : 0);
        }

        return result;
    }

    /// <summary>The thread frees the swarms once its current generation is over.</summary>
    public void Dispose()
    {
        _disposed = true;
        _orders.Add(_ => { });
    }

    private int Destination => _seeking > 0 ? _seeking : _position;

    /// <summary>The flag changes at once for the buttons' sake, and again in turn with the other orders.</summary>
    private void Order(bool? playing, Action<Lockstep> order)
    {
        Interlocked.Increment(ref _waiting);
        if (playing is { } flag)
            _playing = flag;
        _orders.Add(runs =>
        {
            Interlocked.Decrement(ref _waiting);
            order(runs);
        });
    }

    private bool Superseded() => _disposed || Volatile.Read(ref _waiting) > 0;

    private void Serve()
    {
        try
        {
            using var runs = new Lockstep(_spec, Channel);
            for (int wait = 0; !_disposed; wait = Work(runs))
            {
                for (; _orders.TryTake(out Action<Lockstep>? order, wait); wait = 0)
                    order(runs);
            }
        }
        catch (Exception exception)
        {
            (_playing, _seeking) = (false, 0);
            Cause = exception;
        }
    }

    /// <summary>Does the most urgent piece of work, and returns the milliseconds that can pass before the next.</summary>
    private int Work(Lockstep runs)
    {
        const int Idle = 50;
        if (Superseded())
            return 0;
        if (_seeking == _position + 1 && _shown && _position > 0)
        {
            Advance(runs, show: true);
            _seeking = 0;
        }
        else if (_seeking > 0 || (!_playing && !_shown))
        {
            if (_shown = runs.Travel(Destination, Superseded))
                (_position, _end, _seeking) = (runs.Main.Generation, runs.Main.End, 0);
            Measure(runs.Main.Optimizer);
        }
        else if (_playing)
        {
            return Tick(runs, Idle);
        }
        else if (Explores && !runs.IsExplored)
        {
            runs.Explore();
            _end = runs.Main.End;
        }
        else
        {
            return Idle;
        }

        return 0;
    }

    private int Tick(Lockstep runs, int longestWait)
    {
        if (_position >= Math.Min(_end, _pauseAt))
        {
            _playing = false;
            return 0;
        }

        double speed = Speed;
        long period = (long)(Stopwatch.Frequency / speed), now = Stopwatch.GetTimestamp(), due = _lastTick + period;
        if (_lastTick != 0 && now < due)
            return (int)Math.Clamp(Stopwatch.GetElapsedTime(now, due).TotalMilliseconds, 1, longestWait);

        // Ticks keep to their schedule, but a long delay is not made up in a rush.
        _lastTick = _lastTick != 0 && now - due < Stopwatch.Frequency / 20 ? due : now;
        Advance(runs, show: speed <= FastestShownInFull || Channel.IsEmpty);
        if (FirstHit(runs.Main, Breakpoints) is { } hit)
            StopAt(_position, hit);
        if (!_timedOut && runs.Main.Optimizer.Elapsed >= _spec.Settings.TimeLimit)
        {
            (_timedOut, _playing) = (true, false);
            _notices.Enqueue("Paused at the time limit.");
        }

        return 0;
    }

    private void Advance(Lockstep runs, bool show)
    {
        runs.Main.Seek(_position);
        runs.Step();
        if (_shown = show)
            runs.Show(stepped: true);
        (_position, _end) = (runs.Main.Generation, runs.Main.End);
        Measure(runs.Main.Optimizer);
    }

    private (int, Breakpoint)? FindLater(Timeline main, IReadOnlyList<Breakpoint> events)
    {
        for (main.Seek(_seeking); !Superseded() && main.Step();)
        {
            if (FirstHit(main, events) is { } hit)
                return (main.Generation, hit);
        }

        return null;
    }

    private static Breakpoint? FirstHit(Timeline timeline, IReadOnlyList<Breakpoint> breakpoints)
    {
        Breakpoint? hit = null;
        for (int i = 0; i < breakpoints.Count && hit is null; i++)
            hit = breakpoints[i].Hit(timeline);
        return hit;
    }

    private void StopAt(int generation, Breakpoint hit)
    {
        _playing = false;
        _notices.Enqueue(LastStop = Invariant($"Generation {generation}: {hit.Describe()}."));
    }

    private void Measure(Optimizer optimizer)
    {
        // The first generation's time is mostly compilation. A rise is believed at once, since interruptions only ever slow a step.
        double evaluations = Enumerable.Range(0, optimizer.Problem.Tasks.Count).Sum(t => (double)optimizer.View(t).Evaluations);
        double rate = evaluations / optimizer.Generation / optimizer.LastStep.TotalSeconds;
        if (double.IsFinite(rate) && optimizer.Generation > 1)
            Throughput = rate > 2 * Throughput ? rate : Throughput + (0.1 * (rate - Throughput));
    }
}
