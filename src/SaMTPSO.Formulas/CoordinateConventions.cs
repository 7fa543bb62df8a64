using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas;

/// <summary>
/// How a task's formulas have written x so far. Its constraints follow that where their own text does not tell.
/// </summary>
internal sealed class CoordinateConventions
{
    public bool CountsFromZero { get; private set; }

    /// <summary>Whether an x[i] was counted from 1 for want of a tell-tale.</summary>
    public bool AssumedFromOne { get; private set; }

    /// <summary>Whether x alone is the whole point, or null if the objective has not shown it.</summary>
    public bool? XIsVector { get; private set; }

    public void LearnIndices(Notation notation, RunNotes formula)
    {
        CountsFromZero |= formula.UsedSquareIndex && notation.Dialect.FirstIndex == 0;
        AssumedFromOne |= formula.UsedSquareIndex && notation.IsDefault;
    }

    public void LearnX(RunNotes objective, bool wasReadAsVector)
    {
        if (objective.ReadYOrZ || (objective.BareX is not null && !wasReadAsVector))
            XIsVector = false;
        else if (objective.UsedVectors || objective.UsedSquareIndex || objective.ReadOtherwise)
            XIsVector = true;
    }
}
