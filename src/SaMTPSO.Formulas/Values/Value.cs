using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Values;

/// <summary>What a piece of a formula stands for while it is compiled. Only numbers reach the program.</summary>
internal abstract record Value
{
    /// <summary>0 for a number, 1 for a vector and 2 for a matrix.</summary>
    public virtual int Rank => 0;

    /// <summary>A vector of one number serves as that number. Anything else that is no number is refused.</summary>
    public Scalar AsScalar(int at) => this switch
    {
        Scalar scalar => scalar,
        Vector { Items: [var only] } => only.AsScalar(at),
        Vector { Items.Length: var count } => throw FormulaException.Misfit(at, Invariant(
            $"this gives {count} values where one is needed; pick one, as in x[1], or add them with sum(…)")),
        Subset => throw new FormulaException(at, "elements that a condition picks can only be counted or summed up; "
            + "keep them all with where(condition, a, b)"),
        _ => throw new FormulaException(at, "this is a function; give it its arguments in brackets"),
    };

    /// <summary>Item i of this value when it is spread over a length.</summary>
    public Value Along(int i, int length, int at) => this switch
    {
        Vector { Items: [var only] } => only,
        Vector { Items: var items } when items.Length == length => items[i],
        Vector { Items: var items } => throw FormulaException.Misfit(at, Invariant(
            $"vectors of {length} and {items.Length} values cannot be combined; give them one length")),
        _ => this,
    };

    /// <summary>
    /// What can stand beside the elements that a mask picks: a number, or others that the same mask picks.
    /// </summary>
    public Value Beside(Vector mask, int at) =>
        this is Subset subset && subset.Mask.Items.SequenceEqual(mask.Items) ? subset.All : AsScalar(at);

    /// <summary>Whether this is made of numbers that all pass a test, and has at least one.</summary>
    public bool HoldsOnly(Func<Scalar, bool> test) => this switch
    {
        Scalar scalar => test(scalar),
        Vector vector => vector.Items.Length > 0 && vector.Items.All(item => item.HoldsOnly(test)),
        Subset subset => subset.All.HoldsOnly(test),
        _ => false,
    };

    public bool HoldsTruths() => HoldsOnly(item => item.IsTruth);

    public bool HoldsIntegers() => HoldsOnly(item => item.IsInteger || item.IsTruth);

    public bool MayHoldIntegers() => HoldsOnly(item => item.IsInteger || item.IsTruth || item.MayBeInteger);

    /// <summary>As a variable of the type double holds it.</summary>
    public Value AsDouble() => this is Scalar scalar ? scalar with { IsInteger = false } : this;
}

/// <summary><paramref name="IsInteger"/> says that C would give it a whole type.</summary>
internal sealed record Scalar(Operand Operand, bool IsInteger = false) : Value
{
    /// <summary>The condition of what is under no branch or filter.</summary>
    public static Scalar Always { get; } = new(1);

    /// <summary>
    /// Whether it is the answer of a comparison, so that as an index it picks elements rather than places.
    /// </summary>
    public bool IsTruth { get; init; }

    /// <summary>Whether Python gives it a whole type on some of the paths that lead here.</summary>
    public bool MayBeInteger { get; init; }

    /// <summary>In a constraint: what must hold for this to be true, if it is made of comparisons.</summary>
    public IReadOnlyList<Relation>? Relations { get; init; }
}

/// <summary>Numbers, or the rows of a matrix. Where direction matters, a column is a matrix that is 1 wide.</summary>
internal sealed record Vector(Value[] Items) : Value
{
    public override int Rank { get; } = Items.Length == 0 ? 1 : Items.Max(item => item.Rank) + 1;

    /// <summary>Whether it is a list of Python's, which + joins and * repeats.</summary>
    public bool IsList { get; init; }

    /// <summary>The memory that would hold it at home. A copy made by <c>with</c> shares that.</summary>
    public Storage Storage { get; init; } = new();

    /// <summary>How many changes in place had been made, to any array, when this one last took one in.</summary>
    public int Changes { get; init; }
}

/// <summary>The elements that a condition picks, as in x[x &gt; 0]. Which they are is known only in the run.</summary>
internal sealed record Subset(Value All, Vector Mask, bool IsColumn = false) : Value;

/// <summary>A function that the text defines, with the variables that it can see.</summary>
internal sealed record Routine(Lambda Definition, Frame Outer) : Value
{
    /// <summary>The variables as they were at its definition, if its default arguments need them.</summary>
    public Frame? AtDefinition { get; init; }
}

/// <summary>G ≤ 0, or G = 0.</summary>
internal readonly record struct Relation(Operand G, bool IsEquality);
