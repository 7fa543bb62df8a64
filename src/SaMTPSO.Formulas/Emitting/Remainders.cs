using SaMTPSO.Problems.Programs;
using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Formulas.Emitting;

/// <summary>
/// Quotients and remainders where a / b is whole but for rounding, as 1 / 0.1 and 0.3 / 0.1 are. Python and C go by the
/// exact quotient of the two doubles, and MATLAB by the whole number that was probably meant.
/// </summary>
internal sealed class Remainders(Arithmetic math)
{
    /// <summary>a // b, mod or rem, given its value from the rounded quotient.</summary>
    public Operand Exact(string function, Operand a, Operand b, Operand plain)
    {
        if (IsWhole(b))
            return plain;
        (a, b) = (math.Twin(a), math.Twin(b));
        Operand quotient = math.Do(Divide, a, b), product = math.Do(Multiply, quotient, b);
        Operand left = math.Do(Subtract, math.Do(Subtract, a, product), RoundingOf(product, quotient, b));

        // A remainder of the wrong sign shows that the quotient was rounded past a whole number.
        Operand step = function == "rem" ? math.Do(Select, math.Do(Less, quotient, 0), math.Do(Multiply, b, -1), b) : b;
        Operand isWhole = math.Do(Equal, math.Do(Round, quotient), quotient);
        Operand isPast = math.Do(Multiply, isWhole, math.Do(Less, math.Do(Divide, left, step), 0));
        Operand mended = function == "//" ? math.Do(Subtract, quotient, 1) : math.Do(Add, plain, step);
        return math.Do(Select, isPast, mended, plain);
    }

    /// <summary>mod or rem, given its value from the rounded quotient. mod(a, 0) is a.</summary>
    public Operand Forgiving(string function, Operand a, Operand b, Operand plain)
    {
        if (function == "mod")
            plain = math.Do(Select, math.Do(Equal, b, 0), a, plain);
        if (IsWhole(b))
            return plain;
        Operand quotient = math.Twin(math.Do(Divide, a, b)), whole = math.Do(Round, quotient);
        Operand miss = math.Do(Abs, math.Do(Divide, math.Do(Subtract, quotient, whole), whole));
        Operand isNear = math.Do(Less, miss, Math.ScaleB(1, -52));
        return math.Do(Select, math.Do(Equal, math.Do(Round, b), b), plain, math.Do(Select, isNear, 0, plain));
    }

    private static bool IsWhole(Operand divisor) => divisor.IsConstant && double.IsInteger(divisor.Constant);

    /// <summary>What the product of a and b lost to rounding, by Dekker's halves.</summary>
    private Operand RoundingOf(Operand product, Operand a, Operand b)
    {
        Operand[] right = Halves(b);
        Operand lost = math.Do(Multiply, product, -1);
        foreach (Operand left in Halves(a))
            lost = right.Aggregate(lost, (sum, half) => math.Do(Add, sum, math.Do(Multiply, left, half)));
        return lost;
    }

    private Operand[] Halves(Operand x)
    {
        Operand scaled = math.Do(Multiply, x, (1 << 27) + 1);
        Operand high = math.Do(Subtract, scaled, math.Do(Subtract, scaled, x));
        return [high, math.Do(Subtract, x, high)];
    }
}
