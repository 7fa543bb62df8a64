using System.Runtime.InteropServices;
using static System.FormattableString;

namespace SaMTPSO.Simulation;

/// <summary>What a saved state belongs to. It is stored, so neither its digest nor its words may change.</summary>
/// <param name="Problem">A digest of the tasks. Names of files and of tasks are left out, so a problem can be moved.</param>
/// <param name="Settings">Each setting that decides the run, as a name and a value.</param>
internal sealed record RunIdentity(ulong Problem, IReadOnlyList<string> Settings)
{
    public static RunIdentity Of(Problem problem, Parameters run) => new(DigestOf(problem),
    [
        $"algorithm {run.Definition.Name}",
        Invariant($"seed {run.Seed}"),
        run.BudgetIsEvaluations ? Invariant($"evaluations {run.Evaluations}") : Invariant($"generations {run.Generations}"),
        Invariant($"particles {run.Particles}"),
        run.Target is { } target ? Invariant($"target {target:R}") : "no target",
        Invariant($"w from {run.InertiaStart:R} to {run.InertiaEnd:R}"),
        Invariant($"c1 {run.C1:R}, c2 {run.C2:R} and c3 {run.C3:R}"),
        Invariant($"bp {run.BaseProbability:R} and lp {run.LearningPeriod}"),
        $"boundary {run.BoundaryName}",
        run.Mirror ? "mirror" : "no mirror",
        run.FocusSearch ? "focus search" : "no focus search",
        run.Transfer ? "transfer" : "no transfer",
    ]);

    /// <summary>Refuses a state that was saved under another identity, and names the difference.</summary>
    public void Require(RunIdentity saved)
    {
        if (saved.Problem != Problem)
            throw new InvalidInputException("It was saved from another problem, or the problem, its data or its program has changed since.");
        foreach ((string then, string now) in saved.Settings.Zip(Settings))
        {
            if (then != now)
                throw new InvalidInputException($"It was saved with {then}, but this run has {now}.");
        }
    }

    private static ulong DigestOf(Problem problem)
    {
        ulong sum = 0;
        foreach (OptimizationTask task in problem.Tasks)
        {
            IEnumerable<double[]> facts = [[task.Sign, task.Constraints.Count], [.. task.Lower], [.. task.Upper]];
            foreach (double[] numbers in facts.Concat(task.Definition).Concat(task.StartingPoints.Select(point => point.ToArray())))
                Add(MemoryMarshal.AsBytes(numbers.AsSpan()));
            Add(MemoryMarshal.AsBytes<double>(task.Curve?.Inputs));
            Add(MemoryMarshal.AsBytes<double>(task.Curve?.Observed));
            Add(task.Objective.ReadProgram());
        }

        return sum;

        void Add(ReadOnlySpan<byte> bytes) => sum = Checksum.Add(sum + (ulong)bytes.Length + 1, bytes);
    }
}
