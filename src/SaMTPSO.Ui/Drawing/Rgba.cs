using System.Runtime.CompilerServices;

namespace SaMTPSO.Ui.Drawing;

/// <summary>A colour, laid out as a texture's pixel is.</summary>
internal readonly record struct Rgba(byte R, byte G, byte B, byte A = 255)
{
    public static Rgba Hex(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>Red, green and blue, from 0 to 255.</summary>
    public Vector3 Channels => new(R, G, B);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rgba Of(Vector3 channels) => new(Level(channels.X), Level(channels.Y), Level(channels.Z));

    public Rgba Fade(float opacity) => this with { A = (byte)(A * Math.Clamp(opacity, 0, 1)) };

    public Rgba Mix(Rgba other, float amount) =>
        new((byte)(R + ((other.R - R) * amount)), (byte)(G + ((other.G - G) * amount)), (byte)(B + ((other.B - B) * amount)), A);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Level(float channel) => (byte)float.ConvertToIntegerNative<int>(channel + 0.5f);
}
