using SaMTPSO.Simulation;

namespace SaMTPSO.Analysis.Findings;

/// <summary>Reads one task's vitals for what is worth saying. docs/reference/debugging.md lists the thresholds.</summary>
internal static class Diagnosis
{
    /// <summary>An error that the CEC competitions count as none.</summary>
    public const double Solved = 1e-8;

    /// <summary>A speed that is runaway, in widths of the box.</summary>
    public const double RunawaySpeed = 2;

    /// <param name="vitals">The run so far.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="task">The task.</param>
    /// <param name="optimum">The task's <see cref="OptimalValue"/>.</param>
    public static IReadOnlyList<Finding> Of(Vitals vitals, Parameters parameters, int task, double? optimum)
    {
        var course = new TaskCourse(vitals, parameters, task, optimum);
        if (course.Whole.Count < 2)
            return [];

        Finding? boundary = BoundaryFindings.PlacesMostMoves(course);

        // A swarm that keeps leaving the box has not settled either, so that is worth adding only if the reason is known.
        bool keepsLeaving = boundary is { IsPartial: false };
        Finding?[] findings =
        [
            NothingFound(course),
            MotionFindings.Unstable(course) ?? (keepsLeaving ? null : MotionFindings.Restless(course)),
            boundary,
            MotionFindings.Runaway(course),
            MotionFindings.Collapse(course),
            SourceFindings.Finished(course),
            SourceFindings.IdleSource(course),
        ];
        return [.. findings.OfType<Finding>()];
    }

    /// <summary>Null where the optimum is unknown.</summary>
    public static double? OptimalValue(OptimizationTask task) => task.FindOptimum() is { } point ? task.Evaluate(point)[0] : null;

    /// <summary>The value at which a task counts as solved; −∞ where its optimum is unknown.</summary>
    public static double SolvedAt(OptimizationTask task) => (OptimalValue(task) + Solved) ?? double.NegativeInfinity;

    /// <summary>Whether a source's gbest has a part in the moves that chose it. A user's velocity may leave it out.</summary>
    public static bool SourcesPull(AlgorithmDefinition algorithm) => algorithm.Rules?.Velocity?.Reads("source") ?? true;

    /// <summary>Only a run that has ended can be said to have failed.</summary>
    private static Finding? NothingFound(TaskCourse course)
    {
        if (!course.IsComplete || double.IsFinite(course.Last.Best))
            return null;

        double violation = course.Last.Violation;
        if (violation is 0 or double.PositiveInfinity)
        {
            return course.Found(course.Whole, FindingKind.NothingFound, "no value", "No finite value was found.",
                "Nothing tells a better point from a worse, so the search is blind.",
                Remedies.ForNoValue(isConstrained: violation != 0));
        }

        int reached = course.Vitals.LastGeneration(course.Whole.EndWhere(row => course[row].Violation == violation).First);
        int last = course.Vitals.LastGeneration(course.Whole.End - 1);
        Finding finding = course.Found(course.Whole, FindingKind.NothingFound, "infeasible", "No feasible point was found.",
            Invariant($"The least violation is {Digits.Amount(violation)}, reached by generation {reached:N0} of {last:N0}."),
            Remedies.ForInfeasible([course.Parameters.Definition], mayBeEquality: true));
        return finding with { Strength = violation };
    }
}
