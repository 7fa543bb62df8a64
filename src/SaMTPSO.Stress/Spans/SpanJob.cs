using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>Someone's kernel and what it promises, in a form that a child process can be sent.</summary>
internal sealed record SpanJob(bool IsSingle, double? Ulps, bool SignedZeros, bool Exhaustive, double? From, double? To, IReadOnlyList<double> Points)
{
    /// <summary>A native kernel's library, and its name there.</summary>
    public string? Library { get; init; }

    public string? Symbol { get; init; }

    /// <summary>Or a managed kernel.</summary>
    public PackedDelegate? Kernel { get; init; }

    /// <summary>One of <see cref="ReferenceFunction.All"/>.</summary>
    public string? ReferenceName { get; init; }

    /// <summary>Or the caller's own.</summary>
    public PackedDelegate? Reference { get; init; }

    /// <summary>
    /// The promise of a kernel whose true value is the named reference's, or else <paramref name="own"/>.
    /// </summary>
    public Promise MakePromise(Func<Point, Precise>? own = null)
    {
        Precision precision = IsSingle ? Precision.Single : Precision.Double;
        ReferenceFunction? named = ReferenceFunction.All.FirstOrDefault(reference => reference.Name == ReferenceName);
        Domain domain = named?.Domain ?? Domain.Anywhere;
        if (From is { } from && To is { } to)
            domain = domain with { From = Math.Max(from, -precision.Largest), To = Math.Min(to, precision.Largest), IsConfined = true };
        domain = domain with { Points = [.. domain.Points, .. Points] };
        return new Promise(precision, domain, named is null ? own! : point => named.At(point.X, precision), Ulps ?? 1) { SignedZeros = SignedZeros };
    }

    /// <summary>Refuses what cannot be checked.</summary>
    public SpanJob Checked(bool takesOneNumber)
    {
        if (Ulps is not (null or (>= 0 and < double.PositiveInfinity)))
            throw new InvalidInputException("The limit in ULPs must be a finite number, 0 or more.");
        if (Exhaustive && !(IsSingle && takesOneNumber))
            throw new InvalidInputException("Only a function of one float can be checked exhaustively; a double has too many values.");
        if (From is { } from && To is { } to && !(from < to && new Arguments(MakePromise().Domain, MakePromise().Precision, default).Landmarks.Any()))
            throw new InvalidInputException(Invariant($"The range from {from} to {to} holds no numbers; give its lower end first."));
        return this;
    }
}
