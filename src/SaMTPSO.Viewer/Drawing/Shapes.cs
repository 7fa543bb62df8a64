using SaMTPSO.Ui.Drawing;
using SkiaSharp;

namespace SaMTPSO.Viewer.Drawing;

/// <summary>The one outline of each shape, which the window rasterises and files keep as it is.</summary>
internal static class Shapes
{
    /// <summary>Centred on the origin, in pixels.</summary>
    public static SKPath Outline(Shape shape, float radius)
    {
        var path = new SKPath { FillType = SKPathFillType.EvenOdd };
        float stroke = Math.Max(1.2f, radius * 0.26f);
        switch (shape)
        {
            case Shape.Disc:
                path.AddCircle(0, 0, radius);
                break;
            case Shape.Ring:
                path.AddCircle(0, 0, radius);
                path.AddCircle(0, 0, Math.Max(0, radius - stroke));
                break;
            case Shape.Star:
                path.AddPoly(Corners(10, corner => corner % 2 == 0 ? radius : radius / 2));
                break;
            case Shape.Diamond:
                path.AddPoly(Corners(4, _ => radius));
                break;
            case Shape.Saltire:
                path.FillType = SKPathFillType.Winding;
                path.AddRect(SKRect.Create(-radius, -0.27f * radius, 2 * radius, 0.54f * radius));
                path.AddRect(SKRect.Create(-0.27f * radius, -radius, 0.54f * radius, 2 * radius));
                path.Transform(SKMatrix.CreateRotationDegrees(45));
                break;
            default:
                // A cross is open in the middle, so that what it marks shows.
                foreach (float from in (float[])[-radius, 0.3f * radius])
                {
                    path.AddRect(SKRect.Create(from, -stroke / 2, 0.7f * radius, stroke));
                    path.AddRect(SKRect.Create(-stroke / 2, from, stroke, 0.7f * radius));
                }

                break;
        }

        return path;
    }

    /// <summary>Clockwise from the top.</summary>
    private static SKPoint[] Corners(int count, Func<int, float> radius) =>
    [
        .. Enumerable.Range(0, count).Select(corner =>
        {
            (float sin, float cos) = MathF.SinCos(MathF.Tau * corner / count);
            return new SKPoint(radius(corner) * sin, -radius(corner) * cos);
        }),
    ];
}
