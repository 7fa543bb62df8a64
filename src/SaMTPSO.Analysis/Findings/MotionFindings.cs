using SaMTPSO.Simulation;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Analysis.Findings;

/// <summary>Swarms that move too much or too little. Lengths are in widths of the box.</summary>
internal static class MotionFindings
{
    private const double CollapsedSpread = 1e-7;

    /// <summary>A swarm that is faster than this has not settled.</summary>
    private const double SettledSpeed = 1e-3;

    /// <summary>A swarm whose speed has fallen by less than this factor is not slowing down.</summary>
    private const double Slowing = 3;

    /// <summary>A swarm may need this many generations to show that it is slowing down.</summary>
    private const int SettlingTime = 50;

    /// <summary>Speeds are noisy, so they are read as the medians of this many parts of a stretch.</summary>
    private const int Parts = 10;

    /// <summary>With this share of the moves, other tasks' gbests may be what keeps a swarm moving.</summary>
    private const double ManyForeign = 0.25;

    /// <summary>
    /// Settings outside the stable region up to the run's end, or for half of it: a falling inertia starts outside by
    /// design. Just outside the region most particles converge all the same, so the swarm must also be seen not to.
    /// </summary>
    public static Finding? Unstable(TaskCourse course)
    {
        Stretch stretch = course.Whole.Strongest(row => course.IsUnstable(row) ? 1 : double.NegativeInfinity);
        Parameters parameters = course.Parameters;
        bool isFinal = stretch.End == course.Whole.End && Stability.Of(parameters, parameters.Generations) is { IsStable: false };
        bool isLong = isFinal || 2L * course.Generations(stretch) >= parameters.Generations;
        if (!isLong || !course.Matters(stretch) || FinalSpeed(course, stretch) is not { } speed)
            return null;

        // The mildest of the stretch's settings, so that what is said holds for all of it.
        Stability mildest = stretch.Rows.Where(course.IsUnstable).Select(row => course[row].Stability!.Value)
            .MinBy(stability => (stability.Pull - stability.PullLimit, Math.Abs(stability.Inertia)));
        (string pull, string limit) = Apart(mildest.Pull, mildest.PullLimit);
        string pulls = parameters.Knobs.HasFlag(Knobs.C3) ? "c1 + c2 + c3" : "c1 + c2";
        string need = mildest.InertiaIsTooLarge ? "no pulls are stable" : $"{pulls} must be below {limit}, and is {pull}";
        string claim = isFinal ? "With these settings the swarm cannot converge." : "For a stretch, the swarm cannot converge.";
        Finding finding = course.Found(stretch, FindingKind.Unsettled, "unstable", claim,
            $"{course.During(stretch)} the inertia and pulls are outside the stable region: at w = {Short(mildest.Inertia)}, {need}. " +
                $"By then a typical move still covers {Short(speed)} widths of the box.",
            Remedies.ForInstability(parameters));
        return finding with { IsPartial = !isFinal };
    }

    /// <summary>A swarm that has not slowed down over the last half of a run. It suits any velocity rule.</summary>
    public static Finding? Restless(TaskCourse course)
    {
        if (!course.Parameters.Definition.HasVelocities || !course.IsComplete || !double.IsFinite(course.Last.Best))
            return null;

        // On a plateau at the best value there is nothing to settle on.
        bool hasFinished = course.IsSolved(course.Last.Best) || course.Last.Shape.IsLevel;
        if (hasFinished || FinalSpeed(course, course.Whole) is not { } speed)
            return null;

        Stretch stretch = course.Whole with { First = course.Whole.End };
        foreach (Stretch part in PartsOf(course.Whole).Reverse().TakeWhile(part => IsAsFast(SpeedIn(course, part))))
            stretch = stretch with { First = part.First };
        if (2 * stretch.Count < course.Whole.Count || course.Generations(stretch) < SettlingTime)
            return null;

        double foreign = 1 - (course.Chosen(stretch, course.Task) / course.Moves(stretch));
        bool followsOthers = foreign >= ManyForeign && Diagnosis.SourcesPull(course.Parameters.Definition);
        return course.Found(stretch, FindingKind.Unsettled, "restless", "The swarm does not settle.",
            $"{course.During(stretch)} it hardly slows down, and at the end a typical move covers {Short(speed)} widths of the box." +
                (followsOthers ? $" Other tasks guide {Percent(foreign)} of those moves." : ""),
            followsOthers ? Remedies.ForDistraction(course.Parameters) : Remedies.ForSpeed(course.Parameters));

        bool IsAsFast(double earlier) => earlier > SettledSpeed && earlier <= Slowing * speed;
    }

    public static Finding? Runaway(TaskCourse course)
    {
        int[] rows = [.. course.Whole.Rows.Where(row => course[row].Shape.Speed > Diagnosis.RunawaySpeed)];
        if (!course.Parameters.Definition.HasVelocities || !(course.Lasts(rows.Length) || course.IsLong(rows.Length)))
            return null;

        double typical = rows.Select(row => course[row].Shape.Speed).Order().ElementAt(rows.Length / 2);
        string when = course.Lasts(rows.Length)
            ? $"For {Percent((double)rows.Length / course.Whole.Count)} of the run"
            : Invariant($"For {(long)rows.Length * course.Vitals.Stride:N0} generations");
        return course.Found(rows, FindingKind.Runaway, "runaway speed", "Velocities are far larger than the box.",
            $"{when} a typical move covers {Short(typical)} widths of the box in each coordinate.",
            course.Parameters.Boundary == BoundaryRule.Midpoint
                ? Remedies.ForSpeed(course.Parameters)
                : "Try --boundary midpoint, which stops a particle at the edge.");
    }

    public static Finding? Collapse(TaskCourse course)
    {
        Stretch stretch = course.Whole.EndWhere(row => course[row].Shape.Spread < CollapsedSpread);
        double best = course.Last.Best;
        if (!course.Lasts(stretch.Count) || course.IsSolved(best) || !double.IsFinite(best))
            return null;

        int first = course.Vitals.FirstGeneration(stretch.First);
        string where = course.Optimum is { } optimum ? $"{Short(best - optimum)} above the optimum" : "which may or may not be the optimum";
        return course.Found(stretch, FindingKind.Collapse, "collapsed", "The swarm has collapsed.",
            Invariant($"From generation {first:N0} on it is within {Short(CollapsedSpread)} box widths of gbest, {where}."),
            Invariant($"Try --particles {2L * course.Parameters.Particles}, or several shorter runs."));
    }

    /// <summary>The speed as a stretch ends; null if the swarm has settled by then.</summary>
    private static double? FinalSpeed(TaskCourse course, Stretch stretch) =>
        SpeedIn(course, PartsOf(stretch).Last()) is > SettledSpeed and double speed ? speed : null;

    private static double SpeedIn(TaskCourse course, Stretch stretch) => stretch.Median(row => course[row].Shape.Speed);

    private static IEnumerable<Stretch> PartsOf(Stretch stretch) => Enumerable.Range(0, Parts)
        .Select(part => new Stretch(stretch.First + (part * stretch.Count / Parts), stretch.First + ((part + 1) * stretch.Count / Parts)))
        .Where(part => part.Count > 0);
}
