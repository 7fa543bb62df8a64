using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Maps;

/// <summary>What a panel keeps from frame to frame, and how it aims its camera.</summary>
internal sealed class MapState(int dimension)
{
    /// <summary>The camera judges a swarm by at most this many particles.</summary>
    public const int SampleSize = 200;

    /// <summary>The view is sized to this share of a swarm, since a few particles are always being flung far away.</summary>
    private const double ShareInView = 0.8, Headroom = 1.45;
    private const double TurnEasing = 1.2;

    public Camera Camera { get; } = new(dimension);

    public Landscape Landscape { get; } = new();

    /// <summary>The points of a swarm too large to draw one by one.</summary>
    public Picture Cloud { get; } = new();

    public Picture Chances { get; } = new();

    /// <summary>What <see cref="Chances"/> was last painted from.</summary>
    public object? ChancesKey { get; set; }

    public ReadOnlySpan<double> Sample(TaskSnapshot swarm) => swarm.Positions[..(Math.Min(swarm.Count, SampleSize) * dimension)];

    /// <summary>Turns the plane a little. After a long gap, such as before a screenshot, it turns all the way.</summary>
    /// <param name="projection">What to turn towards.</param>
    /// <param name="points">The particles to judge by.</param>
    /// <param name="used">The coordinates that matter to them.</param>
    /// <param name="from">One end of the line of <see cref="PlaneKind.Gbests"/>.</param>
    /// <param name="to">The other.</param>
    /// <param name="seconds">Since the last frame.</param>
    public void Turn(Projection projection, ReadOnlySpan<double> points, int used, ReadOnlySpan<double> from, ReadOnlySpan<double> to, double seconds)
    {
        if (projection.Plane == PlaneKind.Coordinates)
        {
            Camera.Basis.UseCoordinates(projection.X, projection.Y);
            return;
        }

        double pull = 1 - Math.Exp(-seconds / TurnEasing);
        for (int step = 0; step < (pull > 0.99 ? 30 : 1); step++)
        {
            if (projection.Plane == PlaneKind.Principal || !Camera.Basis.TurnToLine(from, to, points, pull))
                Camera.Basis.TurnToPrincipal(points, used, pull);
        }
    }

    /// <summary>The reach around a point that shows most of a swarm and its pbests.</summary>
    public double ReachFor(TaskSnapshot swarm, ReadOnlySpan<double> around)
    {
        int count = Math.Min(swarm.Count, SampleSize);
        Span<double> distances = stackalloc double[2 * count];
        (double A, double B) middle = Camera.Project(around);
        for (int i = 0; i < count; i++)
            (distances[i], distances[count + i]) = (Distance(swarm.Position(i), middle), Distance(swarm.Best(i), middle));
        distances[..count].Sort();
        distances[count..].Sort();
        return Headroom * Math.Max(distances[(int)(ShareInView * count)], distances[count + (count / 2)]);
    }

    /// <summary>Along the farther axis.</summary>
    public double Distance(ReadOnlySpan<double> point, (double A, double B) from)
    {
        (double a, double b) = Camera.Project(point);
        return Math.Max(Math.Abs(a - from.A), Math.Abs(b - from.B));
    }
}
