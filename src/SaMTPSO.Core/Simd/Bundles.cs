using System.Runtime.Intrinsics.X86;

namespace SaMTPSO.Simd;

/// <summary>A loop that takes a bundle of any size.</summary>
internal interface IBundleWork<T>
    where T : unmanaged, ILanes<T>
{
    void Run<TBundle>(int particle)
        where TBundle : struct, IBundle<T, TBundle>;
}

internal static class Bundles
{
    [MethodImpl(Inline)]
    public static bool Has32Registers<T>()
        where T : unmanaged, ILanes<T> => Avx512F.IsSupported && T.Count >= 4;

    /// <summary>
    /// Covers the particles with the largest bundles whose <see cref="Panel{T, TBundle}"/> fits in the registers.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Cover<T, TWork>(int count, TWork work)
        where T : unmanaged, ILanes<T>
        where TWork : struct, IBundleWork<T>
    {
        int particle = 0;
        for (; Has32Registers<T>() && particle + (3 * T.Count) < count; particle += 4 * T.Count)
            work.Run<Twice<T, Twice<T, One<T>>>>(particle);
        for (; particle + T.Count < count; particle += 2 * T.Count)
            work.Run<Twice<T, One<T>>>(particle);
        if (particle < count)
            work.Run<One<T>>(particle);
    }
}
