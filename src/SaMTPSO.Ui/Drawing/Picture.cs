namespace SaMTPSO.Ui.Drawing;

/// <summary>Pixels written by the processor. A canvas keeps a texture for it, and uploads it again when <see cref="Version"/> changes.</summary>
internal sealed class Picture
{
    private Rgba[] _pixels = [];

    public int Width { get; private set; }

    public int Height { get; private set; }

    public int Version { get; private set; }

    /// <summary>Whether it is an opaque, continuous image, whose pixels blend when it is stretched.</summary>
    public bool Smooth { get; init; }

    /// <summary>All that it was last painted from, for a painter that skips a picture which is up to date.</summary>
    public object? Key { get; set; }

    public ReadOnlySpan<Rgba> Pixels => Writable;

    /// <summary>What <see cref="Rewrite"/> last returned, for a painter that works in pieces.</summary>
    public Span<Rgba> Writable => _pixels.AsSpan(0, Width * Height);

    public ReadOnlySpan<Rgba> Row(int y) => _pixels.AsSpan(y * Width, Width);

    /// <summary>Whether a part of it, drawn so many pixels wide, is stretched enough for its nearest pixels to look rough.</summary>
    public bool NeedsFiltering(float width, Rect part) => Smooth && width / (part.Width * Width) is < 0.9f or > 1.15f;

    /// <summary>Returns the pixels to overwrite, row by row from the top.</summary>
    public Span<Rgba> Rewrite(int width, int height)
    {
        (Width, Height) = (Math.Max(1, width), Math.Max(1, height));
        Version++;
        if (_pixels.Length < Width * Height)
            _pixels = new Rgba[Width * Height];
        return Writable;
    }
}
