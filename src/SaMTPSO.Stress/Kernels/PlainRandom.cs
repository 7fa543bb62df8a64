namespace SaMTPSO.Stress.Kernels;

/// <summary>xoshiro256+ on plain integers, to follow one particle's stream.</summary>
internal sealed class PlainRandom(double[] state)
{
    private readonly ulong[] _words = Array.ConvertAll(state, BitConverter.DoubleToUInt64Bits);

    /// <summary>21 bits of a draw, as a number in [0, 1).</summary>
    public static double Field(ulong bits, int lowest) => Math.ScaleB((bits >> lowest) & 0x1F_FFFF, -21);

    public ulong Next()
    {
        (ulong a, ulong b, ulong c, ulong d) = (_words[0], _words[1], _words[2], _words[3]);
        ((ReadOnlySpan<ulong>)[a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), ulong.RotateLeft(b ^ d, 45)]).CopyTo(_words);
        return a + d;
    }

    public double Uniform() => Math.ScaleB(Next() >> 12, -52);

    /// <summary>The kernel must have drawn exactly as often, and saved its state.</summary>
    public void ExpectIn(LaneBuffer streams, int particle, Trial trial)
    {
        // Halves, since a whole word may happen to be the bits of a NaN.
        for (int row = 0; row < _words.Length; row++)
        {
            ulong saved = BitConverter.DoubleToUInt64Bits(streams[particle, row]);
            trial.Exactly(_words[row] >> 32, saved >> 32, particle, row, "the upper half of the generator's state");
            trial.Exactly((uint)_words[row], (uint)saved, particle, row, "the lower half of the generator's state");
        }
    }
}
