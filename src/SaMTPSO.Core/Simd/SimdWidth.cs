namespace SaMTPSO;

/// <summary>The vector width that the kernels run at. Every width gives the same bits; only the speed differs.</summary>
public enum SimdWidth
{
    /// <summary>The fastest for this machine and the job: nearly always the widest.</summary>
    Auto,

    /// <summary>One particle at a time.</summary>
    Scalar,

    /// <summary>Two particles at a time: SSE or NEON.</summary>
    Vector128,

    /// <summary>Four particles at a time: AVX2.</summary>
    Vector256,

    /// <summary>Eight particles at a time: AVX-512.</summary>
    Vector512,
}
