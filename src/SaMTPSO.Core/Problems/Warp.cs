using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>
/// What bends one axis after its affine map: x = f(t), rounded if it is an integer, and kept within its bounds.
/// For a parameter with a list of values, t is the place in the list.
/// </summary>
internal readonly struct Warp
{
    /// <summary>
    /// An axis is too wide when neighbouring points of the shared space are this far apart, beside numbers of size 1 or
    /// more.
    /// </summary>
    private const double CoarsestStep = 1e-4;

    private readonly Bend _bend;
    private readonly bool _isInteger;
    private readonly double _lower, _upper, _centre, _reach;
    private readonly double[]? _values;

    /// <summary><paramref name="start"/> is NaN for none.</summary>
    public Warp(OptimizationTask task, int d, double start)
    {
        Parameter? parameter = task.Parameters.Count > 0 ? task.Parameters[d] : null;
        _isInteger = parameter is { IsInteger: true };
        _lower = _isInteger ? Math.Ceiling(task.Lower[d]) : task.Lower[d];
        _upper = _isInteger ? Math.Floor(task.Upper[d]) : task.Upper[d];
        _centre = start;
        _reach = Math.Max(1, Math.Abs(start));
        _values = parameter?.Values?.Where(value => value >= task.Lower[d] && value <= task.Upper[d]).ToArray();
        _bend = _values is not null ? Bend.Listed
            : parameter is { IsLogarithmic: true } ? Bend.Exponential
            : Step(_lower, _upper) > CoarsestStep * _reach ? Bend.AroundStart
            : Bend.None;
    }

    private enum Bend
    {
        None,
        Exponential,
        Listed,

        /// <summary>
        /// x = start + reach·sinh t: fine steps near the start, and ever longer ones out to bounds that leave it no
        /// digits.
        /// </summary>
        AroundStart,
    }

    public bool DoesNothing => _bend == Bend.None && !_isInteger;

    /// <summary>
    /// The t of either end. Each integer or listed value, the outermost too, has the half step on either side of it.
    /// </summary>
    public (double From, double To) Ends => _values is not null ? (-0.5, _values.Length - 0.5)
        : _isInteger ? (Invert(_lower - 0.5), Invert(_upper + 0.5))
        : (Invert(_lower), Invert(_upper));

    /// <summary>About the least distance between two points of a linear axis.</summary>
    public static double Step(double lower, double upper) => Math.ScaleB(upper, -53) - Math.ScaleB(lower, -53);

    /// <summary>Whether a linear axis has too few digits for the smaller of its numbers.</summary>
    public static bool IsTooWide(double lower, double upper) => Step(lower, upper) > CoarsestStep * Math.Max(1, Math.Abs(Math.Clamp(0, lower, upper)));

    [MethodImpl(Inline)]
    public T Apply<T>(T t)
        where T : unmanaged, ILanes<T>
    {
        if (_values is not null)
            return LookUp(t, _values);

        T x = t;
        if (_bend != Bend.None)
            x = LaneMath<T>.Exp(t);
        if (_bend == Bend.AroundStart)
            x = T.Fma(x - (1.0 / x), _reach / 2, _centre);
        return Confine(x);
    }

    /// <summary>Adding zero turns the −0 that rounding can leave into 0.</summary>
    [MethodImpl(Inline)]
    public T Confine<T>(T x)
        where T : unmanaged, ILanes<T> => T.Clamp(_isInteger ? T.Round(x) + 0.0 : x, _lower, _upper);

    public double Invert(double x)
    {
        if (_values is not null)
            return PlaceOf(x, _values);
        if (_bend != Bend.AroundStart)
            return _bend == Bend.None ? x : ScalarMath.Log(x);
        double sinh = (x / _reach) - (_centre / _reach), size = Math.Abs(sinh);
        double t = size > 1e8 ? ScalarMath.Log(size) + ScalarMath.Log(2) : ScalarMath.Log(size + Math.Sqrt((size * size) + 1));
        return Math.CopySign(Math.Min(t, 709), sinh);
    }

    [MethodImpl(Hot)]
    private static unsafe T LookUp<T>(T t, double[] values)
        where T : unmanaged, ILanes<T>
    {
        double* lanes = stackalloc double[LaneBuffer.Block];
        T.Store(T.Round(t), lanes);
        for (int lane = 0; lane < T.Count; lane++)
            lanes[lane] = values[Math.Clamp((int)lanes[lane], 0, values.Length - 1)];
        return T.Load(lanes);
    }

    /// <summary>Of the nearest value. NaN, which stands for no start, stays NaN.</summary>
    private static double PlaceOf(double x, double[] values)
    {
        int found = Array.BinarySearch(values, x), above = Math.Min(found >= 0 ? found : ~found, values.Length - 1);
        return double.IsNaN(x) ? x : above > 0 && x - values[above - 1] < values[above] - x ? above - 1 : above;
    }
}
