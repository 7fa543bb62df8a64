[module: SkipLocalsInit]

namespace SaMTPSO.Simd;

/// <summary>How hot code asks to be compiled.</summary>
internal static class Jit
{
    /// <summary>A few instructions that belong inside their caller's loop.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A loop that is optimised at its first call, since a whole run can end before tiered compilation gets to it.
    /// It stays out of its caller so that it has the registers and the inlining budget to itself.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>
    /// The same, for code with no lanes. A download has it compiled ahead, which <see cref="Hot"/> would forbid.
    /// Code with lanes cannot be, since their width depends on the user's processor.
    /// </summary>
#if COMPILED_AHEAD
    public const MethodImplOptions HotScalar = MethodImplOptions.NoInlining;
#else
    public const MethodImplOptions HotScalar = Hot;
#endif

#pragma warning disable CS0649, IDE0044 // It must look as if it could change.
    private static double OpaqueZero;
#pragma warning restore CS0649, IDE0044

    /// <summary>
    /// The same constant, hidden from the JIT. It would load a known one anew at every use, and a loop with many
    /// then waits for the load ports while registers stand empty.
    /// </summary>
    [MethodImpl(Inline)]
    public static T InRegister<T>(T constant)
        where T : unmanaged, ILanes<T> => constant ^ OpaqueZero;
}
