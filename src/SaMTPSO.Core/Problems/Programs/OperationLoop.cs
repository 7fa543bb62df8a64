using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Programs;

/// <summary>
/// One operation over many blocks of eight numbers. An operand with a stride of 0 is one block, read again and again.
/// </summary>
internal unsafe struct OperationLoop
{
    public double* A, B, C, Target;
    public nint StrideA, StrideB, StrideC, Stride;
    public int Blocks;

    /// <summary>The same arithmetic on single numbers, so that folding a constant never changes a result.</summary>
    [MethodImpl(HotScalar)]
    public static double Fold(Operation operation, double a, double b, double c) => Apply<ScalarLane>(operation, a, b, c).Value;

    /// <summary>The same arithmetic on one vector.</summary>
    [MethodImpl(Inline)]
    public static T Apply<T>(Operation operation, T a, T b, T c)
        where T : unmanaged, ILanes<T> => operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            Operation.Exp => TakingExp.Of(a, b),
            Operation.Log => TakingLog.Of(a, b),
            Operation.Sin => TakingSine.Of(a, b),
            Operation.Cos => TakingCosine.Of(a, b),
            _ => Other(operation, a, b, c),
        };

    /// <summary>Fills a block with one number, for a stride of 0.</summary>
    [MethodImpl(Inline)]
    public static void Broadcast<T>(double value, double* block)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
            T.Store(value, block + lane);
    }

    /// <inheritdoc cref="Operation.Select"/>
    [MethodImpl(Inline)]
    public static T Select<T>(T a, T b, T c)
        where T : unmanaged, ILanes<T> => T.Select(T.Abs(a) > 0.0, b, c);

    /// <summary>Only <see cref="Operation.Select"/> reads C.</summary>
    [MethodImpl(Inline)]
    public readonly void Run<T>(Operation operation)
        where T : unmanaged, ILanes<T>
    {
        switch (operation)
        {
            case Operation.Add: Each<T, Adding>(); break;
            case Operation.Subtract: Each<T, Subtracting>(); break;
            case Operation.Multiply: Each<T, Multiplying>(); break;
            case Operation.Divide: Each<T, Dividing>(); break;
            case Operation.Exp: Each<T, TakingExp>(); break;
            case Operation.Log: Each<T, TakingLog>(); break;
            case Operation.Sin: Each<T, TakingSine>(); break;
            case Operation.Cos: Each<T, TakingCosine>(); break;
            case Operation.Select: EachSelect<T>(); break;
            default: EachOther<T>(operation); break;
        }
    }

    [MethodImpl(Inline)]
    private static T Other<T>(Operation operation, T a, T b, T c)
        where T : unmanaged, ILanes<T> => operation switch
        {
            Operation.Less => TestingLess.Of(a, b),
            Operation.Equal => TestingEqual.Of(a, b),
            Operation.Select => Select(a, b, c),
            Operation.Abs => TakingAbs.Of(a, b),
            Operation.Sqrt => TakingRoot.Of(a, b),
            _ => Rounding.Of(a, b),
        };

    [MethodImpl(Hot)]
    private readonly void Each<T, TOperator>()
        where T : unmanaged, ILanes<T>
        where TOperator : struct, IOperator
    {
        double* a = A, b = B, target = Target;
        nint strideA = StrideA, strideB = StrideB, stride = Stride;
        for (int left = Blocks; left > 0; left--, a += strideA, b += strideB, target += stride)
        {
            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
                T.Store(TOperator.Of(T.Load(a + lane), T.Load(b + lane)), target + lane);
        }
    }

    [MethodImpl(Hot)]
    private readonly void EachSelect<T>()
        where T : unmanaged, ILanes<T>
    {
        double* a = A, b = B, c = C, target = Target;
        for (int left = Blocks; left > 0; left--, a += StrideA, b += StrideB, c += StrideC, target += Stride)
        {
            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
                T.Store(Other(Operation.Select, T.Load(a + lane), T.Load(b + lane), T.Load(c + lane)), target + lane);
        }
    }

    [MethodImpl(Hot)]
    private readonly void EachOther<T>(Operation operation)
        where T : unmanaged, ILanes<T>
    {
        double* a = A, b = B, target = Target;
        for (int left = Blocks; left > 0; left--, a += StrideA, b += StrideB, target += Stride)
        {
            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
                T.Store(Other(operation, T.Load(a + lane), T.Load(b + lane), 0.0), target + lane);
        }
    }
}
