using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SaMTPSO.Simd;

/// <summary>Makes something for a lane type that is only known at run time.</summary>
internal interface ILaneFactory<out TResult>
{
    TResult Create<T>()
        where T : unmanaged, ILanes<T>;
}

/// <summary>Which widths this machine has, and the one place where a width becomes a lane type.</summary>
internal static class Widths
{
    /// <summary>Narrowest first. The runtime emulates the ones that the machine lacks, which only tests use.</summary>
    public static IReadOnlyList<SimdWidth> All { get; } = [SimdWidth.Scalar, SimdWidth.Vector128, SimdWidth.Vector256, SimdWidth.Vector512];

    public static IEnumerable<SimdWidth> Available => All.Where(IsAvailable);

    /// <summary>The widest. Our kernels gain far more from its lanes than any processor's clock loses.</summary>
    public static SimdWidth Best => Avx512F.IsSupported ? SimdWidth.Vector512 : Cautious;

    /// <summary>The runtime's choice, which is 256 bits on processors that slow their clock for 512.</summary>
    public static SimdWidth Cautious =>
        Vector512.IsHardwareAccelerated ? SimdWidth.Vector512
        : Vector256.IsHardwareAccelerated ? SimdWidth.Vector256
        : Vector128.IsHardwareAccelerated ? SimdWidth.Vector128
        : SimdWidth.Scalar;

    public static bool IsAvailable(SimdWidth width) => width switch
    {
        SimdWidth.Scalar => true,
        SimdWidth.Vector128 => Vector128.IsHardwareAccelerated,
        SimdWidth.Vector256 => Avx2.IsSupported,
        SimdWidth.Vector512 => Avx512F.IsSupported,
        _ => false,
    };

    /// <summary>A forced width that the machine lacks is an error, never a silent fallback.</summary>
    public static SimdWidth Resolve(SimdWidth requested) =>
        requested == SimdWidth.Auto ? Best
        : IsAvailable(requested) ? requested
        : throw new InvalidInputException(
            $"This machine has no SIMD width {Names.Widths.Of(requested)}; use auto or one of {string.Join(", ", Available.Select(Names.Widths.Of))}.");

    public static SimdWidth Of<T>()
        where T : unmanaged, ILanes<T> => All[int.Log2(T.Count)];

    public static TResult Create<TResult>(SimdWidth width, ILaneFactory<TResult> factory) => width switch
    {
        SimdWidth.Scalar => factory.Create<ScalarLane>(),
        SimdWidth.Vector128 => factory.Create<Lanes128>(),
        SimdWidth.Vector256 => factory.Create<Lanes256>(),
        SimdWidth.Vector512 => factory.Create<Lanes512>(),
        _ => throw new ArgumentOutOfRangeException(nameof(width), width, "Resolve the width first."),
    };
}
