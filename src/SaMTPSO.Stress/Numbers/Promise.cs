namespace SaMTPSO.Stress.Numbers;

/// <summary>The arguments of one element. A function of one argument ignores <paramref name="Y"/>.</summary>
internal readonly record struct Point(double X, double Y = 0);

/// <summary>What a kernel that works element by element must give.</summary>
/// <param name="Precision">Float or double.</param>
/// <param name="Domain">Where to look.</param>
/// <param name="Reference">The true value.</param>
/// <param name="Limit">The largest error, in ULPs.</param>
internal sealed record Promise(Precision Precision, Domain Domain, Func<Point, Precise> Reference, double Limit)
{
    public bool TakesTwo { get; init; }

    /// <summary>Whether an exact zero must have the reference's sign.</summary>
    public bool SignedZeros { get; init; }

    public double Error(Precise expected, double actual, double scale = 0)
    {
        bool wrongZero = SignedZeros && actual == 0 && expected.Digits.High == 0 && double.IsNegative(actual) != double.IsNegative(expected.Digits.High);
        return wrongZero ? double.PositiveInfinity : expected.UlpsFrom(actual, Precision, scale);
    }

    /// <summary>"is …, but must be …"</summary>
    public string Contrast(Point point, double actual)
    {
        Precise expected = Reference(point);
        return Precision.Contrast(actual, expected.Rounded, Error(expected, actual), Limit);
    }

    public string Show(Point point) => $"x = {Precision.ShowWithBits(point.X)}{(TakesTwo ? $" and y = {Precision.ShowWithBits(point.Y)}" : "")}";
}
