using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Differential;

/// <summary>SaMT-DE's population shrinks linearly with the evaluations spent, which is geometrically with the generations: broad at first, and quick at the end.</summary>
internal static class Population
{

    private const int Final = 12;

    /// <summary>The size of the next generation.</summary>
    [MethodImpl(Hot)]
    public static int Size(Parameters parameters, int generationsDone, long evaluationsDone)
    {
        int start = parameters.Particles, end = Math.Min(start, Final);
        double size = parameters.BudgetIsEvaluations
            ? start - ((double)(start - end) * evaluationsDone / parameters.Evaluations)
            : start * ScalarMath.Exp(-LogRatio(start) * generationsDone / parameters.Generations);
        return Math.Clamp((int)Math.Ceiling(size), end, start);
    }

    /// <summary>Enough generations to spend a budget. Sizes are rounded up, so a run takes a few fewer.</summary>
    public static long GenerationsFor(int start, long evaluations)
    {
        double generations = start <= Final ? (double)evaluations / start : evaluations * LogRatio(start) / (start - Final);
        return (long)Math.Ceiling(generations);
    }

    private static double LogRatio(int start) => ScalarMath.Log(Math.Max(1, (double)start / Final));
}
