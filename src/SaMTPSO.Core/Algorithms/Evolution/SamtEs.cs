using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>
/// SaMT-ES: an active CMA-ES with restarts for each task, under SaMTPSO's source pools and focus search.
/// </summary>
/// <remarks>
/// A sample is a position, and a pbest is the best sample that its slot has had. There are no velocities.
/// </remarks>
internal sealed unsafe class SamtEs<T> : TiledEngine<T>, IConverging
    where T : unmanaged, ILanes<T>
{
    private const double FirstStepSize = 0.3;

    /// <summary>Samples this close to their mean no longer differ from it.</summary>
    private const double LeastSpread = 1e-16;

    /// <summary>
    /// The most of a task's samples that other tasks share. They are no draws from its own distribution, and more would
    /// mislead it.
    /// </summary>
    private const double ForeignShare = 0.04;

    private readonly Distribution<T>[] _distributions;
    private readonly Borrower<T>[] _borrowers;
    private readonly StartRecord[] _starts;
    private readonly Ranked[][] _ranking;
    private readonly LaneBuffer[] _credited;
    private readonly Action<int> _chooseSources, _learn;

    public SamtEs(World world, int threadLimit)
        : base(world, threadLimit)
    {
        int size = world.Parameters.Particles;
        Dictionary<int, Rates> rates = [];
        _distributions = new Distribution<T>[Tasks];
        for (int t = 0; t < Tasks; t++)
        {
            int n = world.Problem.Tasks[t].Dimension;
            if (!rates.ContainsKey(n))
                rates[n] = new Rates(n, size);
            _distributions[t] = new Distribution<T>(Arena, n, rates[n]);
        }

        _borrowers = [.. Enumerable.Range(0, Tasks).Select(t => new Borrower<T>(Arena, world, t, _distributions))];
        _starts = [.. world.Swarms.Select(_ => StartRecord.First)];
        _ranking = [.. world.Swarms.Select(_ => new Ranked[size])];
        _credited = [.. world.Swarms.Select(_ => Arena.Allocate(size, 1))];
        _chooseSources = ChooseSources;
        _learn = Learn;
    }

    public override void Exchange(ref StateCursor state)
    {
        base.Exchange(ref state);
        state.Exchange<StartRecord>(_starts);
        foreach (Distribution<T> distribution in _distributions)
            distribution.Exchange(ref state);
    }

    public Convergence ConvergenceOf(int task) => new(_starts[task].Restarts, _distributions[task].Spread);

    public override SearchCloud? CloudOf(int task)
    {
        Distribution<T> own = _distributions[task];
        int n = World.Problem.Tasks[task].Dimension;
        double[] covariance = new double[n > Covariance.LargestFull ? n : n * n];
        for (int i = 0; i < covariance.Length; i++)
            covariance[i] = own.StepSize * own.StepSize * (n > Covariance.LargestFull ? own.Shape[i, i] : own.Shape[i / n, i % n]);
        return World.Generation == 0 ? null : new SearchCloud([.. new Span<double>(own.Mean, n)], covariance);
    }

    [MethodImpl(Hot)]
    protected override void Advance()
    {
        if (World.Generation > 0)
            ForEachTask(_chooseSources);
        MoveAndEvaluate(World.Size);

        // Samples read other tasks' distributions, so none changes until all are made.
        ForEachTask(_learn);
    }

    [MethodImpl(Hot)]
    protected override void Move(int task, in Swarm tile, int first, double* placed)
    {
        Distribution<T> own = _distributions[task];
        AxisMap map = World.Maps[task];
        LaneBuffer steps = own.Steps.From(first);
        SampleKernel<T>.DrawNormals(tile.Random, steps, map.Dimension, tile.Count, own.Squares + first);
        own.Shape.Correlate(steps, tile.Count);
        SampleKernel<T>.Place(own.Mean, own.StepSize, steps, map, tile.Position, tile.Count, placed);
        _borrowers[task].Apply(first, tile.Count, placed);
    }

    [MethodImpl(Hot)]
    protected override void AfterEvaluation(in Swarm tile) => SwarmKernels<T>.UpdatePersonalBests(tile);

    /// <summary>
    /// The pool's roulette, with the other tasks' slices shrunk to their share. Their samples are drawn now, while
    /// nothing moves.
    /// </summary>
    [MethodImpl(Hot)]
    private void ChooseSources(int t)
    {
        Span<double> wheel = stackalloc double[Tasks];
        World.Pools[t].FillWheel(wheel);
        double foreign = 1 - (wheel[t] - (t > 0 ? wheel[t - 1] : 0));
        double scale = foreign > ForeignShare ? ForeignShare / foreign : 1;
        for (int k = 0; k < Tasks; k++)
            wheel[k] = k < t ? wheel[k] * scale : 1 - ((1 - wheel[k]) * scale);
        SwarmKernels<T>.ChooseSources(World.Swarms[t], wheel);
        _borrowers[t].Draw();
    }

    [MethodImpl(Hot)]
    private void Learn(int t)
    {
        ref readonly Swarm swarm = ref World.Swarms[t];
        Span<Ranked> ranking = _ranking[t];
        for (int i = 0; i < ranking.Length; i++)
            ranking[i] = new(double.IsFinite(swarm.Value[i]) ? swarm.Value[i] : double.PositiveInfinity, i);
        Ranked.Sort(ranking);
        UpdateGlobalBest(t, Evaluated);
        if (World.Generation == 0)
        {
            StartAtBest(t, FirstStepSize);
            return;
        }

        _starts[t].Note(ranking);
        Credit(t, ranking);
        if (Evaluated < ranking.Length)
            return;
        Distribution<T> own = _distributions[t];
        int n = World.Maps[t].Dimension;
        bool isSound = own.Update(ranking, Hurries(n));
        if (!isSound || own.Spread < LeastSpread || _starts[t].IsOver(n, ranking.Length))
            Restart(t);
    }

    /// <summary>
    /// Haste costs breadth, so it is only for the end of a run that is too short to close in without it.
    /// </summary>
    [MethodImpl(Inline)]
    private bool Hurries(int dimension)
    {
        int needed = Rates.GenerationsToCloseIn(dimension), all = World.Parameters.Generations;
        return all < 2 * needed && all - World.Generation <= needed;
    }

    /// <summary>
    /// A success is a sample in the best quarter of a generation that made progress. Without the last part, a task
    /// would never be in focus.
    /// </summary>
    [MethodImpl(Hot)]
    private void Credit(int t, ReadOnlySpan<Ranked> ranking)
    {
        int successes = _starts[t].HasProgressed ? Math.Max(1, ranking.Length / 4) : 0;
        for (int rank = 0; rank < ranking.Length; rank++)
            _credited[t][ranking[rank].Index] = rank < successes && double.IsFinite(ranking[rank].Value) ? 1 : 0;
        LearnFromOutcomes(t, World.Swarms[t].Source.Data, _credited[t].Data, Evaluated);
    }

    /// <summary>An average of the first, uniform samples would favour the centre of the box.</summary>
    private void StartAtBest(int t, double stepSize)
    {
        AxisMap map = World.Maps[t];
        for (int d = 0; d < map.Dimension; d++)
            _distributions[t].Mean[d] = World.GlobalBest(t)[map.Shared(d)];
        _distributions[t].Reset(stepSize);
    }

    /// <summary>In turn: near gbest, in case a better minimum lies beside it, and anywhere.</summary>
    private void Restart(int t)
    {
        ref SplitMix random = ref World.Progress[t].Random;
        bool isNear = _starts[t].Restarts % 2 == 0 && double.IsFinite(World.Progress[t].BestValue);
        _starts[t] = _starts[t].Next;
        if (isNear)
        {
            StartAtBest(t, FirstStepSize * PowerOfTen(-1 - random.NextUniform()));
            return;
        }

        for (int d = 0; d < World.Maps[t].Dimension; d++)
            _distributions[t].Mean[d] = random.NextUniform();
        _distributions[t].Reset(FirstStepSize * PowerOfTen(-2 * random.NextUniform()));
    }

    private static double PowerOfTen(double exponent) => ScalarMath.Exp(exponent * ScalarMath.Log(10));
}
