using SaMTPSO.Rules;

namespace SaMTPSO.Ui.Views;

/// <summary>The panels that a lesson's step can ask for. docs/reference/lessons.md describes each.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Map = 1,
    Maps = 2,
    Arcs = 4,
    Shared = 8,
    Error = 16,
    Errors = 32,
    Scores = 64,
    Equation = 128,
    Odds = 256,
    Memory = 512,
    Probabilities = 1024,
    Knobs = 2048,
    Coordinates = 4096,
}

/// <summary>A screen of only the chosen panels, in large type.</summary>
internal sealed record Stage(Parts Parts)
{
    /// <summary>What the run is called on the scores.</summary>
    public string? Label { get; init; }

    /// <summary>An earlier run's name and bests, for the scores to compare with.</summary>
    public (string Label, double[] Bests)? Against { get; init; }

    public bool Shows(Parts any) => (Parts & any) != 0;
}

/// <summary>The terms of the velocity equation, and then those of a source's probability in the order that they are introduced.</summary>
internal enum Term
{
    Inertia = TermKind.Inertia,
    Cognitive = TermKind.Cognitive,
    Social = TermKind.Social,
    Transfer = TermKind.Transfer,
    Counts,
    Rate,
    Epsilon,
    BaseProbability,
    Probability,
}

/// <summary>What a lesson's step points at. Tasks and particles count from 0.</summary>
internal sealed record Highlights
{
    public static Highlights None { get; } = new();

    /// <summary>Of the selected task.</summary>
    public int? Particle { get; init; }

    public (int Source, int Task)? Arc { get; init; }

    /// <summary>The term pointed at, if it is one of the velocity equation's.</summary>
    public TermKind? VelocityTerm => Term is { } term and <= Views.Term.Transfer ? (TermKind)term : null;

    public Term? Term { get; init; }

    public bool GlobalBest { get; init; }

    public bool OtherBests { get; init; }

    public bool Optimum { get; init; }

    public bool Diagonal { get; init; }

    public bool Ellipse { get; init; }
}
