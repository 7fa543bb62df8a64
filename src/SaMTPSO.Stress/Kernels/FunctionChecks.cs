using SaMTPSO.Problems.Functions;
using static System.Math;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The benchmark functions beside their textbook forms. Each reference gives its value and the size of its terms.</summary>
internal static class FunctionChecks
{
    /// <summary>Enough for the rounding of a sum of 70 terms, in both the kernel and the reference.</summary>
    private const double SumLimit = 24;

    public static IReadOnlyList<KernelCheck> All { get; } =
    [
        new FunctionCheck<Sphere>("sphere", new(1, 2, 8), 100, SumLimit, z => (Squares(z), 0)),
        new FunctionCheck<Rosenbrock>("rosenbrock", new(3, 5, 8), 50, SumLimit, z =>
            (z.Zip(z.Skip(1), (a, b) => (100 * Pow(b - (a * a), 2)) + Pow(a - 1, 2)).Sum(), 0)),
        new FunctionCheck<Ackley>("ackley", new(12.7, 16, 8), 50, SumLimit, z =>
            (20 + E - (20 * Exp(-0.2 * Sqrt(Squares(z) / z.Length))) - Exp(z.Average(Cos2Pi)), 20 + E)),
        new FunctionCheck<Rastrigin>("rastrigin", new(12, 15, 8), 50, SumLimit, RastriginReference),

        // Rounding a sine's argument shifts its value in proportion to that argument.
        new FunctionCheck<Griewank>("griewank", new(15, 17, 8), 100, SumLimit, z =>
            (1 + (Squares(z) / 4000) - z.Select((a, i) => Cos(a / Sqrt(i + 1))).Aggregate((p, c) => p * c), z.Length + z.Sum(Abs))),
        new FunctionCheck<Schwefel>("schwefel", new(13, 24, 8), 500, SumLimit, z =>
            ((418.9829 * z.Length) - z.Sum(a => a * Sin(Sqrt(Abs(a)))), z.Sum(a => 419 + (Abs(a) * (1 + Sqrt(Abs(a))))))),

        // The kernel trades accuracy for speed, and promises 1e-11 a coordinate.
        new FunctionCheck<Weierstrass>("weierstrass", new(92, 117, 8), 1, 12_000, z => (z.Sum(WeierstrassTerm), 4 * z.Length)),
        new FunctionCheck<SampleArm>("arm", new(24, 38, 8), 1, SumLimit, ArmReference),
        new FunctionCheck<Step>("step", new(1, 3, 8), 50, SumLimit, z => (z.Sum(a => Pow(Round(a), 2)), 0)),
    ];

    public static (double Value, double Scale) RastriginReference(double[] z) => (z.Sum(a => (a * a) + 10 - (10 * Cos2Pi(a))), 20 * z.Length);

    private static (double Value, double Scale) ArmReference(double[] z)
    {
        (double angle, double x, double y) = (0, -0.5, -0.5);
        foreach (double joint in z)
        {
            angle += Tau * IEEERemainder(SampleArm.Angle * (joint - 0.5) / z.Length, 1);
            (x, y) = (x + (SampleArm.Length * Cos(angle) / z.Length), y + (SampleArm.Length * Sin(angle) / z.Length));
        }

        return (Sqrt((x * x) + (y * y)), 2 + z.Sum(Abs));
    }

    private static double Squares(double[] z) => z.Sum(a => a * a);

    /// <summary>Whole turns go first, exactly, so this holds for huge arguments too.</summary>
    private static double Cos2Pi(double turns) => Cos(Tau * IEEERemainder(turns, 1));

    /// <summary>3ᵏ·z is kept to twice the working precision; and cos(2π·3ᵏ·(z + ½)) is −cos(2π·3ᵏ·z), since 3ᵏ is odd.</summary>
    private static double WeierstrassTerm(double z)
    {
        double turn = IEEERemainder(z, 1), sum = 0, frequency = 1;
        for (int k = 0; k <= 20; k++, frequency *= 3)
            sum += ScaleB(1 - Cos2Pi(IEEERemainder(frequency * turn, 1) + FusedMultiplyAdd(frequency, turn, -frequency * turn)), -k);
        return sum;
    }
}

/// <summary>One arm, with its table filled in.</summary>
internal readonly unsafe struct SampleArm : IFunction
{
    public const double Angle = 0.4, Length = 0.9;

    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        double* arm = stackalloc[] { Angle, Length };
        return Arm.Evaluate(z, n, arm);
    }
}

/// <summary>Ordinary coordinates lie within <paramref name="range"/> of zero, and <paramref name="limit"/> is in ULPs.</summary>
internal sealed unsafe class FunctionCheck<TFunction>(string name, Cost cost, double range, double limit, Func<double[], (double Value, double Scale)> reference) : KernelCheck(name, cost)
    where TFunction : struct, IFunction
{
    public override void Check<T>(Trial trial)
    {
        LaneBuffer input = trial.Arena.Allocate(trial.Count, trial.Dimension), values = trial.Arena.Allocate(trial.Count, 1);
        double[][] z = trial.Fill(input, () => trial.Number(range));
        FunctionKernel.Apply<T, TFunction>(input, trial.Dimension, trial.Count, Table(trial.Arena, trial.Dimension).Data, values.Data);
        for (int i = 0; i < trial.Count; i++)
        {
            (double value, double scale) = reference(z[i]);
            trial.Close(value, values[i], scale, limit, i);
        }
    }

    public override Action Prepare<T>(NativeArena arena)
    {
        LaneBuffer z = Uniform(arena, -range, range), values = arena.Allocate(Particles, 1), table = Table(arena, Dimension);
        return () => FunctionKernel.Apply<T, TFunction>(z, Dimension, Particles, table.Data, values.Data);
    }

    private static LaneBuffer Table(NativeArena arena, int dimension)
    {
        LaneBuffer table = arena.Allocate(dimension, 1);
        for (int d = 0; d < dimension; d++)
            table[d] = TFunction.TableEntry(d);
        return table;
    }
}
