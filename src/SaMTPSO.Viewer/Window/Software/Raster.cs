using System.Runtime.CompilerServices;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Viewer.Window.Software;

/// <summary>A frame's pixels, and ways to paint them within a clip. A pixel is inside a figure if its centre is.</summary>
internal sealed class Raster
{
    private uint[] _pixels = [];
    private int _left, _top, _right, _bottom;

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>Row by row from the top, each as <see cref="Pixel"/> has it.</summary>
    public ReadOnlySpan<uint> Pixels => _pixels.AsSpan(0, Width * Height);

    public void Clear(Vector2 size, Rgba colour)
    {
        (Width, Height) = ((int)size.X, (int)size.Y);
        if (_pixels.Length < Width * Height)
            _pixels = new uint[Width * Height];
        _pixels.AsSpan(0, Width * Height).Fill(Pixel.Of(colour));
        Clip(null);
    }

    public void Clip(Rect? area)
    {
        var whole = new Rect(0, 0, Width, Height);
        Rect kept = area?.Intersect(whole) ?? whole;
        (_left, _right) = ((int)kept.X, (int)kept.Right);
        (_top, _bottom) = ((int)kept.Y, (int)kept.Bottom);
    }

    /// <summary>The rows whose centres lie from <paramref name="top"/> up to <paramref name="bottom"/>.</summary>
    public (int First, int End) Rows(float top, float bottom) => (Within(top, _top, _bottom), Within(bottom, _top, _bottom));

    /// <summary>The pixels of a row whose centres lie from <paramref name="left"/> up to <paramref name="right"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<uint> Row(int y, float left, float right, out int first)
    {
        first = Within(left, _left, _right);
        int count = Within(right, _left, _right) - first;
        return count > 0 ? _pixels.AsSpan((y * Width) + first, count) : [];
    }

    [MethodImpl(Jit.Hot)]
    public void Fill(Rect area, Rgba colour)
    {
        uint ink = Pixel.Of(colour), weight = Pixel.Weight(colour.A);
        for ((int y, int end) = Rows(area.Y, area.Bottom); y < end; y++)
        {
            Span<uint> row = Row(y, area.X, area.Right, out _);
            if (weight == Pixel.Whole)
            {
                row.Fill(ink);
                continue;
            }

            foreach (ref uint pixel in row)
                pixel = Pixel.Mix(pixel, ink, weight);
        }
    }

    /// <summary>Paints through a bitmap whose top left corner is on a whole pixel, and nowhere outside an area.</summary>
    [MethodImpl(Jit.Hot)]
    public void Stamp(Bitmap bitmap, Vector2 corner, Rect within, Rgba colour)
    {
        uint ink = Pixel.Of(colour), opacity = Pixel.Weight(colour.A);
        Rect area = within.Intersect(new Rect(corner.X, corner.Y, bitmap.Width, bitmap.Height));
        for ((int y, int end) = Rows(area.Y, area.Bottom); y < end; y++)
        {
            Span<uint> row = Row(y, area.X, area.Right, out int x);
            if (row.IsEmpty)
                return;

            ReadOnlySpan<byte> coverage = bitmap.Coverage.AsSpan(((y - (int)corner.Y) * bitmap.Width) + x - (int)corner.X, row.Length);
            Pixel.Cover(row, ink, opacity, coverage);
        }
    }

    /// <summary>Fills a convex polygon as far as it is within a band, whose edges are smooth.</summary>
    /// <param name="corners">Polygons that share a side share no pixel, and leave no gap.</param>
    /// <param name="origin">A point on the middle of the band.</param>
    /// <param name="normal">Across it, of length 1.</param>
    /// <param name="width">The band's.</param>
    /// <param name="colour">Its colour.</param>
    [MethodImpl(Jit.Hot)]
    public void Band(ReadOnlySpan<Vector2> corners, Vector2 origin, Vector2 normal, float width, Rgba colour)
    {
        uint ink = Pixel.Of(colour);
        float opacity = Pixel.Weight(colour.A), edge = (width + 1) / 2, most = Math.Min(1, width);
        for ((int y, int end) = RowsOf(corners); y < end; y++)
        {
            (float left, float right) = Crossing(corners, y + 0.5f);
            Span<uint> row = Row(y, left, right, out int x);
            float distance = Vector2.Dot(new Vector2(x + 0.5f, y + 0.5f) - origin, normal);
            for (int i = 0; i < row.Length; i++, distance += normal.X)
                row[i] = Pixel.Mix(row[i], ink, Covered(edge - Math.Abs(distance), most, opacity));
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour)
    {
        (Vector2 normalAB, Vector2 normalBC, Vector2 normalCA) = (Inward(a, b, c), Inward(b, c, a), Inward(c, a, b));
        Vector2 low = Vector2.Min(a, Vector2.Min(b, c)) - Vector2.One, high = Vector2.Max(a, Vector2.Max(b, c)) + Vector2.One;
        for ((int y, int end) = Rows(low.Y, high.Y); y < end; y++)
        {
            Span<uint> row = Row(y, low.X, high.X, out int x);
            for (int i = 0; i < row.Length; i++)
            {
                var centre = new Vector2(x + i + 0.5f, y + 0.5f);
                float depth = Math.Min(Vector2.Dot(centre - a, normalAB), Vector2.Dot(centre - b, normalBC));
                depth = Math.Min(depth, Vector2.Dot(centre - c, normalCA));
                row[i] = Pixel.Mix(row[i], Pixel.Of(colour), Covered(0.5f + depth, 1, Pixel.Weight(colour.A)));
            }
        }

        static Vector2 Inward(Vector2 from, Vector2 to, Vector2 opposite)
        {
            var normal = Vector2.Normalize(new Vector2(from.Y - to.Y, to.X - from.X));
            return Vector2.Dot(opposite - from, normal) < 0 ? -normal : normal;
        }
    }

    /// <summary>A NaN covers nothing, here and in <see cref="Within"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Covered(float share, float most, float opacity) =>
        (uint)float.ConvertToIntegerNative<int>(opacity * (share > 0 ? float.MinNative(share, most) : 0));

    [MethodImpl(Jit.Inline)]
    private static int Within(float edge, int lowest, int highest) =>
        edge > lowest ? float.ConvertToIntegerNative<int>(float.MinNative(MathF.Ceiling(edge - 0.5f), highest)) : lowest;

    [MethodImpl(Jit.Inline)]
    private static (float Left, float Right) Crossing(ReadOnlySpan<Vector2> corners, float y)
    {
        float left = float.PositiveInfinity, right = float.NegativeInfinity;
        Vector2 last = corners[^1];
        foreach (Vector2 corner in corners)
        {
            // Always from the top, so that neighbours round alike.
            (Vector2 upper, Vector2 lower) = corner.Y < last.Y ? (corner, last) : (last, corner);
            last = corner;
            if (y < upper.Y || y >= lower.Y)
                continue;
            float x = upper.X + ((lower.X - upper.X) * (y - upper.Y) / (lower.Y - upper.Y));
            left = float.MinNative(left, x);
            right = float.MaxNative(right, x);
        }

        return (left, right);
    }

    private (int First, int End) RowsOf(ReadOnlySpan<Vector2> corners)
    {
        float top = corners[0].Y, bottom = top;
        foreach (Vector2 corner in corners)
        {
            top = Math.Min(top, corner.Y);
            bottom = Math.Max(bottom, corner.Y);
        }

        return Rows(top, bottom);
    }
}
