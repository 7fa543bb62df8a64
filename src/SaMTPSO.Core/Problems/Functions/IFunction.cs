using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>The mathematics of one built-in function, for one vector of particles.</summary>
internal unsafe interface IFunction
{
    /// <summary>The value at z[0..n). <paramref name="table"/> holds <see cref="TableEntry"/> for each coordinate.</summary>
    static abstract T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>;

    /// <summary>A function that gains from taking many vectors at once writes their values, with the bits of <see cref="Evaluate"/>.</summary>
    static virtual bool TryEvaluateAll<T>(LaneBuffer z, nint n, int count, double* values)
        where T : unmanaged, ILanes<T> => false;

    /// <summary>A constant for coordinate i (from 0), worked out once.</summary>
    static virtual double TableEntry(int i) => 0;
}
