using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Rules.Custom;

/// <summary>A rule's compiled formula. Instruction i leaves its result in the i-th row after the inputs.</summary>
/// <param name="Inputs">What its first rows hold.</param>
/// <param name="Code">The instructions, in order.</param>
/// <param name="Results">Where its values are: a weight has one for each source, and any other rule has one.</param>
/// <param name="Names">The inputs on which those depend.</param>
internal sealed record RuleProgram(RuleInputs Inputs, Instruction[] Code, Operand[] Results, IReadOnlySet<string> Names)
{
    public int Rows => Inputs.Rows + Code.Length;

    /// <summary>Works out the rows that follow the inputs, with the bits that vectors would give.</summary>
    [MethodImpl(HotScalar)]
    public void Run(Span<double> rows)
    {
        foreach (ref readonly Instruction step in Code.AsSpan())
            rows[step.Target] = OperationLoop.Fold(step.Operation, step.A.In(rows), step.B.In(rows), step.C.In(rows));
    }

    /// <summary>The inputs that it depends on, with their values among the rows.</summary>
    public IReadOnlyList<Reading> Readings(double[] rows) => [.. Inputs.Readings(rows).Where(input => Names.Contains(input.Name))];
}
