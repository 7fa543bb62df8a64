namespace SaMTPSO.Ui.Geometry;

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
/// <param name="X">The axis of the shared space across, from 0.</param>
/// <param name="Y">The axis up.</param>
/// <param name="Partner">The other task of <see cref="PlaneKind.Gbests"/>.</param>
internal sealed record Projection(PlaneKind Plane, int X = 0, int Y = 1, int Partner = 1)
{
    public static NameTable<PlaneKind> Names { get; } = new("projection", ["coordinates", "principal", "gbests"]);

    public static Projection Line(int axis) => new(PlaneKind.Coordinates, X: axis, Y: -1);

    /// <summary>Named parameters have units of their own, which a mixture of them would lose.</summary>
    public static Projection DefaultFor(Problem problem) =>
        new(problem.Dimension > 2 && problem.Tasks.Any(task => task.Parameters.Count == 0) ? PlaneKind.Principal : PlaneKind.Coordinates);

    /// <summary>For a task with two or more of the axes. Its first spare one stands in for one that it lacks.</summary>
    public Projection Within(int[] axes)
    {
        int across = axes.Contains(X) ? X : axes.First(axis => axis != Y);
        int up = axes.Contains(Y) ? Y : axes.First(axis => axis != across);
        return this with { X = across, Y = up };
    }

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
