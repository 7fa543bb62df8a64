using SaMTPSO.Problems;

namespace SaMTPSO.Solver;

/// <summary>
/// The step d that minimises ½·|Lᵀ·d + c|² under linear inequalities, by Goldfarb and Idnani's dual active-set method.
/// </summary>
/// <remarks>
/// In y = Lᵀ·d + c it is the point nearest to 0. From there, each broken inequality is met in turn, and those that stop pushing are let go.
/// </remarks>
internal sealed class QuadraticProgram(Triangle factor, double[] offset)
{
    /// <summary>A normal with less than this share outside the active ones' span is one of their sums.</summary>
    private const double Dependent = 1e-11;

    private readonly List<Inequality> _rows = [], _active = [];
    private readonly Triangle _activeFactor = new(factor.Size);
    private readonly double[][] _basis = new double[factor.Size][];
    private readonly double[] _y = new double[factor.Size];

    /// <summary>Requires normal·d ≤ limit.</summary>
    public Inequality Require(double[] normal, double limit)
    {
        _rows.Add(new Inequality(normal, limit));
        return _rows[^1];
    }

    /// <summary>Keeps the step within the task's bounds.</summary>
    public void RequireBounds(LocalAxes axes, double[] x)
    {
        foreach ((int k, int d) in axes.Smooth.Index())
        {
            double[] up = new double[factor.Size], down = new double[factor.Size];
            up[k] = 1;
            down[k] = -1;
            Require(up, axes.RoomAbove(x, d));
            Require(down, -axes.RoomBelow(x, d));
        }
    }

    /// <summary>Null if the inequalities cannot all be met.</summary>
    public double[]? Solve()
    {
        for (int turn = 0; turn < 4 * (_rows.Count + 1); turn++)
        {
            double[] step = factor.SolveTransposed([.. _y.Zip(offset, (y, c) => y - c)]);
            if (!step.All(double.IsFinite))
                return null;
            if (_rows.Where(row => !row.IsActive && row.IsBrokenBy(step)).MaxBy(Distance) is not { } broken)
                return step;
            if (!Meet(broken, broken.Excess(step)))
                return null;

            double Distance(Inequality row) => row.Excess(step) / Math.Sqrt(LinearAlgebra.Dot(Turned(row), Turned(row)));
        }

        return null;
    }

    private bool Meet(Inequality broken, double excess)
    {
        double[] normal = Turned(broken);
        while (true)
        {
            double[] free = [.. normal];
            double[] shares = _activeFactor.SolveTransposed(Triangle.Project(free, _basis.AsSpan(0, _active.Count)));
            double square = LinearAlgebra.Dot(free, free);
            bool canMove = _active.Count < _y.Length && square > Dependent * Dependent * LinearAlgebra.Dot(normal, normal);
            double length = canMove ? excess / square : double.PositiveInfinity;
            int released = -1;
            for (int j = 0; j < shares.Length; j++)
            {
                if (!(shares[j] > 0 && _active[j].Multiplier / shares[j] < length))
                    continue;
                length = _active[j].Multiplier / shares[j];
                released = j;
            }

            if (!double.IsFinite(length))
                return false;
            LinearAlgebra.AddScaled(_y, canMove ? -length : 0, free);
            excess -= canMove ? length * square : 0;
            broken.Multiplier += length;
            for (int j = 0; j < shares.Length; j++)
                _active[j].Multiplier -= length * shares[j];
            if (released < 0)
                break;
            Release(released);
        }

        Activate(broken);
        return true;
    }

    private void Activate(Inequality row)
    {
        int k = _active.Count;
        _basis[k] = [.. Turned(row)];
        double[] parts = Triangle.Project(_basis[k], _basis.AsSpan(0, k));
        for (int j = 0; j < k; j++)
            _activeFactor[k, j] = parts[j];
        _activeFactor[k, k] = LinearAlgebra.Normalize(_basis[k]);
        _active.Add(row);
        row.IsActive = true;
    }

    private void Release(int place)
    {
        _active[place].IsActive = false;
        _active[place].Multiplier = 0;
        List<Inequality> later = _active[(place + 1)..];
        _active.RemoveRange(place, _active.Count - place);
        later.ForEach(Activate);
    }

    /// <summary>A normal in y.</summary>
    private double[] Turned(Inequality row) => row.Turned ??= factor.Solve(row.Normal);

    internal sealed class Inequality(double[] normal, double limit)
    {
        public double[] Normal => normal;

        public double[]? Turned { get; set; }

        public bool IsActive { get; set; }

        /// <summary>How hard it pushes on the solution.</summary>
        public double Multiplier { get; set; }

        public double Excess(double[] step) => LinearAlgebra.Dot(normal, step) - limit;

        /// <summary>By more than the rounding of its sum.</summary>
        [MethodImpl(HotScalar)]
        public bool IsBrokenBy(double[] step)
        {
            double sum = -limit, size = Math.Abs(limit);
            for (int k = 0; k < step.Length; k++)
            {
                sum += normal[k] * step[k];
                size += Math.Abs(normal[k] * step[k]);
            }

            return sum > 1e-12 * size;
        }
    }
}
