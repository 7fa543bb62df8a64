namespace SaMTPSO.Formulas;

/// <summary>
/// How a task's formulas have written x so far. Its constraints follow that where their own text does not tell.
/// </summary>
internal sealed class CoordinateConventions
{
    public bool CountsFromZero { get; set; }

    /// <summary>Whether an x[i] was counted from 1 for want of a tell-tale.</summary>
    public bool AssumedFromOne { get; set; }

    /// <summary>Whether x alone is the whole point, or null if the objective has not shown it.</summary>
    public bool? XIsVector { get; set; }
}
