using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Values;

/// <summary>
/// What a run has seen the text do. That shows whether x was meant as the whole point, and which warnings are due.
/// </summary>
internal sealed class RunNotes(ICollection<string> warnings)
{
    /// <summary>Where x stood alone, if it did.</summary>
    public Name? BareX { get; set; }

    public bool ReadYOrZ { get; set; }

    /// <summary>Whether a coordinate was read by a name such as x1.</summary>
    public bool ReadNumbered { get; set; }

    /// <summary>Whether coordinates were also read by other means than an index.</summary>
    public bool ReadOtherwise => BareX is not null || ReadYOrZ || ReadNumbered;

    /// <summary>Whether the formula's arguments took a coordinate each, so that none of them is a vector.</summary>
    public bool SpreadPoint { get; set; }

    /// <summary>Whether anything but an index treated a value as a vector.</summary>
    public bool UsedVectors { get; set; }

    /// <summary>Whether anything took a vector apart, as a sum or an index does.</summary>
    public bool OpenedVector { get; set; }

    public bool UsedSquareIndex { get; set; }

    /// <summary>Whether an index was a vector's length, which shows that it counts from 1.</summary>
    public bool IndexedLast { get; set; }

    /// <summary>Whether a function was called in capitals, as a spreadsheet shows it.</summary>
    public bool CalledInCapitals { get; set; }

    /// <summary>How often a row had to be taken for a column, or the reverse, which fails at home.</summary>
    public int Turns { get; private set; }

    /// <summary>Whether a row and a column made a matrix.</summary>
    public bool CrossedVectors { get; set; }

    /// <summary>Whether a row was measured, indexed or summed downwards, as one would a column.</summary>
    public bool WentDownRow { get; set; }

    public void WarnOfTurn(string warning)
    {
        Turns++;
        Warn(warning);
    }

    public void WarnOfEmpty() =>
        Warn("an empty array is read as a vector, though numpy and MATLAB keep its shape; avoid empty slices.");

    public void Warn(string warning) => warnings.Add(warning);
}
