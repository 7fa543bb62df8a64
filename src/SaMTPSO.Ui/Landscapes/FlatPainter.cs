using System.Runtime.CompilerServices;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>Paints a relief from above, in bands with a line between them. Steps survive a projector that washes a gradient out.</summary>
internal static class FlatPainter
{
    public const int Bands = 8;

    private const int HatchSpacing = 10;

    public static IEnumerable<Rest> Paint(Relief relief, Slice slice, Picture picture)
    {
        (int width, int height) = slice.Pixels;
        picture.Rewrite(width, height);
        Rgba[] bands = [.. Enumerable.Range(0, Bands).Select(band => slice.Theme.GroundAt(band / (Bands - 1f)))];
        float down = (relief.Rows - 1f) / height;

        // Along a row of pixels: the grid's shade, in bands, its slope downwards, and how far outside the box it is.
        var row = new Vector3[relief.Columns];
        for (int y = 0; y < height; y++)
        {
            Span<Rgba> line = picture.Writable.Slice(y * width, width);
            ReadRow(relief, (y + 0.5f) * down, down, row);
            PaintLine(slice, bands, row, y, line);
            if (relief.Feasibility is { } feasibility)
                Stripes.PaintLine(feasibility, relief.Columns, slice, y, line);
            yield return Rest.None;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void PaintLine(Slice slice, ReadOnlySpan<Rgba> bands, Vector3[] row, int y, Span<Rgba> line)
    {
        Theme theme = slice.Theme;
        float across = (row.Length - 1f) / line.Length;
        float veil = slice.Task.Dimension > 2 ? 0.55f : 1;
        for (int x = 0; x < line.Length; x++)
        {
            float place = (x + 0.5f) * across;
            int column = float.ConvertToIntegerNative<int>(place);
            Vector3 step = row[column + 1] - row[column], here = row[column] + (step * (place - column));
            float slopeSquared = (step.X * across * step.X * across) + (here.Y * here.Y);
            int edge = float.ConvertToIntegerNative<int>(here.X + 0.5f);
            float past = here.X - edge;
            line[x] = past * past < slopeSquared && edge is > 0 and < Bands
                ? Contour(bands[edge - 1], bands[edge], past, MathF.Sqrt(slopeSquared), theme.Ink)
                : bands[Math.Min(Bands - 1, float.ConvertToIntegerNative<int>(here.X))];
            if (here.Z > 0)
                line[x] = line[x].Mix((x + y) % HatchSpacing == 0 ? theme.Line : theme.Surface, veil * here.Z);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void ReadRow(Relief relief, float place, float down, Span<Vector3> row)
    {
        ReadOnlySpan<float> shades = relief.Shades, outside = relief.Outside;
        float share = place - (int)place;
        for (int column = 0, above = (int)place * row.Length; column < row.Length; column++, above++)
        {
            int below = above + row.Length;
            float fall = Bands * (shades[below] - shades[above]);
            row[column] = new Vector3((Bands * shades[above]) + (share * fall), fall * down, float.Lerp(outside[above], outside[below], share));
        }
    }

    /// <summary>A line is one pixel wide wherever it is, and fades where lines crowd together.</summary>
    [MethodImpl(Jit.Hot)]
    private static Rgba Contour(Rgba lower, Rgba higher, float past, float slope, Rgba ink)
    {
        float pixels = past / slope;
        var ground = Vector3.Lerp(lower.Channels, higher.Channels, Math.Clamp(0.5f + pixels, 0, 1));
        return Rgba.Of(Vector3.Lerp(ground, ink.Channels, 0.3f * (1 - Math.Abs(pixels)) / (1 + (5 * slope))));
    }
}
