namespace SaMTPSO.Experiments;

/// <summary>How far a run has come: in generations, or in evaluations where a generation has no usual size.</summary>
internal readonly record struct RunProgress(long Done, long Whole)
{
    public double Share => (double)Done / Whole;

    public static RunProgress Of(Optimizer run) => run.Parameters.Definition.IsSolver
        ? new(Enumerable.Range(0, run.Problem.Tasks.Count).Max(t => run.View(t).Evaluations), run.Parameters.Evaluations)
        : new(run.Generation, run.Generations);
}
