namespace SaMTPSO.Simd;

/// <summary>The tables that program AVX-512's general instructions.</summary>
internal static class Avx512Tables
{
    /// <summary>For <c>vpternlog</c>: the truth table of a ^ b ^ c.</summary>
    public const byte Xor = 0x96;

    /// <summary>
    /// For <c>vfixupimm</c>: a digit for each class of number. 1 keeps it, and 0, for −∞ and the negatives, replaces
    /// it.
    /// </summary>
    public const long KeepUnlessNegative = 0x10101111;
}
