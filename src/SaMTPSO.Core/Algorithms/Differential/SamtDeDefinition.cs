using SaMTPSO.Rules;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.Algorithms.Differential;

internal sealed record SamtDeDefinition : AlgorithmDefinition
{
    public static SamtDeDefinition SamtDe { get; } = new()
    {
        Id = Algorithm.SamtDe,
        Name = "samt-de",
        Title = "SaMT-DE",
        Knobs = Knobs.Transfer | Knobs.Adaptation,
        SourceRule = SuccessRateRule.Instance,
        DefaultParticles = 200,
        DefaultBoundary = BoundaryRule.Midpoint,
    };

    public override long? DefaultEvaluations(Problem problem) => problem.DefaultEvaluations;

    public override long GenerationsFor(int particles, long evaluations) => Population.GenerationsFor(particles, evaluations);

    public override double EngineBytes(Problem problem, int particles) => Swarm.Bytes(particles, problem.Dimension);

    public override string DescribeSize(int particles) => $"{base.DescribeSize(particles)} at the start";

    public override string DescribeParticle(ParticleOutcome outcome)
    {
        string made = outcome.Source == outcome.Task
            ? "a step from itself towards one of its task's best"
            : Invariant($"one of task {outcome.Source + 1}'s best");
        string fate = outcome.Succeeded ? "replaced its parent" : $"lost to its parent's {outcome.BestValue}";
        return $"The dot is its trial point, and a ring its parent. The trial is {made}, plus F times the difference " +
            $"of two individuals there, crossed with the parent. It scored {outcome.Value} and {fate}.";
    }

    public override Engine CreateEngine<T>(World world, int threadLimit) => new SamtDe<T>(world, threadLimit);
}
