using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>The names of the point and its parts: x, y and z, x1 and x2, and n.</summary>
internal sealed class Coordinates(Script script, UserNames users, Vectors vectors, RunNotes notes, RunSettings settings)
{
    private static readonly string[] ZerothNames = ["x0", "x_0"];

    private Vector? _point;
    private int? _firstNumber;

    private FormulaScope Scope => users.Scope;

    public Vector Point(int at) => _point ??= vectors.Make(Scope.Dimension, at, ItemOfPoint);

    /// <summary>The point before an index. It costs no steps there, since only some of it is read.</summary>
    public Vector IndexedPoint() =>
        _point ??= new Vector([.. Enumerable.Range(0, Scope.Dimension).Select(ItemOfPoint)]);

    /// <summary>The coordinates, for a function that takes one in each argument.</summary>
    public Value[] Spread()
    {
        notes.SpreadPoint = true;
        return [.. Enumerable.Range(0, Scope.Dimension).Select(Coordinate)];
    }

    public Value? Find(Name name)
    {
        if (Scope.Dimension == 0)
            return null;

        switch (name.Lower)
        {
            case "n":
            case "d" when script.HasBigOperator:
                if (Scope.Parameters.Count > 0 && !script.Words.Contains("x") && !name.IsBuiltIn)
                    notes.Warn($"'{name.Text}' is not among your names, so it is the number of parameters.");
                return new Scalar(Scope.Dimension, IsInteger: true);
            case "x":
                notes.BareX ??= name;
                return settings.XIsVector ? Point(name.At) : Coordinate(0);
            case "y" or "z" when Scope.Parameters.Count == 0 && name.Lower[0] - 'x' < Scope.Dimension:
                notes.ReadYOrZ = true;
                if (Scope.HasLetters)
                    return Coordinate(name.Lower[0] - 'x');
                throw new FormulaException(name.At, Invariant(
                    $"x, y and z alone are for up to three dimensions; write x[1] to x[{Scope.Dimension}]"));
            default:
                return NumberedName.Of(name.Lower) is ("x", var number) ? Numbered(name, number) : null;
        }
    }

    /// <summary>x, or y or z if the text has shown that it uses those for coordinates.</summary>
    public Value? FindLetter(string name, int at) =>
        name == "x" || (Scope.HasLetters && notes.ReadYOrZ && name is "y" or "z") ? Find(new Name(at, name)) : null;

    private static Scalar Coordinate(int index) => new(ProgramBuilder.Input(index));

    private Value ItemOfPoint(int index) => settings.XIsColumn ? new Vector([Coordinate(index)]) : Coordinate(index);

    /// <summary>x1 is the first coordinate in any dialect, unless x0 stands beside it.</summary>
    private Scalar? Numbered(Name name, int number)
    {
        if (Scope.Parameters.Count > 0 && Scope.Extras.Count > 0)
            return null;

        notes.ReadNumbered = true;
        int first = _firstNumber ??= NumbersFromZero() ? 0 : 1, last = first + Scope.Dimension - 1;
        if (number >= first && number <= last)
            return Coordinate(number - first);
        string advice = number == 0 ? $"; if {name.Text} is a number of yours, put it under [constants]" : "";
        throw new FormulaException(
            name.At, Invariant($"there is no x[{number}]: coordinates run from x[{first}] to x[{last}]{advice}"));
    }

    /// <summary>
    /// An x0 counts only where it is sure to be read: not under an if, nor in a loop that may be empty.
    /// </summary>
    private bool NumbersFromZero()
    {
        IReadOnlySet<string> words = script.Words;
        if (words.Any(word => word.ToLowerInvariant() is "x" or "if" or "sum" or "prod"))
            return false;
        return ZerothNames.Any(zero => words.Contains(zero) && words.Contains(zero[..^1] + "1")
            && !script.Defined.Contains(zero) && !users.Has(new Name(0, zero)));
    }
}
