using SaMTPSO.Simd;

namespace SaMTPSO.Rules;

internal static class WeightChoice
{
    /// <summary>c·r, from one draw of 64 bits.</summary>
    [MethodImpl(Inline)]
    public static T Of<T>(this in RandomWeights<T> weights, Weight weight, T bits)
        where T : unmanaged, ILanes<T> =>
        weight == Weight.C1R1 ? weights.First(bits) : weight == Weight.C2R2 ? weights.Second(bits) : weights.Third(bits);
}
