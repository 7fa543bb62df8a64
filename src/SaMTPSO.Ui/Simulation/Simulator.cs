using System.Collections.Concurrent;
using System.Diagnostics;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// Ticks the run at its own rate, however slow a frame or a generation is. The frames only queue orders and read a few
/// flags, so they never wait. Its <see cref="Job"/> carries the orders out, at most one generation in a piece.
/// </summary>
internal sealed class Simulator : IDisposable
{
    /// <summary>
    /// Above this many generations a second, a snapshot is made only when the renderer has taken the last one.
    /// </summary>
    public const double FastestShownInFull = 60;

    private readonly RunSpec _spec;
    private readonly ConcurrentQueue<Func<Lockstep, IEnumerable<Rest>>> _orders = new();
    private readonly ConcurrentQueue<string> _notices = new();
    private volatile bool _playing;

    // The generation being sought (0 for none), the one on show, and the last.
    private volatile int _seeking = 1, _position, _end;
    private volatile Halt? _halt;
    private int _waiting;

    // The job alone uses these.
    private long _lastTick;
    private int _pauseAt = int.MaxValue;
    private bool _shown = true, _timedOut;

    public Simulator(RunSpec spec, IJobRunner runner)
    {
        _spec = spec;
        Parameters parameters = spec.Check();
        _end = parameters.Generations;
        Problem problem = spec.Problem;
        int shown = RunSnapshot.ParticlesShown(problem, parameters.Particles) * problem.Tasks.Count * problem.Dimension;
        Channel = new SnapshotChannel(depth: shown <= 150_000 ? 6 : 2);
        Job = new Job("Simulation", Serve());
        runner.Start(Job);
    }

    /// <summary>It is idle once every order so far is carried out, and the run has stopped.</summary>
    public Job Job { get; }

    public SnapshotChannel Channel { get; }

    /// <summary>Generations a second.</summary>
    public double Speed { get; set => Change(ref field, value); } = 8;

    public IReadOnlyList<Breakpoint> Breakpoints { get; set; } = [];

    /// <summary>Whether idle time goes to running ahead, so that the timeline shows the whole run.</summary>
    public bool Explores { get; set => Change(ref field, value); }

    public bool IsPlaying => _playing && Cause is null;

    /// <summary>Whether an order is still being carried out, or its snapshots are unread.</summary>
    public bool IsBusy => Superseded() || _seeking > 0 || !Channel.IsEmpty;

    public int End => _end;

    /// <summary>Evaluations a second, while the core is working.</summary>
    public double Throughput { get; private set; }

    /// <summary>The last breakpoint or event that stopped the run, as a sentence.</summary>
    public string? LastStop { get; private set; }

    /// <summary>Why the run cannot go on, if it cannot.</summary>
    public string? Failure =>
        Cause is OutOfMemoryException ? "There is not enough memory; use fewer particles." : Cause?.Message;

    /// <summary>What stopped it.</summary>
    public Exception? Cause => Job.Failure;

    /// <summary>Where a user's rule has been found to fail. The run can still go to any generation before that.</summary>
    public Halt? Halt => _halt;

    /// <summary>The generation that is being sought, or else the one on show.</summary>
    public int Destination => _seeking is > 0 and int sought ? sought : _position;

    public string? TakeNotice() => _notices.TryDequeue(out string? notice) ? notice : null;

    public void Play(int until = int.MaxValue) =>
        Order(playing: true, _ => (_pauseAt, _lastTick, _playing) = (until, 0, true));

    public void Pause() => Order(playing: false, _ => _playing = false);

    public void Seek(int generation) =>
        Order(playing: false, _ => (_seeking, _playing) = (Math.Clamp(generation, 1, _end), false));

    public void Step(int by) =>
        Order(playing: false, _ => (_seeking, _playing) = ((int)Math.Clamp((long)Destination + by, 1, _end), false));

    /// <summary>Plays on, to wherever the last <see cref="Play"/> was to stop.</summary>
    public void Resume() => Order(playing: true, _ => (_lastTick, _playing) = (0, true));

    /// <summary>A run that is playing plays on.</summary>
    public void SetEdits(IReadOnlyList<Edit> edits) => Order(playing: null, runs =>
    {
        runs.SetEdits(edits);
        (_seeking, _end, _shown) = (Destination, runs.Main.End, false);
    });

    /// <summary>
    /// Goes to the next or previous generation in which one of the events happens, or says that there is none.
    /// </summary>
    public void Jump(IReadOnlyList<Breakpoint> events, bool forward) =>
        OrderInPieces(playing: false, runs => JumpTo(events, forward, runs.Main));

    /// <summary>Has the job hand over the main run's result at the generation on show.</summary>
    public void Report(Action<RunResult> receive)
    {
        OrderInPieces(playing: null, runs => Deliver(runs.Main));

        IEnumerable<Rest> Deliver(Timeline main)
        {
            foreach (Rest rest in main.TravelTo(_position))
                yield return rest;
            receive(main.Optimizer.Result());
        }
    }

    /// <summary>The job frees the swarms once its current generation is over.</summary>
    public void Dispose() => Job.Cancel();

    private void Change<T>(ref T setting, T value)
    {
        if (EqualityComparer<T>.Default.Equals(setting, value))
            return;
        setting = value;
        Job.Wake();
    }

    private void Order(bool? playing, Action<Lockstep> order) => OrderInPieces(playing, runs =>
    {
        order(runs);
        return [];
    });

    /// <summary>The flag changes at once for the buttons' sake, and again in turn with the other orders.</summary>
    private void OrderInPieces(bool? playing, Func<Lockstep, IEnumerable<Rest>> order)
    {
        Interlocked.Increment(ref _waiting);
        if (playing is { } flag)
            _playing = flag;
        _orders.Enqueue(order);
        Job.Wake();
    }

    private bool Superseded() => Volatile.Read(ref _waiting) > 0;

    private IEnumerable<Rest> Serve()
    {
        using var runs = new Lockstep(_spec, Channel);
        runs.SetEdits(_spec.Edits);
        while (true)
        {
            foreach (Rest rest in MostUrgentWork(runs))
                yield return rest;
            _halt = runs.Halt;
        }
    }

    private IEnumerable<Rest> MostUrgentWork(Lockstep runs)
    {
        if (_orders.TryDequeue(out Func<Lockstep, IEnumerable<Rest>>? order))
        {
            Interlocked.Decrement(ref _waiting);
            return order(runs);
        }

        // An order is on its way into the queue, and will wake the job.
        if (Superseded())
            return [Rest.UntilWoken];
        if (_seeking == _position + 1 && _shown && _position > 0)
            return Advance(runs, show: true);
        if (_seeking > 0 || (!_playing && !_shown))
            return Travel(runs);
        if (_playing)
            return Tick(runs);
        return Explores && !runs.IsExplored ? Explore(runs) : [Rest.UntilWoken];
    }

    private IEnumerable<Rest> Advance(Lockstep runs, bool show)
    {
        foreach (Rest rest in runs.StepFrom(_position))
            yield return rest;
        if (show)
            runs.Show(stepped: true);
        Arrive(runs.Main, show);
    }

    private IEnumerable<Rest> Travel(Lockstep runs)
    {
        _shown = false;
        return runs.Travel(Destination, Superseded, arrived: () => Arrive(runs.Main, shown: true));
    }

    private void Arrive(Timeline main, bool shown)
    {
        _shown = shown;
        (_position, _end, _seeking) = (main.Generation, main.End, 0);
        Measure(main.Optimizer);
    }

    private IEnumerable<Rest> Explore(Lockstep runs)
    {
        foreach (Rest rest in runs.Explore())
            yield return rest;
        _end = runs.Main.End;
    }

    private IEnumerable<Rest> Tick(Lockstep runs)
    {
        if (_position >= Math.Min(_end, _pauseAt))
        {
            _playing = false;
            yield break;
        }

        double speed = Speed;
        long period = (long)(Stopwatch.Frequency / speed), now = Stopwatch.GetTimestamp(), due = _lastTick + period;
        if (_lastTick != 0 && now < due)
        {
            yield return new Rest(Stopwatch.GetElapsedTime(now, due));
            yield break;
        }

        // Ticks keep to their schedule, but a long delay is not made up in a rush.
        _lastTick = _lastTick != 0 && now - due < Stopwatch.Frequency / 20 ? due : now;
        foreach (Rest rest in Advance(runs, show: speed <= FastestShownInFull || Channel.IsEmpty))
            yield return rest;
        if (EventSearch.FirstHit(runs.Main, Breakpoints) is { } hit)
            StopAt(_position, hit);
        if (!_timedOut && runs.Main.Optimizer.Elapsed >= _spec.Settings.TimeLimit)
        {
            (_timedOut, _playing) = (true, false);
            _notices.Enqueue("Paused at the time limit.");
        }
    }

    private IEnumerable<Rest> JumpTo(IReadOnlyList<Breakpoint> events, bool forward, Timeline main)
    {
        (_seeking, _playing) = (Destination, false);
        var search = new EventSearch(main);
        foreach (Rest rest in forward ? search.After(_seeking, events, Superseded) : search.Before(_seeking, events[0]))
            yield return rest;

        if (search.Found is var (generation, hit))
        {
            _seeking = generation;
            StopAt(generation, hit);
        }
        else if (!Superseded())
        {
            string wanted = string.Join(" or ", events.Select(each => each.Describe()));
            _notices.Enqueue($"There is no {(forward ? "later" : "earlier")} generation in which {wanted}.");
        }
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
