using System.Runtime.CompilerServices;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Viewer.Window.Software;

/// <summary>Copies a part of a picture onto an area of a raster, at any scale.</summary>
internal static class Stretcher
{
    /// <summary>Places along a row are in fixed point.</summary>
    private const int Fraction = 16;

    public static void Draw(Raster raster, Picture picture, Rect area, Rect part)
    {
        bool filtered = picture.NeedsFiltering(area.Width, part);
        float across = part.Width * picture.Width / area.Width, down = part.Height * picture.Height / area.Height;

        // A filter measures from the centres of the picture's pixels.
        float left = (part.X * picture.Width) - (filtered ? 0.5f : 0), top = (part.Y * picture.Height) - (filtered ? 0.5f : 0);
        for ((int y, int end) = raster.Rows(area.Y, area.Bottom); y < end; y++)
        {
            Span<uint> row = raster.Row(y, area.X, area.Right, out int x);
            float place = Math.Clamp(top + ((y + 0.5f - area.Y) * down), 0, picture.Height - 1);
            int start = Fixed(left + ((x + 0.5f - area.X) * across)), step = Fixed(across);
            if (filtered)
                Filter(picture.Row((int)place), picture.Row((int)MathF.Ceiling(place)), (uint)(place % 1 * Pixel.Whole), start, step, row);
            else
                Overlay(picture.Row((int)place), start, step, row);
        }
    }

    private static int Fixed(float place) => (int)MathF.Round(place * (1 << Fraction));

    [MethodImpl(Jit.Hot)]
    private static void Overlay(ReadOnlySpan<Rgba> source, int place, int step, Span<uint> row)
    {
        for (int i = 0; i < row.Length; i++, place += step)
        {
            Rgba colour = source[(int)Math.Min((uint)place >> Fraction, (uint)source.Length - 1)];
            row[i] = colour.A == 255 ? Pixel.Of(colour) : Pixel.Mix(row[i], Pixel.Of(colour), Pixel.Weight(colour.A));
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Filter(ReadOnlySpan<Rgba> upper, ReadOnlySpan<Rgba> lower, uint down, int place, int step, Span<uint> row)
    {
        for (int i = 0, last = upper.Length - 1; i < row.Length; i++, place += step)
        {
            int left = Math.Clamp(place >> Fraction, 0, last), right = Math.Clamp((place >> Fraction) + 1, 0, last);
            uint across = (uint)(place >> (Fraction - 8)) % Pixel.Whole;
            uint above = Pixel.Mix(Pixel.Of(upper[left]), Pixel.Of(upper[right]), across);
            uint below = Pixel.Mix(Pixel.Of(lower[left]), Pixel.Of(lower[right]), across);
            row[i] = Pixel.Mix(above, below, down);
        }
    }
}
