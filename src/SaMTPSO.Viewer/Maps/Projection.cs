namespace SaMTPSO.Viewer.Maps;

internal enum PlaneKind
{
    /// <summary>Two of the coordinates.</summary>
    Coordinates,

    /// <summary>The plane of the swarm's first two principal components.</summary>
    Principal,

    /// <summary>The line from this task's gbest to another's, and the swarm's widest direction across it.</summary>
    Gbests,
}

/// <summary>How the shared space is flattened.</summary>
/// <param name="Plane">Onto what.</param>
/// <param name="X">The coordinate across, from 0.</param>
/// <param name="Y">The coordinate up.</param>
/// <param name="Partner">The other task of <see cref="PlaneKind.Gbests"/>.</param>
internal sealed record Projection(PlaneKind Plane, int X = 0, int Y = 1, int Partner = 1)
{
    public static NameTable<PlaneKind> Names { get; } = new("projection", ["coordinates", "principal", "gbests"]);

    public static Projection Line { get; } = new(PlaneKind.Coordinates, X: 0, Y: -1);

    public static Projection DefaultFor(Problem problem) => new(problem.Dimension > 2 ? PlaneKind.Principal : PlaneKind.Coordinates);

    public Projection Next() => this with { Plane = (PlaneKind)(((int)Plane + 1) % Names.All.Length) };

    /// <summary>The partner's own panel looks at the next task instead.</summary>
    public int PartnerOf(int task, int tasks) => (Partner % tasks == task ? Partner + 1 : Partner) % tasks;

    /// <summary>Moves one axis to the next or previous coordinate, passing over the one that the other axis has.</summary>
    public Projection StepAxis(bool across, int by, int dimension)
    {
        int next = (across ? X : Y) + by;
        next = (next + (((next + dimension) % dimension) == (across ? Y : X) ? by : 0) + (2 * dimension)) % dimension;
        return dimension < 2 ? this
            : dimension == 2 ? this with { Plane = PlaneKind.Coordinates, X = Y, Y = X }
            : across ? this with { Plane = PlaneKind.Coordinates, X = next } : this with { Plane = PlaneKind.Coordinates, Y = next };
    }
}
