using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Rules.Custom;

/// <summary>A rule's compiled formula. Instruction i leaves its result in the i-th row after the inputs.</summary>
/// <param name="Inputs">What its first rows hold.</param>
/// <param name="Code">The instructions, in order.</param>
/// <param name="Results">Where its values are: a weight has one for each source, and any other rule has one.</param>
/// <param name="Names">The inputs on which those depend.</param>
internal sealed record RuleProgram(RuleInputs Inputs, Instruction[] Code, Operand[] Results, IReadOnlySet<string> Names)
{
    /// <summary>The names that the formula's earlier lines define, each with a program of its own, for the debugger.</summary>
    public IReadOnlyList<(string Name, RuleProgram Program)> Steps { get; init; } = [];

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

    /// <summary>Its results, given the rows of its inputs.</summary>
    public double[] ResultsOf(double[] inputs)
    {
        double[] rows = [.. inputs, .. new double[Code.Length]];
        Run(rows);
        return Array.ConvertAll(Results, result => result.In(rows));
    }

    /// <summary>The values of those <see cref="Steps"/> that depend on none of some inputs.</summary>
    public IEnumerable<Reading> StepReadings(double[] inputs, IEnumerable<string> unknown) => Steps
        .Where(step => !step.Program.Names.Overlaps(unknown))
        .Select(step => new Reading(step.Name, step.Program.ResultsOf(inputs), IsBySource: step.Program.Results.Length > 1));
}
