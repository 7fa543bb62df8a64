namespace SaMTPSO.Viewer.Drawing;

/// <summary>A colour, laid out as a texture's pixel is.</summary>
internal readonly record struct Rgba(byte R, byte G, byte B, byte A = 255)
{
    public static Rgba Hex(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    public Rgba Fade(float opacity) => this with { A = (byte)(A * Math.Clamp(opacity, 0, 1)) };

    public Rgba Mix(Rgba other, float amount) =>
        new((byte)(R + ((other.R - R) * amount)), (byte)(G + ((other.G - G) * amount)), (byte)(B + ((other.B - B) * amount)), A);
}
