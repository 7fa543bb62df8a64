using System.Runtime.CompilerServices;
using SaMTPSO.Stress.Memory;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// One case of one of our kernels at one width: its buffers, its inputs, and the verdict on its outputs.
/// </summary>
internal sealed class Trial : IDisposable
{
    private const int ShownRows = 6;

    private readonly int _lanes;
    private readonly Trial? _first;
    private readonly ErrorProfile _errors;
    private readonly List<double> _outputs = [];
    private readonly List<object> _references;
    private readonly List<(string Name, double[][] Table)> _filled = [];
    private int _referencesUsed;

    /// <param name="seed">With the case, it decides every input.</param>
    /// <param name="case">The case.</param>
    /// <param name="lanes">Those of a vector.</param>
    /// <param name="errors">Takes every error.</param>
    /// <param name="first">The same case at the first width, whose bits this one must have.</param>
    public Trial(long seed, Case @case, int lanes, ErrorProfile errors, Trial? first = null)
    {
        var shape = Shape.Of(seed, @case);
        Count = shape.Count;
        Dimension = shape.Dimension;
        Arena = new GuardedArena(lanes, shape.Flush, shape.Offset);
        Draw = new Inputs(seed, @case);
        _lanes = lanes;
        _errors = errors;
        _first = first;
        _references = first?._references ?? [];
    }

    public GuardedArena Arena { get; }

    public Inputs Draw { get; }

    /// <summary>The number of particles.</summary>
    public int Count { get; }

    public int Dimension { get; }

    public LaneBuffer Allocate(int rows) => Arena.Allocate(Count, rows);

    /// <summary>
    /// Fills a buffer, and returns a copy of each particle's rows. The rest of its last vector is NaN, which must not
    /// spread.
    /// </summary>
    /// <remarks>A failure shows the rows under the buffer's name, unless that is empty.</remarks>
    public double[][] Fill(LaneBuffer buffer, Func<double> next, [CallerArgumentExpression(nameof(buffer))] string name = "") =>
        Fill(buffer, _ => next(), double.NaN, name);

    /// <summary>The same, from a function of the row, and with other padding.</summary>
    public double[][] Fill(LaneBuffer buffer, Func<int, double> next, double padding, [CallerArgumentExpression(nameof(buffer))] string name = "")
    {
        double[][] table = [.. Enumerable.Range(0, Count).Select(particle => Draw.Rows(_filled.Count, particle, buffer.Rows, next))];
        double[] poison = [.. Enumerable.Repeat(padding, buffer.Rows)];
        for (int particle = 0; particle < Count || particle % _lanes != 0; particle++)
            buffer.Write(particle, particle < Count ? table[particle] : poison);
        _filled.Add((name, table));
        return table;
    }

    /// <summary>A slow reference, worked out at the first width and kept for the others.</summary>
    public TResult Once<TResult>(Func<TResult> reference)
        where TResult : notnull
    {
        if (_referencesUsed == _references.Count)
            _references.Add(reference());
        return (TResult)_references[_referencesUsed++];
    }

    /// <summary>All NaNs count as one, since instruction sets disagree about their sign.</summary>
    public void Exactly(double expected, double actual, int particle, int row = 0, [CallerArgumentExpression(nameof(actual))] string name = "")
    {
        if (!HaveTheSameBits(expected, actual))
            throw Wrong(name, particle, row, Precision.Double.Contrast(actual, expected));
        Record(actual, name, particle, row);
    }

    /// <summary>
    /// The error is in ULPs of the result, or of <paramref name="scale"/> if that is larger. NaN, +∞ and −∞ are told
    /// apart.
    /// </summary>
    public void Close(
        Precise expected, double actual, double scale, double limit, int particle, int row = 0,
        [CallerArgumentExpression(nameof(actual))] string name = "")
    {
        double ulps = expected.UlpsFrom(actual, Precision.Double, scale);
        if (!(ulps <= limit))
            throw Wrong(name, particle, row, Precision.Double.Contrast(actual, expected.Rounded, ulps, limit));
        _errors.Note(Argument(particle, row), ulps);
        Record(actual, name, particle, row);
    }

    public static bool HaveTheSameBits(double a, double b) =>
        BitConverter.DoubleToUInt64Bits(a) == BitConverter.DoubleToUInt64Bits(b) || (double.IsNaN(a) && double.IsNaN(b));

    public void Dispose()
    {
        Arena.Release();
        Arena.Dispose();
    }

    /// <summary>The input that an error is plotted against: the last that was filled in with coordinates.</summary>
    private double Argument(int particle, int row)
    {
        int last = _filled.FindLastIndex(filled => filled.Name != "" && filled.Table[particle].Length >= Dimension);
        return last < 0 ? double.NaN : _filled[last].Table[particle][Math.Min(row, Dimension - 1)];
    }

    private void Record(double actual, string name, int particle, int row)
    {
        if (_first?._outputs.ElementAtOrDefault(_outputs.Count) is { } first && !HaveTheSameBits(first, actual))
            throw Wrong(name, particle, row, $"{Precision.Double.Contrast(actual, first)}, as at the first width");
        _outputs.Add(actual);
    }

    private StressException Wrong(string name, int particle, int row, string contrast)
    {
        string place = Invariant($"{name.Split('[')[0]} of particle {particle + 1} (lane {particle % _lanes}), row {row + 1},");
        IEnumerable<string> inputs = _filled.Where(filled => particle < Count && filled.Name != "")
            .Select(filled => $"\n  {filled.Name}: {Show(filled.Table[particle])}");
        return new StressException($"{place} {contrast}{string.Concat(inputs)}");

        string Show(double[] rows) => rows.Length <= ShownRows
            ? string.Join(", ", rows.Select(Precision.Double.ShowWithBits))
            : Invariant($"{rows.Length} rows, of which row {Math.Min(row + 1, rows.Length)} is {Precision.Double.ShowWithBits(rows[Math.Min(row, rows.Length - 1)])}");
    }
}
