using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>Owns a <see cref="Simulation.World"/>, and advances it a generation at a time.</summary>
/// <remarks>
/// No point that a generation evaluates may depend on a value found in that same generation: ask and tell rests on it.
/// </remarks>
internal abstract class Engine(World world) : IStateful, IDisposable
{
    private readonly FactObserver? _observer = world.Parameters.Definition.Rules is { } rules ? new(world, rules) : null;

    public World World { get; } = world;

    /// <summary>Whether the next generation will be taken back, so that no rule should be asked about its outcome.</summary>
    public bool IsRehearsing { get; set; }

    public virtual int Threads => 1;

    public int Format => World.Parameters.Definition.Revision;

    /// <summary>The objective that threw in the last generation, if one did.</summary>
    public (int Task, Exception Cause)? Failure { get; protected set; }

    /// <summary>The engine of the parameters' algorithm, on a new world.</summary>
    public static Engine Start(Problem problem, Parameters parameters, SimdWidth width, int threads, bool watched = false)
    {
        Footprint.RequireRoom(problem, parameters);
        threads = parameters.Definition.Rules is { AreFromCode: true, Velocity: not null } ? 1 : threads;
        return Widths.Create(width, new Factory(new World(problem, parameters, watched), threads));
    }

    /// <exception cref="InvalidInputException">A user's rule failed. The generation was completed first.</exception>
    [MethodImpl(HotScalar)]
    public void Step()
    {
        Failure = null;
        _observer?.BeforeGeneration();
        Advance();
        World.Generation++;
        InvalidInputException? inMove = TakeRuleFault(), afterMove = IsRehearsing ? null : _observer?.AfterGeneration();

        // An objective that failed may be why the rule did, so it is the one to report.
        if ((inMove ?? afterMove) is { } fault && Failure is null)
            throw fault;
    }

    /// <summary>The world. An algorithm that carries more between generations lists that after it.</summary>
    public virtual void Exchange(ref StateCursor state) => World.Exchange(ref state);

    /// <summary>This run's own end of a task's objective, if that is an outside one.</summary>
    public abstract ValueSource? SourceOf(int task);

    /// <summary>Null unless the algorithm samples a distribution.</summary>
    public virtual SearchCloud? CloudOf(int task) => null;

    /// <summary>For a task with outside functions: each constraint's violation at its least infeasible point.</summary>
    public abstract double[] LeastViolations(int task);

    /// <summary>Evaluates through these maps from now on.</summary>
    public abstract void UseLandscapes(IReadOnlyList<AxisMap> landscapes);

    public virtual void Dispose() => World.Dispose();

    /// <summary>Makes generation <c>World.Generation + 1</c>. The first is scattered at random.</summary>
    protected abstract void Advance();

    /// <summary>The first failure of a user's rule during <see cref="Advance"/>, if there was one.</summary>
    protected virtual InvalidInputException? TakeRuleFault() => null;

    private sealed class Factory(World world, int threads) : ILaneFactory<Engine>
    {
        public Engine Create<T>()
            where T : unmanaged, ILanes<T> => world.Parameters.Definition.CreateEngine<T>(world, threads);
    }
}
