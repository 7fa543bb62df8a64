using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Values;

/// <summary>What a piece of a formula stands for while it is compiled. Only numbers reach the program.</summary>
internal abstract record Value
{
    /// <summary>0 for a number, 1 for a vector and 2 for a matrix.</summary>
    public virtual int Rank => 0;
}

/// <summary><paramref name="IsInteger"/> says that C would give it a whole type.</summary>
internal sealed record Scalar(Operand Operand, bool IsInteger = false) : Value
{
    /// <summary>
    /// Whether it is the answer of a comparison, so that as an index it picks elements rather than places.
    /// </summary>
    public bool IsTruth { get; init; }

    /// <summary>In a constraint: what must hold for this to be true, if it is made of comparisons.</summary>
    public IReadOnlyList<Relation>? Relations { get; init; }
}

/// <summary>Numbers, or the rows of a matrix. It is neither a row nor a column.</summary>
internal sealed record Vector(Value[] Items) : Value
{
    public override int Rank { get; } = Items.Length == 0 ? 1 : Items.Max(item => item.Rank) + 1;

    /// <summary>Whether it is a list of Python's, which + joins and * repeats.</summary>
    public bool IsList { get; init; }
}

/// <summary>The elements that a condition picks, as in x[x &gt; 0]. Which they are is known only in the run.</summary>
internal sealed record Subset(Value All, Vector Mask) : Value;

/// <summary>A function that the text defines, with the variables that it can see.</summary>
internal sealed record Routine(Lambda Definition, Variables Outer) : Value;

/// <summary>G ≤ 0, or G = 0.</summary>
internal readonly record struct Relation(Operand G, bool IsEquality);

/// <summary>The variables of a function or a loop.</summary>
internal sealed class Variables(Variables? outer)
{
    public Dictionary<string, Value> Own { get; set; } = [];

    public IEnumerable<string> Names => Own.Keys.Concat(outer?.Names ?? []);

    public Value? Find(string name) => Own.GetValueOrDefault(name) ?? outer?.Find(name);
}
