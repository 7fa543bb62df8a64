namespace SaMTPSO.Viewer;

/// <summary>How <see cref="SwarmViewer.Show"/> opens a problem.</summary>
public sealed record ShowOptions
{
    /// <summary>
    /// Set this if an objective is slow, noisy or has side effects. It is then called only for the search, and its values are
    /// remembered for stepping back. Otherwise it is also called to draw landscapes, run ahead and repeat what-ifs.
    /// </summary>
    public bool ExpensiveObjectives { get; init; }

    /// <summary>Opens paused at this generation, instead of playing from the first.</summary>
    public int? At { get; init; }

    /// <summary>Opens the debugger.</summary>
    public bool Debug { get; init; }

    /// <summary>Draws <see cref="At"/>, or else the last generation, to this PNG, SVG or PDF file and returns. It needs no display.</summary>
    public string? Screenshot { get; init; }
}
