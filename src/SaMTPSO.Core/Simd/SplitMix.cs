namespace SaMTPSO.Simd;

/// <summary>What a stream of random numbers is for. Streams with different purposes are unrelated, even from one seed.</summary>
internal enum RandomPurpose
{
    Particle = 1,
    Swarm = 2,
    Mirror = 3,
    ProblemData = 4,
    Sampling = 5,
    Continuation = 6,
    Round = 7,
}

/// <summary>Steele, Lea and Flood's SplitMix64: seeds the particles' streams, and makes the few scalar draws.</summary>
internal struct SplitMix
{
    private ulong _state;

    [MethodImpl(Inline)]
    public SplitMix(long seed, RandomPurpose purpose, int task = 0, int index = 0)
    {
        _state = (ulong)seed;
        _state = NextBits() + (ulong)purpose;
        _state = NextBits() + (((ulong)task << 32) | (uint)index);
        _state = NextBits();
    }

    [MethodImpl(Inline)]
    public ulong NextBits()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>A new stream, unrelated to what this one goes on to give.</summary>
    [MethodImpl(Inline)]
    public SplitMix Fork() => new() { _state = NextBits() };

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(Inline)]
    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform in 0 to <paramref name="count"/> − 1.</summary>
    [MethodImpl(Inline)]
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Standard normal, by Kinderman and Monahan's ratio of uniforms, which needs nothing from libm.</summary>
    [MethodImpl(HotScalar)]
    public double NextNormal()
    {
        const double Width = 1.7155277699214135; // √(8/e)
        while (true)
        {
            double u = 1 - NextUniform();
            double x = Width * (NextUniform() - 0.5) / u;
            if (u <= ScalarMath.Exp(-0.25 * x * x))
                return x;
        }
    }
}
