using System.Runtime.CompilerServices;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>One of <see cref="LaneMath{T}"/>'s functions.</summary>
internal interface IElementary
{
    static abstract Cost Cost { get; }

    static abstract ReferenceFunction Reference { get; }

    /// <summary>In ULPs of the result: one of <see cref="ErrorBounds"/>.</summary>
    static abstract double Limit { get; }

    static abstract T Of<T>(T x)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The check of a function of one number, whose worst error can be searched for.</summary>
internal interface IElementaryCheck
{
    Promise Promise { get; }

    double[] Evaluate(double[] x, SimdWidth width);
}

internal sealed unsafe class MathCheck<TFunction>() : KernelCheck(TFunction.Reference.Name, TFunction.Cost), IElementaryCheck
    where TFunction : struct, IElementary
{
    public Promise Promise { get; } =
        new(Precision.Double, TFunction.Reference.Domain, point => TFunction.Reference.At(point.X, Precision.Double), TFunction.Limit) { SignedZeros = true };

    public override (double From, double To) Span => (Promise.Domain.From, Promise.Domain.To);

    public override void Check<T>(Trial trial)
    {
        LaneBuffer input = trial.Allocate(trial.Dimension), output = trial.Allocate(trial.Dimension);
        double[][] x = trial.Fill(input, () => trial.Draw.Number(Span.To));
        trial.Arena.MakeReadOnly(input);
        Apply<T>(input, output, trial.Count);
        Precise[][] expected = trial.Once(() => x.Select(rows => Array.ConvertAll(rows, row => Promise.Reference(new Point(row)))).ToArray());
        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
                trial.Close(expected[i][d], output[i, d], 0, TFunction.Limit, i, d);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        LaneBuffer input = bench.Uniform(0.1, 20), output = bench.Allocate(Workbench.Dimension);
        return () => Apply<T>(input, output, bench.Particles);
    }

    public double[] Evaluate(double[] x, SimdWidth width) => Widths.Create(width, new Evaluation(x));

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

    private sealed class Evaluation(double[] x) : ILaneFactory<double[]>
    {
        public double[] Create<T>()
            where T : unmanaged, ILanes<T>
        {
            double[] values = new double[LaneBuffer.Padded(x.Length)];
            x.CopyTo(values, 0);
            fixed (double* data = values)
                Apply<T>(new LaneBuffer(data, 1), new LaneBuffer(data, 1), x.Length);
            return values;
        }
    }
}

internal readonly struct SinPi : IElementary
{
    public static Cost Cost => new(11, 20, 16);

    public static ReferenceFunction Reference { get; } = new("sinpi", Quick, Precise, ReferenceFunction.SinPi.Domain);

    public static double Limit => ErrorBounds.SinPi;

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.SinPi(x);

    private static double Quick(double x) => x == 0 ? 0 : double.SinPi(x);

    /// <summary>Unlike IEEE's sinPi, ours is +0 at the even numbers and −0 at the odd.</summary>
    private static Precise Precise(double x) => double.IsInteger(x) ? (x % 2 == 0 ? 0.0 : -0.0) : PreciseMath.SinPiScaled(x);
}

internal readonly struct SinPiSquared : IElementary
{
    public static Cost Cost => new(11, 13, 16);

    public static ReferenceFunction Reference { get; } = new("sinpi2", x => Math.Pow(double.SinPi(x), 2), Precise, ReferenceFunction.SinPi.Domain);

    public static double Limit => ErrorBounds.SinPiSquared;

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.SinPiSquared(x);

    private static Precise Precise(double x)
    {
        Precise sine = PreciseMath.SinPiScaled(x);
        return double.IsInteger(x) ? 0.0 : new Precise(DoubleDouble.Square(sine.Digits), 2 * sine.Power);
    }
}

internal readonly struct Exp : IElementary
{
    public static Cost Cost => new(16, 18, 16);

    public static ReferenceFunction Reference => ReferenceFunction.Exp;

    public static double Limit => ErrorBounds.Exp;

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.Exp(x);
}

internal readonly struct Log : IElementary
{
    public static Cost Cost => new(15, 42, 16);

    public static ReferenceFunction Reference => ReferenceFunction.Log;

    public static double Limit => ErrorBounds.Log;

    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath<T>.Log(x);
}
