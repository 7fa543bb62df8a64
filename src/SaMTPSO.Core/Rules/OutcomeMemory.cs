using SaMTPSO.Saving;

namespace SaMTPSO.Rules;

/// <summary>One task's success and failure memories: how its particles fared with each source over the last LP generations.</summary>
internal sealed class OutcomeMemory(int sources, int length)
{
    // A ring of LP rows, and their sum. A row is a (failures, successes) pair for each source.
    private readonly long[] _totals = new long[2 * sources];
    private int[] _rows = new int[length * 2 * sources];
    private int _next, _depth;

    /// <summary>LP.</summary>
    public int Length { get; private set; } = length;

    /// <summary>How many generations it holds now.</summary>
    public int Depth => _depth;

    /// <summary>How many generations before the latest the last success came; null if it holds none.</summary>
    public int? AgeOfLastSuccess
    {
        get
        {
            for (int age = 0; age < _depth; age++)
            {
                if (SuccessesAt(age) > 0)
                    return age;
            }

            return null;
        }
    }

    /// <summary>Whether any particle improved its pbest in the latest generation.</summary>
    public bool HasJustSucceeded => SuccessesAt(age: 0) > 0;

    public long AllSuccesses { [MethodImpl(Inline)] get => SumOverSources(column: 1); }

    public long AllFailures => SumOverSources(column: 0);

    /// <summary>With any source. Age 0 is the latest generation.</summary>
    public int SuccessesAt(int age)
    {
        int sum = 0;
        for (int k = 0; k < sources; k++)
            sum += Successes(k, age);
        return sum;
    }

    /// <summary>Age 0 is the latest generation.</summary>
    public int Successes(int source, int age) => age < _depth ? Aged(age)[(2 * source) + 1] : 0;

    /// <summary>Age 0 is the latest generation.</summary>
    public int Failures(int source, int age) => age < _depth ? Aged(age)[2 * source] : 0;

    [MethodImpl(Inline)]
    public long TotalSuccesses(int source) => _totals[(2 * source) + 1];

    [MethodImpl(Inline)]
    public long TotalFailures(int source) => _totals[2 * source];

    /// <summary>Puts a generation's row in place of the oldest.</summary>
    [MethodImpl(HotScalar)]
    public void Add(ReadOnlySpan<int> outcomes)
    {
        Span<int> row = _rows.AsSpan(_next * _totals.Length, _totals.Length);
        for (int i = 0; i < row.Length; i++)
        {
            _totals[i] += outcomes[i] - row[i];
            row[i] = outcomes[i];
        }

        _next = (_next + 1) % Length;
        _depth = Math.Min(_depth + 1, Length);
    }

    /// <summary>Changes LP, keeping the latest generations that fit.</summary>
    public void Resize(int newLength)
    {
        if (newLength == Length)
            return;
        int kept = Math.Min(_depth, newLength), width = _totals.Length;
        int[] latest = new int[kept * width];
        for (int row = 0; row < kept; row++)
            Aged(kept - 1 - row).CopyTo(latest.AsSpan(row * width));

        Length = newLength;
        _rows = new int[newLength * width];
        Array.Clear(_totals);
        _next = _depth = 0;
        for (int row = 0; row < kept; row++)
            Add(latest.AsSpan(row * width, width));
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<int>(_rows);
        state.Exchange<long>(_totals);
        state.Exchange(ref _next);
        state.Exchange(ref _depth);
    }

    [MethodImpl(Inline)]
    private long SumOverSources(int column)
    {
        long sum = 0;
        for (int i = column; i < _totals.Length; i += 2)
            sum += _totals[i];
        return sum;
    }

    private Span<int> Aged(int age)
    {
        int row = (_next - 1 - age + Length) % Length;
        return _rows.AsSpan(row * _totals.Length, _totals.Length);
    }
}
