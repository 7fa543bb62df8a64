using SaMTPSO.Problems;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>A rectangle of a plane to paint: the points Origin + a·U + b·V with |a| ≤ HalfWidth and |b| ≤ HalfHeight.</summary>
internal sealed record Slice
{
    public required OptimizationTask Task { get; init; }

    public required AxisMap Map { get; init; }

    public required double[] Origin { get; init; }

    public required double[] U { get; init; }

    public required double[] V { get; init; }

    public required double HalfWidth { get; init; }

    public required double HalfHeight { get; init; }

    public required (int Width, int Height) Pixels { get; init; }

    /// <summary>Pixels in a logical unit.</summary>
    public float Density { get; init; } = 1;

    public required Theme Theme { get; init; }

    /// <summary>Where a surface is seen from; null for a flat map or a curve.</summary>
    public Orbit? Orbit { get; init; }

    public bool IsCurve => Task.Dimension == 1;

    /// <summary>Whether painting the other would show nothing new or, if <paramref name="exactly"/>, change no pixel.</summary>
    public bool Resembles(Slice other, bool exactly) =>
        Theme == other.Theme && Orbit == other.Orbit && Density == other.Density && HasTheGroundOf(other, exactly);

    /// <summary>The same, for the values alone.</summary>
    public bool HasTheGroundOf(Slice other, bool exactly)
    {
        double slack = exactly ? 0 : 0.01;
        double moved = 0, turned = 0;
        for (int d = 0; d < Origin.Length; d++)
        {
            moved += Math.Pow(Origin[d] - other.Origin[d], 2);
            turned += Math.Pow(U[d] - other.U[d], 2) + Math.Pow(V[d] - other.V[d], 2);
        }

        double zoomed = Math.Max(Math.Abs(Math.Log(HalfWidth / other.HalfWidth)), Math.Abs(Math.Log(HalfHeight / other.HalfHeight)));
        return Map == other.Map && Pixels == other.Pixels && (Orbit is null) == (other.Orbit is null)
            && Math.Sqrt(moved) <= slack * HalfWidth && Math.Sqrt(turned) <= slack && zoomed <= slack;
    }
}
