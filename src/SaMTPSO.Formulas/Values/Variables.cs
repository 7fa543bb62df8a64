namespace SaMTPSO.Formulas.Values;

/// <summary>The text's variables, as the line that is being run sees them.</summary>
internal sealed class Variables
{
    public Frame Current { get; private set; } = new(null);

    public Value? Find(string name) => Current.Find(name);

    public void Set(string name, Value value) => Current.Own[name] = value;

    /// <summary>Starts a frame inside <paramref name="outer"/>, and gives the one to return to.</summary>
    public Frame Enter(Frame outer)
    {
        Frame left = Current;
        Current = new Frame(outer);
        return left;
    }

    public void ReturnTo(Frame frame) => Current = frame;
}

/// <summary>The variables of one call of a function, or of a loop.</summary>
internal sealed class Frame(Frame? outer)
{
    public Dictionary<string, Value> Own { get; set; } = [];

    public IEnumerable<string> Names => Own.Keys.Concat(outer?.Names ?? []);

    /// <summary>These variables as they are now. A name that they lack is looked for in the other frame.</summary>
    public Frame Snapshot(Frame rest) => new(rest) { Own = new(Own) };

    public Value? Find(string name) => Own.GetValueOrDefault(name) ?? outer?.Find(name);
}
