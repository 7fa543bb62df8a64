using System.Runtime.CompilerServices;
using SaMTPSO.Simd;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>
/// Where on a grid a task's constraints hold, as distances in cells. Distances place an edge between two points of the grid,
/// and find an equality's line though no point of the grid is on it.
/// </summary>
internal sealed class Feasibility
{
    /// <summary>The distance of every point that is not beside an edge.</summary>
    private const float Far = 8;

    private readonly int _columns, _rows;

    // To the edge of the feasible region, positive outside it; and to the nearest equality, with that one's sign.
    private readonly float[] _outside, _equality;

    /// <summary>Everywhere feasible, until constraints are added. A line has one row.</summary>
    public Feasibility(int columns, int rows)
    {
        _columns = columns;
        _rows = rows;
        _outside = new float[columns * rows];
        _equality = new float[columns * rows];
        Array.Fill(_outside, -Far);
        Array.Fill(_equality, Far);
    }

    /// <summary>The stretches of the first row that are infeasible, as places from 0 to 1.</summary>
    public IEnumerable<(float From, float To)> InfeasibleStretches()
    {
        float start = 0;
        for (int column = 1; column < _columns; column++)
        {
            bool was = _outside[column - 1] > 0, now = _outside[column] > 0;
            if (now && !was)
                start = Crossing(_outside, column);
            else if (was && !now)
                yield return (start, Crossing(_outside, column));
        }

        if (_outside[_columns - 1] > 0)
            yield return (start, 1);
    }

    /// <summary>The places on the first row where an equality holds.</summary>
    public IEnumerable<float> Equalities() => Enumerable.Range(1, _columns - 1)
        .Where(column => _equality[column - 1] > 0 != _equality[column] > 0 && Math.Max(_equality[column - 1], _equality[column]) < Far)
        .Select(column => Crossing(_equality, column));

    /// <summary>
    /// The distances at a place from 0 to 1, across and down: outside the feasible region, and from an equality.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public (float Outside, float FromEquality) At(Vector2 share)
    {
        Vector2 place = Vector2.ClampNative(share, Vector2.Zero, new Vector2(0.9999f)) * new Vector2(_columns - 1, _rows - 1);
        int column = float.ConvertToIntegerNative<int>(place.X), row = float.ConvertToIntegerNative<int>(place.Y);
        int above = (row * _columns) + column, below = above + _columns;
        float right = place.X - column, down = place.Y - row;
        var weights = new Vector4((1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down);
        var outside = new Vector4(_outside[above], _outside[above + 1], _outside[below], _outside[below + 1]);
        var equality = new Vector4(_equality[above], _equality[above + 1], _equality[below], _equality[below + 1]);

        // A far point has no side, so no line may be found between it and a near one.
        if (Vector4.Any(equality, Far))
            equality = Vector4.Abs(equality);
        return (Vector4.Dot(outside, weights), Math.Abs(Vector4.Dot(equality, weights)));
    }

    /// <summary>Takes in a constraint, from its function's values on the grid, row by row.</summary>
    public void Add(Constraint constraint, double[] values)
    {
        for (int cell = 0; cell < values.Length; cell++)
        {
            if (!constraint.IsEquality)
            {
                _outside[cell] = Math.Max(_outside[cell], DistanceAbove(0, values, cell));
                continue;
            }

            float over = DistanceAbove(constraint.Tolerance, values, cell), under = -DistanceAbove(-constraint.Tolerance, values, cell);
            _outside[cell] = Math.Max(_outside[cell], Math.Max(over, under));
            if (DistanceAbove(0, values, cell) is var distance && Math.Abs(distance) < Math.Abs(_equality[cell]))
                _equality[cell] = distance;
        }
    }

    private float Crossing(float[] field, int column) =>
        (column - 1 + (field[column - 1] / (field[column - 1] - field[column]))) / (_columns - 1);

    /// <summary>
    /// From a point to where the values cross a level: their difference over their slope. NaN counts as above.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private float DistanceAbove(double level, double[] values, int cell)
    {
        (int row, int column) = Math.DivRem(cell, _columns);
        int left = column > 0 ? -1 : 0, right = column < _columns - 1 ? 1 : 0;
        int up = row > 0 ? -_columns : 0, down = row < _rows - 1 ? _columns : 0;
        bool isBelow = values[cell] <= level, isBesideEdge = false;
        for (int line = cell + up; line <= cell + down; line += _columns)
        {
            for (int other = line + left; other <= line + right; other++)
                isBesideEdge |= values[other] <= level != isBelow;
        }

        if (!isBesideEdge)
            return isBelow ? -Far : Far;

        double across = (values[cell + right] - values[cell + left]) / Math.Max(1, right - left);
        double along = (values[cell + down] - values[cell + up]) / Math.Max(1, (down - up) / _columns);
        double distance = Math.Abs(values[cell] - level) / double.Hypot(across, along);
        float cells = double.IsFinite(distance) ? (float)Math.Clamp(distance, 1e-3, 1.5) : 0.5f;
        return isBelow ? -cells : cells;
    }
}
