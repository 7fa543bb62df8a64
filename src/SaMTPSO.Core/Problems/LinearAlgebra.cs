namespace SaMTPSO.Problems;

/// <summary>Vector arithmetic outside the kernels. Sums run in order, so they give the same bits on every machine.</summary>
internal static class LinearAlgebra
{
    [MethodImpl(HotScalar)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    public static double Length(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>Removes from <paramref name="vector"/> its part along a unit vector, and returns that part's length.</summary>
    [MethodImpl(HotScalar)]
    public static double RemoveComponent(Span<double> vector, ReadOnlySpan<double> unit)
    {
        double overlap = Dot(vector, unit);
        AddScaled(vector, -overlap, unit);
        return overlap;
    }

    [MethodImpl(HotScalar)]
    public static void AddScaled(Span<double> vector, double scale, ReadOnlySpan<double> other)
    {
        for (int j = 0; j < vector.Length; j++)
            vector[j] += scale * other[j];
    }

    /// <summary>Scales to length 1 and returns the length it had. A zero vector stays as it is.</summary>
    [MethodImpl(HotScalar)]
    public static double Normalize(Span<double> vector)
    {
        double length = Length(vector);
        for (int j = 0; j < vector.Length && length > 0; j++)
            vector[j] /= length;
        return length;
    }
}
