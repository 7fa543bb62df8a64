using System.Runtime.InteropServices;

namespace SaMTPSO.Saving;

/// <summary>
/// Quick stand-ins for SHA-256, which needs OpenSSL on Linux. They guard against mistakes, not against forgery: no
/// change to a single number leaves one the same. Stored files hold both.
/// </summary>
internal static class Checksum
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    [MethodImpl(HotScalar)]
    public static ulong Add(ulong sum, ReadOnlySpan<byte> bytes)
    {
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            sum = ulong.RotateLeft((sum ^ word) * Multiplier, 29);
        foreach (byte rest in bytes[(bytes.Length & -sizeof(ulong))..])
            sum = (sum * 257) + rest;
        return sum;
    }

    /// <summary>Goes by the numbers' values, so −0 counts as 0.</summary>
    public static ulong AddNumbers(ulong sum, ReadOnlySpan<double> numbers)
    {
        sum += (ulong)numbers.Length + 1;
        foreach (double number in numbers)
        {
            sum = (sum ^ BitConverter.DoubleToUInt64Bits(number + 0.0)) * Multiplier;
            sum ^= sum >> 32;
        }

        return sum;
    }
}
