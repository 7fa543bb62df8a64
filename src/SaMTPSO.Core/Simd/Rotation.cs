namespace SaMTPSO.Simd;

/// <summary>
/// z = M·y for many particles: a matrix product blocked in registers. Every z is summed over its row in order,
/// so the blocking does not show in the result.
/// </summary>
internal sealed unsafe class Rotation
{
    /// <summary>Those of a <see cref="Panel{T, TBundle}"/>.</summary>
    public const int PanelRows = 5;

    /// <summary>The matrix is kept in bands of this many rows, column by column: whole panels, and whole vectors at every width.</summary>
    private const int BandRows = PanelRows * LaneBuffer.Block;

    private readonly double[] _bands;
    private readonly double* _first;
    private readonly int _dimension, _paddedRows;

    /// <summary>Repacks a row-major matrix.</summary>
    [MethodImpl(HotScalar)]
    public Rotation(ReadOnlySpan<double> matrix, int dimension)
    {
        _dimension = dimension;
        _paddedRows = LaneBuffer.Padded(OutputRows(dimension));

        // The spare numbers let the bands start on a cache line, and whole vectors be read from the last column.
        _bands = GC.AllocateArray<double>((_paddedRows * dimension) + LaneBuffer.Block + BandRows, pinned: true);
        _first = (double*)(((nint)Unsafe.AsPointer(ref _bands[0]) + 63) & -64);
        for (int row = 0; row < dimension; row++)
        {
            double* entry = Entries(row, out nint stride);
            for (int column = 0; column < dimension; column++)
                entry[column * stride] = matrix[(row * dimension) + column];
        }
    }

    /// <summary>The rows that z needs room for: whole panels.</summary>
    public static int OutputRows(int dimension) => (dimension + PanelRows - 1) / PanelRows * PanelRows;

    /// <summary>The rows of z before <paramref name="firstRow"/>, which starts a panel, are known already.</summary>
    [MethodImpl(Hot)]
    public void Apply<T>(LaneBuffer y, LaneBuffer z, int count, int firstRow = 0)
        where T : unmanaged, ILanes<T>
    {
        int inLanes = InLanes<T>(count);
        Bundles.Cover<T, Panels<T>>(inLanes, new(this, y, z, firstRow));
        for (int particle = inLanes; particle < count; particle += 2)
            TwoParticles<T>(y.Address(particle), z.Address(particle));
        GC.KeepAlive(_bands);
    }

    /// <summary>A last vector that is half empty or more is cheaper with rows in its lanes, if there are rows enough to fill them.</summary>
    [MethodImpl(Inline)]
    public int InLanes<T>(int count)
        where T : unmanaged, ILanes<T>
    {
        int stragglers = count % T.Count;
        return T.Count >= 4 && stragglers <= T.Count / 2 && _dimension >= 2 * T.Count ? count - stragglers : count;
    }

    /// <summary>A row's first entry. The next row's is beside it within a band, and the next column's is <paramref name="stride"/> on.</summary>
    [MethodImpl(Inline)]
    private double* Entries(nint row, out nint stride)
    {
        nint top = (nint)((nuint)row / BandRows * BandRows);
        stride = Math.Min(BandRows, _paddedRows - top);
        return _first + (top * _dimension) + (row - top);
    }

    /// <summary>A panel turned over: five vectors of rows, for a particle and its neighbour. Rows past the last are dropped.</summary>
    [MethodImpl(Hot)]
    private void TwoParticles<T>(double* y, double* z)
        where T : unmanaged, ILanes<T>
    {
        nint n = _dimension;
        double* sums = stackalloc double[2 * BandRows];
        for (nint row = 0; row < n; row += PanelRows * T.Count)
        {
            double* entries = Entries(row, out nint stride);
            T a0 = 0.0, a1 = 0.0, a2 = 0.0, a3 = 0.0, a4 = 0.0, b0 = 0.0, b1 = 0.0, b2 = 0.0, b3 = 0.0, b4 = 0.0;
            for (nint column = 0; column < n; column++, entries += stride)
            {
                T a = y[column * LaneBuffer.Block], b = y[(column * LaneBuffer.Block) + 1];
                Accumulate(T.Load(entries), a, b, ref a0, ref b0);
                Accumulate(T.Load(entries + T.Count), a, b, ref a1, ref b1);
                Accumulate(T.Load(entries + (2 * T.Count)), a, b, ref a2, ref b2);
                Accumulate(T.Load(entries + (3 * T.Count)), a, b, ref a3, ref b3);
                Accumulate(T.Load(entries + (4 * T.Count)), a, b, ref a4, ref b4);
            }

            StoreInLine(sums, a0, a1, a2, a3, a4);
            StoreInLine(sums + BandRows, b0, b1, b2, b3, b4);
            double* target = z + (row * LaneBuffer.Block);
            nint rows = Math.Min(PanelRows * T.Count, n - row);
            for (nint i = 0; i < rows; i++, target += LaneBuffer.Block)
            {
                target[0] = sums[i];
                target[1] = sums[BandRows + i];
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Accumulate<T>(T entry, T a, T b, ref T sumA, ref T sumB)
        where T : unmanaged, ILanes<T>
    {
        T.AddProduct(ref sumA, entry, a);
        T.AddProduct(ref sumB, entry, b);
    }

    [MethodImpl(Inline)]
    private static void StoreInLine<T>(double* target, T z0, T z1, T z2, T z3, T z4)
        where T : unmanaged, ILanes<T>
    {
        T.Store(z0, target);
        T.Store(z1, target + T.Count);
        T.Store(z2, target + (2 * T.Count));
        T.Store(z3, target + (3 * T.Count));
        T.Store(z4, target + (4 * T.Count));
    }

    [method: MethodImpl(Inline)]
    private readonly struct Panels<T>(Rotation matrix, LaneBuffer y, LaneBuffer z, int firstRow) : IBundleWork<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Hot)]
        public void Run<TBundle>(int particle)
            where TBundle : struct, IBundle<T, TBundle>
        {
            nint n = matrix._dimension, sourceBlock = y.BlockBytes, targetBlock = z.BlockBytes;
            double* top = y.Address(particle), end = top + (n * LaneBuffer.Block), target = z.Address(particle);
            for (nint row = firstRow; row < n; row += PanelRows)
            {
                byte* entries = (byte*)matrix.Entries(row, out nint stride);
                stride *= sizeof(double);
                Panel<T, TBundle> panel = default;
                for (double* source = top; source < end; source += LaneBuffer.Block, entries += stride)
                    panel.Add((double*)entries, TBundle.Load(source, sourceBlock));
                panel.Store(target + (row * LaneBuffer.Block), targetBlock);
            }
        }
    }
}
