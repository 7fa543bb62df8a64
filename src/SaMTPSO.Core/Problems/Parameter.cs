using static System.FormattableString;

namespace SaMTPSO;

/// <summary>
/// A named coordinate of a task. Tasks that have a parameter of the same name search it on one shared axis.
/// </summary>
/// <param name="Name">What results call it.</param>
/// <param name="Lower">Its least value.</param>
/// <param name="Upper">Its greatest.</param>
public sealed record Parameter(string Name, double Lower, double Upper)
{
    /// <summary>
    /// Whether every power of ten between the bounds gets the same share of the search. They must be above zero.
    /// </summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Whether it takes only whole numbers.</summary>
    public bool IsInteger { get; init; }

    /// <summary>A known good value, at which the first particle starts.</summary>
    public double? Start { get; init; }

    internal Parameter Checked()
    {
        if (string.IsNullOrWhiteSpace(Name))
            throw new InvalidInputException("A parameter has no name; give each one.");
        string? mistake = this switch
        {
            _ when !double.IsFinite(Lower) || !double.IsFinite(Upper) => "has a bound that is not finite; give the widest range that makes sense",
            _ when Lower > Upper => Invariant($"has a lower bound of {Lower} above its upper bound of {Upper}; swap them"),
            { IsLogarithmic: true, Lower: <= 0 } => Invariant($"has a log scale, so its lower bound must be above 0, not {Lower}; use a small number such as 1e-9"),
            { IsInteger: true } when Math.Ceiling(Lower) > Upper => Invariant($"is an integer, but none lies from {Lower} to {Upper}; widen its bounds"),
            { Start: { } start } when !(start >= Lower && start <= Upper) => Invariant($"starts at {start}, but takes numbers from {Lower} to {Upper}"),
            { IsInteger: true, Start: { } start } when !double.IsInteger(start) => Invariant($"is an integer, so it cannot start at {start}; round that"),
            _ => null,
        };
        return mistake is null ? this : throw new InvalidInputException($"Parameter '{Name}' {mistake}.");
    }
}
