namespace SaMTPSO.Simd;

/// <summary>
/// The largest errors of the elementary functions, in ULPs of the result. <c>samtpso stress</c> holds each to its
/// bound.
/// </summary>
internal static class ErrorBounds
{
    public const double SinPi = 5, SinPiSquared = 10, Exp = 1, Log = 2;
}
