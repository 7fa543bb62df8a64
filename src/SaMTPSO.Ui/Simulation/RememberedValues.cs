using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SaMTPSO.Problems;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// Stands between a run and an outside objective, and answers any batch that has been asked before. A replay asks for exactly
/// the batches that the run did, so it never reaches a command, and is exact even if that command is noisy.
/// </summary>
internal sealed class RememberedValues : IDisposable
{
    /// <summary>On the numbers that a run gets from outside objectives and constraints, each of which is kept.</summary>
    public const int EvaluationLimit = 20_000_000;

    private readonly List<ValueSource> _sources = [];

    public RememberedValues(Problem problem) => Problem = problem.WithTasks(task => task.WithFunctions(Wrap));

    /// <summary>The same problem, with its outside objectives and constraints behind this memory. All its runs share one source for each.</summary>
    public Problem Problem { get; }

    /// <summary>The most numbers that are kept for one evaluation of any task.</summary>
    public static int NumbersKept(Problem problem) => problem.Tasks.Max(task =>
        1 + task.Objective.Outputs + task.Constraints.Count(constraint => !constraint.Function.IsCheap));

    public void Dispose() => _sources.ForEach(source => source.Dispose());

    private Objective Wrap(Objective function)
    {
        if (function is not OutsideObjective { IsCheap: false } outside)
            return function;
        ValueSource source = outside.Open();
        _sources.Add(source);
        Dictionary<UInt128, double[]> known = [];
        return new OutsideObjective(() => new Memory(source, known, outside.Outputs), outside.Outputs);
    }

    private sealed class Memory(ValueSource source, Dictionary<UInt128, double[]> known, int outputs) : ValueSource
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
            known[key] = values[..(count * (1 + outputs))];
        }
    }
}
