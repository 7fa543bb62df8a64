using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Values;

/// <summary>
/// MATLAB's sqrt(-4) is 2i, and ours is NaN. Mostly neither is a value to minimise. This warns where MATLAB would turn
/// such a number into a real one again, as abs does. It follows signs, so that sqrt(sum(x.^2)) passes.
/// </summary>
internal sealed class ComplexWatch(RunNotes notes)
{
    /// <summary>Rows of the tape. The roots may be purely imaginary, so that a product of two is real.</summary>
    private readonly HashSet<int> _nonNegative = [], _complex = [], _roots = [];

    /// <summary>Notes a result of one operand, which is then given twice, or of two.</summary>
    public void Note(string function, Operand a, Operand b, Operand result)
    {
        bool leavesReals = LeavesReals(function, a, b);
        bool isComplex = _complex.Contains(a.Row) || _complex.Contains(b.Row);
        if (result.IsConstant
            ? leavesReals && double.IsNaN(result.Constant) && !double.IsNaN(a.Constant + b.Constant)
            : isComplex && MakesReal(function, a, b))
        {
            notes.Warn("a root, power or logarithm of a negative number is NaN here, but MATLAB goes on with a complex "
                + "number; if its argument can be negative, write abs(…) or max(…, 0) there.");
        }

        if (result.IsConstant)
            return;
        if (leavesReals || isComplex)
            _complex.Add(result.Row);
        if ((leavesReals && function is "sqrt" or "^" or "pow") || (function is "*" or "/" && (IsRoot(a) || IsRoot(b))))
            _roots.Add(result.Row);
        if (KeepsSign(function, a, b))
            _nonNegative.Add(result.Row);
    }

    private bool IsRoot(Operand x) => _roots.Contains(x.Row);

    private bool IsNonNegative(Operand x) => x.IsConstant ? x.Constant >= 0 : _nonNegative.Contains(x.Row);

    private bool LeavesReals(string function, Operand a, Operand b) => function switch
    {
        "sqrt" or "log" or "ln" or "log2" or "log10" or "log1p" => !IsNonNegative(a),
        "^" or "pow" => !IsNonNegative(a) && !(b.IsConstant && double.IsInteger(b.Constant)),
        "asin" or "acos" or "acosh" or "atanh" => true,
        _ => false,
    };

    private bool MakesReal(string function, Operand a, Operand b) => function switch
    {
        "abs" or "hypot" or "fmin" or "fmax" or "not" or "and" or "or" or "<" or "<=" or ">" or ">=" or "==" or "!=" =>
            true,
        "^" or "pow" => IsRoot(a),
        "*" or "/" => IsRoot(a) && IsRoot(b),
        _ => false,
    };

    private bool KeepsSign(string function, Operand a, Operand b) => function switch
    {
        "abs" or "sqrt" or "exp" or "cosh" or "hypot" or "<" or "<=" or ">" or ">=" or "==" or "!=" => true,
        "*" when a == b => true,
        "^" or "pow" => IsNonNegative(a) || (b.IsConstant && double.IsEvenInteger(b.Constant)),
        "fmax" => IsNonNegative(a) || IsNonNegative(b),
        "+" or "*" or "/" or "fmin" or "choose" => IsNonNegative(a) && IsNonNegative(b),
        _ => false,
    };
}
