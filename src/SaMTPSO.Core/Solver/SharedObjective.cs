using SaMTPSO.Problems;

namespace SaMTPSO.Solver;

/// <summary>An outside objective whose runs all use one source that is already open, and leave it open.</summary>
internal sealed class SharedObjective(ValueSource source, int outputs) : OutsideObjective(() => new Loan(source), outputs)
{
    public ValueSource Source => source;

    private sealed class Loan(ValueSource source) : ValueSource
    {
        public override void Evaluate(double[] numbers, int count, int dimension, double[] values) =>
            source.Evaluate(numbers, count, dimension, values);
    }
}
