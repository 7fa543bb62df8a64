using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Saving;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>What one task carries from one generation to the next, beside its swarm and its source pool.</summary>
internal struct TaskProgress
{
    /// <summary>The objective at gbest, as a <see cref="Rank"/>; +∞ until a finite value is seen.</summary>
    public double BestValue;
    public long Evaluations;

    /// <summary>The swarm's own stream.</summary>
    public SplitMix Random;

    /// <summary>The particle that improved gbest in the last generation, or −1. A long, so that the struct has no padding to capture.</summary>
    public long ImprovedBy;
}

/// <summary>The whole state of a run. <see cref="Engine"/> advances it; everything else only looks.</summary>
internal sealed unsafe class World : IDisposable
{
    private readonly NativeArena _arena = new();
    private int _generation, _size;

    public World(Problem problem, Parameters parameters, bool watched)
    {
        Problem = problem;
        Tallies = watched ? new BoundaryTally[problem.Tasks.Count] : null;
        Parameters = StartingParameters = parameters;
        _size = parameters.Particles;
        int tasks = problem.Tasks.Count;
        bool[] mirrored = parameters.Mirror ? AxisMap.ChooseMirrored(problem.Dimension, parameters.Seed) : [];
        Swarms = new Swarm[tasks];
        Pools = new SourcePool[tasks];
        Progress = new TaskProgress[tasks];
        Maps = new AxisMap[tasks];
        GlobalBests = _arena.Allocate(tasks * problem.Dimension, 1).Data;
        for (int t = 0; t < tasks; t++)
        {
            Swarms[t] = new Swarm(_arena, parameters.Particles, problem.Dimension);
            Swarms[t].Seed(parameters.Seed, t);
            Pools[t] = parameters.CreatePool(t, tasks);
            Progress[t] = new TaskProgress
            {
                BestValue = double.PositiveInfinity,
                ImprovedBy = -1,
                Random = new SplitMix(parameters.Seed, RandomPurpose.Swarm, t),
            };
            Maps[t] = problem.MapOf(t, mirrored);
        }

        Landscapes = Maps;
    }

    public Problem Problem { get; }

    public Parameters StartingParameters { get; }

    /// <summary>Those in force now.</summary>
    public Parameters Parameters { get; private set; }

    /// <summary>The last generation completed; 0 before the first.</summary>
    public ref int Generation => ref _generation;

    /// <summary>How many of each swarm's particles are alive. An engine may lower it.</summary>
    public ref int Size => ref _size;

    public Swarm[] Swarms { get; }

    public SourcePool[] Pools { get; }

    public TaskProgress[] Progress { get; }

    public AxisMap[] Maps { get; }

    /// <summary>What the objectives are seen through: <see cref="Maps"/>, unless an optimum has been moved. A change makes a new list.</summary>
    public IReadOnlyList<AxisMap> Landscapes { get; set; }

    /// <summary>For the generation just stepped; null unless the run is watched. They steer nothing, and are no part of its state.</summary>
    public BoundaryTally[]? Tallies { get; }

    /// <summary>Every task's gbest, one after another.</summary>
    public double* GlobalBests { get; }

    public bool IsDisposed { get; private set; }

    /// <summary><see cref="StopReason.None"/> until the target is reached or the budget is spent.</summary>
    public StopReason StopReason
    {
        [MethodImpl(HotScalar)]
        get
        {
            bool onTarget = Parameters.Target is not null, spent = Parameters.BudgetIsEvaluations;
            for (int t = 0; (onTarget || spent) && t < Progress.Length; t++)
            {
                OptimizationTask task = Problem.Tasks[t];
                onTarget &= Rank.Value(Progress[t].BestValue, task.IsConstrained) <= task.Sign * Parameters.Target;
                spent &= Progress[t].Evaluations >= Parameters.Evaluations;
            }

            if (onTarget)
                return StopReason.Target;
            if (spent)
                return StopReason.Evaluations;
            return Generation >= Parameters.Generations ? StopReason.Generations : StopReason.None;
        }
    }

    [MethodImpl(Inline)]
    public Span<double> GlobalBest(int task) =>
        new(GlobalBests + ((nint)task * Problem.Dimension), Problem.Dimension);

    /// <summary>
    /// Changes the parameters that steer the search, between generations. The algorithm, the seed and the sizes must stay
    /// as they are. The pools keep what they have decided until they adapt again.
    /// </summary>
    public void Retune(Parameters parameters)
    {
        Parameters = parameters;
        foreach (SourcePool pool in Pools)
            parameters.Tune(pool.Facts);
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange(ref _generation);
        state.Exchange(ref _size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)_size, (uint)StartingParameters.Particles);
        state.Exchange<TaskProgress>(Progress);
        for (int t = 0; t < Swarms.Length; t++)
        {
            state.Exchange(GlobalBest(t));
            Swarms[t].Slice(0, _size).Exchange(ref state);
            Pools[t].Exchange(ref state);
        }
    }

    public void Dispose()
    {
        IsDisposed = true;
        _arena.Dispose();
    }
}
