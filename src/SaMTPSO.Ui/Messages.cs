namespace SaMTPSO.Ui;

/// <summary>
/// What the bottom bar says in place of the legend: news, a problem's warnings, and why something failed.
/// </summary>
internal sealed class Messages
{
    /// <summary>How long a message stays, in seconds.</summary>
    public const float Usual = 5, Longer = 10, Longest = 15;

    private readonly Queue<string> _warnings = [];
    private float _secondsLeft;

    public string? Current { get; private set; }

    /// <summary>
    /// The first exception that was no mistake of the user's. The viewer carries on, so that nothing is lost.
    /// </summary>
    public Exception? Fault { get; set; }

    public void Say(string message, float seconds = Usual) => (Current, _secondsLeft) = (message, seconds);

    public void Dismiss() => Current = null;

    /// <summary>They are shown one after another, whenever there is no other message.</summary>
    public void QueueWarnings(Problem problem)
    {
        _warnings.Clear();
        foreach ((int i, string warning) in problem.Warnings.Index())
        {
            string count = problem.Warnings.Count > 1 ? Invariant($" {i + 1} of {problem.Warnings.Count}") : "";
            _warnings.Enqueue($"Warning{count}: {warning}");
        }
    }

    /// <summary>For pictures that go to files, whose legend a warning would hide.</summary>
    public void DropWarnings() => _warnings.Clear();

    /// <summary>Runs something that the user's input may make fail, and shows the reason if it does.</summary>
    public void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is InvalidInputException or IOException)
        {
            Say(error.Message, Longest);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Fault ??= fault;
            Say($"That failed: {fault.Message} Your run is safe, and W saves it.", Longest);
        }
    }

    /// <summary>Lets time pass, and then says whatever the run has to tell.</summary>
    public void Update(float seconds, Session session)
    {
        if ((_secondsLeft -= seconds) <= 0)
            Dismiss();
        if (Current is null && _warnings.TryDequeue(out string? warning))
            Say(warning, Longest);
        while (session.Simulator.TakeNotice() is { } notice)
            Say(notice);
        if (session.TakeMismatch())
            Say($"The replay is damaged: {Session.MismatchMessage}", Longest);
        if (session.Simulator.Failure is { } failure)
            Say($"The run stopped: {failure}");
    }
}
