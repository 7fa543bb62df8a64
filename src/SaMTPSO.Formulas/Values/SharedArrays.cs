namespace SaMTPSO.Formulas.Values;

/// <summary>The memory of an array at home, where several names and slices may share it.</summary>
internal sealed class Storage
{
    /// <summary>The latest change, and the latest before it that another variable made.</summary>
    public Change[] Changes { get; set; } = [];

    /// <summary>After a branch, the memories of which it is one or the other.</summary>
    public Storage[]? Candidates { get; init; }

    public Storage[] Places => Candidates ?? [this];
}

/// <summary>A change in place: the variable through which it was made, and its place among all changes.</summary>
internal sealed record Change((Frame Frame, string? Name) Writer, int Number);

/// <summary>
/// Our vectors are copies, but Python's and C#'s are shared. This warns where that shows: where an array is changed
/// through one name, and then read through another.
/// </summary>
internal sealed class SharedArrays(bool isShared, Variables variables, RunNotes notes)
{
    /// <summary>These keep a long loop of branches, or over a long list, from taking quadratic time.</summary>
    private const int MostCandidates = 16, MostItems = 256;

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
        var change = new Change((variables.Current, name), ++_changes);
        foreach (Storage storage in old.Storage.Places)
            storage.Changes = [change, .. storage.Changes.Where(earlier => earlier.Writer != change.Writer).Take(1)];
        return changed with { Storage = old.Storage, Changes = _changes };
    }

    /// <summary>The value itself, with a warning if at home it would have changed since.</summary>
    /// <param name="name">The variable that holds it, or null if a loop does.</param>
    /// <param name="value">What is read.</param>
    public Value Read(string? name, Value value)
    {
        if (_changes == 0 || value is not Vector vector)
            return value;
        IEnumerable<Value> items = vector is { IsList: true, Rank: 2 } ? vector.Items.Take(MostItems) : [];
        IEnumerable<string?> writers = items.OfType<Vector>().Select(item => WriterOf(item, null));
        if ((WriterOf(vector, name) ?? writers.FirstOrDefault(found => found is not null)) is { } writer)
        {
            string reader = name is null ? "the array that the loop goes over" : $"'{name}'";
            notes.Warn($"changing '{writer}' leaves {reader} as it was, though in Python and C# they share their "
                + "elements; make a copy first, or use one name for both.");
        }

        return value;
    }

    private string? WriterOf(Vector vector, string? reader) => vector.Storage.Places
        .SelectMany(storage => storage.Changes)
        .Where(change => change.Number > vector.Changes && change.Writer != (variables.Current, reader))
        .Select(change => change.Writer.Name)
        .FirstOrDefault();
}
