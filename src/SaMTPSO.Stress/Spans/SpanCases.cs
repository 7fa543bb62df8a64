using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>
/// The cases of a span kernel: series of elements, each in every placement. The first series have every length from 0.
/// </summary>
internal sealed class SpanCases(Subject subject, long seed)
{
    /// <summary>
    /// Up to eight of the widest vectors of floats and one more, so every tail of an unrolled loop occurs.
    /// </summary>
    private const int SweptLengths = 130;

    private const int LeastOddSeries = 30, LongestSeries = 4_200;

    private readonly Placement[] _placements = Placement.All(subject.Buffers, subject.Promise.Precision.Bytes);
    private (int Number, Point[] Elements) _latest = (-1, []);

    /// <summary>The cases that even the shortest run takes.</summary>
    public int Least => (SweptLengths + LeastOddSeries) * _placements.Length;

    public Placement PlacementOf(Case @case) => _placements[@case.Number % _placements.Length];

    /// <summary>A whole series is the same array in each of its placements.</summary>
    public Point[] ElementsOf(Case @case)
    {
        int series = @case.Number / _placements.Length;
        if (_latest.Number != series)
            _latest = (series, Draw(series));
        return @case.Count is { } count ? [.. _latest.Elements.Skip(@case.Skip).Take(count)] : _latest.Elements;
    }

    /// <summary>Each element alone, and then ever longer pieces from either end.</summary>
    public IEnumerable<Case> Within(Case @case)
    {
        int length = ElementsOf(@case).Length;
        IEnumerable<Case> singles = Enumerable.Range(0, length > 1 ? length : 0).Select(skip => new Case(@case.Number, 1, Skip: skip));
        IEnumerable<int> counts = Enumerable.Range(0, length).Where(count => count > 1);
        return singles.Concat(counts.SelectMany(count => (Case[])[new(@case.Number, count), new(@case.Number, count, Skip: length - count)]));
    }

    /// <summary>The sweep has only usual numbers, since a NaN could hide a fault of memory.</summary>
    private Point[] Draw(int series)
    {
        Promise promise = subject.Promise;
        var arguments = new Arguments(promise.Domain, promise.Precision, new SplitMix(seed, RandomPurpose.Sampling, index: series));
        int length = series < SweptLengths ? series : 1 + arguments.Below(series % 8 == 0 ? LongestSeries : SweptLengths);
        Func<double> next = series < SweptLengths ? arguments.Usual : subject.Reduces ? Term : arguments.Next;
        return [.. Enumerable.Range(0, length).Select(_ => new Point(next(), promise.TakesTwo ? next() : 0))];

        // Whether a sum of huge terms overflows depends on their order, which a kernel may choose, so there are none.
        double Term() => arguments.Allowed((series % 4) switch
        {
            0 when arguments.Below(length) == 0 => arguments.Below(3) switch { 0 => double.NaN, 1 => double.PositiveInfinity, _ => double.NegativeInfinity },
            1 => Math.Round(arguments.Usual() / 50),
            2 => Math.ScaleB(arguments.Usual(), -arguments.Below(30)),
            3 => -Math.Abs(arguments.Usual()),
            _ => arguments.Usual(),
        });
    }
}
