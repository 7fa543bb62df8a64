namespace SaMTPSO.Stress;

/// <summary>The kind of numbers that a trial feeds a kernel, among ordinary ones.</summary>
internal enum Flavour
{
    Ordinary,
    Zeros,
    Denormals,
    Huge,
    NotFinite,
}

/// <summary>A kernel got something wrong.</summary>
internal sealed class StressException(string message) : Exception(message);

/// <summary>
/// One seeded case for one kernel: its shape, its inputs, and the verdict on its outputs. The seed and the case's number
/// decide everything, so a failure can be replayed, and every width sees the same inputs.
/// </summary>
internal sealed class Trial : IDisposable
{
    /// <summary>Every count up to two pairs of the widest vectors and one more, so every tail occurs at every width.</summary>
    private const int Counts = 33;

    /// <summary>This many consecutive cases hold every count in every flavour.</summary>
    public const int Sweep = Counts * 5;

    private SplitMix _random;

    public Trial(long seed, int number)
    {
        _random = new SplitMix(seed, RandomPurpose.Sampling, index: number);
        Flavour = (Flavour)(number % 5);
        Count = 1 + (number % Counts) + (number >= Sweep && Below(8) == 0 ? Below(200) : 0);
        Dimension = number % 7 == 0 ? 1 : 1 + Below(number % 7 == 1 ? 70 : 12);
    }

    public GuardedArena Arena { get; } = new();

    public Flavour Flavour { get; }

    /// <summary>The number of particles.</summary>
    public int Count { get; }

    public int Dimension { get; }

    public double WorstUlps { get; private set; }

    /// <summary>Of every output's bits. All NaNs count as one, since instruction sets disagree about their sign.</summary>
    public ulong Hash { get; private set; }

    public string Shape => Invariant($"{Count} particles, {Dimension} dimensions, {Flavour.ToString().ToLowerInvariant()}");

    public int Below(int count) => _random.NextIndex(count);

    public ulong Bits() => _random.NextBits();

    public double Between(double low, double high) => low + ((high - low) * _random.NextUniform());

    /// <summary>A number within ±size, or now and then one of the trial's flavour.</summary>
    public double Number(double size)
    {
        double sign = Below(2) == 0 ? 1 : -1;

        // A NaN is rare, since one spoils a whole point.
        return (Below(Flavour is Flavour.NotFinite or Flavour.Huge ? 2 * Dimension : 2) == 0 ? Flavour : Flavour.Ordinary) switch
        {
            Flavour.Zeros => sign * 0.0,
            Flavour.Denormals => sign * BitConverter.UInt64BitsToDouble(Bits() >> (12 + Below(52))),
            Flavour.Huge => sign * Math.ScaleB(Between(1, 2), Below(2) == 0 ? 10 + Below(60) : Below(1024)),
            Flavour.NotFinite => Below(2) == 0 ? double.NaN : sign * double.PositiveInfinity,
            _ => sign * Between(0, size) * (Below(4) == 0 ? Math.ScaleB(1, -Below(40)) : 1),
        };
    }

    /// <summary>A coordinate of the shared space, as flavoured as one can be.</summary>
    public double Unit() => (Below(2) == 0 ? Flavour : Flavour.Ordinary) switch
    {
        Flavour.Zeros => 0,
        Flavour.Denormals => BitConverter.UInt64BitsToDouble(Bits() >> 12),
        Flavour.Huge => 1,
        _ => Between(0, 1),
    };

    public double[][] Table(int rows, Func<double> next) => [.. Enumerable.Range(0, Count).Select(_ => Enumerable.Range(0, rows).Select(_ => next()).ToArray())];

    /// <summary>Fills a buffer, and returns a copy of each particle's rows.</summary>
    public double[][] Fill(LaneBuffer buffer, Func<double> next)
    {
        double[][] table = Table(buffer.Rows, next);
        for (int particle = 0; particle < Count; particle++)
            buffer.Write(particle, table[particle]);
        return table;
    }

    public void Exactly(double expected, double actual, int particle, int row = 0)
    {
        Record(actual);
        if (BitConverter.DoubleToUInt64Bits(expected) != BitConverter.DoubleToUInt64Bits(actual) && !(double.IsNaN(expected) && double.IsNaN(actual)))
            throw Wrong(expected, actual, particle, row, "");
    }

    /// <summary>
    /// The error is in ULPs of <paramref name="scale"/>: the size of the terms, since no sum can be more exact than they are.
    /// Where that size overflows, only finiteness is checked.
    /// Infinities and NaN all rank worst in a run, so a value that must be one of them may be any of them.
    /// </summary>
    public void Close(double expected, double actual, double scale, double limit, int particle, int row = 0)
    {
        Record(actual);
        scale = Math.Max(Math.Abs(expected), scale);
        double ulps = double.IsFinite(expected) && double.IsFinite(actual) && scale < double.MaxValue ? Math.Abs(expected - actual) / (Math.BitIncrement(scale) - scale)
            : double.IsFinite(expected) == double.IsFinite(actual) ? 0 : double.PositiveInfinity;
        WorstUlps = Math.Max(WorstUlps, ulps);
        if (!(ulps <= limit))
            throw Wrong(expected, actual, particle, row, Invariant($" ({ulps:G3} ULPs off; the limit is {limit})"));
    }

    public void Dispose() => Arena.Dispose();

    private static StressException Wrong(double expected, double actual, int particle, int row, string how) =>
        new(Invariant($"particle {particle + 1}, row {row + 1} is {actual:R}, but must be {expected:R}{how}"));

    private void Record(double value) => Hash = ulong.RotateLeft((Hash ^ (double.IsNaN(value) ? 1 : BitConverter.DoubleToUInt64Bits(value))) * 0x9E3779B97F4A7C15, 29);
}
