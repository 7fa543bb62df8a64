using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Fits;

/// <summary>
/// A formula of parameters and data columns, run for one point with the data's rows in the lanes. Whatever needs no column is
/// worked out once for the point, and the rest for a chunk of rows at a time. No lane affects another, so all widths agree.
/// </summary>
internal sealed unsafe class RowProgram
{
    /// <summary>
    /// Rows that go through the program together: a temporary is 2 KB, so a dozen stay in the first-level cache.
    /// </summary>
    public const int Chunk = 256;

    // Slots are numbered as the builder numbers its rows: the parameters, the columns, and then each instruction's result.
    private readonly Instruction[] _needed, _once;
    private readonly Operand _result;
    private readonly int _parameters, _columns, _slots;

    // The body's inputs are the columns, and then these, which are the same in every row.
    private readonly List<Operand> _uniform = [];
    private readonly VectorProgram _body;

    /// <summary>The code's inputs are the parameters and then the columns.</summary>
    public RowProgram(ProgramBuilder code, int parameters, Operand result)
    {
        _parameters = parameters;
        _columns = code.Inputs - parameters;
        _slots = code.Inputs + code.Count;
        _needed = Needed(code, result);
        _result = result;
        bool[] varies = new bool[_slots];
        Array.Fill(varies, true, parameters, _columns);
        foreach (Instruction instruction in _needed)
            varies[instruction.Target] = Operands(instruction).Any(operand => !operand.IsConstant && varies[operand.Row]);
        _once = [.. _needed.Where(instruction => !varies[instruction.Target])];

        Instruction[] perRow = [.. _needed.Where(instruction => varies[instruction.Target])];
        Dictionary<(int, long), Operand> moved = Enumerable.Range(0, _columns).ToDictionary(c => (parameters + c, 0L), ProgramBuilder.Input);
        foreach (Operand operand in perRow.SelectMany(Operands).Append(result).Where(operand => operand.IsConstant || !varies[operand.Row]))
        {
            if (moved.TryAdd(Key(operand), ProgramBuilder.Input(_columns + _uniform.Count)))
                _uniform.Add(operand);
        }

        var body = new ProgramBuilder(_columns + _uniform.Count);
        foreach (Instruction step in perRow)
            moved[(step.Target, 0)] = body.Emit(step.Operation, moved[Key(step.A)], moved[Key(step.B)], moved[Key(step.C)]);
        _body = body.Build(moved[Key(result)]);

        // Records call 0 and −0 equal.
        static (int, long) Key(Operand operand) => (operand.Row, BitConverter.DoubleToInt64Bits(operand.Constant));
    }

    /// <summary>The instructions that each row takes.</summary>
    public int Steps => _body.Code.Length;

    public int ScratchLength => (Temporaries * Chunk) + (_uniform.Count * LaneBuffer.Block) + LaneBuffer.Padded(_slots);

    /// <summary>All of its instructions, with those that are run once for a point.</summary>
    public int Length => _needed.Length;

    /// <summary>The parameters and columns that the result depends on, numbered as the code's inputs.</summary>
    public IEnumerable<int> InputsRead => _needed.SelectMany(Operands).Append(_result)
        .Select(operand => operand.Row)
        .Where(row => row >= 0 && row < _parameters + _columns)
        .Distinct();

    private int Temporaries => _body.Rows - _columns - _uniform.Count;

    /// <summary>Its exact derivative; null where that is 0 everywhere.</summary>
    public RowProgram? SlopeAlong(int parameter)
    {
        var derivative = new Derivative(_needed, _parameters + _columns, _result, parameter);
        return derivative.Result is { } slope ? new RowProgram(derivative.Code, _parameters, slope) : null;
    }

    /// <summary>
    /// Readies the scratch space for one point, whose coordinates are <paramref name="stride"/> apart.
    /// </summary>
    [MethodImpl(Hot)]
    public void Start<T>(double* point, int stride, double* scratch)
        where T : unmanaged, ILanes<T>
    {
        double* blocks = scratch + (Temporaries * Chunk), slots = blocks + (_uniform.Count * LaneBuffer.Block);
        for (int d = 0; d < _parameters; d++)
            slots[d] = point[d * stride];
        foreach (ref readonly Instruction step in _once.AsSpan())
            slots[step.Target] = OperationLoop.Fold(step.Operation, Read(step.A, slots), Read(step.B, slots), Read(step.C, slots));
        for (int i = 0; i < _uniform.Count; i++)
            OperationLoop.Broadcast<T>(Read(_uniform[i], slots), blocks + (i * LaneBuffer.Block));
    }

    /// <summary>The results of a chunk of rows, in blocks that are <paramref name="stride"/> apart.</summary>
    [MethodImpl(Hot)]
    public double* Run<T>(DataColumns data, int firstRow, int rows, double* scratch, out nint stride)
        where T : unmanaged, ILanes<T>
    {
        var places = new Places(data.Data + firstRow, data.Stride, _columns, _uniform.Count, scratch + (Temporaries * Chunk), scratch);
        var loop = new OperationLoop { Blocks = LaneBuffer.Padded(rows) / LaneBuffer.Block };
        foreach (ref readonly Instruction instruction in _body.Code.AsSpan())
        {
            loop.Target = places.Of(instruction.Target, out loop.Stride);
            loop.A = places.Of(instruction.A.Row, out loop.StrideA);
            loop.B = places.Of(instruction.B.Row, out loop.StrideB);
            loop.C = places.Of(instruction.C.Row, out loop.StrideC);
            loop.Run<T>(instruction.Operation);
        }

        return places.Of(_body.Result.Row, out stride);
    }

    /// <summary>The result in every row, for a picture or a report. Any thread may call it.</summary>
    public double[] Evaluate(ReadOnlySpan<double> point, DataColumns data) => Widths.Create(Widths.Best, new Evaluation(this, [.. point], data));

    [MethodImpl(Inline)]
    private static double Read(in Operand operand, double* slots) => operand.IsConstant ? operand.Constant : slots[operand.Row];

    private static Operand[] Operands(Instruction instruction) => [instruction.A, instruction.B, instruction.C];

    private static Instruction[] Needed(ProgramBuilder code, Operand result)
    {
        HashSet<int> wanted = [result.Row];
        foreach (Instruction instruction in code.Instructions.Reverse().Where(instruction => wanted.Contains(instruction.Target)))
            wanted.UnionWith(Operands(instruction).Select(operand => operand.Row));
        return [.. code.Instructions.Where(instruction => wanted.Contains(instruction.Target))];
    }

    /// <summary>Where each of the body's rows is.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct Places(double* data, nint dataStride, int columns, int uniform, double* blocks, double* temporaries)
    {
        [MethodImpl(Inline)]
        public double* Of(int row, out nint stride)
        {
            int own = row - columns;
            stride = (uint)own < (uint)uniform ? 0 : LaneBuffer.Block;
            return own < 0 ? data + (row * dataStride) : own < uniform ? blocks + (own * LaneBuffer.Block) : temporaries + ((own - uniform) * Chunk);
        }
    }

    private sealed class Evaluation(RowProgram program, double[] point, DataColumns data) : ILaneFactory<double[]>
    {
        [MethodImpl(Hot)]
        public double[] Create<T>()
            where T : unmanaged, ILanes<T>
        {
            double[] results = new double[data.Rows];
            fixed (double* scratch = new double[program.ScratchLength], coordinates = point)
            {
                program.Start<T>(coordinates, stride: 1, scratch);
                for (int first = 0; first < results.Length; first += Chunk)
                {
                    int rows = Math.Min(Chunk, results.Length - first);
                    double* chunk = program.Run<T>(data, first, rows, scratch, out nint stride);
                    for (int i = 0; i < rows; i++)
                        results[first + i] = chunk[stride == 0 ? 0 : i];
                }
            }

            GC.KeepAlive(data);
            return results;
        }
    }
}
