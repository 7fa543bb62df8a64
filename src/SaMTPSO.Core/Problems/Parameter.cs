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

    /// <summary>Whether the data sets of a fit have one value of it between them.</summary>
    internal bool IsShared { get; init; }

    /// <summary>The only values that it takes, in rising order; null for any. The bounds may leave some out.</summary>
    internal double[]? Values { get; init; }

    /// <summary>Whether it goes in steps, and so has no slope.</summary>
    internal bool IsDiscrete => IsInteger || Values is not null;

    /// <summary>Whether a number within its bounds is one that it can have.</summary>
    internal bool Takes(double x) => Values?.Contains(x) ?? (!IsInteger || double.IsInteger(x));

    /// <summary>The next value of a discrete one, down for −1 and up for 1. It may be beyond the bounds.</summary>
    internal double Next(double x, int direction) => Values switch
    {
        null => x + direction,
        _ when direction < 0 => Values.LastOrDefault(value => value < x, double.NegativeInfinity),
        _ => Values.FirstOrDefault(value => value > x, double.PositiveInfinity),
    };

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
            { Values: not null, Start: { } start } when !Takes(start) =>
                Invariant($"cannot start at {start}, which is not among its values; choose one of them"),
            { Start: { } start } when !(start >= Lower && start <= Upper) => Invariant($"starts at {start}, but takes numbers from {Lower} to {Upper}"),
            { IsInteger: true, Start: { } start } when !double.IsInteger(start) => Invariant($"is an integer, so it cannot start at {start}; round that"),
            _ => null,
        };
        return mistake is null ? this : throw new InvalidInputException($"Parameter '{Name}' {mistake}.");
    }
}
