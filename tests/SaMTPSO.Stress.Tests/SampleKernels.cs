using System.Numerics;
using System.Runtime.Intrinsics;

namespace SaMTPSO.Stress.Tests;

/// <summary>Span kernels, right and with the mistakes that vector code is prone to.</summary>
internal static unsafe class SampleKernels
{
    public static float Dot(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        Vector256<float> sums = Vector256<float>.Zero;
        int i = 0;
        for (; i + 8 <= x.Length; i += 8)
            sums += Vector256.Create(x[i..]) * Vector256.Create(y[i..]);
        float sum = Vector256.Sum(sums);
        for (; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>Its results are right, since it drops the lanes that it should not have read.</summary>
    public static float DotThatReadsPastTheEnd(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        Vector256<float> sums = Vector256<float>.Zero;
        fixed (float* a = x, b = y)
        {
            for (int i = 0; i < x.Length; i += 8)
                sums += (Vector256.Load(a + i) * Vector256.Load(b + i)) & Vector256.LessThan(Vector256<float>.Indices, Vector256.Create<float>(x.Length - i));
        }

        return Vector256.Sum(sums);
    }

    public static void Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result)
    {
        for (int i = 0; i < x.Length; i++)
            result[i] = x[i] + y[i];
    }

    /// <summary>Copies x, and then does what the fault's name says.</summary>
    public static void Copy(string fault, ReadOnlySpan<double> x, Span<double> result)
    {
        x[..(fault == "drops a tail" && x.Length % 8 == 7 ? ^1 : ^0)].CopyTo(result);
        fixed (double* input = x, output = result)
        {
            if (fault == "writes past the end" && x.Length > 2)
                output[x.Length] = input[x.Length];
            if (fault == "reads before the start" && x.Length > 0)
                Volatile.Read(ref input[-1]);
            if (fault == "writes to its input" && x.Length > 0)
                Volatile.Write(ref input[0], input[0]);
            if (fault == "needs alignment" && x.Length > 0 && (nint)input % 32 != 0)
                output[0] = 0;
            if (fault == "crashes on a denormal" && x.ToArray().Any(double.IsSubnormal))
                Volatile.Read(ref *(long*)(1L << 46));
            if (fault == "is wrong without vectors" && x.Length > 0 && !Vector.IsHardwareAccelerated)
                output[0] += 1;
        }

        for (int i = 0; i < x.Length && fault == "loses the sign of zero"; i++)
            result[i] += 0.0;
        if (fault == "throws" && x.Length > 4)
            throw new InvalidOperationException("too long");
        if (fault == "hangs")
            Thread.Sleep(Timeout.Infinite);
    }

    public static void Map<T>(ReadOnlySpan<T> x, Span<T> result, Func<T, T> function)
    {
        for (int i = 0; i < x.Length; i++)
            result[i] = function(x[i]);
    }
}
