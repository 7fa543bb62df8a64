using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>
/// The numbers of a <see cref="MoveOrder"/>, in registers. Sixteen are too few, so there some are read at each use,
/// which beats a spill.
/// </summary>
internal readonly unsafe ref struct MoveConstants<T>
    where T : unmanaged, ILanes<T>
{
    public readonly RandomWeights<T> NegatedWeights;
    public readonly byte* OwnBest;

    private readonly ref readonly MoveOrder _order;
    private readonly T _inertia, _below, _above, _guard;

    [MethodImpl(Inline)]
    public MoveConstants(ref readonly MoveOrder order, int dimension)
    {
        NegatedWeights = new(-order.C1, -order.C2, -order.C3);
        OwnBest = (byte*)(order.GlobalBests + ((nint)order.Task * dimension));
        _order = ref order;
        _inertia = order.Inertia;
        _below = order.RedrawBelow;
        _above = order.RedrawAbove;
        _guard = InRegister<T>(MoveKernel<T>.DenormalGuard);
    }

    public T Inertia { [MethodImpl(Inline)] get => Bundles.Has32Registers<T>() ? _inertia : _order.Inertia; }

    public T Below { [MethodImpl(Inline)] get => Bundles.Has32Registers<T>() ? _below : _order.RedrawBelow; }

    public T Above { [MethodImpl(Inline)] get => Bundles.Has32Registers<T>() ? _above : _order.RedrawAbove; }

    public T Guard { [MethodImpl(Inline)] get => Bundles.Has32Registers<T>() ? _guard : MoveKernel<T>.DenormalGuard; }
}

/// <summary>One vector of particles on its way through the move, a coordinate at a time.</summary>
internal unsafe struct MovingVector<T, TEquation, TBoundary, TSources>
    where T : unmanaged, ILanes<T>
    where TEquation : struct, IVelocityEquation
    where TBoundary : struct, IBoundary<T>
    where TSources : struct, ISourceBests<T, TSources>
{
    private readonly double* _position, _velocity, _pbest;
    private readonly T _foreign, _draw;
    private readonly TSources _sourceBest;
    private LaneRandom<T> _random;
    private T _outside;

    [MethodImpl(Inline)]
    public MovingVector(in Swarm swarm, in MoveOrder order, int particle, nint* offsets)
    {
        _position = swarm.Position.Address(particle);
        _velocity = swarm.Velocity.Address(particle);
        _pbest = swarm.Best.Address(particle);
        _foreign = T.Abs(T.Load(swarm.Source.Data + particle) - order.Task) > 0.0;
        _sourceBest = TSources.Create(order, swarm.Source.Data + particle, _foreign, swarm.Dimension, offsets);
        _random = new LaneRandom<T>(swarm.Random.At<T>(particle));
        _draw = TEquation.DrawsForEachCoordinate ? 0.0 : _random.NextBits();
        _outside = 0.0;
    }

    /// <summary>
    /// <paramref name="i"/> is eight times the coordinate: its place in doubles in the swarm, and in bytes in a gbest.
    /// </summary>
    [MethodImpl(Inline)]
    public void Step(nint i, in MoveConstants<T> constants)
    {
        T r = TEquation.DrawsForEachCoordinate ? _random.NextBits() : _draw;
        T x = T.Load(_position + i);
        T fromOwnBest = T.MinusBroadcast(x, (double*)(constants.OwnBest + i));
        var sum = new VectorSum<T, TSources>
        {
            Value = constants.Guard,
            Offset = i,
            Velocities = _velocity,
            PersonalBests = _pbest,
            SourceBests = _sourceBest,
            X = x,
            FromOwnBest = fromOwnBest,
            Inertia = constants.Inertia,
            RandomBits = r,
            IsForeign = _foreign,
            NegatedWeights = constants.NegatedWeights,
        };
        TEquation.AddTerms(ref sum);
        T v = sum.Value;
        if (TBoundary.IsWatched)
            _outside |= (x + v < 0.0) | (x + v > 1.0);
        T.Store(TBoundary.Confine(x, x + v, ref v, constants.Below, constants.Above, ref _random), _position + i);
        T.Store(v, _velocity + i);
    }

    [MethodImpl(Inline)]
    public readonly void Finish(in Swarm swarm, in MoveOrder order, int particle)
    {
        _random.Save(swarm.Random.At<T>(particle));
        if (TBoundary.IsWatched)
            T.Store(_outside & 1.0, order.Placed + particle);
    }
}
