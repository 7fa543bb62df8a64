using SaMTPSO.Problems.Programs;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The interpreter behind formulas: a random instruction on rows and constants. Rastrigin's formula is timed.</summary>
internal sealed unsafe class ProgramCheck() : KernelCheck("formula", new(16, 21, 128))
{
    /// <summary>Of sin and cos, in ULPs of 2 + |x|: they round their argument to turns first.</summary>
    private const double WaveLimit = 5;

    public override (double From, double To) Span => (-20, 20);

    public override void Check<T>(Trial trial)
    {
        var operation = (Operation)trial.Draw.Below((int)Operation.Cos + 1);
        Operand[] operands = [.. Enumerable.Range(0, 3).Select(_ => trial.Draw.Below(4) == 0 ? trial.Draw.Number(20) : ProgramBuilder.Input(trial.Draw.Below(trial.Dimension)))];
        int target = trial.Draw.Below(trial.Dimension + 1);

        // The rows are the program's scratch space, which it works through in whole blocks.
        LaneBuffer rows = trial.Arena.Allocate(LaneBuffer.Padded(trial.Count), trial.Dimension + 1), values = trial.Allocate(1);
        double[][] before = trial.Fill(rows, () => trial.Draw.Number(20));
        new VectorProgram([new(operation, target, operands[0], operands[1], operands[2])], rows.Rows, ProgramBuilder.Input(target)).Run<T>(rows, trial.Count, values.Data);

        for (int i = 0; i < trial.Count; i++)
        {
            double[] x = Array.ConvertAll(operands, operand => operand.IsConstant ? operand.Constant : before[i][operand.Row]);
            if (Elementary(operation) is var (function, limit))
                trial.Close(function.At(x[0], Precision.Double), values[i], operation >= Operation.Sin ? 2 + Math.Abs(x[0]) : 0, limit, i);
            else
                trial.Exactly(Reference(operation, x[0], x[1], x[2]), values[i], i);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        var code = new ProgramBuilder(Workbench.Dimension);
        Operand sum = 0;
        foreach (Operand z in Enumerable.Range(0, Workbench.Dimension).Select(ProgramBuilder.Input))
        {
            Operand ripple = code.Emit(Operation.Multiply, 10, code.Emit(Operation.Cos, code.Emit(Operation.Multiply, Math.Tau, z)));
            sum = code.Emit(Operation.Add, sum, code.Emit(Operation.Subtract, code.Emit(Operation.Add, code.Emit(Operation.Multiply, z, z), 10), ripple));
        }

        VectorProgram program = code.Build(sum);
        LaneBuffer inputs = bench.Uniform(-50, 50), rows = bench.Allocate(program.Rows), values = bench.Allocate(1);
        for (int i = 0; i < bench.Particles; i++)
            inputs.CopyTo(i, rows, i);
        return () => program.Run<T>(rows, bench.Particles, values.Data);
    }

    private static (ReferenceFunction Function, double Limit)? Elementary(Operation operation) => operation switch
    {
        Operation.Exp => (ReferenceFunction.Exp, ErrorBounds.Exp),
        Operation.Log => (ReferenceFunction.Log, ErrorBounds.Log),
        Operation.Sin => (ReferenceFunction.Sin, WaveLimit),
        Operation.Cos => (ReferenceFunction.Cos, WaveLimit),
        _ => null,
    };

    /// <summary>For the operations that are exactly rounded, which come before <see cref="Operation.Exp"/>.</summary>
    public static double Reference(Operation operation, double a, double b, double c) => operation switch
    {
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Less => a < b ? 1 : 0,
        Operation.Equal => a == b ? 1 : 0,
        Operation.Select => a is < 0 or > 0 ? b : c,
        Operation.Abs => Math.Abs(a),
        Operation.Sqrt => Math.Sqrt(a),
        _ => Math.Round(a),
    };
}
