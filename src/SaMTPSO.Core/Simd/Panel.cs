namespace SaMTPSO.Simd;

/// <summary>Five rows of z = M·y for a bundle of particles, summed in registers a column at a time.</summary>
/// <remarks>
/// Five rows by two vectors are ten accumulators: enough to hide the latency of two FMA units, few enough for
/// AVX2's sixteen registers, and no row is wasted at D = 25 or 50.
/// </remarks>
internal unsafe struct Panel<T, TBundle>
    where T : unmanaged, ILanes<T>
    where TBundle : struct, IBundle<T, TBundle>
{
#pragma warning disable CS0649, IDE0044 // They start at zero, and change through their own methods.
    private TBundle _z0, _z1, _z2, _z3, _z4;
#pragma warning restore CS0649, IDE0044

    /// <summary>Adds a row of y, times the five entries of its column.</summary>
    [MethodImpl(Inline)]
    public void Add(double* entries, TBundle y)
    {
        _z0.AddProduct(entries[0], y);
        _z1.AddProduct(entries[1], y);
        _z2.AddProduct(entries[2], y);
        _z3.AddProduct(entries[3], y);
        _z4.AddProduct(entries[4], y);
    }

    [MethodImpl(Inline)]
    public void Store(double* z, nint block)
    {
        _z0.Store(z, block);
        _z1.Store(z + LaneBuffer.Block, block);
        _z2.Store(z + (2 * LaneBuffer.Block), block);
        _z3.Store(z + (3 * LaneBuffer.Block), block);
        _z4.Store(z + (4 * LaneBuffer.Block), block);
    }
}
