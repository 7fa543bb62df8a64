using SaMTPSO.Stress.Kernels;

namespace SaMTPSO.Stress;

/// <summary>What a kernel must do for one coordinate of one particle. The slowest of the three sets its speed limit.</summary>
/// <param name="Multiplies">Multiplications and FMAs.</param>
/// <param name="Operations">Vector arithmetic and logic of every kind.</param>
/// <param name="Bytes">Bytes of particle data read and written.</param>
internal readonly record struct Cost(double Multiplies, double Operations, double Bytes);

/// <summary>One kernel, as <c>samtpso stress</c> checks it and native-bench times it.</summary>
internal abstract class KernelCheck(string name, Cost cost)
{
    /// <summary>The shape that throughput is measured at: the paper's dimension, and whole vectors at every width.</summary>
    public const int Particles = 48, Dimension = 50;

    /// <summary>Every kernel. One that is listed here is stressed and benchmarked at every width.</summary>
    public static IReadOnlyList<KernelCheck> All { get; } =
    [
        new ScatterCheck(), new ChooseCheck(), new MoveCheck(), new LimitCheck(), new MapCheck(), new RotationCheck(),
        new MathCheck<SinPi>(), new MathCheck<SinPiSquared>(), new MathCheck<Exp>(), new MathCheck<Log>(),
        .. FunctionChecks.All, new ProgramCheck(),
        new SelectCheck(), new GatherCheck(), new BreedCheck(), new TrialCheck(),
    ];

    public string Name => name;

    public Cost Cost => cost;

    /// <summary>Runs the kernel on the trial's inputs, and hands the trial each output beside a plain scalar reference.</summary>
    public abstract void Check<T>(Trial trial)
        where T : unmanaged, ILanes<T>;

    /// <summary>One call of the kernel on <see cref="Particles"/> × <see cref="Dimension"/> ordinary numbers, that can be repeated for ever.</summary>
    public abstract Action Prepare<T>(NativeArena arena)
        where T : unmanaged, ILanes<T>;

    public void Check(Trial trial, SimdWidth width) => Widths.Create(width, new Binder(this, null, trial))();

    public Action Prepare(NativeArena arena, SimdWidth width) => Widths.Create(width, new Binder(this, arena, null));

    /// <summary>A buffer of the benchmark's shape, uniform between two values.</summary>
    protected static LaneBuffer Uniform(NativeArena arena, double low, double high)
    {
        LaneBuffer buffer = arena.Allocate(Particles, Dimension);
        var random = new SplitMix(1, RandomPurpose.Sampling);
        for (int i = 0; i < Particles * Dimension; i++)
            buffer[i / Dimension, i % Dimension] = low + ((high - low) * random.NextUniform());
        return buffer;
    }

    private sealed class Binder(KernelCheck kernel, NativeArena? arena, Trial? trial) : ILaneFactory<Action>
    {
        public Action Create<T>()
            where T : unmanaged, ILanes<T> => arena is null ? () => kernel.Check<T>(trial!) : kernel.Prepare<T>(arena);
    }
}
