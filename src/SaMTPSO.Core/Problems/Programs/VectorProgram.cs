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
    /// <summary>The same arithmetic on single numbers, so that folding a constant never changes a result.</summary>
    public static double Fold(Operation operation, double a, double b, double c) => operation switch
    {
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Exp => ScalarMath.Exp(a),
        Operation.Log => ScalarMath.Log(a),
        Operation.Sin => TakingSine.Of<ScalarLane>(a, b).Value,
        Operation.Cos => TakingCosine.Of<ScalarLane>(a, b).Value,
        _ => Other<ScalarLane>(operation, a, b, c).Value,
    };

    [MethodImpl(Hot)]
    public void Run<T>(LaneBuffer rows, int count, double* values)
        where T : unmanaged, ILanes<T>
    {
        // A constant is a block of its own that is read again and again.
        double* constants = stackalloc double[3 * LaneBuffer.Block];
        var loop = new Loop { Blocks = LaneBuffer.Padded(count) / LaneBuffer.Block, Stride = rows.Rows * LaneBuffer.Block };
        foreach (ref readonly Instruction instruction in Code.AsSpan())
        {
            loop.Target = rows.Data + (instruction.Target * LaneBuffer.Block);
            loop.A = Locate<T>(instruction.A, rows, constants, out loop.StrideA);
            loop.B = Locate<T>(instruction.B, rows, constants + LaneBuffer.Block, out loop.StrideB);
            switch (instruction.Operation)
            {
                case Operation.Add: Each<T, Adding>(loop); break;
                case Operation.Subtract: Each<T, Subtracting>(loop); break;
                case Operation.Multiply: Each<T, Multiplying>(loop); break;
                case Operation.Divide: Each<T, Dividing>(loop); break;
                case Operation.Exp: Each<T, TakingExp>(loop); break;
                case Operation.Log: Each<T, TakingLog>(loop); break;
                case Operation.Sin: Each<T, TakingSine>(loop); break;
                case Operation.Cos: Each<T, TakingCosine>(loop); break;
                default:
                    loop.C = Locate<T>(instruction.C, rows, constants + (2 * LaneBuffer.Block), out loop.StrideC);
                    EachOther<T>(instruction.Operation, loop);
                    break;
            }
        }

        for (int particle = 0; particle < count; particle += T.Count)
            T.Store(Result.IsConstant ? Result.Constant : rows.At<T>(particle)[Result.Row], values + particle);
    }

    [MethodImpl(Inline)]
    private static T Other<T>(Operation operation, T a, T b, T c)
        where T : unmanaged, ILanes<T> => operation switch
        {
            Operation.Less => (a < b) & 1.0,
            Operation.Equal => T.Select((a < b) | (a > b), 0.0, IsNumber(a) & IsNumber(b) & 1.0),
            Operation.Select => T.Select(T.Abs(a) > 0.0, b, c),
            Operation.Abs => T.Abs(a),
            Operation.Sqrt => T.Sqrt(a),
            _ => T.Round(a),
        };

    [MethodImpl(Inline)]
    private static T IsNumber<T>(T a)
        where T : unmanaged, ILanes<T> => T.Abs(a) > -1.0;

    [MethodImpl(Inline)]
    private static double* Locate<T>(in Operand operand, LaneBuffer rows, double* constant, out nint stride)
        where T : unmanaged, ILanes<T>
    {
        stride = operand.IsConstant ? 0 : rows.Rows * LaneBuffer.Block;
        if (!operand.IsConstant)
            return rows.Data + (operand.Row * LaneBuffer.Block);
        for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
            T.Store(operand.Constant, constant + lane);
        return constant;
    }

    [MethodImpl(Hot)]
    private static void Each<T, TOperation>(in Loop loop)
        where T : unmanaged, ILanes<T>
        where TOperation : struct, IOperator
    {
        double* a = loop.A, b = loop.B, target = loop.Target;
        (nint strideA, nint strideB, nint stride) = (loop.StrideA, loop.StrideB, loop.Stride);
        for (int left = loop.Blocks; left > 0; left--, a += strideA, b += strideB, target += stride)
        {
            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
                T.Store(TOperation.Of(T.Load(a + lane), T.Load(b + lane)), target + lane);
        }
    }

    [MethodImpl(Hot)]
    private static void EachOther<T>(Operation operation, in Loop loop)
        where T : unmanaged, ILanes<T>
    {
        double* a = loop.A, b = loop.B, c = loop.C, target = loop.Target;
        for (int left = loop.Blocks; left > 0; left--, a += loop.StrideA, b += loop.StrideB, c += loop.StrideC, target += loop.Stride)
        {
            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
                T.Store(Other(operation, T.Load(a + lane), T.Load(b + lane), T.Load(c + lane)), target + lane);
        }
    }

    private struct Loop
    {
        public double* A, B, C, Target;
        public nint StrideA, StrideB, StrideC, Stride;
        public int Blocks;
    }
}
