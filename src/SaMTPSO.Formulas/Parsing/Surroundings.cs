using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>What the enclosing construct changes about the meaning of a token.</summary>
internal readonly record struct Surroundings
{
    /// <summary>The target whose value is being read. A line break can end it.</summary>
    public Node? Assigned { get; init; }

    public bool IsBracketed { get; init; }

    public bool IsInBars { get; init; }

    /// <summary>In a matrix's row, where spaces part the items.</summary>
    public bool IsRow { get; init; }

    public bool EqualsCompares { get; init; }

    public bool ColonEnds { get; init; }

    public static Surroundings Brackets(Dialect dialect) =>
        new() { IsBracketed = true, EqualsCompares = dialect.EqualsSign != EqualsSign.Assigns };
}
