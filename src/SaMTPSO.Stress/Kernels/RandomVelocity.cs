using SaMTPSO.Problems.Programs;
using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Stress.Kernels;

/// <summary>A random velocity formula of the exactly rounded operations, and its value in plain arithmetic.</summary>
internal sealed class RandomVelocity
{
    private readonly RuleInputs _inputs = RuleInputs.ForVelocity([]);
    private readonly Instruction[] _code;
    private readonly Operand _result;

    /// <param name="next">A random whole number below its argument.</param>
    public RandomVelocity(Func<int, int> next)
    {
        Operation[] operations = [.. Enum.GetValues<Operation>().Where(operation => operation < Operation.Exp)];
        var code = new ProgramBuilder(_inputs.Rows);

        // All the terms are made before any is added, so a long sum needs many strips at once, and short pieces.
        Operand[] terms = [.. Enumerable.Range(0, next(4) == 0 ? 1 + next(80) : 1 + next(4)).Select(_ => Term())];
        _result = terms.Aggregate((sum, term) => code.Emit(next(3) == 0 ? Operation.Subtract : Operation.Add, sum, term));
        _code = [.. code.Instructions];

        // Terms in the shape of a pull have a loop of their own.
        Operand Term() => next(5) switch
        {
            0 => code.Emit(Operation.Multiply, code.Emit(Operation.Multiply, Expression(0), Expression(next(2))), Gap()),
            1 => code.Emit(Operation.Multiply, Gap(), Expression(next(2))),
            _ => Expression(next(3)),
        };

        Operand Gap() => code.Emit(Operation.Subtract, Expression(next(2)), Expression(0));

        Operand Expression(int depth) => depth > 0
            ? code.Emit(operations[next(operations.Length)], Expression(depth - 1), Expression(next(depth)), Expression(0))
            : next(6) == 0 ? (next(9) - 4) / 4.0 : ProgramBuilder.Input(next(RuleInputs.MoveRows));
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
