using SaMTPSO.Simulation;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui;

/// <summary>
/// What the bottom bar says in place of the legend: news, a problem's warnings, and why something failed.
/// </summary>
internal sealed class Messages
{
    /// <summary>How long a message stays, in seconds.</summary>
    public const float Usual = 5, Longer = 10, Longest = 15;

    private readonly Queue<string> _warnings = [];
    private string? _news, _standing;
    private float _secondsLeft;
    private Halt? _toldOf;

    public string? Current => _news ?? Mistake ?? _standing;

    /// <summary>What is wrong with a file that was saved. It stays until that is mended, while the last good run goes on.</summary>
    public string? Mistake { get; private set; }

    /// <summary>
    /// The first exception that was no mistake of the user's. The viewer carries on, so that nothing is lost.
    /// </summary>
    public Exception? Fault { get; set; }

    public void Say(string message, float seconds = Usual) => (_news, _secondsLeft) = (message, seconds);

    /// <summary>Null says that the file has been mended.</summary>
    public void SetMistake(string? mistake) => (_news, Mistake) = (null, mistake);

    public void Dismiss() => SetMistake(null);

    /// <summary>Queues the warnings of what a run brings. They are shown one after another, whenever there is no other message.</summary>
    public void TurnTo(RunSpec run, RunSpec? before)
    {
        Mistake = null;
        AlgorithmDefinition[] algorithms = [.. run.Algorithms.Except(before?.Algorithms ?? [])];
        if (run.Problem == before?.Problem && algorithms.Length == 0)
            return;

        string[] warnings =
        [
            .. run.Problem == before?.Problem ? [] : run.Problem.Warnings,
            .. algorithms.SelectMany(algorithm => algorithm.Variant?.Warnings ?? [], (algorithm, warning) => algorithm.WithoutFolder(warning)),
        ];
        _warnings.Clear();
        foreach ((int i, string warning) in warnings.Index())
            _warnings.Enqueue($"Warning{(warnings.Length > 1 ? Invariant($" {i + 1} of {warnings.Length}") : "")}: {warning}");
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
            _news = null;
        FollowHalt(session);
        if (Current is null && _warnings.TryDequeue(out string? warning))
            Say(warning, Longest);
        while (session.Simulator.TakeNotice() is { } notice)
            Say(notice);
        if (session.TakeMismatch())
            Say($"The replay is damaged: {Session.MismatchMessage}", Longest);
        if (session.Simulator.Failure is { } failure)
            Say($"The run stopped: {failure}");
    }

    /// <summary>A rule's failure is news when it is found, and stands for as long as the run is at it.</summary>
    private void FollowHalt(Session session)
    {
        Halt? halt = session.Simulator.Halt;
        string? message = halt?.Algorithm.WithoutFolder(halt.Message);
        _standing = session.Generation == halt?.Last ? message : null;
        if (halt != _toldOf && message is not null)
            Say(message, Longest);
        else if (halt != _toldOf && _news == _toldOf!.Algorithm.WithoutFolder(_toldOf.Message))
            _news = null;
        _toldOf = halt;
    }
}
