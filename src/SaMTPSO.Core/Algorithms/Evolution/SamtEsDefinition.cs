using SaMTPSO.Rules;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.Algorithms.Evolution;

internal sealed record SamtEsDefinition : AlgorithmDefinition
{
    public static SamtEsDefinition SamtEs { get; } = new()
    {
        Id = Algorithm.SamtEs,
        Name = "samt-es",
        Title = "SaMT-ES",
        Knobs = Knobs.Transfer | Knobs.Adaptation,
        SourceRule = SuccessRateRule.Instance,
        DefaultParticles = 120,
        DefaultBoundary = BoundaryRule.Midpoint,
        OwnBoundary = "reflect",
    };

    public override string UsualSize => "by dimension and budget";

    public override long? DefaultEvaluations(Problem problem) => problem.DefaultEvaluations;

    /// <summary>
    /// As many as let one start close in within the budget, since more samples see past more local minima.
    /// </summary>
    public override int ParticlesFor(Problem problem, long? evaluations)
    {
        int n = problem.Tasks.Max(task => task.Dimension), starts = problem.Tasks.Max(task => task.Starts.Count);
        double fewest = Rates.UsualSamples(n), most = 20 + (2.0 * Math.Min(n, Covariance.LargestFull));
        double generationsToCloseIn = Rates.GenerationsToCloseIn(n);
        double affordable = evaluations / generationsToCloseIn ?? base.ParticlesFor(problem, evaluations);
        return Math.Max(starts, (int)Math.Clamp(affordable, fewest, most));
    }

    /// <summary>Five copies of the steps, and three matrices.</summary>
    public override double EngineBytes(Problem problem, int particles)
    {
        double row = WeightedSteps.StrideFor(problem.Dimension), full = WeightedSteps.StrideFor(Math.Min(problem.Dimension, Covariance.LargestFull));
        return sizeof(double) * ((((5 * row) + 5) * (particles + 8.0)) + (3 * full * full));
    }

    public override string DescribeSize(int particles) => $"{Phrases.Count(particles, "sample")} a task";

    public override string DescribeParticle(ParticleOutcome outcome)
    {
        string made = outcome.Source == outcome.Task
            ? "a sample of its task's distribution"
            : Invariant($"a step from its task's mean towards task {outcome.Source + 1}'s search, no longer than one of its own");
        return $"The dot is {made}. It scored {outcome.Value}. The better half pull the mean and stretch the distribution; the worse half shrink it.";
    }

    public override Engine CreateEngine<T>(World world, int threadLimit) => new SamtEs<T>(world, threadLimit);
}
