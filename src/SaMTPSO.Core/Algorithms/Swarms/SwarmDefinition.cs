using SaMTPSO.Rules;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>The particle swarms. They differ only in their velocity equation, their pulls and their source rule.</summary>
internal static class SwarmDefinition
{
    private const Knobs TwoPulls = Knobs.Inertia | Knobs.C1 | Knobs.C2 | Knobs.Neighbours | Knobs.VelocityLimit;
    private const Knobs Adaptive = Knobs.Transfer | Knobs.Adaptation;

    public static SwarmDefinition<S1Equation> S1 { get; } = new()
    {
        Id = Algorithm.SamtpsoS1,
        Name = "samtpso-s1",
        Title = "S1",
        Knobs = TwoPulls | Knobs.C3 | Adaptive,
        SourceRule = SuccessRateRule.Instance,
        DefaultPull = 1.1,
    };

    public static SwarmDefinition<S2Equation> S2 { get; } = new()
    {
        Id = Algorithm.SamtpsoS2,
        Name = "samtpso-s2",
        Title = "S2",
        Knobs = TwoPulls | Adaptive,
        SourceRule = SuccessRateRule.Instance,
    };

    public static SwarmDefinition<S2Equation> Pso { get; } = new()
    {
        Id = Algorithm.Pso,
        Name = "pso",
        Title = "PSO",
        Knobs = TwoPulls,
        SourceRule = OwnSourceRule.Instance,
    };

    public static SwarmDefinition<MfpsoEquation> Mfpso { get; } = new()
    {
        Id = Algorithm.Mfpso,
        Name = "mfpso",
        Title = "MFPSO",
        Knobs = TwoPulls | Knobs.C3,
        SourceRule = new FixedShareRule(0.3),
        DefaultPull = 0.2,
        PaperBoundary = BoundaryRule.Redraw,
    };
}

internal sealed record SwarmDefinition<TEquation> : AlgorithmDefinition
    where TEquation : struct, IVelocityEquation
{
    /// <summary>The rule with which it comes nearest to the paper's tables, and so its default on the paper's suites.</summary>
    public BoundaryRule PaperBoundary { get; init; } = BoundaryRule.SharedRedraw;

    public override BoundaryRule BoundaryOn(Problem problem) =>
        problem.DefaultBoundary == BoundaryRule.SharedRedraw ? PaperBoundary : problem.DefaultBoundary;

    public override MoveTerms TakeApart(Parameters parameters, MoveStart start) =>
        TermRecorder.TakeApart<TEquation>(parameters, start);

    public override Engine CreateEngine<T>(World world, int threadLimit) => new ParticleSwarm<T, TEquation>(world, threadLimit);
}
