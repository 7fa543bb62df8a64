using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SaMTPSO.Stress;
using Xunit;

public class DotTests
{
    [Fact]
    public void Dot_is_right() =>
        SpanKernel.Reduce<float>(Dot, (x, y) => x.Zip(y, (a, b) => a * b).Sum()).Check();

    private static float Dot(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        Vector256<float> sums = Vector256<float>.Zero;
        int i = 0;

        // Change the condition to i < x.Length, and the last load goes past the end.
        for (; i + 8 <= x.Length; i += 8)
            sums += Load(x, i) * Load(y, i);

        float sum = Vector256.Sum(sums);
        for (; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    private static Vector256<float> Load(ReadOnlySpan<float> values, int i) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)i);
}
