namespace SaMTPSO.IO.Tables;

/// <summary>One way of reading, whose warnings and failure count only if it is chosen.</summary>
internal sealed class Attempt<T>
    where T : class
{
    private readonly List<string> _heldBack = [];
    private Action<string>? _warn;

    public Attempt(Func<Action<string>, T> read)
    {
        try
        {
            Value = read(warning => (_warn ?? _heldBack.Add)(warning));
        }
        catch (InvalidInputException failure)
        {
            Failure = failure;
        }
    }

    public T? Value { get; }

    public InvalidInputException? Failure { get; }

    /// <summary>Passes on the warnings so far, and any that the value gives when it is used.</summary>
    public T Accept(Action<string> warn)
    {
        _warn = warn;
        _heldBack.ForEach(warn);
        return Value ?? throw Failure!;
    }
}
