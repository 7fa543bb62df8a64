using System.Runtime.InteropServices;

namespace SaMTPSO.Solver;

/// <summary>What a descent knows of the place where it stands. It has no padding, so it can be captured as it is.</summary>
/// <param name="Resolution">Values that differ by less than this cannot be told apart there.</param>
/// <param name="IsPlateau">Whether the function does not respond there, so that the place may be no minimum at all.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Footing(double Resolution, bool IsPlateau)
{
    public static Footing Unknown => new(double.PositiveInfinity, IsPlateau: false);
}
