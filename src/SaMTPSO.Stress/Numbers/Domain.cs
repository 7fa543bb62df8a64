namespace SaMTPSO.Stress.Numbers;

/// <summary>Where to look for a function's errors.</summary>
/// <param name="From">The start of its usual arguments.</param>
/// <param name="To">Their end.</param>
internal sealed record Domain(double From, double To)
{
    public static Domain Anywhere { get; } = new(-100, 100);

    /// <summary>Whether no other arguments may be tried.</summary>
    public bool IsConfined { get; init; }

    /// <summary>Where the function or its result changes character.</summary>
    public IReadOnlyList<double> Points { get; init; } = [];

    /// <summary>
    /// For any whole number, an argument at which a kernel's range reduction is likely to be undecided.
    /// </summary>
    public Func<double, double> Tie { get; init; } = k => k / 2;

    /// <summary>
    /// The result doubles with each <paramref name="doubling"/>. The points are where floats and doubles run out.
    /// </summary>
    public static Domain OfExponential(double doubling) => new(-1_080 * doubling, 1_030 * doubling)
    {
        Points = [.. ((double[])[128, -126, -149, -150, 1_024, 1_023.5, -1_022, -1_074, -1_075]).Select(power => power * doubling)],
        Tie = k => k % 4_400 * doubling / 2,
    };

    /// <summary>Mantissas are split at 1, √2 or 3/2.</summary>
    public static Domain OfLogarithm(double pole) => new(pole, pole + 10)
    {
        Points = [pole, pole + 1, pole + Math.Sqrt(2), pole + Math.Sqrt(0.5), Math.E, 10],
        Tie = k => pole + Math.ScaleB((k % 3) switch { 0 => 1, 1 or -1 => Math.Sqrt(2), _ => 1.5 }, (int)(k / 3 % 1_075)),
    };

    public static Domain OfWave(double eighthTurn) => new(-40 * eighthTurn, 40 * eighthTurn) { Tie = k => k * eighthTurn };

    public bool Allows(double x) => !IsConfined || (x >= From && x <= To);
}
