using SaMTPSO.IO.Toml;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Lessons;

/// <summary>The edits with which a step's <c>optimum</c> key glides the selected task's optimum to a point, as a hand would drag it.</summary>
internal static class ScriptedDrag
{
    private const int Generations = 16;

    public static IEnumerable<Edit> Read(TomlValue target, LessonStep step)
    {
        RunSpec spec = step.Spec;
        if (spec.Rival is not null)
            throw target.Error("an optimum cannot move while two algorithms are compared; add compare = \"none\".");

        double[] end = StagingKeys.ReadPlace(target, target.Items, step);
        target.Blame(() => new OptimumEdit(step.From, step.Task, end).Check(spec.Problem, spec.Check()));
        double[] start = spec.Edits.OfType<OptimumEdit>().LastOrDefault(edit => edit.Task == step.Task)?.Place
            ?? StagingKeys.PlaceOf(spec.Problem.Tasks[step.Task].FindOptimum()!, step);
        int length = Math.Min(Generations, step.Until - step.From);
        if (length == 0)
            throw target.Error("an optimum moves while its step plays; give the step a later 'until'.");

        return Enumerable.Range(1, length).Select(i =>
            new OptimumEdit(step.From + i, step.Task, i == length ? end : [.. start.Zip(end, (from, to) => from + ((to - from) * i / length))]));
    }
}
