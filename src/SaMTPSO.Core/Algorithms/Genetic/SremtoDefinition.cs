using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Genetic;

internal sealed record SremtoDefinition(Mutation Mutation) : GeneticDefinition
{
    public static SremtoDefinition Sremto { get; } = new(Mutation.TowardsABound)
    {
        Id = Algorithm.Sremto,
        Name = "sremto",
        Title = "SREMTO",
        SourceRule = ObservedShareRule.Instance,
        DefaultBoundary = BoundaryRule.Clamp,
    };

    /// <summary>The reading of SREMTO that fits the paper's tables best.</summary>
    public static SremtoDefinition SremtoPaper { get; } = new(Mutation.AddedEverywhere)
    {
        Id = Algorithm.SremtoPaper,
        Name = "sremto-paper",
        Title = "SREMTO-paper",
        PaperColumn = Sremto.Name,
        SourceRule = ObservedShareRule.Instance,
        DefaultBoundary = BoundaryRule.Midpoint,
    };

    /// <summary>Each survivor has a value and an ability on every task, and each child a value.</summary>
    public override double EngineBytes(Problem problem, int particles) =>
        base.EngineBytes(problem, particles) + (3.0 * sizeof(double) * LaneBuffer.Padded(particles) * problem.Tasks.Count);

    public override Engine CreateEngine<T>(World world, int threadLimit) => new Sremto<T>(world, Mutation);
}
