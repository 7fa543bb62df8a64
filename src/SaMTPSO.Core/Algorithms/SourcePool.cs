using SaMTPSO.State;

namespace SaMTPSO.Algorithms;

/// <summary>
/// One task's knowledge transfer adaptation and focus search: which sources have helped it lately,
/// how likely each is to be chosen, and whether it has stopped listening.
/// </summary>
internal sealed class SourcePool
{
    /// <summary>The paper's ε, which keeps the success rate of an untried source defined.</summary>
    public const double Epsilon = 0.001;

    private readonly int _task;
    private readonly int _sources;
    private readonly bool _listens;

    // The memories are a ring of LP rows. A row is a (failures, successes) pair for each source.
    private readonly int[] _memory;
    private readonly long[] _remembered;
    private readonly long[] _chosen;
    private readonly double[] _probabilities;
    private int _recorded;
    private int _focusedGenerations;
    private bool _inFocus;

    /// <summary>A pool that does not listen keeps its memories, but only ever chooses its own task.</summary>
    public SourcePool(int task, int sources, int learningPeriod, bool listens)
    {
        _task = task;
        _sources = sources;
        _listens = listens;
        LearningPeriod = learningPeriod;
        _memory = new int[learningPeriod * sources * 2];
        _remembered = new long[sources * 2];
        _chosen = new long[sources];
        _probabilities = new double[sources];
        if (listens)
            Array.Fill(_probabilities, 1.0 / sources);
        else
            _probabilities[task] = 1;
    }

    public int LearningPeriod { get; }

    /// <summary>p[t, ·]. It is kept up in focus too, though the roulette then ignores it.</summary>
    public ReadOnlySpan<double> Probabilities => _probabilities;

    public bool InFocus => _inFocus;

    /// <summary>How many generations the memories hold now.</summary>
    public int Depth => Math.Min(_recorded, LearningPeriod);

    /// <summary>The share of moves made in focus.</summary>
    public double FocusShare => _recorded == 0 ? 0 : (double)_focusedGenerations / _recorded;

    /// <summary>The share of all moves so far that chose each source. Before the first move, the task has only itself.</summary>
    public double[] SourceShares()
    {
        double moves = _chosen.Sum();
        double[] shares = new double[_sources];
        for (int k = 0; k < _sources; k++)
            shares[k] = moves > 0 ? _chosen[k] / moves : k == _task ? 1 : 0;
        return shares;
    }

    /// <summary>Age 0 is the latest generation.</summary>
    public int Successes(int source, int age) => age < Depth ? Row(_recorded - 1 - age)[(2 * source) + 1] : 0;

    /// <summary>Age 0 is the latest generation.</summary>
    public int Failures(int source, int age) => age < Depth ? Row(_recorded - 1 - age)[2 * source] : 0;

    [MethodImpl(Inline)]
    public long RememberedSuccesses(int source) => _remembered[(2 * source) + 1];

    [MethodImpl(Inline)]
    public long RememberedFailures(int source) => _remembered[2 * source];

    /// <summary>SR[t, k] = successes / (successes + failures + ε) + bp</summary>
    [MethodImpl(Inline)]
    public double SuccessRate(int source, double baseProbability) =>
        (RememberedSuccesses(source) / (RememberedSuccesses(source) + RememberedFailures(source) + Epsilon)) + baseProbability;

    /// <summary>The roulette wheel: a uniform u chooses the first source whose entry exceeds it.</summary>
    [MethodImpl(Hot)]
    public void FillWheel(Span<double> wheel)
    {
        double sum = 0;
        int lastPossible = _task;
        for (int k = 0; k < _sources; k++)
        {
            double share = _inFocus ? (k == _task ? 1 : 0) : _probabilities[k];
            wheel[k] = sum += share;
            lastPossible = share > 0 ? k : lastPossible;
        }

        // The sum may round to just under 1, and that sliver must not go to a source with no chance.
        for (int k = lastPossible; k < _sources; k++)
            wheel[k] = 1;
    }

    /// <summary>Puts a generation's (failures, successes) pairs into the memories, in place of the oldest.</summary>
    [MethodImpl(Hot)]
    public void Remember(ReadOnlySpan<int> outcomes)
    {
        Span<int> row = Row(_recorded++);
        for (int i = 0; i < row.Length; i++)
        {
            _remembered[i] += outcomes[i] - row[i];
            _chosen[i >> 1] += outcomes[i];
            row[i] = outcomes[i];
        }

        _focusedGenerations += _inFocus ? 1 : 0;
    }

    /// <summary>Once the memories are full: p = SR normalised, and the task is in focus exactly when they hold no success.</summary>
    [MethodImpl(Hot)]
    public void Adapt(double baseProbability)
    {
        if (!_listens || _recorded < LearningPeriod)
            return;

        double total = 0;
        long successes = 0;
        for (int k = 0; k < _sources; k++)
        {
            total += _probabilities[k] = SuccessRate(k, baseProbability);
            successes += RememberedSuccesses(k);
        }

        // With bp = 0 and no success, there is nothing to tell the sources apart.
        for (int k = 0; k < _sources; k++)
            _probabilities[k] = total > 0 ? _probabilities[k] / total : 1.0 / _sources;
        _inFocus = successes == 0;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<int>(_memory);
        state.Exchange<long>(_remembered);
        state.Exchange<long>(_chosen);
        state.Exchange<double>(_probabilities);
        state.Exchange(ref _recorded);
        state.Exchange(ref _focusedGenerations);
        state.Exchange(ref _inFocus);
    }

    [MethodImpl(Inline)]
    private Span<int> Row(int record) => _memory.AsSpan(record % LearningPeriod * _sources * 2, _sources * 2);
}
