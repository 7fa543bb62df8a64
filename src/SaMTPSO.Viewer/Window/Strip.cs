namespace SaMTPSO.Viewer.Window;

/// <summary>A line of some width, as a strip of quadrilaterals.</summary>
internal static class Strip
{
    /// <summary>The unit normal at a point of the line, stretched at a bend so that the strip keeps its width.</summary>
    public static Vector2 Side(ReadOnlySpan<Vector2> points, int i)
    {
        Vector2 before = i > 0 ? Unit(points[i] - points[i - 1]) : default;
        Vector2 after = i + 1 < points.Length ? Unit(points[i + 1] - points[i]) : default;
        Vector2 along = Unit(before + after);
        return new Vector2(-along.Y, along.X) / Math.Max(0.7f, Math.Max(Vector2.Dot(along, before), Vector2.Dot(along, after)));
    }

    private static Vector2 Unit(Vector2 vector) => vector == default ? default : Vector2.Normalize(vector);
}
