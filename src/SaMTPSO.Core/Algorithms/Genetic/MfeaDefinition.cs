using SaMTPSO.Rules;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Genetic;

internal sealed record MfeaDefinition : GeneticDefinition
{
    public static MfeaDefinition Mfea { get; } = new()
    {
        Id = Algorithm.Mfea,
        Name = "mfea",
        Title = "MFEA",
        SourceRule = ObservedShareRule.Instance,
        DefaultBoundary = BoundaryRule.Clamp,
    };

    /// <summary>
    /// Children fall to the tasks at random, so a task may need a few generations more. This allows ten standard deviations.
    /// </summary>
    public override long GenerationsFor(int particles, long evaluations)
    {
        long even = base.GenerationsFor(particles, evaluations);
        return even + 20 + (long)(10 * Math.Sqrt((double)even / particles));
    }

    public override Engine CreateEngine<T>(World world, int threadLimit) => new Mfea<T>(world);
}
