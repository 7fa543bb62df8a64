using System.Runtime.CompilerServices;

namespace SaMTPSO.Stress.Kernels;

/// <summary>One of <see cref="LaneMath{T}"/>'s functions, beside the runtime's.</summary>
internal interface IElementary
{
    static abstract string Name { get; }

    static abstract Cost Cost { get; }

    /// <summary>Ordinary arguments lie within this of zero.</summary>
    static abstract double Range { get; }

    /// <summary>In ULPs of the result. It allows for the reference's own rounding.</summary>
    static abstract double Limit { get; }

    static abstract double Reference(double x);

    static abstract T Of<T>(T x)
        where T : unmanaged, ILanes<T>;
}

internal sealed class MathCheck<TFunction>() : KernelCheck(TFunction.Name, TFunction.Cost)
    where TFunction : struct, IElementary
{
    public override void Check<T>(Trial trial)
    {
        LaneBuffer input = trial.Arena.Allocate(trial.Count, trial.Dimension), output = trial.Arena.Allocate(trial.Count, trial.Dimension);
        double[][] x = trial.Fill(input, () => trial.Number(TFunction.Range));
        Apply<T>(input, output, trial.Count);
        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
                trial.Close(TFunction.Reference(x[i][d]), output[i, d], 0, TFunction.Limit, i, d);
        }
    }

    public override Action Prepare<T>(NativeArena arena)
    {
        LaneBuffer input = Uniform(arena, 0.1, 20), output = arena.Allocate(Particles, Dimension);
        return () => Apply<T>(input, output, Particles);
    }

    [MethodImpl(Jit.Hot)]
    private static void Apply<T>(LaneBuffer input, LaneBuffer output, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> x = input.At<T>(particle), y = output.At<T>(particle);
            for (nint d = 0; d < input.Rows; d++)
                y[d] = TFunction.Of(x[d]);
        }
    }
}

internal readonly struct SinPi : IElementary
{
    public static string Name => "sinpi";
    public static Cost Cost => new(11, 20, 16);
    public static double Range => 100;
    public static double Limit => 5;

    public static double Reference(double x) => double.SinPi(x);

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.SinPi(x);
}

internal readonly struct SinPiSquared : IElementary
{
    public static string Name => "sinpi2";
    public static Cost Cost => new(11, 13, 16);
    public static double Range => 100;
    public static double Limit => 14;

    public static double Reference(double x) => double.SinPi(x) * double.SinPi(x);

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.SinPiSquared(x);
}

internal readonly struct Exp : IElementary
{
    public static string Name => "exp";
    public static Cost Cost => new(17, 28, 16);
    public static double Range => 760;
    public static double Limit => 2;

    public static double Reference(double x) => Math.Exp(x);

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.Exp(x);
}

internal readonly struct Log : IElementary
{
    public static string Name => "log";
    public static Cost Cost => new(15, 42, 16);
    public static double Range => 10;
    public static double Limit => 3;

    public static double Reference(double x) => Math.Log(x);

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.Log(x);
}
