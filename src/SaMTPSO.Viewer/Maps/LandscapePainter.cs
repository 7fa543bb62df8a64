using System.Runtime.CompilerServices;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Maps;

/// <summary>Evaluates a task on a grid over a slice, and paints the values as shades with contour lines.</summary>
internal sealed class LandscapePainter
{
    private const int Contours = 10;
    private const int LargestGrid = 300, SmallestGrid = 24;

    /// <summary>Multiplications that one painting may spend on rotating its grid.</summary>
    private const double Budget = 2e7;

    /// <summary>Above this much difference between neighbouring shades, the function is finer than the grid.</summary>
    private const float Aliased = 0.02f;

    private readonly double[] _values = new double[LargestGrid * LargestGrid];
    private readonly float[] _shades = new float[LargestGrid * LargestGrid], _outside = new float[LargestGrid * LargestGrid], _blurred = new float[LargestGrid * LargestGrid];
    private int _columns, _rows;

    public void Paint(Slice slice, Picture picture)
    {
        double cell = Math.Max(2, Math.Sqrt((double)slice.PixelWidth * slice.PixelHeight * Math.Pow(slice.Task.Dimension + 6, 2) / Budget));
        _columns = Math.Clamp((int)(slice.PixelWidth / cell), SmallestGrid, LargestGrid);
        _rows = Math.Clamp((int)(slice.PixelHeight / cell), SmallestGrid, LargestGrid);
        Evaluate(slice);
        Shade();

        // Detail finer than the grid would show as false patterns, so it is averaged away.
        for (int pass = 0; pass < 6 && Roughness() > (pass == 0 ? Aliased : Aliased / 5); pass++)
            Blur();
        Draw(slice, picture.Rewrite(slice.PixelWidth, slice.PixelHeight));
    }

    /// <summary>An objective never sees a point outside its bounds: such a point is moved onto the box, and drawn faded.</summary>
    [MethodImpl(Jit.Hot)]
    private void Evaluate(Slice slice)
    {
        int n = slice.Task.Dimension;
        using var evaluator = new PointEvaluator(slice.Task, slice.Map, Widths.Best) { Forgives = true };
        double[] points = new double[_columns * n];
        (double[] origin, double[] u, double[] v) = (slice.Origin, slice.U, slice.V);
        for (int row = 0; row < _rows; row++)
        {
            double b = slice.HalfHeight * (1 - (2.0 * row / (_rows - 1)));
            for (int column = 0; column < _columns; column++)
            {
                double a = slice.HalfWidth * ((2.0 * column / (_columns - 1)) - 1), excess = 0;
                for (int d = 0; d < n; d++)
                {
                    double x = origin[d] + ((a * u[d]) + (b * v[d])), inside = x < 0 ? 0 : x > 1 ? 1 : x;
                    points[(column * n) + d] = inside;
                    excess += Math.Abs(x - inside);
                }

                _outside[(row * _columns) + column] = (float)Math.Min(1, excess * _columns / slice.HalfWidth / (n > 2 ? 4 : 1));
            }

            evaluator.Evaluate(points, _values.AsSpan(row * _columns, _columns));
        }

        for (int i = 0; i < _rows * _columns && slice.Task.Maximize; i++)
            _values[i] = -_values[i];
    }

    /// <summary>Shades run from 0 at the best value in view to 1 at the worst, bent so that the median is mid-grey at any zoom.</summary>
    [MethodImpl(Jit.Hot)]
    private void Shade()
    {
        Span<double> values = _values.AsSpan(0, _columns * _rows);
        List<double> sample = [];
        double lowest = double.PositiveInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                continue;
            lowest = values[i] < lowest ? values[i] : lowest;
            if (i % 37 == 0)
                sample.Add(values[i] / 2);
        }

        // Halves, so that differences of huge values stay finite.
        sample.Sort();
        double range = sample.Count == 0 ? 0 : sample[^1] - (lowest / 2);
        float bend = range > 0 ? (float)Math.Clamp(Math.Log(0.58) / Math.Log(Math.Min(0.99, (sample[sample.Count / 2] - (lowest / 2)) / range)), 0.2, 2) : 1;
        for (int i = 0; i < values.Length; i++)
            _shades[i] = !double.IsFinite(values[i]) ? 1 : range > 0 ? MathF.Pow(Math.Min(1, (float)(((values[i] / 2) - (lowest / 2)) / range)), bend) : 0;
    }

    [MethodImpl(Jit.Hot)]
    private float Roughness()
    {
        float sum = 0;
        for (int i = _columns; i < (_rows - 1) * _columns; i++)
            sum += Math.Abs(_shades[i] - ((_shades[i - 1] + _shades[i + 1] + _shades[i - _columns] + _shades[i + _columns]) / 4));
        return sum / (_rows * _columns);
    }

    [MethodImpl(Jit.Hot)]
    private void Blur()
    {
        for (int row = 0, i = 0; row < _rows; row++)
        {
            for (int column = 0; column < _columns; column++, i++)
                _blurred[i] = (_shades[column > 0 ? i - 1 : i] + _shades[i] + _shades[column < _columns - 1 ? i + 1 : i]) / 3;
        }

        for (int i = 0; i < _rows * _columns; i++)
            _shades[i] = (_blurred[i >= _columns ? i - _columns : i] + _blurred[i] + _blurred[i < (_rows - 1) * _columns ? i + _columns : i]) / 3;
    }

    [MethodImpl(Jit.Hot)]
    private void Draw(Slice slice, Span<Rgba> pixels)
    {
        Vector3 valley = Channels(slice.Theme.Valley), peak = Channels(slice.Theme.Peak), ink = Channels(slice.Theme.Muted), background = Channels(slice.Theme.Background);
        float fade = slice.Task.Dimension > 2 ? 0.7f : 1;
        float across = (_columns - 1f) / slice.PixelWidth, down = (_rows - 1f) / slice.PixelHeight;
        for (int y = 0, pixel = 0; y < slice.PixelHeight; y++)
        {
            float gridY = (y + 0.5f) * down, fy = gridY - (int)gridY;
            for (int x = 0; x < slice.PixelWidth; x++, pixel++)
            {
                float gridX = (x + 0.5f) * across;
                int column = float.ConvertToIntegerNative<int>(gridX), i = (float.ConvertToIntegerNative<int>(gridY) * _columns) + column, below = i + _columns;
                float fx = gridX - column, topSlope = _shades[i + 1] - _shades[i], bottomSlope = _shades[below + 1] - _shades[below];
                float top = _shades[i] + (fx * topSlope), bottom = _shades[below] + (fx * bottomSlope), shade = top + (fy * (bottom - top));
                var colour = Vector3.Lerp(valley, peak, shade);

                // A line is one pixel wide wherever it is, and fades where lines crowd together.
                float slope = Contours * new Vector2((topSlope + (fy * (bottomSlope - topSlope))) * across, (bottom - top) * down).Length();
                float toLine = Math.Abs((shade * Contours) - MathF.Floor(shade * Contours) - 0.5f);
                if (toLine < slope)
                    colour = Vector3.Lerp(colour, ink, 0.36f * (1 - (toLine / slope)) / (1 + (5 * slope)));
                if (_outside[i] + _outside[below + 1] + _outside[i + 1] + _outside[below] > 0)
                    colour = Vector3.Lerp(colour, background, fade * float.Lerp(float.Lerp(_outside[i], _outside[i + 1], fx), float.Lerp(_outside[below], _outside[below + 1], fx), fy));
                pixels[pixel] = new Rgba(Level(colour.X), Level(colour.Y), Level(colour.Z));
            }
        }

        static Vector3 Channels(Rgba colour) => new(colour.R, colour.G, colour.B);
        static byte Level(float channel) => (byte)float.ConvertToIntegerNative<int>(channel + 0.5f);
    }
}
