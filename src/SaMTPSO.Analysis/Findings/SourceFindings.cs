using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Analysis.Findings;

/// <summary>What a task's sources and its time in focus are worth.</summary>
internal static class SourceFindings
{
    /// <summary>A source's share of the moves that is often over a whole run, and over a stretch of it.</summary>
    private const double Often = 0.1, OftenInAStretch = 0.25;

    /// <summary>A source is idle below this share of the improvements that its moves would earn at the average rate.</summary>
    private const double Seldom = 0.25;

    /// <summary>With fewer improvements due to a source than this, a lack of them may be chance.</summary>
    private const double FewestDue = 5;

    /// <summary>The share of a task's time in focus that must come after it has finished.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>Where the optimum is unknown, a task has finished once its pbests are level with a feasible gbest.</summary>
    public static Finding? Finished(TaskCourse course)
    {
        Stretch stretch = course.Whole.EndWhere(row =>
            course.Optimum is null ? course[row].Shape.IsLevel && double.IsFinite(course[row].Best) : course.IsSolved(course[row].Best));
        double all = course.Whole.Rows.Sum(row => (double)course[row].Focused);
        double after = stretch.Rows.Sum(row => (double)course[row].Focused);
        if (!course.Lasts(after / course.Vitals.Stride) || after < NearlyAll * all)
            return null;

        int first = course.Vitals.FirstGeneration(stretch.First);
        string what = course.Optimum is null ? "Most of its pbests equal its gbest" : "It is at the optimum";
        double target = (course.Optimum + Diagnosis.Solved) ?? course.Last.Best;
        string advice = course.Parameters.Target is null
            ? Invariant($"Try --target {target:g12}, or fewer --generations.")
            : "A run goes on until every task reaches its --target; try fewer --generations.";

        // The paper's rule must put a finished task in focus. A user's rule may have reasons of its own.
        string claim = course.Parameters.Definition.Rules?.Focus is null
            ? "It is in focus only because it has finished."
            : "Its time in focus comes after it has finished.";
        return course.Found(stretch, FindingKind.Finished, "finished", claim,
            Invariant($"{what} from generation {first:N0} on, and {Percent(after / all)} of its time in focus comes after that."),
            advice);
    }

    /// <summary>Of several, the one that wastes most moves.</summary>
    public static Finding? IdleSource(TaskCourse course)
    {
        if (!Diagnosis.SourcesPull(course.Parameters.Definition))
            return null;

        int[] others = [.. Enumerable.Range(0, course.Vitals.TaskCount).Where(source => source != course.Task)];
        double[] improvements = [.. course.Whole.Rows.Select(row => others.Append(course.Task).Sum(source => Improvements(row, source)))];
        if (MostWasteful(_ => course.Whole) is { } idle)
        {
            int[] rows = [.. course.Whole.Rows.Where(row => Chosen(row, idle.Source) >= Math.Max(1, Often * course[row].Moves))];
            string claim = Invariant($"Source {idle.Source + 1} is often chosen and seldom improves gbest.");
            return rows.Length == 0 ? null : Tell(course, idle, rows, claim, "It");
        }

        if (MostWasteful(MostChosen) is not { } spell)
            return null;

        string partly = Invariant($"For a stretch, source {spell.Source + 1} is often chosen in vain.");
        return Tell(course, spell, spell.Stretch.Rows, partly, $"{course.During(spell.Stretch)} it") with { IsPartial = true };

        double Chosen(int row, int source) => course.Vitals[row, course.Task, source].Chosen;

        double Improvements(int row, int source) => course.Vitals[row, course.Task, source].Improvements;

        Stretch? MostChosen(int source)
        {
            Stretch stretch = course.Whole.Strongest(row => Chosen(row, source) - (OftenInAStretch * course[row].Moves));
            return course.Matters(stretch) ? stretch : null;
        }

        Yield? MostWasteful(Func<int, Stretch?> stretchOf) => others
            .Select(source => stretchOf(source) is { } stretch ? YieldOf(source, stretch) : null)
            .Where(yield => yield is { IsIdle: true })
            .MaxBy(yield => yield!.Share * yield.Stretch.Count);

        Yield YieldOf(int source, Stretch stretch) => new(
            source,
            stretch,
            course.Chosen(stretch, source) / course.Moves(stretch),
            stretch.Rows.Sum(row => Improvements(row, source)),
            stretch.Rows.Sum(row => improvements[row]));
    }

    private static Finding Tell(TaskCourse course, Yield idle, IEnumerable<int> rows, string claim, string subject)
    {
        string makes = Invariant($"makes {idle.Made:N0} of gbest's {idle.All:N0} improvements");
        Finding finding = course.Found(rows, FindingKind.IdleSource, Invariant($"idle source {idle.Source + 1}"), claim,
            $"{subject} guides {Percent(idle.Share)} of the moves, but {makes}.", Remedies.ForIdleSource(course.Parameters));
        return finding with { Source = idle.Source, Strength = idle.Share };
    }

    /// <summary>Over a stretch, a source guided a share of the moves, and made some of all the improvements of gbest.</summary>
    private sealed record Yield(int Source, Stretch Stretch, double Share, double Made, double All)
    {
        public bool IsIdle => Share >= Often && Share * All >= FewestDue && Made < Seldom * Share * All;
    }
}
