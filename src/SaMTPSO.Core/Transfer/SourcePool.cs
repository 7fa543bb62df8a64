using SaMTPSO.Saving;

namespace SaMTPSO.Transfer;

/// <summary>
/// One task's knowledge transfer adaptation and focus search: which sources have helped it lately,
/// how likely each is to be chosen, and whether it has stopped listening.
/// </summary>
internal sealed class SourcePool
{
    private readonly int _task;
    private readonly bool[] _banned;
    private readonly long[] _chosen;
    private readonly double[] _probabilities;
    private int _moves, _focusedMoves;
    private FocusMode _mode;
    private bool _starved;

    public SourcePool(int task, int sources, int learningPeriod, SourcePolicy policy)
    {
        _task = task;
        Policy = policy;
        Memory = new OutcomeMemory(sources, learningPeriod);
        _banned = new bool[sources];
        _chosen = new long[sources];
        _probabilities = new double[sources];
        Adapt(baseProbability: 0);
    }

    public SourcePolicy Policy { get; }

    public bool Adapts => Policy.Choice == SourceChoice.Adaptive;

    public OutcomeMemory Memory { get; }

    /// <summary>p[t, ·]. It is kept up in focus too, though the roulette then ignores it.</summary>
    public ReadOnlySpan<double> Probabilities => _probabilities;

    public FocusMode Mode { get => _mode; set => _mode = value; }

    /// <summary>Focus search: a task whose memory holds no success has only itself as its source.</summary>
    public bool InFocus
    {
        [MethodImpl(Inline)]
        get => Adapts && (_mode == FocusMode.On || (_mode == FocusMode.Auto && _starved));
    }

    /// <summary>The generations until the memory has seen LP of them, and the probabilities start to follow it.</summary>
    public int WarmUpLeft { [MethodImpl(Inline)] get => Math.Max(0, Memory.Length - _moves); }

    /// <summary>The share of moves made in focus.</summary>
    public double FocusShare => _moves == 0 ? 0 : (double)_focusedMoves / _moves;

    /// <summary>Since the start: trials with the task's own source and with any, and generations moved in focus and in all.</summary>
    public (long OwnTrials, long Trials, int FocusedMoves, int Moves) Totals =>
        (_chosen[_task], _chosen.Sum(), _focusedMoves, _moves);

    /// <summary>The generations without a success that would put the task into focus.</summary>
    public int GenerationsToFocus =>
        Math.Max(WarmUpLeft, Memory.AgeOfLastSuccess is { } age ? Memory.Length - age : 0);

    /// <summary>The share of all moves so far that chose each source. Before the first move, the task has only itself.</summary>
    public double[] SourceShares()
    {
        double moves = _chosen.Sum();
        double[] shares = new double[_chosen.Length];
        for (int k = 0; k < shares.Length; k++)
            shares[k] = moves > 0 ? _chosen[k] / moves : k == _task ? 1 : 0;
        return shares;
    }

    /// <summary>The roulette wheel: a uniform u chooses the first source whose entry exceeds it.</summary>
    [MethodImpl(HotScalar)]
    public void FillWheel(Span<double> wheel)
    {
        double sum = 0;
        int lastPossible = _task;
        bool inFocus = InFocus;
        for (int k = 0; k < wheel.Length; k++)
        {
            double share = inFocus ? (k == _task ? 1 : 0) : _probabilities[k];
            wheel[k] = sum += share;
            lastPossible = share > 0 ? k : lastPossible;
        }

        // The sum may round to just under 1, and that sliver must not go to a source with no chance.
        for (int k = lastPossible; k < wheel.Length; k++)
            wheel[k] = 1;
    }

    /// <summary>Records a generation: a (failures, successes) pair for each source.</summary>
    [MethodImpl(HotScalar)]
    public void Remember(ReadOnlySpan<int> outcomes)
    {
        Memory.Add(outcomes);
        for (int i = 0; i < outcomes.Length; i++)
            _chosen[i >> 1] += outcomes[i];
        _moves++;
        _focusedMoves += InFocus ? 1 : 0;
    }

    /// <summary>After the warm-up: p = SR normalised, and the task is in focus exactly when its memory holds no success.</summary>
    [MethodImpl(HotScalar)]
    public void Adapt(double baseProbability)
    {
        bool warm = WarmUpLeft == 0;
        double total = 0;
        long successes = 0;
        int allowed = 0;
        for (int k = 0; k < _probabilities.Length; k++)
        {
            _probabilities[k] = Allows(k) ? Weight(k, warm, baseProbability) : 0;
            total += _probabilities[k];
            successes += Memory.TotalSuccesses(k);
            allowed += Allows(k) ? 1 : 0;
        }

        // During the warm-up, or with bp = 0 and no success, nothing tells the sources apart.
        for (int k = 0; k < _probabilities.Length; k++)
        {
            double even = Allows(k) ? 1.0 / allowed : 0;
            _probabilities[k] = total > 0 ? _probabilities[k] / total : even;
        }

        _starved = warm && successes == 0;
    }

    [MethodImpl(Inline)]
    public bool Allows(int source) =>
        source == _task || (Policy.Choice != SourceChoice.Alone && !_banned[source]);

    public bool IsBanned(int source) => _banned[source];

    /// <summary>A banned source is never chosen, from the next <see cref="Adapt"/> on.</summary>
    public void SetBanned(int source, bool banned) => _banned[source] = banned;

    public void Exchange(ref StateCursor state)
    {
        Memory.Exchange(ref state);
        state.Exchange<bool>(_banned);
        state.Exchange<long>(_chosen);
        state.Exchange<double>(_probabilities);
        state.Exchange(ref _moves);
        state.Exchange(ref _focusedMoves);
        state.Exchange(ref _mode);
        state.Exchange(ref _starved);
    }

    /// <summary>Makes this pool a copy of another for the same task.</summary>
    public void CopyFrom(SourcePool other)
    {
        Memory.CopyFrom(other.Memory);
        other._banned.CopyTo(_banned, 0);
        other._chosen.CopyTo(_chosen, 0);
        other._probabilities.CopyTo(_probabilities, 0);
        _moves = other._moves;
        _focusedMoves = other._focusedMoves;
        _mode = other._mode;
        _starved = other._starved;
    }

    /// <summary>A source's probability, before it is normalised.</summary>
    [MethodImpl(Inline)]
    private double Weight(int source, bool warm, double baseProbability) => Policy.Choice switch
    {
        SourceChoice.Adaptive => warm ? Memory.SuccessRate(source, baseProbability) : 0,
        SourceChoice.Fixed when source == _task => 1 - Policy.FixedShare,
        SourceChoice.Fixed => Policy.FixedShare / (_probabilities.Length - 1),
        _ => Memory.TotalSuccesses(source) + Memory.TotalFailures(source),
    };
}
