using System.Runtime.InteropServices;
using SaMTPSO.Saving;

namespace SaMTPSO.Problems;

/// <summary>
/// Digests of all that decides a problem's results, so that stored work is never mixed with that of a changed problem.
/// Names of files and tasks are left out. Two released formats each store their own digest, so neither may change.
/// </summary>
internal static class ProblemDigests
{
    public static ulong ForExperiments(Problem problem) => problem.Tasks
        .SelectMany(task => NumbersOf(task, [[.. task.Lower], [.. task.Upper], [task.Maximize ? 1 : 0]]))
        .Aggregate(0UL, (sum, numbers) => Checksum.AddNumbers(sum, numbers));

    /// <summary>It also covers the text of a task's program.</summary>
    public static ulong ForSavedStates(Problem problem)
    {
        ulong sum = 0;
        foreach (OptimizationTask task in problem.Tasks)
        {
            foreach (double[] numbers in NumbersOf(task, [[task.Sign, task.Constraints.Count], [.. task.Lower], [.. task.Upper]]))
                Add(MemoryMarshal.AsBytes(numbers.AsSpan()));
            Add(MemoryMarshal.AsBytes<double>(task.Curve?.Inputs));
            Add(MemoryMarshal.AsBytes<double>(task.Curve?.Observed));
            Add(task.Objective.ReadProgram());
        }

        return sum;

        void Add(ReadOnlySpan<byte> bytes) => sum = Checksum.Add(sum + (ulong)bytes.Length + 1, bytes);
    }

    private static IEnumerable<double[]> NumbersOf(OptimizationTask task, double[][] heading) =>
        [.. heading, .. task.Definition, .. task.StartingPoints.Select(point => point.ToArray())];
}
