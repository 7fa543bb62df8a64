using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions of numbers, which go over a vector's elements.</summary>
internal sealed class NumberFunctions(
    Dialect dialect, Arithmetic math, Vectors vectors, Operators operators, RunNotes notes)
{
    public Value? TryApply(BuiltInCall call)
    {
        (string function, int at) = (call.Function, call.At);
        WarnOfHalfPrecision(call);
        switch (function, call.Values)
        {
            case ("~", [var x]):
                if (!x.HoldsTruths() || x is Scalar { Operand.IsConstant: true })
                    notes.Warn("~ is read as not, though in Python it flips the bits of a number; write not, or ==.");
                return OfOne("not", x, at);
            case ("log", [var x]) when dialect.LogIsDecimal:
                return OfOne("log10", x, at);
            case ("log", [var x, var radix]) when dialect.LogTakesBase:
                return operators.Apply("./", OfOne("ln", x, at), OfOne("ln", radix, at), at);
            case ("atan2", [var x, var y]) when dialect.Atan2TakesXFirst:
                return operators.Apply(function, y, x, at);
            case ("erf", [var from, var to]) when dialect.ErfTakesLimits:
                return operators.Apply("-", OfOne(function, to, at), OfOne(function, from, at), at);
            case ("round", [var x]):
                return Round(x, call.Name);
            case ("round", [var x, var digits]) when dialect.RoundTakesDigits:
                Value scale = operators.Apply("^", new Scalar(10), digits, at);
                return operators.Apply("./", Round(operators.Apply(".*", x, scale, at), call.Name), scale, at);
            case ("int", [var x]) when dialect.IntRoundsDown:
                return OfOne("floor", x, at);
            case ("int", [var x]):
                return vectors.Map(x, at, item =>
                    new Scalar(item.IsInteger ? item.Operand : math.Truncate(item.Operand), IsInteger: true));
            case ("double", [var x]):
                return x is Routine ? x : vectors.AsDoubles(x, at);
            case ("iferror", [var x, var otherwise]):
                // A spreadsheet has errors where we have NaN or infinity, and only for those is x − x not 0.
                Value isFinite = operators.Apply("==", operators.Apply("-", x, x, at), new Scalar(0), at);
                return operators.Choose(isFinite, x, otherwise, at);
            case ("polyval", [Vector { Items: [] }, var x]):
                return vectors.Map(x, at, _ => new Scalar(0));
            case ("polyval", [Vector coefficients, var x]):
                Value sum = new Scalar(0, IsInteger: dialect.HasTypedArrays);
                foreach (Value coefficient in vectors.Items(coefficients, at))
                    sum = operators.Apply("+", operators.Apply(".*", sum, x, at), coefficient, at);
                return sum;
            case ("clip", [var x, var lowest, var highest]):
                return operators.Apply("min", operators.Apply("max", x, lowest, at), highest, at);
            case ("minimum" or "maximum", [var a, var b]):
                return operators.Apply(function[..3], a, b, at);
            case ("min" or "max", [Vector { IsList: true }, _, ..]) when call.IsBareIn(dialect):
                throw new FormulaException(at, $"{function} compares whole lists; write np.{function}imum");
            case ("min" or "max", { Length: > 1 }):
                return operators.Reduce(call.ExtremeIn(dialect), call.Values, at);
            case ("and" or "or", { Length: > 2 }):
                return operators.Reduce(function, call.Values, at);
            case (_, [var x]) when Arithmetic.OfOne.ContainsKey(function):
                return OfOne(function, x, at);
            case (_, [var a, var b]) when Arithmetic.OfTwo.ContainsKey(function):
                return operators.Apply(function, a, b, at);
            default:
                return null;
        }
    }

    /// <summary>Python's own round and floor give whole types, and numpy's do not.</summary>
    private Value OfOne(string function, Value x, int at) =>
        dialect.HasTypedArrays && x is Scalar number && function is "round" or "floor" or "ceil" or "trunc"
            ? operators.Numbers.Apply(function, number) with { MayBeInteger = true }
            : vectors.Map(x, at, item => operators.Numbers.Apply(function, item));

    private void WarnOfHalfPrecision(BuiltInCall call)
    {
        bool isExact = call.Function is "-" or "~" or "not" or "and" or "or" or "abs" or "square" or "pow" or "clip"
            or "double" or "int" or "min" or "max" or "minimum" or "maximum" or "fmin" or "fmax";
        if (dialect.HasTypedArrays && !isExact && call.Values is [_, ..] && call.Values.All(x => x.HoldsTruths()))
            notes.Warn($"numpy gives {call.Name.Text} of a comparison only three digits; multiply that by 1.0 first.");
    }

    private Value Round(Value x, Name name) =>
        (dialect.Halves, name.Text) is (Halves.AwayFromZero, _) or (Halves.AwayInLowerCase, "round")
            ? vectors.Map(x, name.At, item => new Scalar(math.RoundAway(item.Operand)))
            : OfOne("round", x, name.At);
}
