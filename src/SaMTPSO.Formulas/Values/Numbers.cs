using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Values;

/// <summary>Applies an operation to single numbers by a dialect's rules, and tells the type of its result.</summary>
internal sealed class Numbers(Dialect dialect, Arithmetic math, RunNotes notes)
{
    private readonly ComplexWatch? _complex = dialect.HasComplexNumbers ? new ComplexWatch(notes) : null;

    /// <summary>What to branch on. The program takes 0 and NaN for false.</summary>
    public Operand Condition(Scalar x) =>
        dialect.NanIsTrue && !x.IsTruth ? Arithmetic.OfTwo["!="](math, x.Operand, 0) : x.Operand;

    /// <summary>Whether a condition that is already known holds.</summary>
    public bool Holds(Scalar known) => Math.Abs(Condition(known).Constant) > 0;

    public Scalar Choose(Scalar condition, Scalar a, Scalar b)
    {
        Operand result = math.Do(Operation.Select, Condition(condition), a.Operand, b.Operand);
        if (!condition.Operand.IsConstant)
            _complex?.Note("choose", a.Operand, b.Operand, result);
        bool isInteger = dialect.HasTypedArrays ? a.HoldsIntegers() && b.HoldsIntegers() : a.IsInteger && b.IsInteger;
        return new Scalar(result, isInteger)
        {
            IsTruth = a.IsTruth && b.IsTruth,
            MayBeInteger = a.MayHoldIntegers() && b.MayHoldIntegers(),
        };
    }

    public Scalar Apply(string function, Scalar x)
    {
        Operand result = Arithmetic.OfOne[function](math, function == "not" ? Condition(x) : x.Operand);
        if (function == "sign" && dialect.SignKeepsNan)
            result = math.UnlessNan(x.Operand, result, double.NaN);
        _complex?.Note(function, x.Operand, x.Operand, result);
        bool keepsInteger = function is "-" or "abs" || (dialect.HasTypedArrays && function is "sign" or "square");
        return new Scalar(result, keepsInteger && (dialect.HasTypedArrays ? x.HoldsIntegers() : x.IsInteger))
        {
            MayBeInteger = keepsInteger && x.MayBeInteger,
            IsTruth = function == "not" || (function == "abs" && x.IsTruth && dialect.HasTypedArrays),
        };
    }

    public Scalar Apply(string symbol, Scalar a, Scalar b)
    {
        Operand result = symbol is "and" or "or"
            ? Arithmetic.OfTwo[symbol](math, Condition(a), Condition(b))
            : Arithmetic.OfTwo[symbol](math, a.Operand, b.Operand);
        if (symbol is "mod" or "rem" or "//" && dialect.NearlyWhole == NearlyWhole.Exact)
            result = new Remainders(math).Exact(symbol, a.Operand, b.Operand, result);
        if (symbol is "mod" or "rem" && dialect.NearlyWhole == NearlyWhole.Forgiven)
            result = new Remainders(math).Forgiving(symbol, a.Operand, b.Operand, result);
        if (symbol == "/" && dialect.HasTypes && a.IsInteger && b.IsInteger)
            result = WholeQuotient(result);
        _complex?.Note(symbol, a.Operand, b.Operand, result);

        bool picksOne = symbol is "min" or "max" or "fmin" or "fmax" or Arithmetic.FirstMin or Arithmetic.FirstMax;
        bool keepsWhole = picksOne || symbol is "+" or "-" or "*" or "//" or "mod" or "rem" or "^" or "pow";
        bool isInteger = dialect.HasTypedArrays
            ? keepsWhole && a.HoldsIntegers() && b.HoldsIntegers()
            : a.IsInteger && b.IsInteger && symbol is "+" or "-" or "*" or "/" or "rem" or "min" or "max";
        bool keepsTruth = dialect.HasTypedArrays ? picksOne || symbol == "*" : picksOne && dialect.HasRowsAndColumns;
        bool isTruth = symbol is "<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or"
            || (a.IsTruth && b.IsTruth && keepsTruth);
        return new Scalar(result, isInteger)
        {
            IsTruth = isTruth,
            MayBeInteger = keepsWhole && a.MayHoldIntegers() && b.MayHoldIntegers(),
        };
    }

    /// <summary>A truth as the 1 or 0 that it adds to a total.</summary>
    public Value Counted(Value value) => value is Scalar { IsTruth: true } truth
        ? truth with { IsTruth = false, IsInteger = dialect.HasTypedArrays }
        : value;

    /// <summary>Notes that only a number's size is used, as a norm or a variance uses it.</summary>
    public void NoteSizeOf(Scalar x)
    {
        if (_complex is not null)
            Apply("abs", x);
    }

    private Operand WholeQuotient(Operand quotient)
    {
        if (!quotient.IsConstant || !double.IsInteger(quotient.Constant))
        {
            notes.Warn("as in C and C#, a division of whole numbers drops the remainder: 1/2 is 0. "
                + "Write 1.0/2 for a half.");
        }

        return math.Truncate(quotient);
    }
}
