using System.Collections.ObjectModel;
using SaMTPSO.Formulas.Notations;

namespace SaMTPSO.Formulas;

/// <summary>What a formula can name. The coordinates are the input rows from 0.</summary>
internal sealed record FormulaScope(int Dimension)
{
    /// <summary>Empty, or a name for each coordinate.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>Data columns or a program's outputs, in the input rows from <see cref="FirstExtraRow"/>.</summary>
    public IReadOnlyList<string> Extras { get; init; } = [];

    public int FirstExtraRow { get; init; } = Dimension;

    /// <summary>Inputs of <see cref="VectorLength"/> rows each, which follow the extras.</summary>
    public IReadOnlyList<string> Vectors { get; init; } = [];

    public int VectorLength { get; init; }

    /// <summary>Those inputs that are 1 or 0, as a comparison is, so that as an index they pick elements.</summary>
    public IReadOnlyList<string> Truths { get; init; } = [];

    /// <summary>Whether the formula is one of a variant's rules, to which advice about problems would make no sense.</summary>
    public bool IsRule { get; init; }

    public IReadOnlyDictionary<string, double> Constants { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Null leaves it to the text's tell-tales.</summary>
    public Dialect? Dialect { get; init; }

    /// <summary>Shared by the copies of a scope, so that one task's formulas read x alike.</summary>
    public CoordinateConventions Conventions { get; } = new();

    public int InputRows => FirstExtraRow + Extras.Count + (Vectors.Count * VectorLength);

    /// <summary>Whether the coordinates may be called x, y and z.</summary>
    public bool HasLetters => Parameters.Count == 0 && Dimension <= 3;
}
