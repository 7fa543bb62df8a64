using SaMTPSO.Problems.Programs;
using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Stress.Kernels;

/// <summary>A random velocity formula of the exactly rounded operations, and its value in plain arithmetic.</summary>
internal sealed class RandomVelocity
{
    private readonly RuleInputs _inputs = RuleInputs.ForVelocity([]);
    private readonly Instruction[] _code;
    private readonly Operand _result;

    public RandomVelocity(int seed)
    {
        var random = new SplitMix(seed, RandomPurpose.Sampling);
        List<Operand> made = [];
        Operation[] operations = [.. Enum.GetValues<Operation>().Where(operation => operation < Operation.Exp)];
        var code = new ProgramBuilder(_inputs.Rows);

        // A long sum is too deep to be compiled in one piece.
        Operand[] terms = [.. Enumerable.Range(0, Next(4) == 0 ? 1 + Next(20) : 1 + Next(4)).Select(_ => Expression(Next(4)))];
        _result = terms.Aggregate((sum, term) => code.Emit(Next(3) == 0 ? Operation.Subtract : Operation.Add, sum, term));
        _code = [.. code.Instructions];

        int Next(int count) => random.NextIndex(count);

        Operand Expression(int depth)
        {
            if (depth == 0)
                return Leaf();
            made.Add(code.Emit(operations[Next(operations.Length)], Expression(depth - 1), Expression(Next(depth)), Leaf()));
            return made[^1];
        }

        // A constant, a value that has been used before, or an input.
        Operand Leaf() => Next(6) switch
        {
            0 => (Next(9) - 4) / 4.0,
            1 when made.Count > 0 => made[Next(made.Count)],
            _ => ProgramBuilder.Input(Next(RuleInputs.MoveRows)),
        };
    }

    public VelocityFormula Compile()
    {
        var program = new RuleProgram(_inputs, _code, [_result], _inputs.Numbers.ToHashSet());
        return new VelocityFormula(new RuleSource("A random velocity", null), program, terms: []);
    }

    /// <param name="inputs">One for each <see cref="MoveInput"/>.</param>
    public double At(params double[] inputs)
    {
        double[] rows = new double[_inputs.Rows + _code.Length];
        inputs.CopyTo(rows, 0);
        foreach (Instruction step in _code)
            rows[step.Target] = ProgramCheck.Reference(step.Operation, ValueOf(step.A), ValueOf(step.B), ValueOf(step.C));
        return ValueOf(_result);

        double ValueOf(Operand operand) => operand.IsConstant ? operand.Constant : rows[operand.Row];
    }
}
