using SaMTPSO.Saving;

namespace SaMTPSO.Rules;

/// <summary>
/// Whom one task listens to. It keeps the task's <see cref="TaskFacts"/>, asks a <see cref="SourceRule"/> and a
/// <see cref="FocusRule"/> about them after each generation, and holds their answers for the next move.
/// </summary>
internal sealed class SourcePool : IStateful
{
    private readonly int _task;
    private readonly bool[] _banned;
    private readonly long[] _chosen;
    private readonly double[] _probabilities;
    private int _moves, _focusedMoves;
    private FocusMode _mode;
    private bool _isFocusDue;

    public SourcePool(TaskFacts facts, SourceRule sourceRule, FocusRule focusRule)
    {
        int sources = facts.Tasks;
        _task = facts.Task;
        Facts = facts;
        SourceRule = sourceRule;
        FocusRule = focusRule;
        Memory = facts.Memory;
        _banned = new bool[sources];
        _chosen = new long[sources];
        _probabilities = new double[sources];
        Adapt();
    }

    public TaskFacts Facts { get; }

    public OutcomeMemory Memory { get; }

    public SourceRule SourceRule { get; }

    public FocusRule FocusRule { get; }

    /// <summary>p[t, ·]. It is kept up in focus too, though the roulette then ignores it.</summary>
    public ReadOnlySpan<double> Probabilities => _probabilities;

    public FocusMode Mode { get => _mode; set => _mode = value; }

    /// <summary>False where the algorithm has no focus search, or it has been forced on or off.</summary>
    public bool FollowsFocusRule => SourceRule.Adapts && _mode == FocusMode.Auto;

    /// <summary>Whether the task has only itself as its source in the next move.</summary>
    public bool InFocus
    {
        [MethodImpl(Inline)]
        get => (_mode == FocusMode.Auto ? _isFocusDue : _mode == FocusMode.On) && SourceRule.Adapts;
    }

    /// <summary>The generations until the memory has seen LP of them, and the probabilities start to follow it.</summary>
    public int WarmUpLeft { [MethodImpl(Inline)] get => Math.Max(0, Memory.Length - _moves); }

    /// <summary>The share of moves made in focus.</summary>
    public double FocusShare => _moves == 0 ? 0 : (double)_focusedMoves / _moves;

    /// <summary>Since the start: trials with the task's own source and with any, and generations moved in focus and in all.</summary>
    public (long OwnTrials, long Trials, int FocusedMoves, int Moves) Totals =>
        (_chosen[_task], _chosen.Sum(), _focusedMoves, _moves);

    /// <summary>The fewest generations after which the task could be in focus; null if the rule cannot tell.</summary>
    public int? GenerationsToFocus => FocusRule.GenerationsUntilDue(Memory) is { } left ? Math.Max(WarmUpLeft, left) : null;

    /// <summary>The share of all moves so far that chose each source. Before the first move, the task has only itself.</summary>
    public double[] SourceShares()
    {
        double moves = _chosen.Sum();
        double[] shares = new double[_chosen.Length];
        for (int k = 0; k < shares.Length; k++)
            shares[k] = moves > 0 ? _chosen[k] / moves : k == _task ? 1 : 0;
        return shares;
    }

    /// <summary>The sources in the order in which they are worth showing.</summary>
    public IEnumerable<int> OwnThenLikeliest() =>
        Enumerable.Range(0, _probabilities.Length).OrderByDescending(k => k == _task ? 2 : _probabilities[k]);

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

    /// <summary>Asks both rules about the next move.</summary>
    [MethodImpl(HotScalar)]
    public void Adapt()
    {
        bool isWarm = WarmUpLeft == 0;
        if (isWarm || !SourceRule.Adapts)
            SourceRule.Weigh(Facts, _probabilities);
        else
            Array.Clear(_probabilities);
        Normalise();
        _isFocusDue = isWarm && FocusRule.IsDue(Facts);
    }

    [MethodImpl(Inline)]
    public bool Allows(int source) => source == _task || !_banned[source];

    public bool IsBanned(int source) => _banned[source];

    /// <summary>A banned source is never chosen, from the next <see cref="Adapt"/> on.</summary>
    public void SetBanned(int source, bool banned) => _banned[source] = banned;

    public void Exchange(ref StateCursor state)
    {
        Facts.Exchange(ref state);
        state.Exchange<bool>(_banned);
        state.Exchange<long>(_chosen);
        state.Exchange<double>(_probabilities);
        state.Exchange(ref _moves);
        state.Exchange(ref _focusedMoves);
        state.Exchange(ref _mode);
        state.Exchange(ref _isFocusDue);
    }

    /// <summary>Makes this pool a copy of another for the same task, by way of a buffer.</summary>
    public void CopyFrom(SourcePool other, StateBuffer scratch)
    {
        Facts.Tune(other.Memory.Length, other.Facts.BaseProbability, other.Facts.Constants);
        scratch.SaveFrom(other);
        scratch.LoadInto(this);
    }

    /// <summary>Turns weights into probabilities. Where none is above zero, nothing tells the sources apart.</summary>
    [MethodImpl(Inline)]
    private void Normalise()
    {
        double total = 0;
        int allowed = 0;
        for (int k = 0; k < _probabilities.Length; k++)
        {
            total += Allows(k) ? _probabilities[k] : 0;
            allowed += Allows(k) ? 1 : 0;
        }

        for (int k = 0; k < _probabilities.Length; k++)
            _probabilities[k] = !Allows(k) ? 0 : total > 0 ? _probabilities[k] / total : 1.0 / allowed;
    }
}
