using System.Runtime.CompilerServices;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>
/// Paints a relief as a lit surface. Each column of pixels walks the ground from near to far, and draws what rises above all
/// before it. That needs no triangles and no depth buffer, so it suits software OpenGL, and files get the same picture.
/// </summary>
internal sealed class SurfacePainter
{
    private const int Tints = 512;

    /// <summary>A surface's valleys start this far up the scale of shades, so that light can still model them.</summary>
    private const float Floor = 0.16f;

    private readonly Vector3[] _tints = new Vector3[Tints + 1];
    private Theme? _tinted;

    /// <summary>For each point of the grid: height, shade, light, and how far outside the box it is.</summary>
    private Vector4[] _points = [];
    private Slice? _lit;
    private Feasibility? _feasibility;
    private int _size;

    public IEnumerable<Rest> Paint(Relief relief, Slice slice, Picture picture)
    {
        if (_tinted != slice.Theme)
            MixTints(_tinted = slice.Theme);
        if (!ReferenceEquals(_lit, relief.Slice))
            Light(relief);

        (int width, int height) = slice.Pixels;
        picture.Rewrite(width, height).Fill(slice.Theme.Background);
        var lens = new SurfaceLens(slice.Orbit!, new Rect(0, 0, width, height));
        for (int x = 0; x < width; x++)
        {
            yield return Rest.None;
            PaintColumn(lens, x, slice, picture.Writable[x..], width);
        }
    }

    /// <summary>The stretch of a line that lies between −1 and 1.</summary>
    private static (float Near, float Far) Crossing(float start, float step)
    {
        step = Math.Abs(step) < 1e-6f ? 1e-6f : step;
        float one = (-1 - start) / step, other = (1 - start) / step;
        return (Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The flat map's bands, half blended.</summary>
    private void MixTints(Theme theme)
    {
        for (int i = 0; i <= Tints; i++)
        {
            float shade = (float)i / Tints, band = Math.Min(FlatPainter.Bands * shade, FlatPainter.Bands - 0.2f);
            float stepped = float.Lerp(shade, MathF.Floor(band) / (FlatPainter.Bands - 1), 0.6f);
            _tints[i] = theme.GroundAt(float.Lerp(Floor, 1, stepped)).Channels;
        }
    }

    /// <summary>The light is fixed to the ground, so an orbit needs no new survey.</summary>
    [MethodImpl(Jit.Hot)]
    private void Light(Relief relief)
    {
        _lit = relief.Slice;
        _feasibility = relief.Feasibility;
        _size = relief.Columns;
        if (_points.Length < _size * _size)
            _points = new Vector4[_size * _size];
        for (int cell = 0; cell < _size * _size; cell++)
            _points[cell] = new Vector4(relief.Height(cell), relief.Shades[cell], 1, relief.Outside[cell]);

        var sun = Vector3.Normalize(new Vector3(-0.7f, -0.35f, 0.62f));
        float steepness = SurfaceLens.Tallest * (_size - 1) / 4;
        for (int row = 0, cell = 0; row < _size; row++)
        {
            for (int column = 0; column < _size; column++, cell++)
            {
                float west = _points[column > 0 ? cell - 1 : cell].X - _points[column < _size - 1 ? cell + 1 : cell].X;
                float south = _points[row < _size - 1 ? cell + _size : cell].X - _points[row > 0 ? cell - _size : cell].X;
                var normal = Vector3.Normalize(new Vector3(west * steepness, south * steepness, 1));
                _points[cell].Z = 0.72f + (0.4f * Vector3.Dot(normal, sun));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void PaintColumn(in SurfaceLens lens, int x, Slice slice, Span<Rgba> pixels, int stride)
    {
        Theme theme = slice.Theme;
        Vector2 start = lens.ToGround((x + 0.5f - lens.Foot.X) / lens.Across, 0), onward = lens.ToGround(0, 1);
        (float nearX, float farX) = Crossing(start.X, onward.X);
        (float nearY, float farY) = Crossing(start.Y, onward.Y);
        float near = Math.Max(nearX, nearY), far = Math.Min(farX, farY);
        if (near >= far)
            return;

        Vector3 background = theme.Background.Channels, outside = theme.Surface.Channels;
        var column = new RisingColumn(pixels, stride, lens.Foot.Y - (near * lens.Away), background);
        Vector4 last = PointAt(start + (near * onward));
        column.RiseTo(lens.Foot.Y - (near * lens.Away) - (last.X * lens.Rise), theme.Surface.Mix(theme.Line, nearX > nearY ? 0.9f : 0.4f).Channels);

        // A step is a pixel of level ground.
        int steps = 1 + (int)((far - near) * lens.Away);
        float unit = MathF.Sqrt(lens.Across * lens.Away) / slice.Density;
        for (int step = 1; step <= steps; step++)
        {
            float away = near + ((far - near) * step / steps);
            Vector4 point = PointAt(start + (away * onward));
            float y = lens.Foot.Y - (away * lens.Away) - (point.X * lens.Rise), rise = column.Top - y;
            int parts = rise > 0 ? 1 + float.ConvertToIntegerNative<int>(rise / 1.5f) : 0;
            for (int left = parts - 1; left >= 0; left--)
            {
                Vector4 part = Vector4.Lerp(point, last, (float)left / parts);
                Vector3 tint = _tints[float.ConvertToIntegerNative<int>(part.Y * Tints)];
                if (_feasibility is not null)
                    tint = Striped(tint, theme, start + ((away - ((far - near) / steps * left / parts)) * onward), unit);
                column.RiseTo(y + (rise * left / parts), Vector3.Lerp(tint, outside, 0.55f * part.W) * part.Z);
            }

            last = point;
        }

        column.RiseTo(MathF.Floor(column.Top), background);
    }

    /// <summary>The stripes lie on the ground, and turn with it. <paramref name="unit"/> is the logical units in one of the ground's.</summary>
    [MethodImpl(Jit.Hot)]
    private Vector3 Striped(Vector3 tint, Theme theme, Vector2 ground, float unit)
    {
        (float outside, float fromEquality) = _feasibility!.At(new Vector2(1 + ground.X, 1 - ground.Y) / 2);
        float cell = 2 * unit / (_size - 1);
        return Stripes.Over(tint, theme, outside * cell, fromEquality * cell, (ground.X + ground.Y) * unit);
    }

    [MethodImpl(Jit.Inline)]
    private Vector4 PointAt(Vector2 ground)
    {
        Vector2 place = Vector2.ClampNative(new Vector2(1 + ground.X, 1 - ground.Y) / 2, Vector2.Zero, new Vector2(0.9999f)) * (_size - 1);
        int column = float.ConvertToIntegerNative<int>(place.X), row = float.ConvertToIntegerNative<int>(place.Y), cell = (row * _size) + column;
        var upper = Vector4.Lerp(_points[cell], _points[cell + 1], place.X - column);
        var lower = Vector4.Lerp(_points[cell + _size], _points[cell + _size + 1], place.X - column);
        return Vector4.Lerp(upper, lower, place.Y - row);
    }

    /// <summary>A column of pixels that fills from the bottom. A pixel mixes all that falls in it, which smooths the ridges.</summary>
    private ref struct RisingColumn
    {
        private readonly Span<Rgba> _pixels;
        private readonly int _stride;
        private int _row;
        private Vector3 _mixed;

        [MethodImpl(Jit.Inline)]
        public RisingColumn(Span<Rgba> pixels, int stride, float bottom, Vector3 below)
        {
            _pixels = pixels;
            _stride = stride;
            Top = Math.Min(bottom, ((pixels.Length - 1) / stride) + 0.99f);
            _row = (int)Top;
            _mixed = below * (_row + 1 - Top);
        }

        public float Top { get; private set; }

        [MethodImpl(Jit.Inline)]
        public void RiseTo(float y, Vector3 colour)
        {
            for (; y <= _row && _row >= 0; _row--)
            {
                _pixels[_row * _stride] = Rgba.Of(Vector3.MinNative(_mixed + (colour * (Top - _row)), new Vector3(255)));
                _mixed = default;
                Top = _row;
            }

            _mixed += colour * float.MaxNative(0, Top - y);
            Top = float.MinNative(Top, y);
        }
    }
}
