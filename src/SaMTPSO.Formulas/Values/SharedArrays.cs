namespace SaMTPSO.Formulas.Values;

/// <summary>The memory of an array at home, where several names and slices may share it.</summary>
internal sealed class Storage
{
    /// <summary>The variables through which it was changed, each with the number of its latest change.</summary>
    public Dictionary<(Frame Frame, string Name), int>? Writers { get; set; }

    /// <summary>After a branch, the memories of which it is one or the other.</summary>
    public Storage[]? Candidates { get; init; }

    public Storage[] Places => Candidates ?? [this];
}

/// <summary>
/// Our vectors are copies, but Python's and C#'s are shared. This warns where that shows: where an array is changed
/// through one name, and then read through another.
/// </summary>
internal sealed class SharedArrays(bool isShared, Variables variables, RunNotes notes)
{
    /// <summary>Keeps a long loop of branches from taking quadratic time.</summary>
    private const int MostCandidates = 16;

    private int _changes;

    /// <summary>A slice, a row or the transpose of an array. The items of a list are arrays of their own.</summary>
    public static Value ViewOf(Value source, Value view) =>
        source is Vector { IsList: false } array && view is Vector part
            ? part with { Storage = array.Storage, Changes = array.Changes }
            : view;

    /// <summary>What two branches' values were merged into.</summary>
    public static Vector EitherOf(Vector a, Vector b, Vector merged) => merged with
    {
        Storage = new Storage { Candidates = [.. a.Storage.Places.Union(b.Storage.Places).Take(MostCandidates)] },
        Changes = Math.Max(a.Changes, b.Changes),
    };

    /// <summary>The new value of a variable whose array was changed in place.</summary>
    public Value Changed(string name, Value? before, Value after)
    {
        if (!isShared || before is not Vector old || after is not Vector changed)
            return after;
        Read(name, old);
        _changes++;
        foreach (Storage storage in old.Storage.Places)
            (storage.Writers ??= [])[(variables.Current, name)] = _changes;
        return changed with { Storage = old.Storage, Changes = _changes };
    }

    /// <summary>The value itself, with a warning if at home it would have changed since.</summary>
    /// <param name="name">The variable that holds it, or null if a loop does.</param>
    /// <param name="value">What is read.</param>
    public Value Read(string? name, Value value)
    {
        if (_changes == 0 || value is not Vector vector)
            return value;
        IEnumerable<Vector> inner = vector is { IsList: true, Rank: 2 } ? vector.Items.OfType<Vector>() : [];
        if (inner.Select(item => WriterOf(item, null)).Prepend(WriterOf(vector, name)).OfType<string>().FirstOrDefault()
            is { } writer)
        {
            string reader = name is null ? "the array that the loop goes over" : $"'{name}'";
            notes.Warn($"changing '{writer}' leaves {reader} as it was, though in Python and C# they share their "
                + "elements; make a copy first, or use one name for both.");
        }

        return value;
    }

    private string? WriterOf(Vector vector, string? reader) => vector.Storage.Places
        .SelectMany(storage => storage.Writers ?? [])
        .Where(change => change.Value > vector.Changes && change.Key != (variables.Current, reader))
        .Select(change => change.Key.Name)
        .FirstOrDefault();
}
