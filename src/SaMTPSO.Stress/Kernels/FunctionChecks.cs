using SaMTPSO.Problems.Functions;
using SaMTPSO.Stress.Numbers;
using static SaMTPSO.Stress.Numbers.DoubleDouble;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The benchmark functions beside their textbook forms, in twice the precision.</summary>
internal static class FunctionChecks
{
    public static IReadOnlyList<KernelCheck> All { get; } =
    [
        new FunctionCheck<Sphere>("sphere", new(1, 2, 8), 100, z => (Squares(z), 0)),
        new FunctionCheck<Rosenbrock>("rosenbrock", new(3, 5, 8), 50, RosenbrockReference),
        new FunctionCheck<Ackley>("ackley", new(12.7, 16, 8), 50, AckleyReference),
        new FunctionCheck<Rastrigin>("rastrigin", new(12, 15, 8), 50, RastriginReference),
        new FunctionCheck<Griewank>("griewank", new(14, 18, 8), 100, GriewankReference),
        new FunctionCheck<Schwefel>("schwefel", new(13, 22, 8), 500, SchwefelReference),
        new FunctionCheck<Weierstrass>("weierstrass", new(91, 114, 8), 1, z => (Sum(z.Select(WeierstrassTerm)), 4 * z.Length))
        {
            ErrorForEachCoordinate = Weierstrass.ErrorBound,
        },
        new FunctionCheck<SampleArm>("arm", new(24, 38, 8), 1, ArmReference),
        new FunctionCheck<Step>("step", new(1, 3, 8), 50, z => (Sum(z.Select(a => Square(Math.Round(a.High)))), 0)),
    ];

    public static (DoubleDouble Value, double Scale) RastriginReference(DoubleDouble[] z) =>
        (Sum(z.Select(a => Square(a) + 10 - (10 * Cos2Pi(a)))), 20 * z.Length);

    /// <summary>The rounding of z² is not small beside a difference that cancels, so the scale has it too.</summary>
    private static (DoubleDouble Value, double Scale) RosenbrockReference(DoubleDouble[] z) =>
    (
        Sum(z.Zip(z.Skip(1), (a, b) => (100 * Square(b - Square(a))) + Square(a - 1))),
        z.Zip(z.Skip(1), (a, b) => 100 * Math.Abs((Square(a) * (b - Square(a))).High)).Sum()
    );

    public static (DoubleDouble Value, double Scale) AckleyReference(DoubleDouble[] z)
    {
        DoubleDouble funnel = Exp(-Sqrt(Squares(z) / z.Length) / 5), bumps = Exp(Sum(z.Select(Cos2Pi)) / z.Length);
        return (20 + Exp(1) - (20 * funnel) - bumps, 20 + Math.E);
    }

    // Rounding a sine's argument shifts its value in proportion to that argument.
    public static (DoubleDouble Value, double Scale) GriewankReference(DoubleDouble[] z)
    {
        DoubleDouble product = z.Select((a, i) => PreciseMath.CosPi(a / Sqrt(i + 1) / Pi)).Aggregate((a, b) => a * b);
        return (1 + (Squares(z) / 4000) - product, z.Length + Sizes(z).Sum());
    }

    private static (DoubleDouble Value, double Scale) SchwefelReference(DoubleDouble[] z) =>
    (
        Sum(z.Select(a => 418.9829 - (a * PreciseMath.SinPi(Sqrt(Math.Abs(a.High)) / Pi)))),
        Sizes(z).Sum(size => 419 + (size * (1 + Math.Sqrt(size))))
    );

    private static (DoubleDouble Value, double Scale) ArmReference(DoubleDouble[] z)
    {
        DoubleDouble turns = 0, x = -Arm.Target, y = -Arm.Target, link = (DoubleDouble)SampleArm.Length / z.Length;
        foreach (DoubleDouble joint in z)
        {
            turns += SampleArm.Angle * (joint - 0.5) / z.Length;
            x += link * Cos2Pi(turns);
            y += link * PreciseMath.SinPi(2 * turns);
        }

        return (Sqrt(Square(x) + Square(y)), 2 + Sizes(z).Sum());
    }

    /// <summary>cos(2π·3ᵏ·(z + ½)) is −cos(2π·3ᵏ·z), since 3ᵏ is odd. Each cosine is of three times the angle of the last.</summary>
    private static DoubleDouble WeierstrassTerm(DoubleDouble z)
    {
        DoubleDouble cosine = Cos2Pi(z), sum = 0;
        for (int k = 0; k <= 20; k++, cosine *= (4 * Square(cosine)) - 3)
            sum += (1 - cosine).Scaled(-k);
        return sum;
    }

    private static IEnumerable<double> Sizes(DoubleDouble[] z) => z.Select(a => Math.Abs(a.High));

    private static DoubleDouble Squares(DoubleDouble[] z) => Sum(z.Select(Square));

    /// <summary>Whole turns go first, so that doubling cannot overflow.</summary>
    private static DoubleDouble Cos2Pi(DoubleDouble turns) => PreciseMath.CosPi(2 * (turns - Math.Round(turns.High)));

    public static DoubleDouble Exp(DoubleDouble x)
    {
        Precise exp = PreciseMath.Exp(x);
        return exp.Digits.Scaled(exp.Power);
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
