using SaMTPSO.Simulation;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Analysis.Findings;

/// <summary>The boundary rule's part in a run.</summary>
internal static class BoundaryFindings
{
    /// <summary>The share of the moves that is too many over a whole run, and over a stretch of it.</summary>
    private const double Most = 0.5, NearlyAll = 0.9;

    /// <summary>The rule that shows what this one is worth: for shared redraws, the same without the sharing.</summary>
    public static BoundaryRule ControlFor(BoundaryRule rule) => rule switch
    {
        BoundaryRule.SharedRedraw => BoundaryRule.Redraw,
        BoundaryRule.Midpoint => BoundaryRule.Clamp,
        _ => BoundaryRule.Midpoint,
    };

    /// <summary>Whether particles that leave the box stay where they fly to, so that no move is placed.</summary>
    public static bool IsOpen(Parameters parameters) =>
        parameters.Knobs.HasFlag(Knobs.Boundary) && parameters.Boundary == BoundaryRule.None;

    public static Finding? PlacesMostMoves(TaskCourse course) => OverTheRun(course) ?? ForAStretch(course);

    private static Finding? OverTheRun(TaskCourse course)
    {
        double share = PlacedShare(course, course.Whole);
        int[] rows = [.. course.Whole.Rows.Where(row => course[row].Placed > Most * course[row].Moves)];
        if (share <= Most || rows.Length == 0)
            return null;

        string claim = IsOpen(course.Parameters) ? "Most moves end outside the box." : "The boundary rule places most moves.";
        Finding finding = course.Found(rows, FindingKind.BoundaryRule, Label(course.Parameters), claim,
            WhereTheyLand(course.Parameters, share), Advice(course.Parameters));
        return finding with { Strength = share };
    }

    private static Finding? ForAStretch(TaskCourse course)
    {
        Stretch stretch = course.Whole.Strongest(row => course[row].Placed - (NearlyAll * course[row].Moves));
        if (!course.Matters(stretch))
            return null;

        string evidence = $"{course.During(stretch)}, {WhereTheyLand(course.Parameters, PlacedShare(course, stretch))}";
        if (2 * stretch.Rows.Count(course.IsUnstable) > stretch.Count)
            evidence += " For most of that time, the inertia and pulls are outside the stable region.";

        string claim = IsOpen(course.Parameters)
            ? "For a stretch, most moves end outside the box."
            : "For a stretch, the boundary rule places most moves.";
        Finding finding = course.Found(stretch, FindingKind.BoundaryRule, Label(course.Parameters), claim,
            evidence, Advice(course.Parameters));
        return finding with { IsPartial = true };
    }

    private static double PlacedShare(TaskCourse course, Stretch stretch) =>
        stretch.Rows.Sum(row => (double)course[row].Placed) / Math.Max(1, course.Moves(stretch));

    private static string Label(Parameters parameters) => IsOpen(parameters) ? "outside the box" : "boundary rule";

    private static string WhereTheyLand(Parameters parameters, double share) => IsOpen(parameters)
        ? $"{Percent(share)} of moves end outside the box, where they are not evaluated and count as failures."
        : $"{Percent(share)} of moves leave the box, and {parameters.BoundaryName} decides where they land" +
            (parameters.FavoursDiagonal ? ": it gives their coordinates one value, which favours the diagonal." : ".");

    private static string Advice(Parameters parameters)
    {
        if (!parameters.Knobs.HasFlag(Knobs.Boundary))
            return "The optimum may lie on a bound, or beyond one. Try wider bounds, if the problem allows them.";

        string mirror = parameters is { FavoursDiagonal: true, Mirror: false } ? ", or --mirror" : "";
        return $"Try --boundary {Names.Boundaries.Of(ControlFor(parameters.Boundary))}{mirror}.";
    }
}
