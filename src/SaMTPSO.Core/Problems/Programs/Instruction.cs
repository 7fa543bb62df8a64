namespace SaMTPSO.Problems.Programs;

/// <summary>What a <see cref="VectorProgram"/> can do. There is nothing else: no jumps, no calls and no memory but its own rows.</summary>
internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>1 or 0. Both comparisons are false where a side is NaN.</summary>
    Less,
    Equal,

    /// <summary>The second operand where the first is neither 0 nor NaN, else the third.</summary>
    Select,
    Abs,
    Sqrt,
    Round,
    Exp,
    Log,
    Sin,
    Cos,
}

/// <summary>A row of the program's buffer, or a constant if <paramref name="Row"/> is negative.</summary>
internal readonly record struct Operand(int Row, double Constant)
{
    public bool IsConstant => Row < 0;

    public static implicit operator Operand(double constant) => new(-1, constant);

    /// <summary>Its value, where each row is one number.</summary>
    [MethodImpl(Inline)]
    public double In(ReadOnlySpan<double> rows) => IsConstant ? Constant : rows[Row];
}

internal readonly record struct Instruction(Operation Operation, int Target, Operand A, Operand B, Operand C);
