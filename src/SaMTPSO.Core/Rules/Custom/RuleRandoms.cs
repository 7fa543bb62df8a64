using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// r1, r2 and r3 for a user's rule: those of the built-in equations, but never 0. With 21 bits a 0 comes several times in
/// a run, and would stop any rule that takes a logarithm, as a normal deviate does.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct RuleRandoms<T>()
    where T : unmanaged, ILanes<T>
{
    /// <summary>2⁻⁷⁵, which is too small to change any other value.</summary>
    private const double Least = 1.0 / (1L << 50) / (1L << 25);

    private readonly RandomWeights<T> _uniform = new(1, 1, 1);

    [MethodImpl(Inline)]
    public T Of(Weight which, T bits) => _uniform.Of(which, bits) + Least;
}
