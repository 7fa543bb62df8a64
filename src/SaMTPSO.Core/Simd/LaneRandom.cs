using System.Runtime.Intrinsics.X86;

namespace SaMTPSO.Simd;

/// <summary>
/// Blackman and Vigna's xoshiro256+, a stream in each lane. Each particle owns its stream, so its numbers
/// do not depend on the width, the thread or its neighbours.
/// </summary>
internal struct LaneRandom<T>
    where T : unmanaged, ILanes<T>
{
    private T _s0, _s1, _s2, _s3;

    [MethodImpl(Inline)]
    public LaneRandom(Column<T> state)
    {
        _s0 = state[0];
        _s1 = state[1];
        _s2 = state[2];
        _s3 = state[3];
    }

    [MethodImpl(Inline)]
    public readonly void Save(Column<T> state)
    {
        state[0] = _s0;
        state[1] = _s1;
        state[2] = _s2;
        state[3] = _s3;
    }

    [MethodImpl(Inline)]
    public T NextBits()
    {
        T result = T.AddBits(_s0, _s3);
        T shifted = _s1 << 17;
        _s3 ^= _s1;
        if (Avx512F.IsSupported)
        {
            _s1 = T.Xor(_s1, _s0, _s2);
            _s2 = T.Xor(_s2, _s0, shifted);
        }
        else
        {
            _s2 ^= _s0;
            _s1 ^= _s2;
            _s2 ^= shifted;
        }

        _s0 ^= _s3;
        _s3 = T.RotateBits(_s3, 45);
        return result;
    }

    /// <summary>Uniform in [0, 1), from the top 52 bits.</summary>
    [MethodImpl(Inline)]
    public T NextUniform() => ((NextBits() >>> 12) | 1.0) - 1.0;
}

/// <summary>
/// The velocity equation's c·r, for three uniform numbers r in [0, 1) cut from one 64-bit draw.
/// Each has 21 bits: ample for a random weight, at a third of the generator's cost.
/// </summary>
/// <remarks>
/// Setting a field into the mantissa of a power of two P gives P + r, and c·(P + r) − c·P in one FMA is exactly the rounded c·r.
/// The fields and carriers get registers only where there are 32.
/// </remarks>
internal readonly struct RandomWeights<T>
    where T : unmanaged, ILanes<T>
{
    private const ulong Field = (1UL << 21) - 1;
    private const double LowCarrier = 1L << 31;
    private const double MiddleCarrier = 1 << 10;

    private readonly T _c1, _c2, _c3, _offset1, _offset2, _offset3;
    private readonly T _lowField, _middleField, _lowCarrier, _middleCarrier;

    [MethodImpl(Inline)]
    public RandomWeights(double c1, double c2, double c3)
    {
        _c1 = c1;
        _c2 = c2;
        _c3 = c3;
        _offset1 = -c1 * LowCarrier;
        _offset2 = -c2 * MiddleCarrier;
        _offset3 = -c3 * LowCarrier;
        _lowField = InRegister(T.Bits(Field));
        _middleField = InRegister(T.Bits(Field << 21));
        _lowCarrier = InRegister<T>(LowCarrier);
        _middleCarrier = InRegister<T>(MiddleCarrier);
    }

    /// <summary>c1·r1, from bits 43 to 63.</summary>
    [MethodImpl(Inline)]
    public T First(T bits) => T.Fma((bits >>> 43) | (Bundles.Has32Registers<T>() ? _lowCarrier : LowCarrier), _c1, _offset1);

    /// <summary>c2·r2, from bits 21 to 41.</summary>
    [MethodImpl(Inline)]
    public T Second(T bits) => Bundles.Has32Registers<T>()
        ? T.Fma(T.KeepAndSet(bits, _middleField, _middleCarrier), _c2, _offset2)
        : T.Fma((bits & T.Bits(Field << 21)) | MiddleCarrier, _c2, _offset2);

    /// <summary>c3·r3, from bits 0 to 20.</summary>
    [MethodImpl(Inline)]
    public T Third(T bits) => Bundles.Has32Registers<T>()
        ? T.Fma(T.KeepAndSet(bits, _lowField, _lowCarrier), _c3, _offset3)
        : T.Fma((bits & T.Bits(Field)) | LowCarrier, _c3, _offset3);
}
