using SaMTPSO.Rules;
using SaMTPSO.Saving;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

/// <summary>
/// A <see cref="RoundPlan"/> under way: an engine of its own over the tasks that take part, whose finds go to their
/// ledgers.
/// </summary>
internal sealed class Round : IDisposable
{
    /// <summary>The spread, as a share of the box, at which a search has chosen its minimum.</summary>
    private const double Decided = 1e-8;

    /// <summary>The spread at which it has used up its digits.</summary>
    private const double Exhausted = 1e-14;

    private const int GenerationsBetweenLooks = 8;

    private readonly World _outer;
    private readonly TaskSearch[] _members;
    private readonly Engine _search;

    /// <summary>Empty unless the round is a noisy one.</summary>
    private readonly MeanTrack[] _tracks;

    public Round(RoundPlan plan, TaskSearch[] members, World outer, SimdWidth width, int threads)
    {
        Plan = plan;
        _outer = outer;
        _members = members;
        bool withStarts = members[0].Agreement.Starts == 0;
        var problem = new Problem(outer.Problem.Name, members.Select(member => member.Box.Task(withStarts)));
        Settings settings = outer.Parameters.ToSettings() with
        {
            Algorithm = plan.Algorithm,
            Seed = (long)new SplitMix(outer.Parameters.Seed, RandomPurpose.Round, index: plan.Number).NextBits(),
            Particles = plan.Particles,
            Evaluations = plan.Most,
            Target = null,
            Boundary = null,
        };
        _search = Engine.Start(problem, settings.Resolve(problem), width, threads);
        _tracks = plan.Kind == RoundKind.Noisy ? [.. members.Select((_, m) => new MeanTrack(_search, m))] : [];
    }

    public RoundPlan Plan { get; }

    public long Spent => Inner.Progress[0].Evaluations;

    public bool IsOver => Inner.StopReason != StopReason.None
        || (Inner.Generation % GenerationsBetweenLooks == 0 && Enumerable.Range(0, _members.Length).All(IsThrough));

    private World Inner => _search.World;

    public void Step()
    {
        long before = Spent;
        bool[] wasInFocus = [.. Inner.Pools.Select(pool => pool.InFocus)];
        _search.Step();
        if (_search.Failure is var (failed, cause))
            _members[failed].Ledger.Failure = cause;

        for (int m = 0; m < _members.Length; m++)
        {
            _members[m].Ledger.Charge(Spent - before);
            PassOnBest(m);
            if (Inner.Generation > 1)
                PassOnOutcomes(m, wasInFocus[m]);
        }

        // A restart would jump to the luckiest draw, so it is not followed.
        for (int m = 0; m < _tracks.Length; m++)
        {
            if (ConvergenceOf(m).Restarts == 0)
                _tracks[m].Note();
        }
    }

    /// <summary>Hands each task what it needs to go on alone.</summary>
    public void End()
    {
        foreach ((int m, TaskSearch member) in _members.Index())
        {
            if (Plan.Kind == RoundKind.Noisy)
            {
                member.EndNoisyRound(_tracks[m].Point() ?? member.Ledger.Best.X);
                continue;
            }

            // A descent knows far more of a fit than a round does, so descents get twice as much.
            double share = member.Ledger.Task.Curve is not null ? 2 : 0.15;
            long forGambles = Plan.Kind == RoundKind.Start ? (long)(share * Spent) : 0;
            member.EndRound(ConvergenceOf(m).Spread, forGambles);
        }
    }

    public void Exchange(ref StateCursor state)
    {
        _search.Exchange(ref state);
        foreach (MeanTrack track in _tracks)
            track.Exchange(ref state);
    }

    public void Dispose() => _search.Dispose();

    private Convergence ConvergenceOf(int m) => ((IConverging)_search).ConvergenceOf(m);

    private bool IsThrough(int m)
    {
        if (Plan.Kind != RoundKind.Start)
            return false;
        Convergence convergence = ConvergenceOf(m);
        if (convergence.Restarts > 0 || convergence.Spread < Exhausted)
            return true;
        return !_members[m].Agreement.IsBeaten && (convergence.Spread < Decided || Spent >= Plan.Usual);
    }

    private void PassOnBest(int m)
    {
        Ledger ledger = _members[m].Ledger;
        double key = Inner.Progress[m].BestValue;
        if (Inner.Generation == 1)
            _members[m].NoteFirstGeneration(key);

        // A task that never has a finite value still needs a point to show.
        bool isFirst = Inner.Generation == 1 && double.IsPositiveInfinity(ledger.Best.Key);
        if (!isFirst && !(key < ledger.BestOfStart.Key))
            return;
        double[] x = Inner.Maps[m].Decode(Inner.GlobalBest(m));
        bool isRecord = ledger.Offer(x, key);
        if (isFirst)
            ledger.Declare(x, key);
        if (isRecord && !ledger.HasValue(ledger.Best) && !ledger.Task.IsVector && ledger.Task.IsConstrained)
            _search.LeastViolations(m).CopyTo(ledger.Violations, 0);
    }

    /// <summary>
    /// The solve's own pools see all that the rounds' do, so that its shares and its traces cover them.
    /// </summary>
    private void PassOnOutcomes(int m, bool wasInFocus)
    {
        OutcomeMemory memory = Inner.Pools[m].Memory;
        Span<int> outcomes = stackalloc int[2 * _outer.Pools.Length];
        outcomes.Clear();
        for (int source = 0; source < _members.Length; source++)
        {
            outcomes[2 * _members[source].Ledger.Index] = memory.Failures(source, 0);
            outcomes[(2 * _members[source].Ledger.Index) + 1] = memory.Successes(source, 0);
        }

        SourcePool pool = _outer.Pools[_members[m].Ledger.Index];
        pool.Mode = wasInFocus ? FocusMode.On : FocusMode.Off;
        pool.Remember(outcomes);
        pool.Adapt();
    }
}
