using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

internal sealed record AutoDefinition : AlgorithmDefinition
{
    public static AutoDefinition Auto { get; } = new()
    {
        Id = Algorithm.Auto,
        Name = "auto",
        Title = "Auto",
        Knobs = Knobs.Transfer | Knobs.Adaptation,
        SourceRule = SuccessRateRule.Instance,
        DefaultBoundary = BoundaryRule.Midpoint,
        OwnBoundary = "reflect-or-midpoint",
        IsSolver = true,
        Revision = 2,
    };

    public override void RequireSwarms(string verb) => throw new InvalidInputException(
        $"{Name} has no swarms of its own to {verb}; {verb} samt-es or samt-de, which it runs, or use 'samtpso solve'.");

    public override long? DefaultEvaluations(Problem problem) => problem.DefaultEvaluations;

    /// <summary>A generation can be a single evaluation of one task, so only the evaluations end a run.</summary>
    public override long GenerationsFor(int particles, long evaluations) => Limits.Generations;

    /// <summary>A descent's matrices. A round checks its own room, and is sized to fit.</summary>
    public override double EngineBytes(Problem problem, int particles)
    {
        double n = Math.Min(problem.Dimension, Descent.LargestDimension), constraints = problem.Tasks.Max(task => task.Constraints.Count);
        return sizeof(double) * ((n * (n + constraints)) + (12 * (problem.Dimension + constraints)));
    }

    public override Engine CreateEngine<T>(World world, int threadLimit) =>
        new AutoEngine(world, Widths.Of<T>(), threadLimit, task => TaskEvaluator.Bind<T>(task, AxisMap.Identity(task.Dimension)));
}
