using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The interpreter behind formulas: a random instruction on rows and constants. Rastrigin's formula is timed.</summary>
internal sealed unsafe class ProgramCheck() : KernelCheck("formula", new(16, 21, 128))
{
    private const double Limit = 5;

    public override void Check<T>(Trial trial)
    {
        var operation = (Operation)trial.Below((int)Operation.Cos + 1);
        Operand[] operands = [.. Enumerable.Range(0, 3).Select(_ => trial.Below(4) == 0 ? trial.Number(20) : ProgramBuilder.Input(trial.Below(trial.Dimension)))];
        int target = trial.Below(trial.Dimension + 1);
        LaneBuffer rows = trial.Arena.Allocate(trial.Count, trial.Dimension + 1), values = trial.Arena.Allocate(trial.Count, 1);
        double[][] before = trial.Fill(rows, () => trial.Number(20));
        new VectorProgram([new(operation, target, operands[0], operands[1], operands[2])], rows.Rows, ProgramBuilder.Input(target)).Run<T>(rows, trial.Count, values.Data);

        for (int i = 0; i < trial.Count; i++)
        {
            double[] x = Array.ConvertAll(operands, operand => operand.IsConstant ? operand.Constant : before[i][operand.Row]);
            trial.Close(Reference(operation, x[0], x[1], x[2]), values[i], operation is Operation.Sin or Operation.Cos ? 2 + Math.Abs(x[0]) : 0, operation >= Operation.Exp ? Limit : 0, i);
        }
    }

    public override Action Prepare<T>(NativeArena arena)
    {
        var code = new ProgramBuilder(Dimension);
        Operand sum = 0;
        foreach (Operand z in Enumerable.Range(0, Dimension).Select(ProgramBuilder.Input))
        {
            Operand ripple = code.Emit(Operation.Multiply, 10, code.Emit(Operation.Cos, code.Emit(Operation.Multiply, Math.Tau, z)));
            sum = code.Emit(Operation.Add, sum, code.Emit(Operation.Subtract, code.Emit(Operation.Add, code.Emit(Operation.Multiply, z, z), 10), ripple));
        }

        VectorProgram program = code.Build(sum);
        LaneBuffer inputs = Uniform(arena, -50, 50), rows = arena.Allocate(Particles, program.Rows), values = arena.Allocate(Particles, 1);
        for (int i = 0; i < Particles; i++)
            inputs.CopyTo(i, rows, i);
        return () => program.Run<T>(rows, Particles, values.Data);
    }

    private static double Reference(Operation operation, double a, double b, double c) => operation switch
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
        Operation.Round => Math.Round(a),
        Operation.Exp => Math.Exp(a),
        Operation.Log => Math.Log(a),
        Operation.Sin => Math.Sin(a),
        _ => Math.Cos(a),
    };
}
