using SaMTPSO.Problems.Programs;
using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Formulas.Emitting;

/// <summary>
/// erf and erfc, from a series near 0 and a sum for the tail. Both are smooth, so the chain rule gives true slopes.
/// </summary>
internal sealed class ErrorFunction(Arithmetic math)
{
    private const int Terms = 12;
    private const double TwoOverRootPi = 1.1283791670955126;

    /// <summary>Where the series gives way to the tail, and where the tail has long been 0.</summary>
    private const double Near = 0.5, Far = 30;

    public Operand Erf(Operand x)
    {
        Operand tail = Tail(x), positive = math.Do(Subtract, 1, tail), negative = math.Do(Subtract, tail, 1);
        return ByRange(x, negative, Series(x), positive);
    }

    public Operand Erfc(Operand x)
    {
        Operand tail = Tail(x);
        return ByRange(x, math.Do(Subtract, 2, tail), math.Do(Subtract, 1, Series(x)), tail);
    }

    private Operand ByRange(Operand x, Operand below, Operand near, Operand above) =>
        math.Do(Select, math.Do(Less, x, -Near), below, math.Do(Select, math.Do(Less, Near, x), above, near));

    /// <summary>Taylor's: 2/√π · Σ (−1)ᵏ x²ᵏ⁺¹ / (k! (2k + 1)).</summary>
    private Operand Series(Operand x)
    {
        Operand square = math.Do(Multiply, x, x), sum = 0;
        for (int k = Terms; k >= 0; k--)
        {
            double factorial = Enumerable.Range(1, k).Aggregate(1.0, (product, factor) => product * factor);
            sum = math.Do(Subtract, TwoOverRootPi / (factorial * ((2 * k) + 1)), math.Do(Multiply, sum, square));
        }

        return math.Do(Multiply, sum, x);
    }

    /// <summary>
    /// erfc |x| is x/π · exp(−x²) · ∫ exp(−t²) / (t² + x²) dt. The trapezoid rule with a step of ½ misses that by
    /// exp(−4π²), once the share of the poles at ±ix is taken off, which they have only below x = 2π.
    /// </summary>
    private Operand Tail(Operand signed)
    {
        Operand size = math.Do(Abs, signed), x = math.Do(Select, math.Do(Less, size, Far), size, Far);
        Operand square = math.Do(Multiply, x, x), sum = 0;
        for (int k = Terms; k >= 0; k--)
        {
            double node = k * k / 4.0;
            Operand weight = k == 0 ? 0.5 : math.Do(Exp, -node);
            sum = math.Do(Add, sum, math.Do(Divide, weight, math.Do(Add, square, node)));
        }

        Operand rule = math.Do(Multiply, math.Do(Multiply, sum, math.Do(Divide, x, Math.PI)), Bell(x));
        Operand poles = math.Do(Divide, 2, math.Do(Subtract, math.Do(Exp, math.Do(Multiply, x, 2 * Math.Tau)), 1));
        return math.Do(Select, math.Do(Less, x, Math.Tau), math.Do(Subtract, rule, poles), rule);
    }

    /// <summary>exp(−x²). A coarse copy of x has an exact square, so little of the exponent is rounded.</summary>
    private Operand Bell(Operand x)
    {
        Operand coarse = math.Do(Divide, math.Do(Round, math.Do(Multiply, x, 1024)), 1024);
        Operand rest = math.Do(Multiply, math.Do(Subtract, coarse, x), math.Do(Add, coarse, x));
        Operand first = math.Do(Exp, math.Do(Multiply, coarse, math.Do(Multiply, coarse, -1)));
        return math.Do(Multiply, first, math.Do(Exp, rest));
    }
}
