using SaMTPSO.Rules;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>The particle swarms. They differ only in their velocity equation, their pulls and their source pools.</summary>
internal sealed class SwarmDefinition(VelocityEquation equation) : AlgorithmDefinition
{
    private const Knobs TwoPulls = Knobs.Inertia | Knobs.C1 | Knobs.C2;
    private const Knobs Adaptive = Knobs.Transfer | Knobs.Adaptation;

    public static SwarmDefinition S1 { get; } = new(VelocityEquation.S1)
    {
        Id = Algorithm.SamtpsoS1,
        Name = "samtpso-s1",
        Title = "S1",
        Knobs = TwoPulls | Knobs.C3 | Adaptive,
        SourceRule = SuccessRateRule.Instance,
        DefaultPull = 1.1,
    };

    public static SwarmDefinition S2 { get; } = new(VelocityEquation.S2)
    {
        Id = Algorithm.SamtpsoS2,
        Name = "samtpso-s2",
        Title = "S2",
        Knobs = TwoPulls | Adaptive,
        SourceRule = SuccessRateRule.Instance,
    };

    public static SwarmDefinition Pso { get; } = new(VelocityEquation.S2)
    {
        Id = Algorithm.Pso,
        Name = "pso",
        Title = "PSO",
        Knobs = TwoPulls,
        SourceRule = OwnSourceRule.Instance,
    };

    public static SwarmDefinition Mfpso { get; } = new(VelocityEquation.Mfpso)
    {
        Id = Algorithm.Mfpso,
        Name = "mfpso",
        Title = "MFPSO",
        Knobs = TwoPulls | Knobs.C3,
        SourceRule = new FixedShareRule(0.3),
        DefaultPull = 0.2,
    };

    /// <summary>On the suites, MFPSO comes nearest to the paper with redraws of its own.</summary>
    public override BoundaryRule BoundaryOn(Problem problem) =>
        equation == VelocityEquation.Mfpso && problem.DefaultBoundary == BoundaryRule.SharedRedraw
            ? BoundaryRule.Redraw
            : problem.DefaultBoundary;

    public override MoveTerms TakeApart(Parameters parameters, MoveStart start) => MoveReplay.Terms(equation, parameters, start);

    public override Engine CreateEngine<T>(World world, int threadLimit) => new ParticleSwarm<T>(world, threadLimit, equation);
}
