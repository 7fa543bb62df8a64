using SaMTPSO.Formulas.Emitting;

namespace SaMTPSO.Formulas.Values;

/// <summary>Gives the numbers that must be known before the run, such as indices, lengths and loops' ends.</summary>
internal sealed class FixedNumbers(FormulaScope scope, Arithmetic math)
{
    /// <param name="value">Refused if it depends on the inputs.</param>
    /// <param name="at">Its place in the text.</param>
    /// <param name="what">What it is for, to start the message with.</param>
    public double Real(Value value, int at, string what)
    {
        if (value.AsScalar(at).Operand is { IsConstant: true } known)
            return known.Constant;
        string inputs = scope.Parameters.Count > 0 ? "a parameter or a column" : "x";
        throw new FormulaException(at, $"{what} cannot depend on {inputs}");
    }

    public double Whole(Value value, int at, string what)
    {
        double number = Real(new Scalar(math.Twin(value.AsScalar(at).Operand)), at, what);
        return double.IsInteger(number)
            ? number
            : throw new FormulaException(at, Invariant($"{what} must be a whole number, not {number}; use floor"));
    }

    /// <summary>Whether an axis goes down a matrix rather than across. Those from 0 may count from the end.</summary>
    public bool IsFirstAxis(Value axis, int first, int at)
    {
        double typed = Whole(axis, at, "an axis"), place = first == 0 && typed < 0 ? typed + 2 : typed - first;
        return place is 0 or 1
            ? place == 0
            : throw new FormulaException(at, Invariant($"there is no axis {typed}; use {first} or {first + 1}"));
    }
}
