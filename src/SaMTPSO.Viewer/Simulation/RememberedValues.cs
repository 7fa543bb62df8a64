using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SaMTPSO.Problems;

namespace SaMTPSO.Viewer.Simulation;

/// <summary>
/// Stands between a run and an outside objective, and answers any batch that has been asked before. A replay asks for exactly
/// the batches that the run did, so it never reaches a command, and is exact even if that command is noisy.
/// </summary>
internal sealed class RememberedValues : IDisposable
{
    /// <summary>On all of a run's evaluations of outside objectives, each of which is kept.</summary>
    public const int EvaluationLimit = 20_000_000;

    private readonly List<ValueSource> _sources = [];

    public RememberedValues(Problem problem) => Problem = problem.WithTasks(Wrap);

    /// <summary>The same problem, with its outside objectives behind this memory. All its runs share one source for each.</summary>
    public Problem Problem { get; }

    public void Dispose() => _sources.ForEach(source => source.Dispose());

    private OptimizationTask Wrap(OptimizationTask task)
    {
        if (task.Objective is not OutsideObjective { IsCheap: false } outside)
            return task;
        ValueSource source = outside.Open();
        _sources.Add(source);
        Dictionary<UInt128, double[]> known = [];
        return task with { Objective = new OutsideObjective(() => new Memory(source, known)) };
    }

    private sealed class Memory(ValueSource source, Dictionary<UInt128, double[]> known) : ValueSource
    {
        public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
        {
            var key = BitConverter.ToUInt128(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan(0, count * dimension))));
            if (known.TryGetValue(key, out double[]? earlier))
            {
                earlier.CopyTo(values, 0);
                return;
            }

            source.Evaluate(numbers, count, dimension, values);
            known[key] = values[..count];
        }
    }
}
