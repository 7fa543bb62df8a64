using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SaMTPSO.Simd;

namespace SaMTPSO.Bench;

/// <summary>Elementary functions from several libraries, as kernels over spans at 256 bits.</summary>
internal static unsafe class ElementaryKernels
{
    private static delegate* unmanaged[Cdecl]<double*, double*, nuint, void> NativeLoop;

    private interface IFunction
    {
        static abstract Vector256<double> Of(Vector256<double> x);
    }

    public static Action<ReadOnlySpan<double>, Span<double>> Ours(string function) => function switch
    {
        "exp" => Apply<OurExp>,
        "log" => Apply<OurLog>,
        "sin" => Apply<OurSin>,
        _ => Apply<OurSinPi>,
    };

    public static Action<ReadOnlySpan<double>, Span<double>>? Runtime(string function) => function switch
    {
        "exp" => Apply<RuntimeExp>,
        "log" => Apply<RuntimeLog>,
        "sin" => Apply<RuntimeSin>,
        _ => null,
    };

    public static Action<ReadOnlySpan<double>, Span<double>> Tensors(string function) => function switch
    {
        "exp" => TensorPrimitives.Exp,
        "log" => TensorPrimitives.Log,
        "sin" => TensorPrimitives.Sin,
        _ => TensorPrimitives.SinPi,
    };

    /// <summary>Each kernel has a process to itself, so the function is looked up once.</summary>
    public static Action<ReadOnlySpan<double>, Span<double>> Native(string library, string symbol) => (x, result) =>
    {
        if (NativeLoop is null)
            NativeLoop = (delegate* unmanaged[Cdecl]<double*, double*, nuint, void>)NativeLibrary.GetExport(NativeLibrary.Load(library), symbol);
        fixed (double* input = x, output = result)
            NativeLoop(input, output, (nuint)x.Length);
    };

    private static void Apply<TFunction>(ReadOnlySpan<double> x, Span<double> result)
        where TFunction : IFunction
    {
        fixed (double* input = x, output = result)
        {
            int i = 0;
            for (; i + 4 <= x.Length; i += 4)
                TFunction.Of(Vector256.Load(input + i)).Store(output + i);
            for (; i < x.Length; i++)
                output[i] = TFunction.Of(Vector256.Create(input[i]))[0];
        }
    }

    private static Lanes256 In(Vector256<double> x) => Unsafe.BitCast<Vector256<double>, Lanes256>(x);

    private static Vector256<double> Out(Lanes256 x) => Unsafe.BitCast<Lanes256, Vector256<double>>(x);

    private struct OurExp : IFunction { public static Vector256<double> Of(Vector256<double> x) => Out(LaneMath<Lanes256>.Exp(In(x))); }

    private struct OurLog : IFunction { public static Vector256<double> Of(Vector256<double> x) => Out(LaneMath<Lanes256>.Log(In(x))); }

    /// <summary>As a formula's sin is worked out.</summary>
    private struct OurSin : IFunction { public static Vector256<double> Of(Vector256<double> x) => OurSinPi.Of(x * (1 / Math.PI)); }

    private struct OurSinPi : IFunction { public static Vector256<double> Of(Vector256<double> x) => Out(LaneMath<Lanes256>.SinPi(In(x))); }

    private struct RuntimeExp : IFunction { public static Vector256<double> Of(Vector256<double> x) => Vector256.Exp(x); }

    private struct RuntimeLog : IFunction { public static Vector256<double> Of(Vector256<double> x) => Vector256.Log(x); }

    private struct RuntimeSin : IFunction { public static Vector256<double> Of(Vector256<double> x) => Vector256.Sin(x); }
}
