using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>
/// How a column is drawn. Its marker and its dashes tell it from the others without colour: the first ten have a marker
/// each, and the first seventy a pair.
/// </summary>
internal readonly record struct SeriesStyle(int Column)
{
    private const float LineWidth = 1, MarkerRadius = 2.3f;

    private static readonly float[][] Patterns =
        [[], [4, 1.6f], [1, 1.4f], [5, 1.4f, 1, 1.4f], [8, 2], [2.4f, 2.4f], [4, 1.3f, 1, 1.3f, 1, 1.3f]];

    /// <summary>Each as its corners and the angle of the first, clockwise from the right. A circle has none.</summary>
    private static readonly (int Corners, float Degrees)[] Shapes = [(0, 0), (4, 45), (3, -90), (4, 0), (3, 90)];

    /// <summary>Okabe and Ito's colour-blind-safe palette, with a darker yellow for a white page.</summary>
    public static IReadOnlyList<string> Palette { get; } =
        ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#000000", "#A69A00"];

    public SKColor Colour => SKColor.Parse(Palette[Column % Palette.Count]);

    private bool IsHollow => int.IsOddInteger(Column % (2 * Shapes.Length));

    public void Line(Pen pen, SKPoint[] points) => pen.Line(points, Colour, LineWidth, Patterns[Column % Patterns.Length]);

    public void Marker(Pen pen, SKPoint at)
    {
        (int corners, float degrees) = Shapes[Column % Shapes.Length];
        using var shape = new SKPath();
        if (corners == 0)
            shape.AddCircle(at.X, at.Y, 0.85f * MarkerRadius);
        else
            shape.AddPoly([.. Enumerable.Range(0, corners).Select(Corner)]);
        pen.Fill(shape, IsHollow ? SKColors.White : Colour);
        pen.Stroke(shape, Colour, width: 0.9f);

        SKPoint Corner(int i)
        {
            (float sin, float cos) = float.SinCos(float.DegreesToRadians(degrees + (360f * i / corners)));
            float reach = (corners == 3 ? 1.15f : 1.05f) * MarkerRadius;
            return new SKPoint(at.X + (reach * cos), at.Y + (reach * sin));
        }
    }
}
