namespace SaMTPSO.Stress.Numbers;

/// <summary>
/// A number as the sum of two doubles, good for about 100 bits. Infinities and NaN behave as a double's do.
/// </summary>
/// <remarks>
/// Libraries of arbitrary precision take microseconds for an operation, and a search for the worst error needs
/// millions.
/// </remarks>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static DoubleDouble Pi { get; } = new(Math.PI, 1.2246467991473532e-16);

    public static DoubleDouble Ln2 { get; } = new(0.6931471805599453, 2.3190468138462996e-17);

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble highs = ExactSum(a.High, b.High), lows = ExactSum(a.Low, b.Low);
        DoubleDouble sum = ExactSum(highs.High, highs.Low + lows.High);
        return ExactSum(sum.High, sum.Low + lows.Low);
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        if (!double.IsFinite(product))
            return product;
        double lost = Math.FusedMultiplyAdd(a.High, b.High, -product);
        return ExactSum(product, lost + (a.High * b.Low) + (a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        if (!double.IsFinite(quotient) || !double.IsFinite(b.High))
            return quotient;
        return ExactSum(quotient, (a - (b * quotient)).High / b.High);
    }

    public static DoubleDouble Square(DoubleDouble a) => a * a;

    public static DoubleDouble Sqrt(DoubleDouble a)
    {
        double root = Math.Sqrt(a.High);
        return root == 0 || !double.IsFinite(root) ? root : ExactSum(root, (a - Square(root)).High / (2 * root));
    }

    public static DoubleDouble Sum(IEnumerable<DoubleDouble> terms) => terms.Aggregate(default(DoubleDouble), (sum, term) => sum + term);

    public DoubleDouble Clamp(double low, double high) => High < low ? low : High > high ? high : this;

    /// <summary>This times 2 to the power.</summary>
    public DoubleDouble Scaled(int power) => new(Math.ScaleB(High, power), Math.ScaleB(Low, power));

    /// <summary>Knuth's two-sum: the rounded sum, and exactly what the rounding lost.</summary>
    private static DoubleDouble ExactSum(double a, double b)
    {
        double sum = a + b, fromB = sum - a;
        return double.IsFinite(sum) ? new DoubleDouble(sum, (a - (sum - fromB)) + (b - fromB)) : sum;
    }
}
