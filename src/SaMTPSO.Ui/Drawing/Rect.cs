namespace SaMTPSO.Ui.Drawing;

/// <summary>A rectangle in logical units. The Cut methods take a strip off it and return the strip, which is all that layout needs.</summary>
internal record struct Rect(float X, float Y, float Width, float Height)
{
    public readonly float Right => X + Width;

    public readonly float Bottom => Y + Height;

    public readonly Vector2 Centre => new(X + (Width / 2), Y + (Height / 2));

    public readonly bool IsEmpty => Width <= 0 || Height <= 0;

    public static Rect Around(Vector2 centre, float width, float height) => new(centre.X - (width / 2), centre.Y - (height / 2), width, height);

    public readonly bool Contains(Vector2 point) => point.X >= X && point.X < Right && point.Y >= Y && point.Y < Bottom;

    public readonly Rect Inset(float by) => Inset(by, by);

    public readonly Rect Inset(float x, float y) => new(X + x, Y + y, Math.Max(0, Width - (2 * x)), Math.Max(0, Height - (2 * y)));

    public readonly Rect Intersect(Rect other)
    {
        float x = Math.Max(X, other.X), y = Math.Max(Y, other.Y);
        return new(x, y, Math.Min(Right, other.Right) - x, Math.Min(Bottom, other.Bottom) - y);
    }

    public Rect CutTop(float height, float gap = 0)
    {
        Rect strip = this with { Height = Math.Min(height, Height) };
        (Y, Height) = (Y + Math.Min(height + gap, Height), Math.Max(0, Height - height - gap));
        return strip;
    }

    public Rect CutBottom(float height, float gap = 0)
    {
        Rect strip = this with { Y = Bottom - Math.Min(height, Height), Height = Math.Min(height, Height) };
        Height = Math.Max(0, Height - height - gap);
        return strip;
    }

    public Rect CutLeft(float width, float gap = 0)
    {
        Rect strip = this with { Width = Math.Min(width, Width) };
        (X, Width) = (X + Math.Min(width + gap, Width), Math.Max(0, Width - width - gap));
        return strip;
    }

    public Rect CutRight(float width, float gap = 0)
    {
        Rect strip = this with { X = Right - Math.Min(width, Width), Width = Math.Min(width, Width) };
        Width = Math.Max(0, Width - width - gap);
        return strip;
    }

    /// <summary>Cell <paramref name="index"/> of an even grid, row by row.</summary>
    public readonly Rect Cell(int index, int columns, int rows, float gap)
    {
        float width = (Width + gap) / columns, height = (Height + gap) / rows;
        return new(X + (index % columns * width), Y + (index / columns * height), width - gap, height - gap);
    }
}
