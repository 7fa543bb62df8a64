namespace SaMTPSO.Simd;

/// <summary>
/// z = M·y for many particles: a matrix product blocked in registers. Every z is summed over its row in order,
/// so the blocking does not show in the result.
/// </summary>
internal sealed unsafe class Rotation
{
    /// <summary>
    /// Five rows by two vectors are ten accumulators: enough to hide the latency of two FMA units, few enough for
    /// AVX2's sixteen registers, and no row is wasted at D = 25 or 50.
    /// </summary>
    private const int PanelRows = 5;

    private readonly double[] _panels;
    private readonly int _dimension;

    /// <summary>Repacks a row-major matrix into panels that the kernel reads in order.</summary>
    [MethodImpl(HotScalar)]
    public Rotation(ReadOnlySpan<double> matrix, int dimension)
    {
        _dimension = dimension;
        _panels = new double[OutputRows(dimension) * dimension];
        for (int row = 0; row < dimension; row++)
        {
            for (int column = 0; column < dimension; column++)
                _panels[(((row / PanelRows * dimension) + column) * PanelRows) + (row % PanelRows)] = matrix[(row * dimension) + column];
        }
    }

    /// <summary>The rows that z needs room for: whole panels.</summary>
    public static int OutputRows(int dimension) => (dimension + PanelRows - 1) / PanelRows * PanelRows;

    [MethodImpl(Hot)]
    public void Apply<T>(LaneBuffer y, LaneBuffer z, int count)
        where T : unmanaged, ILanes<T>
    {
        nint n = _dimension;
        fixed (double* panels = _panels)
        {
            for (nint row = 0; row < n; row += PanelRows)
            {
                int particle = 0;
                for (; particle + T.Count < count; particle += 2 * T.Count)
                    TwoVectors(panels + (row * n), n, y.At<T>(particle), y.At<T>(particle + T.Count), z.At<T>(particle), z.At<T>(particle + T.Count), row);
                if (particle < count)
                    OneVector(panels + (row * n), n, y.At<T>(particle), z.At<T>(particle), row);
            }
        }
    }

    [MethodImpl(Inline)]
    private static void TwoVectors<T>(double* panel, nint n, Column<T> ya, Column<T> yb, Column<T> za, Column<T> zb, nint row)
        where T : unmanaged, ILanes<T>
    {
        T a0 = 0.0, a1 = 0.0, a2 = 0.0, a3 = 0.0, a4 = 0.0, b0 = 0.0, b1 = 0.0, b2 = 0.0, b3 = 0.0, b4 = 0.0;
        for (nint column = 0; column < n; column++, panel += PanelRows)
        {
            T a = ya[column], b = yb[column];
            Accumulate(panel[0], a, b, ref a0, ref b0);
            Accumulate(panel[1], a, b, ref a1, ref b1);
            Accumulate(panel[2], a, b, ref a2, ref b2);
            Accumulate(panel[3], a, b, ref a3, ref b3);
            Accumulate(panel[4], a, b, ref a4, ref b4);
        }

        Store(za, row, a0, a1, a2, a3, a4);
        Store(zb, row, b0, b1, b2, b3, b4);
    }

    [MethodImpl(Inline)]
    private static void OneVector<T>(double* panel, nint n, Column<T> y, Column<T> z, nint row)
        where T : unmanaged, ILanes<T>
    {
        T a0 = 0.0, a1 = 0.0, a2 = 0.0, a3 = 0.0, a4 = 0.0;
        for (nint column = 0; column < n; column++, panel += PanelRows)
        {
            T a = y[column];
            T.AddProduct(ref a0, panel[0], a);
            T.AddProduct(ref a1, panel[1], a);
            T.AddProduct(ref a2, panel[2], a);
            T.AddProduct(ref a3, panel[3], a);
            T.AddProduct(ref a4, panel[4], a);
        }

        Store(z, row, a0, a1, a2, a3, a4);
    }

    [MethodImpl(Inline)]
    private static void Accumulate<T>(T entry, T a, T b, ref T sumA, ref T sumB)
        where T : unmanaged, ILanes<T>
    {
        T.AddProduct(ref sumA, entry, a);
        T.AddProduct(ref sumB, entry, b);
    }

    [MethodImpl(Inline)]
    private static void Store<T>(Column<T> z, nint row, T z0, T z1, T z2, T z3, T z4)
        where T : unmanaged, ILanes<T>
    {
        z[row] = z0;
        z[row + 1] = z1;
        z[row + 2] = z2;
        z[row + 3] = z3;
        z[row + 4] = z4;
    }
}
