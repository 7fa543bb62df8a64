using SaMTPSO.Problems.Programs;
using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Formulas.Emitting;

/// <summary>A formula's operators and functions, spelt out in the few operations that a vector program has.</summary>
internal sealed class Arithmetic(Tape code)
{
    /// <summary>Python's own min and max, which are NaN only if their first argument is.</summary>
    public const string FirstMin = "<?", FirstMax = ">?";

    private const int LargestUnrolledPower = 1 << 20;

    private readonly Landmarks _landmarks = new(code);

    public delegate Operand Unary(Arithmetic math, Operand x);

    public delegate Operand Binary(Arithmetic math, Operand a, Operand b);

    public static IReadOnlyDictionary<string, Unary> OfOne { get; } = new Dictionary<string, Unary>
    {
        ["-"] = (m, x) => m.Do(Multiply, x, -1),
        ["not"] = (m, x) => m.Do(Select, x, 0, 1),
        ["abs"] = (m, x) => m.Do(Abs, x),
        ["sign"] = (m, x) => m.Do(Subtract, m.Compare(Less, 0, x), m.Compare(Less, x, 0)),
        ["round"] = (m, x) => m.Do(Round, m.Twin(x)),
        ["floor"] = (m, x) => m.Floor(x),
        ["ceil"] = (m, x) => m.Do(Multiply, m.Floor(m.Do(Multiply, x, -1)), -1),
        ["sqrt"] = (m, x) => m.Do(Sqrt, x),
        ["exp"] = (m, x) => m.Do(Exp, x),
        ["log"] = (m, x) => m.Do(Log, x),
        ["ln"] = (m, x) => m.Do(Log, x),
        ["log2"] = (m, x) => m.Logarithm(x, 2),
        ["log10"] = (m, x) => m.Logarithm(x, 10),
        ["sin"] = (m, x) => m.Do(Sin, x),
        ["cos"] = (m, x) => m.Do(Cos, x),
        ["tan"] = (m, x) => m.Do(Divide, m.Do(Sin, x), m.Do(Cos, x)),
        ["asin"] = (m, x) => m.Atan(m.Do(Divide, x, m.Cosine(x))),
        ["acos"] = (m, x) => m.Atan2(m.Cosine(x), x),
        ["atan"] = (m, x) => m.Atan(x),
        ["sinh"] = (m, x) => m.Hyperbolic(Subtract, x),
        ["cosh"] = (m, x) => m.Hyperbolic(Add, x),
        ["tanh"] = (m, x) => m.Do(Subtract, 1, m.Do(Divide, 2, m.Do(Add, m.Do(Exp, m.Do(Add, x, x)), 1))),
        ["asinh"] = (m, x) => m.WithSignOf(x, m.Asinh(m.Do(Abs, x))),
        ["acosh"] = (m, x) => m.Asinh(m.Do(Multiply, m.Do(Sqrt, m.Do(Subtract, x, 1)), m.Do(Sqrt, m.Do(Add, x, 1)))),
        ["atanh"] = (m, x) => m.Do(Multiply, m.Do(Subtract, m.Log1P(x), m.Log1P(m.Do(Multiply, x, -1))), 0.5),
        ["log1p"] = (m, x) => m.Log1P(x),
        ["expm1"] = (m, x) => m.ExpM1(x),
        ["cbrt"] = (m, x) => m.Root(x, 3),
        ["square"] = (m, x) => m.Do(Multiply, x, x),
        ["trunc"] = (m, x) => m.Truncate(x),
        ["exp2"] = (m, x) => m.Power(2, x),
        ["expit"] = (m, x) => m.Do(Divide, 1, m.Do(Add, 1, m.Do(Exp, m.Do(Multiply, x, -1)))),
        ["cot"] = (m, x) => m.Do(Divide, m.Do(Cos, x), m.Do(Sin, x)),
        ["sec"] = (m, x) => m.Do(Divide, 1, m.Do(Cos, x)),
        ["csc"] = (m, x) => m.Do(Divide, 1, m.Do(Sin, x)),
        ["sech"] = (m, x) => m.Do(Divide, 1, m.Hyperbolic(Add, x)),
        ["radians"] = (m, x) => m.Do(Multiply, x, Math.PI / 180),
        ["degrees"] = (m, x) => m.Do(Multiply, x, 180 / Math.PI),
        ["sind"] = (m, x) => m.OfDegrees(Sin, x),
        ["cosd"] = (m, x) => m.OfDegrees(Cos, x),
        ["erf"] = (m, x) => new ErrorFunction(m).Erf(x),
        ["erfc"] = (m, x) => new ErrorFunction(m).Erfc(x),
    };

    public static IReadOnlyDictionary<string, Binary> OfTwo { get; } = new Dictionary<string, Binary>
    {
        ["+"] = (m, a, b) => m.Do(Add, a, b),
        ["-"] = (m, a, b) => m.Do(Subtract, a, b),
        ["*"] = (m, a, b) => m.Do(Multiply, a, b),
        ["/"] = (m, a, b) => m.Do(Divide, a, b),
        ["^"] = (m, a, b) => m.Power(a, b),
        ["<"] = (m, a, b) => m.Compare(Less, a, b),
        [">"] = (m, a, b) => m.Compare(Less, b, a),
        ["<="] = (m, a, b) => m.Do(Add, m.Compare(Less, a, b), m.Compare(Equal, a, b)),
        [">="] = (m, a, b) => m.Do(Add, m.Compare(Less, b, a), m.Compare(Equal, a, b)),
        ["=="] = (m, a, b) => m.Compare(Equal, a, b),
        ["!="] = (m, a, b) => m.Do(Subtract, 1, m.Compare(Equal, a, b)),
        ["and"] = (m, a, b) => m.Do(Select, a, m.Do(Select, b, 1, 0), 0),
        ["or"] = (m, a, b) => m.Do(Select, a, 1, m.Do(Select, b, 1, 0)),
        ["pow"] = (m, a, b) => m.Power(a, b),
        ["min"] = (m, a, b) => m.Either(m.Do(Less, a, b), a, b),
        ["max"] = (m, a, b) => m.Either(m.Do(Less, b, a), a, b),
        ["fmin"] = (m, a, b) => m.UnlessNan(b, m.Do(Select, m.Do(Less, a, b), a, b), a),
        ["fmax"] = (m, a, b) => m.UnlessNan(b, m.Do(Select, m.Do(Less, b, a), a, b), a),
        [FirstMin] = (m, a, b) => m.UnlessNan(b, m.Either(m.Do(Less, a, b), a, b), a),
        [FirstMax] = (m, a, b) => m.UnlessNan(b, m.Either(m.Do(Less, b, a), a, b), a),
        ["mod"] = (m, a, b) => m.Remainder(a, b, m.Floor(m.Do(Divide, a, b))),
        ["hypot"] = (m, a, b) => m.Do(Sqrt, m.Do(Add, m.Do(Multiply, a, a), m.Do(Multiply, b, b))),
        ["atan2"] = (m, a, b) => m.Atan2(a, b),
        ["//"] = (m, a, b) => m.Floor(m.Do(Divide, a, b)),
        ["rem"] = (m, a, b) => m.Remainder(a, b, m.Truncate(m.Do(Divide, a, b))),
        ["nthroot"] = (m, a, b) => m.Root(a, b),
    };

    public Operand Do(Operation operation, Operand a, Operand? b = null, Operand? c = null) =>
        code.Emit(operation, a, b, c);

    /// <summary>What a step reads instead of the value, so as not to fall on the wrong side of a landmark.</summary>
    public Operand Twin(Operand x) => code.Twin(x);

    /// <summary><paramref name="usual"/>, or <paramref name="instead"/> where x is NaN.</summary>
    public Operand UnlessNan(Operand x, Operand usual, Operand instead) => Do(Select, Do(Equal, x, x), usual, instead);

    /// <summary>Halves go away from zero, as in MATLAB, Excel and C.</summary>
    public Operand RoundAway(Operand x)
    {
        Operand size = Do(Abs, Twin(x)), below = Floor(size);
        return WithSignOf(x, Do(Add, below, Do(Subtract, 1, Do(Less, Do(Subtract, size, below), 0.5))));
    }

    public Operand Truncate(Operand x) => WithSignOf(x, Floor(Do(Abs, x)));

    private Operand WithSignOf(Operand x, Operand size) => Do(Select, Do(Less, x, 0), Do(Subtract, 0, size), size);

    private Operand Compare(Operation comparison, Operand a, Operand b) => Do(comparison, Twin(a), Twin(b));

    /// <summary>A landmark that divides evenly leaves 0, and not its own error, which could be negative.</summary>
    private Operand Remainder(Operand a, Operand b, Operand quotient)
    {
        Operand left = Do(Subtract, a, Do(Multiply, b, quotient));
        return Twin(left) == left ? left : Do(Select, Do(Equal, Twin(left), 0), Twin(left), left);
    }

    private Operand Logarithm(Operand x, double radix) => _landmarks.OfLog(Do(Divide, Do(Log, x), Do(Log, radix)));

    private Operand OfDegrees(Operation wave, Operand x) =>
        _landmarks.OfDegrees(Do(wave, Do(Multiply, x, Math.PI / 180)), x);

    /// <summary>An odd root of a negative number is negative.</summary>
    private Operand Root(Operand x, Operand degree)
    {
        Operand half = Do(Multiply, Do(Subtract, degree, 1), 0.5), isOdd = Do(Equal, Do(Round, half), half);
        Operand exponent = Do(Divide, 1, degree), size = Power(Do(Select, isOdd, Do(Abs, x), x), exponent);
        Operand root = Do(Select, isOdd, WithSignOf(x, size), size);
        return exponent is { IsConstant: true, Constant: 0 or 1 } ? root : _landmarks.OfRoot(root);
    }

    /// <summary>Kahan's way: the rounding error of 1 + x cancels in the quotient.</summary>
    private Operand Log1P(Operand x)
    {
        Operand sum = Do(Add, 1, x), corrected = Do(Multiply, Do(Log, sum), Do(Divide, x, Do(Subtract, sum, 1)));
        return Do(Select, Do(Equal, sum, 1), x, Do(Select, Do(Equal, x, double.PositiveInfinity), x, corrected));
    }

    private Operand ExpM1(Operand x)
    {
        Operand power = Do(Exp, x), plain = Do(Subtract, power, 1);
        Operand corrected = Do(Multiply, plain, Do(Divide, x, Do(Log, power)));
        return Do(Select, Do(Equal, power, 1), x, Do(Select, Do(Less, Do(Abs, x), 1), corrected, plain));
    }

    /// <summary>For x ≥ 0: ln(1 + x + x / (1/x + √(1 + 1/x²))), which neither cancels nor overflows.</summary>
    private Operand Asinh(Operand x)
    {
        Operand inverse = Do(Divide, 1, x), root = Do(Sqrt, Do(Add, 1, Do(Multiply, inverse, inverse)));
        return Log1P(Do(Add, x, Do(Divide, x, Do(Add, inverse, root))));
    }

    private Operand Floor(Operand x)
    {
        Operand nearest = Do(Round, Twin(x));
        return Do(Subtract, nearest, Compare(Less, x, nearest));
    }

    /// <summary>The first where it wins or is NaN, so that a NaN on either side comes through.</summary>
    private Operand Either(Operand firstWins, Operand a, Operand b) =>
        UnlessNan(a, Do(Select, firstWins, a, b), a);

    /// <summary>√(1 − x²), factored to stay exact near ±1.</summary>
    private Operand Cosine(Operand sine) => Do(Sqrt, Do(Multiply, Do(Subtract, 1, sine), Do(Add, 1, sine)));

    private Operand Hyperbolic(Operation combine, Operand x) =>
        Do(Multiply, Do(combine, Do(Exp, x), Do(Exp, Do(Multiply, x, -1))), 0.5);

    /// <summary>
    /// A whole power is multiplied out. Any other is e^(b·ln|a|), which for a negative a needs b to be whole.
    /// </summary>
    private Operand Power(Operand a, Operand b)
    {
        if (b.IsConstant && b.Constant == 0.5)
            return Do(Sqrt, a);
        if (b.IsConstant && double.IsInteger(b.Constant) && Math.Abs(b.Constant) <= LargestUnrolledPower)
            return b.Constant < 0 ? Do(Divide, 1, WholePower(a, (int)-b.Constant)) : WholePower(a, (int)b.Constant);

        // Every power of 1 is 1, even one that is infinite or NaN.
        Operand log = Do(Log, Do(Abs, a)), exponent = Do(Multiply, b, log);
        if (!b.IsConstant || !double.IsFinite(b.Constant))
            exponent = UnlessNan(exponent, exponent, Do(Select, Do(Equal, log, 0), 0, exponent));
        Operand size = Do(Select, Do(Equal, b, 0), 1, Do(Exp, exponent));
        Operand negative = Do(Less, a, 0), half = Do(Multiply, b, 0.5);
        Operand sign = Do(
            Select, Do(Equal, Do(Round, b), b), Do(Select, Do(Equal, Do(Round, half), half), 1, -1), double.NaN);
        return _landmarks.OfPower(Do(Multiply, size, Do(Select, negative, sign, 1)), a, b);
    }

    private Operand WholePower(Operand a, int exponent)
    {
        if (exponent <= 1)
            return exponent == 0 ? 1 : a;
        Operand root = WholePower(a, exponent / 2), square = Do(Multiply, root, root);
        return exponent % 2 == 0 ? square : Do(Multiply, square, a);
    }

    /// <summary>
    /// Halving the angle three times leaves a tangent below 0.2, where eleven terms of Taylor's series are exact.
    /// </summary>
    private Operand Atan(Operand x)
    {
        const double Huge = 1e100;
        Operand t = Do(Select, Do(Less, Huge, Do(Abs, x)), Do(Select, Do(Less, x, 0), -Huge, Huge), x);
        for (int halving = 0; halving < 3; halving++)
            t = Do(Divide, t, Do(Add, 1, Do(Sqrt, Do(Add, 1, Do(Multiply, t, t)))));
        Operand square = Do(Multiply, t, t), series = 0;
        for (int k = 10; k >= 0; k--)
            series = Do(Subtract, 8.0 / ((2 * k) + 1), Do(Multiply, series, square));
        return Do(Multiply, series, t);
    }

    private Operand Atan2(Operand y, Operand x)
    {
        Operand acute = Do(Select, Do(Equal, y, 0), UnlessNan(x, 0, x), Atan(Do(Divide, y, Do(Abs, x))));
        return Do(Select, Do(Less, x, 0), Do(Subtract, Do(Select, Do(Less, y, 0), -Math.PI, Math.PI), acute), acute);
    }
}
