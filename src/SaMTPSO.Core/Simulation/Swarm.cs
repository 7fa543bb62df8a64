using SaMTPSO.Saving;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>One task's particles, as a buffer for each attribute. It holds data only; the kernels do the work.</summary>
internal readonly struct Swarm
{
    public const int RandomRows = 4;

    public Swarm(NativeArena arena, int particles, int dimension)
    {
        Count = particles;
        Position = arena.Allocate(particles, dimension);
        Velocity = arena.Allocate(particles, dimension);
        Best = arena.Allocate(particles, dimension);
        Value = arena.Allocate(particles, 1);
        BestValue = arena.Allocate(particles, 1);
        Source = arena.Allocate(particles, 1);
        Improved = arena.Allocate(particles, 1);
        Random = arena.Allocate(particles, RandomRows);
    }

    public int Count { get; private init; }

    /// <summary>x, in the shared space.</summary>
    public LaneBuffer Position { get; private init; }

    public LaneBuffer Velocity { get; private init; }

    /// <summary>pbest.</summary>
    public LaneBuffer Best { get; private init; }

    /// <summary>The objective at x; NaN where the budget ran out first, or x is outside the box.</summary>
    public LaneBuffer Value { get; private init; }

    /// <summary>The objective at pbest; +∞ until a finite value is seen.</summary>
    public LaneBuffer BestValue { get; private init; }

    /// <summary>The task whose gbest guided the last move. A double, so that it shares a vector's lanes with the rest.</summary>
    public LaneBuffer Source { get; private init; }

    /// <summary>1 where the last move improved pbest, else 0.</summary>
    public LaneBuffer Improved { get; private init; }

    /// <summary>The state of each particle's generator.</summary>
    public LaneBuffer Random { get; private init; }

    public int Dimension => Position.Rows;

    public static long Bytes(int particles, int dimension) =>
        (long)LaneBuffer.Padded(particles) * ((3 * dimension) + 4 + RandomRows) * sizeof(double);

    /// <summary>A run of particles that starts on a block boundary, as a swarm of its own.</summary>
    [MethodImpl(HotScalar)]
    public Swarm Slice(int first, int count) => new()
    {
        Count = count,
        Position = Position.From(first),
        Velocity = Velocity.From(first),
        Best = Best.From(first),
        Value = Value.From(first),
        BestValue = BestValue.From(first),
        Source = Source.From(first),
        Improved = Improved.From(first),
        Random = Random.From(first),
    };

    /// <summary>Gives each particle its own stream, and no history. The padding is seeded too, so that it stays ordinary numbers.</summary>
    [MethodImpl(HotScalar)]
    public void Seed(long seed, int task)
    {
        SeedStreams(seed, task);
        for (int particle = 0; particle < LaneBuffer.Padded(Count); particle++)
        {
            BestValue[particle] = double.PositiveInfinity;
            Source[particle] = task;
        }
    }

    [MethodImpl(HotScalar)]
    public void SeedStreams(long seed, int task)
    {
        for (int particle = 0; particle < LaneBuffer.Padded(Count); particle++)
        {
            var seeder = new SplitMix(seed, RandomPurpose.Particle, task, particle);
            for (int row = 0; row < RandomRows; row++)
                Random[particle, row] = BitConverter.UInt64BitsToDouble(seeder.NextBits());
        }
    }

    public void Exchange(ref StateCursor state)
    {
        ReadOnlySpan<LaneBuffer> buffers = [Position, Velocity, Best, Value, BestValue, Source, Improved, Random];
        foreach (LaneBuffer buffer in buffers)
            state.Exchange(buffer, Count);
    }
}
