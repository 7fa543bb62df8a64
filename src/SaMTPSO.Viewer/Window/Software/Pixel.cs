using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Viewer.Window.Software;

/// <summary>Arithmetic on a colour as one word, 0xAARRGGBB. Weights run from 0 to <see cref="Whole"/>.</summary>
internal static class Pixel
{
    public const uint Whole = 256;

    private const uint EvenBytes = 0x00FF00FF, Halves = 0x00800080;

    /// <summary>The colour, made opaque.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Of(Rgba colour) => (BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<Rgba, uint>(colour)) >> 8) | 0xFF000000;

    [MethodImpl(Jit.Inline)]
    public static uint Weight(byte opacity) => opacity + ((uint)opacity >> 7);

    /// <summary>Two channels at a time, each with a spare byte to grow into.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Mix(uint under, uint over, uint weight)
    {
        uint even = ((under & EvenBytes) * (Whole - weight)) + ((over & EvenBytes) * weight) + Halves;
        uint odd = (((under >> 8) & EvenBytes) * (Whole - weight)) + (((over >> 8) & EvenBytes) * weight) + Halves;
        return ((even >> 8) & EvenBytes) | (odd & ~EvenBytes);
    }

    /// <summary>Mixes ink into each pixel of a row, by its opacity times that pixel's coverage.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Cover(Span<uint> row, uint ink, uint opacity, ReadOnlySpan<byte> coverage)
    {
        int i = 0;
        for (; i + Vector128<uint>.Count <= row.Length; i += Vector128<uint>.Count)
        {
            Vector128<byte> four = Vector128.CreateScalar(MemoryMarshal.Read<uint>(coverage[i..])).AsByte();
            Vector128<uint> covered = Vector128.WidenLower(Vector128.WidenLower(four));
            Mix(Vector128.Create<uint>(row[i..]), Vector128.Create(ink), ((covered + (covered >> 7)) * opacity) >> 8).CopyTo(row[i..]);
        }

        for (; i < row.Length; i++)
            row[i] = Mix(row[i], ink, Weight(coverage[i]) * opacity / Whole);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<uint> Mix(Vector128<uint> under, Vector128<uint> over, Vector128<uint> weight)
    {
        Vector128<uint> evenBytes = Vector128.Create(EvenBytes), halves = Vector128.Create(Halves), rest = Vector128.Create(Whole) - weight;
        Vector128<uint> even = ((under & evenBytes) * rest) + ((over & evenBytes) * weight) + halves;
        Vector128<uint> odd = (((under >> 8) & evenBytes) * rest) + (((over >> 8) & evenBytes) * weight) + halves;
        return ((even >> 8) & evenBytes) | (odd & ~evenBytes);
    }
}
