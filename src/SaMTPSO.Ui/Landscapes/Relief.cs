using System.Runtime.CompilerServices;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>A task's values on a grid over a slice, row by row from the top, scaled to what is in view.</summary>
internal sealed class Relief
{
    private const int LargestGrid = 300, LargestSurfaceGrid = 160, SmallestGrid = 24;

    /// <summary>Multiplications that one survey may spend on its grid.</summary>
    private const double Budget = 2e7;

    /// <summary>Above this much difference between neighbouring shades, the function is finer than the grid.</summary>
    private const float Aliased = 0.02f;

    private const double MedianShade = 0.46;

    private double[] _values = [];
    private float[] _shades = [], _outside = [], _blurred = [];
    private float _bend = 1;

    /// <summary>What was surveyed last.</summary>
    public Slice? Slice { get; private set; }

    public int Columns { get; private set; }

    public int Rows { get; private set; }

    /// <summary>The values at heights 0 and 1.</summary>
    public (double Best, double Worst) Range { get; private set; }

    /// <summary>From 0 at the best value in view to 1 at the worst, bent so that the median is a middle shade at any zoom.</summary>
    public ReadOnlySpan<float> Shades => _shades;

    /// <summary>From 0 inside the box to 1 well outside it.</summary>
    public ReadOnlySpan<float> Outside => _outside;

    /// <summary>Null for a task without constraints.</summary>
    public Feasibility? Feasibility { get; private set; }

    private int Cells => Columns * Rows;

    /// <summary>Roughly the multiplications for one point: a rotation, each constraint, and a fit's rows.</summary>
    public static double CostOfPoint(OptimizationTask task) =>
        Math.Pow(task.Dimension + 6, 2) + (4.0 * task.Constraints.Count * (task.Dimension + 6)) + (2.0 * (task.Curve?.Observed.Length ?? 0));

    public IEnumerable<Rest> Survey(Slice slice)
    {
        Slice = null;
        Resize(slice);
        foreach (Rest rest in Evaluate(slice, slice.Task, _values).Concat(SurveyConstraints(slice)))
            yield return rest;
        Shade(slice.Task.Sign);
        yield return Rest.None;

        // Detail finer than the grid would show as false patterns, so it is averaged away.
        for (int pass = 0; pass < 6 && !slice.IsCurve && Roughness() > (pass == 0 ? Aliased : Aliased / 5); pass++)
        {
            Blur();
            yield return Rest.None;
        }

        Slice = slice;
    }

    /// <summary>From 0 to 1, in proportion to the value.</summary>
    public float Height(int cell) => MathF.Pow(_shades[cell], 1 / _bend);

    /// <summary>At a place from −1 to 1, across and up.</summary>
    public float HeightAt(Vector2 place)
    {
        float across = Math.Clamp((1 + place.X) / 2, 0, 0.9999f) * (Columns - 1), down = Math.Clamp((1 - place.Y) / 2, 0, 0.9999f) * (Rows - 1);
        int cell = ((int)down * Columns) + (int)across;
        float upper = float.Lerp(Height(cell), Height(cell + 1), across % 1);
        float lower = float.Lerp(Height(cell + Columns), Height(cell + Columns + 1), across % 1);
        return float.Lerp(upper, lower, down % 1);
    }

    private void Resize(Slice slice)
    {
        (int width, int height) = slice.Pixels;
        double cell = Math.Max(2, Math.Sqrt((double)width * height * CostOfPoint(slice.Task) / Budget));
        Columns = Math.Clamp((int)(width / cell), SmallestGrid, LargestGrid);
        Rows = Math.Clamp((int)(height / cell), SmallestGrid, LargestGrid);
        if (slice.IsCurve)
            (Columns, Rows) = ((int)Math.Min(width, Math.Max(4 * SmallestGrid, Budget / CostOfPoint(slice.Task))), 2);
        else if (slice.Orbit is not null)
            Columns = Rows = Math.Min(LargestSurfaceGrid, (int)Math.Sqrt(Cells));
        if (_values.Length >= Cells)
            return;

        _values = new double[Cells];
        _shades = new float[Cells];
        _outside = new float[Cells];
        _blurred = new float[Cells];
    }

    private IEnumerable<Rest> SurveyConstraints(Slice slice)
    {
        Feasibility = null;
        if (slice.Task.Constraints.Count == 0)
            yield break;

        Feasibility = new Feasibility(Columns, Rows);
        double[] values = new double[Cells];
        foreach (Constraint constraint in slice.Task.Constraints)
        {
            foreach (Rest rest in Evaluate(slice, slice.Task.OfConstraint(constraint), values))
                yield return rest;
            Feasibility.Add(constraint, values);
            yield return Rest.None;
        }
    }

    private IEnumerable<Rest> Evaluate(Slice slice, OptimizationTask task, double[] values)
    {
        int[] axes = [.. Enumerable.Range(0, task.Dimension).Select(slice.Map.Shared)];
        using var evaluator = new PointEvaluator(task, slice.Map, Widths.Best) { Forgives = true };
        double[] points = new double[Columns * slice.Map.Span];
        for (int row = 0; row < Rows; row++)
        {
            PlaceRow(slice, axes, row, points);
            evaluator.Evaluate(points, values.AsSpan(row * Columns, Columns));
            yield return Rest.None;
        }
    }

    /// <summary>A point outside the box is moved onto it, and marked.</summary>
    [MethodImpl(Jit.Hot)]
    private void PlaceRow(Slice slice, int[] axes, int row, double[] points)
    {
        int n = slice.Map.Span;
        (double[] origin, double[] u, double[] v) = (slice.Origin, slice.U, slice.V);
        double excessOfOne = slice.HalfWidth * (axes.Length > 2 ? 4 : 1) / Columns;
        double b = slice.HalfHeight * (1 - (2.0 * row / (Rows - 1)));
        for (int column = 0; column < Columns; column++)
        {
            double a = slice.HalfWidth * ((2.0 * column / (Columns - 1)) - 1), excess = 0;
            foreach (int d in axes)
            {
                double x = origin[d] + ((a * u[d]) + (b * v[d])), inside = double.MinNative(double.MaxNative(x, 0), 1);
                points[(column * n) + d] = inside;
                excess += Math.Abs(x - inside);
            }

            _outside[(row * Columns) + column] = (float)Math.Min(1, excess / excessOfOne);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Shade(double sign)
    {
        // Halves, so that differences of huge values stay finite.
        Span<double> halves = _values.AsSpan(0, Cells);
        List<double> sample = [];
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        for (int i = 0; i < halves.Length; i++)
        {
            halves[i] *= sign / 2;
            if (!double.IsFinite(halves[i]))
                continue;
            lowest = double.MinNative(lowest, halves[i]);
            highest = double.MaxNative(highest, halves[i]);
            if (i % 37 == 0)
                sample.Add(halves[i]);
        }

        sample.Sort();
        double range = sample.Count == 0 ? 0 : highest - lowest;
        double median = range > 0 ? Math.Min(0.99, (sample[sample.Count / 2] - lowest) / range) : MedianShade;
        _bend = (float)Math.Clamp(Math.Log(MedianShade) / Math.Log(median), 0.2, 2);
        Range = (2 * sign * lowest, 2 * sign * highest);
        for (int i = 0; i < halves.Length; i++)
        {
            float height = range > 0 ? (float)((halves[i] - lowest) / range) : 0;
            _shades[i] = double.IsFinite(halves[i]) ? MathF.Pow(height, _bend) : 1;
        }
    }

    [MethodImpl(Jit.Hot)]
    private float Roughness()
    {
        float sum = 0;
        for (int i = Columns; i < Cells - Columns; i++)
            sum += Math.Abs(_shades[i] - ((_shades[i - 1] + _shades[i + 1] + _shades[i - Columns] + _shades[i + Columns]) / 4));
        return sum / Cells;
    }

    [MethodImpl(Jit.Hot)]
    private void Blur()
    {
        for (int row = 0, i = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++, i++)
                _blurred[i] = (_shades[column > 0 ? i - 1 : i] + _shades[i] + _shades[column < Columns - 1 ? i + 1 : i]) / 3;
        }

        for (int i = 0; i < Cells; i++)
            _shades[i] = (_blurred[i >= Columns ? i - Columns : i] + _blurred[i] + _blurred[i < Cells - Columns ? i + Columns : i]) / 3;
    }
}
