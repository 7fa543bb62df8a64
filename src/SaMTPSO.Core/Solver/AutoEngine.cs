using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

/// <summary>
/// Takes turns between a <see cref="Round"/> of all open tasks together, and each task's own <see cref="TaskSearch"/>.
/// </summary>
/// <remarks>
/// A generation is one batch of evaluations for each task that has work. The world's one particle a task is its record.
/// </remarks>
internal sealed class AutoEngine : Engine, ISolver
{
    /// <summary>The rest of a time limit is kept for measuring a noisy task's best point afresh.</summary>
    private const double ShareBeforeWrapUp = 0.85;

    private readonly List<ValueSource> _sources = [];
    private readonly ValueSource?[] _objectiveSources;
    private readonly TaskSearch[] _searches;
    private readonly SimdWidth _width;
    private readonly int _threads;
    private Round? _round;
    private Tally _tally;

    public AutoEngine(World world, SimdWidth width, int threads, Func<OptimizationTask, Evaluator> bind)
        : base(world)
    {
        _width = width;
        _threads = threads;
        world.Size = 1;
        _searches = new TaskSearch[world.Problem.Tasks.Count];
        _objectiveSources = new ValueSource?[_searches.Length];
        for (int t = 0; t < _searches.Length; t++)
        {
            OptimizationTask task = world.Problem.Tasks[t].WithFunctions(OpenOnce);
            _objectiveSources[t] = (task.Objective as SharedObjective)?.Source;
            _searches[t] = new TaskSearch(new Ledger(world, t, task, bind(task)));
        }

        BeginRound();
    }

    public StopReason Verdict =>
        !IsIdle ? StopReason.None : Array.TrueForAll(_searches, search => search.IsSettled) ? StopReason.Agreed : StopReason.Evaluations;

    private bool IsInNoisyRound => _round?.Plan.Kind == RoundKind.Noisy;

    private bool IsIdle => _round is null && !Array.Exists(_searches, search => search.IsBusy);

    public override ValueSource? SourceOf(int task) => _objectiveSources[task];

    public override double[] LeastViolations(int task) => _searches[task].Ledger.Violations;

    public FailureLog FailuresOf(int task) => _searches[task].Ledger.Failures;

    public TimeSpan? WrapUpTime(TimeSpan limit) => IsInNoisyRound ? limit * ShareBeforeWrapUp : null;

    public bool WrapUp()
    {
        if (!IsInNoisyRound)
            return false;
        EndRound(_round!);
        return true;
    }

    /// <summary>The world's copy of the record has lost digits.</summary>
    public TaskResult Amend(int task, TaskResult result)
    {
        Ledger ledger = _searches[task].Ledger;
        result = result with { X = ledger.Best.X.ToArray(), Trust = _searches[task].Trust() };
        return ledger.Failures is { Count: > 0 } log ? result with { Failures = log.Count, FailedPoints = log.Points } : result;
    }

    public override void UseLandscapes(IReadOnlyList<AxisMap> landscapes)
    {
    }

    public override void Exchange(ref StateCursor state)
    {
        base.Exchange(ref state);
        foreach (TaskSearch search in _searches)
            search.Ledger.Failures.Exchange(ref state);
        state.Exchange(ref _tally);
        foreach (TaskSearch search in _searches)
            search.Exchange(ref state);

        RoundPlan plan = _round?.Plan ?? default;
        state.Exchange(ref plan);
        if (state.IsLoading)
        {
            _round?.Dispose();
            _round = plan.Kind == RoundKind.None ? null : new Round(plan, Waiting(), World, _width, _threads);
        }

        _round?.Exchange(ref state);
    }

    public override void Dispose()
    {
        _round?.Dispose();
        Array.ForEach(_searches, search => search.Ledger.Dispose());
        _sources.ForEach(source => source.Dispose());
        base.Dispose();
    }

    protected override void Advance()
    {
        Array.ForEach(_searches, search => search.Ledger.Failure = null);
        if (_round is not null)
            StepRound(_round);
        else
            StepTasks();

        if (Array.Find(_searches, search => search.Ledger.Failure is not null)?.Ledger is { Failure: { } cause } failed)
            Failure = (failed.Index, cause);
        if (IsIdle)
            BeginRound();
    }

    private void StepRound(Round round)
    {
        round.Step();
        if (round.IsOver)
            EndRound(round);
    }

    private void EndRound(Round round)
    {
        _tally.Note(round.Plan, records: Waiting().Count(search => search.Agreement.IsBeaten));
        round.End();
        round.Dispose();
        _round = null;
    }

    /// <summary>Once an objective has failed, the rest of the generation is not evaluated.</summary>
    private void StepTasks()
    {
        foreach (TaskSearch search in _searches.Where(search => search.IsBusy))
        {
            search.Step();
            if (search.Ledger.Failure is not null)
                return;
        }
    }

    private void BeginRound()
    {
        if (Waiting() is not [_, ..] members)
            return;

        var plan = RoundPlan.Next(members, _tally.Rounds, _tally.Starts, _tally.Favourite);
        foreach (TaskSearch member in members)
        {
            member.BeginRound(isSequel: plan.Kind == RoundKind.Sequel);
            if (plan.Kind == RoundKind.Sequel)
                member.Box.Surround(Math.Clamp(3 * member.RecordSpread, 1e-6, 0.2));
            else if (_tally.Starts % 3 == 0)
                member.Box.Widen();
            else
                member.Box.KeepDigits();
        }

        _round = new Round(plan, members, World, _width, _threads);
    }

    /// <summary>
    /// The tasks of the round under way, or of the next. Noisy ones go first, in a round of their own.
    /// </summary>
    private TaskSearch[] Waiting()
    {
        TaskSearch[] waiting = Array.FindAll(_searches, search => search.IsWaiting);
        return Array.FindAll(waiting, search => search.Ledger.Task.IsNoisy) is [_, ..] noisy ? noisy : waiting;
    }

    /// <summary>A program is started once for the whole solve, not for each round.</summary>
    private Objective OpenOnce(Objective function)
    {
        if (function is not OutsideObjective outside)
            return function;
        _sources.Add(outside.Open());
        return new SharedObjective(_sources[^1], outside.Outputs);
    }

    /// <summary>The rounds so far, and which algorithm has set the records.</summary>
    private struct Tally
    {
        /// <summary>1 for SaMT-ES, −1 for SaMT-DE, and 0 before there is any evidence.</summary>
        private int _lead;

        public int Rounds { get; private set; }

        public int Starts { get; private set; }

        public readonly Algorithm? Favourite => _lead == 0 ? null : _lead > 0 ? Algorithm.SamtEs : Algorithm.SamtDe;

        /// <summary>
        /// The first start sets every record by default. A start that sets none speaks for the other algorithm.
        /// </summary>
        public void Note(RoundPlan plan, int records)
        {
            Rounds++;
            if (plan.Kind != RoundKind.Start)
                return;
            int verdict = records > 0 ? 1 : -1;
            _lead = Starts == 0 ? 0 : (plan.Algorithm == Algorithm.SamtEs ? verdict : -verdict);
            Starts++;
        }
    }
}
