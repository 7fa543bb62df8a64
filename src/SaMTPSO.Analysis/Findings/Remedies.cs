using SaMTPSO.Simulation;

namespace SaMTPSO.Analysis.Findings;

/// <summary>What to try when a run goes badly.</summary>
internal static class Remedies
{
    private const double CalmInertia = 0.7;

    private static readonly string LessInertia = Invariant($"--w-start {CalmInertia} --w-end 0.4");
    private static readonly string LearnSources = $"Try --algorithm {new Settings().Definition.Name}, which learns its sources.";

    /// <summary>
    /// With constraints, a run learns nothing from a point where one is NaN, or from a feasible one with no value.
    /// </summary>
    public static string ForNoValue(bool isConstrained) => isConstrained
        ? "Check the objective and the constraints at a point with samtpso eval: wherever it was tried, one of them was NaN or infinite."
        : "Check the objective at a point with samtpso eval. If it gives NaN to rule points out, write those conditions as " +
            "constraints = [\"x1 + x2 == 1\"] instead: unlike NaN, they lead the search to the points that meet them.";

    /// <summary>Settings within the stable region. The pulls are named only if less inertia is not enough.</summary>
    public static string ForInstability(Parameters parameters)
    {
        double usual = parameters.Definition.DefaultPull;
        bool hasThird = parameters.Knobs.HasFlag(Knobs.C3);
        bool pullsWillDo = Stability.Of(CalmInertia, parameters.C1, parameters.C2, hasThird ? parameters.C3 : 0).IsStable;
        string pulls = pullsWillDo ? "" : Invariant($" --c1 {usual} --c2 {usual}") + (hasThird ? Invariant($" --c3 {usual}") : "");
        return $"Try {LessInertia}{pulls}.";
    }

    public static string ForSpeed(Parameters parameters)
    {
        double inertia = Math.Max(Math.Abs(parameters.InertiaStart), Math.Abs(parameters.InertiaEnd));
        bool canLessen = parameters.Knobs.HasFlag(Knobs.Inertia) && inertia > CalmInertia;
        if (parameters.Definition.Rules?.Velocity is not null)
            return $"Check that its velocity rule lets a particle come to rest{(canLessen ? $", or try {LessInertia}" : "")}.";
        return canLessen ? $"Try less inertia, such as {LessInertia}." : "Try weaker pulls.";
    }

    /// <summary>For a swarm that other tasks' gbests keep on the move.</summary>
    public static string ForDistraction(Parameters parameters) => parameters switch
    {
        { Definition.AlwaysTransfers: true } => LearnSources,
        { FocusSearch: false } when parameters.Knobs.HasFlag(Knobs.FocusSearch) => "Try it with focus search, or with --no-transfer.",
        _ => "Try --no-transfer.",
    };

    public static string ForIdleSource(Parameters parameters) => parameters.Definition.AlwaysTransfers
        ? LearnSources
        : "Try --no-transfer, on many seeds: a few improvements can still matter.";

    /// <summary>A shorter memory drops a source sooner under the paper's weight, and need not under a user's.</summary>
    public static string ForIdleButHelpfulSource(Parameters parameters)
    {
        const string Keep = "Transfer helps all the same, so keep it.";
        return parameters.Definition.Rules?.Weight is null
            ? Invariant($"{Keep} Try a shorter memory, --lp {(parameters.LearningPeriod + 1) / 2}.")
            : Keep;
    }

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
