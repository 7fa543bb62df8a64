namespace SaMTPSO.Stress.Kernels;

/// <summary>The kind of numbers that a trial feeds a kernel, among ordinary ones.</summary>
internal enum Flavour
{
    Ordinary,
    Zeros,
    Ties,
    Denormals,
    Huge,
    NotFinite,
}

/// <summary>The seeded numbers of one trial.</summary>
internal sealed class Inputs
{
    private readonly long _seed;
    private readonly int _dimension, _skip;

    /// <summary>
    /// Some trials are small throughout, since one large coordinate would hide an error in the others.
    /// </summary>
    private readonly double _amplitude;
    private SplitMix _random;

    public Inputs(long seed, Case @case)
    {
        var whole = Shape.Of(seed, new Case(@case.Number));
        _random = new SplitMix(seed, RandomPurpose.Sampling, index: @case.Number);
        _seed = (long)_random.NextBits();
        _dimension = whole.Dimension;
        _skip = @case.Skip;
        Flavour = whole.Flavour;
        _amplitude = Below(2) == 0 ? 1 : Math.ScaleB(1, -Below(10));
    }

    public Flavour Flavour { get; }

    /// <summary>
    /// A particle's rows of a buffer come from a stream of their own, so they stay the same when the case is shrunk.
    /// </summary>
    public double[] Rows(int buffer, int particle, int rows, Func<int, double> next)
    {
        SplitMix shared = _random;
        _random = new SplitMix(_seed, RandomPurpose.Particle, buffer, particle + _skip);
        double[] values = [.. Enumerable.Range(0, rows).Select(next)];
        _random = shared;
        return values;
    }

    public int Below(int count) => _random.NextIndex(count);

    /// <summary>Any 64 bits.</summary>
    public double Bits() => BitConverter.UInt64BitsToDouble(_random.NextBits());

    public double Between(double low, double high) => low + ((high - low) * _random.NextUniform());

    /// <summary>A number within ±size, or now and then one of the trial's flavour.</summary>
    public double Number(double size)
    {
        double sign = Below(2) == 0 ? 1 : -1;

        // A NaN is rare, since one spoils a whole point.
        bool flavoured = Below(Flavour is Flavour.NotFinite or Flavour.Huge ? 2 * _dimension : 2) == 0;
        return (flavoured ? Flavour : Flavour.Ordinary) switch
        {
            Flavour.Zeros => sign * 0.0,
            Flavour.Ties => sign * OrNeighbour((Below(1 + (int)(2 * size)) / 2.0) - (Below(3) == 0 ? Math.ScaleB(Between(0, 1), -Below(30)) : 0)),
            Flavour.Denormals => sign * Denormal(),
            Flavour.Huge => sign * Math.ScaleB(Between(1, 2), Below(2) == 0 ? 10 + Below(60) : Below(1024)),
            Flavour.NotFinite => Below(2) == 0 ? double.NaN : sign * double.PositiveInfinity,
            _ => sign * Between(0, size) * (Below(4) == 0 ? Math.ScaleB(1, -Below(40)) : _amplitude),
        };
    }

    /// <summary>The same, for a kernel that never meets a number whose products overflow.</summary>
    public double Moderate(double size) => Number(size) is var number and > -1e100 and < 1e100 ? number : size;

    /// <summary>A coordinate of the shared space, as flavoured as one can be.</summary>
    public double Unit() => (Below(2) == 0 ? Flavour : Flavour.Ordinary) switch
    {
        Flavour.Zeros => 0,
        Flavour.Ties => Below(5) / 4.0,
        Flavour.Denormals => Denormal(),
        Flavour.Huge => 1,
        _ => Between(0, 1),
    };

    public double OrNeighbour(double x) => Below(4) switch { 0 => Math.BitDecrement(x), 1 => Math.BitIncrement(x), _ => x };

    private double Denormal() => BitConverter.UInt64BitsToDouble(_random.NextBits() >> (12 + Below(52)));
}
