using SaMTPSO.Saving;

namespace SaMTPSO.Transfer;

/// <summary>One task's success and failure memories: how its particles fared with each source over the last LP generations.</summary>
internal sealed class OutcomeMemory(int sources, int length)
{
    /// <summary>The paper's ε, which keeps the success rate of an untried source defined.</summary>
    public const double Epsilon = 0.001;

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
                if (HasSuccess(age))
                    return age;
            }

            return null;
        }
    }

    /// <summary>Whether any particle improved its pbest in the latest generation.</summary>
    public bool HasJustSucceeded => HasSuccess(age: 0);

    /// <summary>Age 0 is the latest generation.</summary>
    public int Successes(int source, int age) => age < _depth ? Aged(age)[(2 * source) + 1] : 0;

    /// <summary>Age 0 is the latest generation.</summary>
    public int Failures(int source, int age) => age < _depth ? Aged(age)[2 * source] : 0;

    [MethodImpl(Inline)]
    public long TotalSuccesses(int source) => _totals[(2 * source) + 1];

    [MethodImpl(Inline)]
    public long TotalFailures(int source) => _totals[2 * source];

    /// <summary>SR[t, k] = successes / (successes + failures + ε) + bp</summary>
    [MethodImpl(Inline)]
    public double SuccessRate(int source, double baseProbability) =>
        (TotalSuccesses(source) / (TotalSuccesses(source) + TotalFailures(source) + Epsilon)) + baseProbability;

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
        var resized = new OutcomeMemory(sources, newLength);
        for (int age = Math.Min(_depth, newLength) - 1; age >= 0; age--)
            resized.Add(Aged(age));
        CopyFrom(resized);
    }

    public void CopyFrom(OutcomeMemory other)
    {
        Array.Resize(ref _rows, other._rows.Length);
        other._rows.CopyTo(_rows, 0);
        other._totals.CopyTo(_totals, 0);
        Length = other.Length;
        _next = other._next;
        _depth = other._depth;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<int>(_rows);
        state.Exchange<long>(_totals);
        state.Exchange(ref _next);
        state.Exchange(ref _depth);
    }

    private bool HasSuccess(int age)
    {
        for (int k = 0; k < sources; k++)
        {
            if (Successes(k, age) > 0)
                return true;
        }

        return false;
    }

    private Span<int> Aged(int age)
    {
        int row = (_next - 1 - age + Length) % Length;
        return _rows.AsSpan(row * _totals.Length, _totals.Length);
    }
}
