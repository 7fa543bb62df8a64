using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions of numbers, which go over a vector's elements.</summary>
internal sealed class NumberFunctions(Dialect dialect, Arithmetic math, Vectors vectors, Operators operators)
{
    public Value? TryApply(BuiltInCall call)
    {
        (string function, int at) = (call.Function, call.At);
        switch (function, call.Values)
        {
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
                return x is Routine ? x : vectors.Map(x, at, item => new Scalar(item.Operand));
            case ("iferror", [var x, var otherwise]):
                // A spreadsheet has errors where we have NaN or infinity, and only for those is x − x not 0.
                Value isFinite = operators.Apply("==", operators.Apply("-", x, x, at), new Scalar(0), at);
                return operators.Choose(isFinite, x, otherwise, at);
            case ("polyval", [Vector coefficients, var x]):
                Value sum = new Scalar(0);
                foreach (Value coefficient in vectors.Items(coefficients, at))
                    sum = operators.Apply("+", operators.Apply(".*", sum, x, at), coefficient, at);
                return sum;
            case ("clip", [var x, var lowest, var highest]):
                return operators.Apply("min", operators.Apply("max", x, lowest, at), highest, at);
            case ("minimum" or "maximum", [var a, var b]):
                return operators.Apply(function[..3], a, b, at);
            case ("min" or "max" or "and" or "or", { Length: > 2 }):
                return operators.Reduce(function, call.Values, at);
            case (_, [var x]) when Arithmetic.OfOne.ContainsKey(function):
                return OfOne(function, x, at);
            case (_, [var a, var b]) when Arithmetic.OfTwo.ContainsKey(function):
                return operators.Apply(function, a, b, at);
            default:
                return null;
        }
    }

    private Value OfOne(string function, Value x, int at) => vectors.Map(x, at, item =>
        new Scalar(Arithmetic.OfOne[function](math, item.Operand), item.IsInteger && function is "-" or "abs")
        {
            IsTruth = function == "not",
        });

    private Value Round(Value x, Name name) =>
        (dialect.Halves, name.Text) is (Halves.AwayFromZero, _) or (Halves.AwayInLowerCase, "round")
            ? vectors.Map(x, name.At, item => new Scalar(math.RoundAway(item.Operand)))
            : OfOne("round", x, name.At);
}
