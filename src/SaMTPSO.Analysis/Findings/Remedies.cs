using SaMTPSO.Simulation;

namespace SaMTPSO.Analysis.Findings;

/// <summary>What to try when a run ends with nothing to show.</summary>
internal static class Remedies
{
    /// <summary>
    /// With constraints, a run learns nothing from a point where one is NaN, or from a feasible one with no value.
    /// </summary>
    public static string ForNoValue(bool isConstrained) => isConstrained
        ? "Check the objective and the constraints at a point with samtpso eval: wherever it was tried, one of them was NaN or infinite."
        : "Check the objective at a point with samtpso eval. If it gives NaN to rule points out, write those conditions as " +
            "constraints = [\"x1 + x2 == 1\"] instead: unlike NaN, they lead the search to the points that meet them.";

    /// <param name="used">The algorithms that have been tried.</param>
    /// <param name="mayBeEquality">Whether an equality may be among the violated constraints.</param>
    public static string ForInfeasible(IEnumerable<AlgorithmDefinition> used, bool mayBeEquality)
    {
        AlgorithmDefinition suited = AlgorithmCatalog.ForConstraints;
        List<string> ways = used.Any(tried => tried == suited || tried.IsSolver) ? [] : [$"--algorithm {suited.Name}"];
        ways.Add("more --evaluations");
        if (mayBeEquality)
            ways.Add("a larger tolerance for any equality");

        string list = ways.Count == 1 ? ways[0] : $"{string.Join(", ", ways[..^1])} or {ways[^1]}";

        // A feasible point without a value ranks below an infeasible one, so a run cannot tell that it has seen any.
        return $"Try {list}. Check that the constraints can all hold within the bounds, and that the objective is finite where they do.";
    }
}
