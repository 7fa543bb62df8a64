using System.Runtime.InteropServices;

namespace SaMTPSO.Simulation;

/// <summary>
/// A quick stand-in for SHA-256, which needs OpenSSL on Linux. No change to a single number leaves it the same. Saved
/// states hold it.
/// </summary>
internal static class Checksum
{
    [MethodImpl(HotScalar)]
    public static ulong Add(ulong sum, ReadOnlySpan<byte> bytes)
    {
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            sum = ulong.RotateLeft((sum ^ word) * 0x9E3779B97F4A7C15, 29);
        foreach (byte rest in bytes[(bytes.Length & -sizeof(ulong))..])
            sum = (sum * 257) + rest;
        return sum;
    }
}
