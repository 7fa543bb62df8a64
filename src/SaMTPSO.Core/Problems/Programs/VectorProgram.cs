using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Programs;

/// <summary>
/// Straight-line arithmetic over the rows of a lane buffer, whose first rows hold z. Each instruction runs over many particles
/// before the next is looked at, so interpreting costs little beside the arithmetic.
/// </summary>
/// <param name="Code">The instructions, in order.</param>
/// <param name="Rows">How many rows they use.</param>
/// <param name="Result">Where the value is at the end.</param>
internal sealed unsafe record VectorProgram(Instruction[] Code, int Rows, Operand Result)
{
    [MethodImpl(Hot)]
    public void Run<T>(LaneBuffer rows, int count, double* values)
        where T : unmanaged, ILanes<T>
    {
        double* constants = stackalloc double[3 * LaneBuffer.Block];
        var loop = new OperationLoop { Blocks = LaneBuffer.Padded(count) / LaneBuffer.Block, Stride = rows.Rows * LaneBuffer.Block };
        foreach (ref readonly Instruction instruction in Code.AsSpan())
        {
            loop.Target = rows.Data + (instruction.Target * LaneBuffer.Block);
            loop.A = Locate<T>(instruction.A, rows, constants, out loop.StrideA);
            loop.B = Locate<T>(instruction.B, rows, constants + LaneBuffer.Block, out loop.StrideB);
            if (instruction.Operation == Operation.Select)
                loop.C = Locate<T>(instruction.C, rows, constants + (2 * LaneBuffer.Block), out loop.StrideC);
            loop.Run<T>(instruction.Operation);
        }

        for (int particle = 0; particle < count; particle += T.Count)
            T.Store(Result.IsConstant ? Result.Constant : rows.At<T>(particle)[Result.Row], values + particle);
    }

    [MethodImpl(Inline)]
    private static double* Locate<T>(in Operand operand, LaneBuffer rows, double* constant, out nint stride)
        where T : unmanaged, ILanes<T>
    {
        stride = operand.IsConstant ? 0 : rows.Rows * LaneBuffer.Block;
        if (!operand.IsConstant)
            return rows.Data + (operand.Row * LaneBuffer.Block);
        OperationLoop.Broadcast<T>(operand.Constant, constant);
        return constant;
    }
}
