using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Problems.Functions;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using SaMTPSO.Stress.Kernels;

namespace SaMTPSO.Stress.Testing;

/// <summary>Kernels with the mistakes that vector code is prone to.</summary>
internal static unsafe class PlantedFaults
{
    /// <summary>A loop that forgets the last particle when exactly seven are left over.</summary>
    public static KernelCheck WrongTail => Moving((real, swarm, order) => real(swarm.Slice(0, swarm.Count - (swarm.Count % 8 == 7 ? 1 : 0)), order));

    /// <summary>Right results, and one stray store just past the velocities.</summary>
    public static KernelCheck Overrun => Moving((real, swarm, order) =>
    {
        real(swarm, order);
        swarm.Velocity[LaneBuffer.Padded(swarm.Count)] = 0;
    });

    public static KernelCheck Underrun => Moving((real, swarm, order) =>
    {
        real(swarm, order);
        swarm.Position.Data[-1] = 0;
    });

    public static KernelCheck WrongCoefficient => new FunctionCheck<NearlyRastrigin>("rastrigin", default, 50, 24, FunctionChecks.RastriginReference);

    /// <summary>Within the error limit, but not the same at every width.</summary>
    public static KernelCheck WidthDependent => new MathCheck<UnevenExp>();

    /// <summary>Rounds by adding a magic number, which fails only for huge arguments.</summary>
    public static KernelCheck WrongWhenHuge => new MathCheck<MagicSine>();

    private static MoveCheck Moving(Action<Action<Swarm, MoveOrder>, Swarm, MoveOrder> move) =>
        new() { Wrap = real => (swarm, order) => move(real, swarm, order) };

    private readonly struct NearlyRastrigin : IFunction
    {
        public static T Evaluate<T>(Column<T> z, nint n, double* table)
            where T : unmanaged, ILanes<T>
        {
            Rastrigin.Sums(z, n, out T squares, out T sines);
            return T.Fma(sines, 20.00000000001, squares);
        }
    }

    private readonly struct UnevenExp : IElementary
    {
        public static string Name => "exp";
        public static Cost Cost => default;
        public static double Range => 10;
        public static double Limit => 5;

        public static double Reference(double x) => Math.Exp(x);

        public static T Of<T>(T x)
            where T : unmanaged, ILanes<T> => LaneMath<T>.Exp(x) * (T.Count == 2 ? Math.BitIncrement(1) : 1);
    }

    private readonly struct MagicSine : IElementary
    {
        public static string Name => "sinpi2";
        public static Cost Cost => default;
        public static double Range => 100;
        public static double Limit => 14;

        public static double Reference(double x) => SinPiSquared.Reference(x);

        public static T Of<T>(T x)
            where T : unmanaged, ILanes<T>
        {
            T sine = new Sine<T>(1).NearZero(x - (x + 6755399441055744.0 - 6755399441055744.0));
            return sine * sine;
        }
    }
}
