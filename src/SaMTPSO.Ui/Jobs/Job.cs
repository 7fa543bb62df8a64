namespace SaMTPSO.Ui.Jobs;

/// <summary>
/// Long work that is done one small piece at a time, when its host asks. The work is an iterator that yields after each
/// piece. One thread at a time may pump a job, and any thread may use its other members.
/// </summary>
internal sealed class Job(string name, IEnumerable<Rest> work)
{
    private readonly IEnumerator<Rest> _pieces = work.GetEnumerator();
    private volatile bool _cancelled, _over;
    private int _wakes, _wakesAnswered = -1;

    /// <summary>The job has something new to do, so its rest should end.</summary>
    public event Action? Woken;

    /// <summary>The job has just run out of things to do, or ended.</summary>
    public event Action? Idled;

    public string Name => name;

    /// <summary>Whether other work should have the processor first.</summary>
    public bool IsLowPriority { get; init; }

    /// <summary>Whether it has finished, failed or been cancelled, and needs no more pumping.</summary>
    public bool IsOver => _over;

    /// <summary>Whether all that it has been asked to do is done.</summary>
    public bool IsIdle => _over || Volatile.Read(ref _wakesAnswered) == Volatile.Read(ref _wakes);

    /// <summary>What the work threw, which ended it.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>Does the next piece, and returns how long the one after it can wait.</summary>
    public Rest Pump()
    {
        // This is read first, since the piece may miss an order that comes while it runs.
        int wakes = Volatile.Read(ref _wakes);
        Rest rest = DoNextPiece();
        if (rest == Rest.UntilWoken)
        {
            Interlocked.Exchange(ref _wakesAnswered, wakes);
            Idled?.Invoke();
        }

        return rest;
    }

    /// <summary>Call this after changing anything that the work looks at.</summary>
    public void Wake()
    {
        Interlocked.Increment(ref _wakes);
        Woken?.Invoke();
    }

    /// <summary>The next pump ends the work and frees what it holds, so that no piece is cut short.</summary>
    public void Cancel()
    {
        _cancelled = true;
        Wake();
    }

    private Rest DoNextPiece()
    {
        try
        {
            if (!_cancelled && _pieces.MoveNext())
                return _pieces.Current;
            _pieces.Dispose();
        }
        catch (Exception failure)
        {
            Failure = failure;
        }

        _over = true;
        return Rest.UntilWoken;
    }
}
