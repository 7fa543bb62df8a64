namespace SaMTPSO.Stress.Numbers;

/// <summary>
/// A seeded stream of arguments: usual ones, random bit patterns, and the neighbours of special points and of ties.
/// </summary>
internal sealed class Arguments(Domain domain, Precision precision, SplitMix random)
{
    private SplitMix _random = random;

    /// <summary>What every function is tried at, with the numbers on either side.</summary>
    public IEnumerable<double> Landmarks
    {
        get
        {
            double[] magnitudes = [0, 0.5, 1, 2, Math.ScaleB(1, precision.LeastPower), precision.Largest];
            IEnumerable<double> points = magnitudes.SelectMany(x => (double[])[x, -x]).Concat([domain.From, domain.To, .. domain.Points]);
            IEnumerable<double> finite = points.Select(precision.Round).Where(double.IsFinite);
            return finite.SelectMany(x => (double[])[x, precision.Step(x, -1), precision.Step(x, 1)]).Append(double.NaN).Where(domain.Allows);
        }
    }

    public int Below(int count) => _random.NextIndex(count);

    public double Next() => Allowed(Below(8) switch
    {
        0 => precision.FromBits(_random.NextBits()),
        1 => Sign() * Math.ScaleB(1 + _random.NextUniform(), Below(120) - 60),
        2 => Near(domain.Tie(WholeNumber())),
        3 => Near(WholeNumber() / 2),
        4 when domain.Points.Count > 0 => Near(domain.Points[Below(domain.Points.Count)]),
        4 or 5 => Near(Sign() * Math.ScaleB(1, Below(2) == 0 ? Below(4) - 2 : Below(-2 * precision.LeastPower) + precision.LeastPower)),
        _ => Usual(),
    });

    public double Usual()
    {
        double x = precision.Round(double.Lerp(domain.From, domain.To, _random.NextUniform()));
        return domain.Allows(x) ? x : Landmarks.First();
    }

    /// <summary>A neighbour at any distance, from the next number to a fair share of x itself.</summary>
    public double Around(double x) =>
        double.IsFinite(x) ? Allowed(precision.Step(x, Sign() * (1 + (long)(_random.NextBits() >> (63 - Below(precision.Digits - 2)))))) : x;

    public double Allowed(double x) => domain.Allows(precision.Round(x)) ? precision.Round(x) : Usual();

    private double Near(double x) => Below(3) switch
    {
        0 => x,
        1 => precision.Step(precision.Round(x), Below(9) - 4),
        _ => Around(precision.Round(x)),
    };

    /// <summary>Of any length, up to where all numbers are whole.</summary>
    private double WholeNumber() => Sign() * (double)(_random.NextBits() >> (63 - Below(precision.Digits + 3)));

    private int Sign() => (2 * Below(2)) - 1;
}
