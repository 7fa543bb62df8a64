using static System.FormattableString;

namespace SaMTPSO.Rules;

/// <summary>Named numbers that a variant's formulas read, in order. Two are equal if their names and values are.</summary>
internal sealed record RuleConstants(IReadOnlyList<string> Names, IReadOnlyList<double> Values)
{
    public static RuleConstants None { get; } = new([], []);

    public int Count => Names.Count;

    public double? this[string name] => Names.Contains(name) ? Values[IndexOf(name)] : null;

    /// <summary>With one constant changed or added.</summary>
    public RuleConstants With(string name, double value) => Names.Contains(name)
        ? this with { Values = [.. Values.Select((old, i) => i == IndexOf(name) ? value : old)] }
        : new([.. Names, name], [.. Values, value]);

    /// <summary>The same names, each with its value among <paramref name="changes"/> if it has one.</summary>
    public RuleConstants ChangedBy(RuleConstants changes) =>
        changes.Count == 0 ? this : this with { Values = [.. Names.Select((name, i) => changes[name] ?? Values[i])] };

    /// <summary>Those whose values are not the same in <paramref name="usual"/>.</summary>
    public RuleConstants Except(RuleConstants usual) =>
        Names.Where(name => this[name] != usual[name]).Aggregate(None, (kept, name) => kept.With(name, this[name]!.Value));

    public bool Equals(RuleConstants? other) =>
        other is not null && Names.SequenceEqual(other.Names) && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Count;

    /// <summary>As <c>--set</c> takes them.</summary>
    public override string ToString() => string.Join(' ', Names.Select((name, i) => Invariant($"{name}={Values[i]:R}")));

    private int IndexOf(string name) => Names.TakeWhile(other => other != name).Count();
}
