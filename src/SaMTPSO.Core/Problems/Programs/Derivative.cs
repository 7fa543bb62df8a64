using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Problems.Programs;

/// <summary>
/// The exact slope of a program's result along one of its inputs, as another program. The chain rule is applied to each
/// instruction in turn. Comparisons and rounding have a slope of 0, and a choice has the slope of what it chose.
/// </summary>
internal sealed class Derivative
{
    /// <summary>By the original's row: its value in the new code, and its slope. A row with no slope has no entry.</summary>
    private readonly Dictionary<int, Operand> _values = [], _slopes = [];

    /// <param name="instructions">The original, as it was emitted.</param>
    /// <param name="inputs">How many inputs it has.</param>
    /// <param name="result">What to take the slope of.</param>
    /// <param name="along">The input that varies.</param>
    public Derivative(IEnumerable<Instruction> instructions, int inputs, Operand result, int along)
    {
        Code = new ProgramBuilder(inputs);
        _slopes[along] = 1;
        foreach (Instruction step in instructions)
        {
            _values[step.Target] = Code.Emit(step.Operation, ValueOf(step.A), ValueOf(step.B), ValueOf(step.C));
            if (SlopeOf(step) is { } slope)
                _slopes[step.Target] = slope;
        }

        Result = SlopeOf(result);
    }

    public ProgramBuilder Code { get; }

    /// <summary>Null where the slope is 0 everywhere.</summary>
    public Operand? Result { get; }

    private Operand ValueOf(Operand original) => _values.GetValueOrDefault(original.Row, original);

    private Operand? SlopeOf(Operand original) => _slopes.TryGetValue(original.Row, out Operand slope) ? slope : (Operand?)null;

    private Operand? SlopeOf(Instruction step)
    {
        (Operand a, Operand b, Operand result) = (ValueOf(step.A), ValueOf(step.B), _values[step.Target]);
        (Operand? da, Operand? db, Operand? dc) = (SlopeOf(step.A), SlopeOf(step.B), SlopeOf(step.C));
        if (da is null && db is null && dc is null)
            return null;

        return step.Operation switch
        {
            Add => Sum(da, db),
            Subtract => Sum(da, Times(db, -1)),
            Multiply => Sum(Times(da, b), Times(db, a)),
            Divide => Sum(Over(da, b), Times(Unless0(result, Over(db, b)), -1)),
            Select when db is not null || dc is not null => Code.Emit(Select, a, db ?? 0, dc ?? 0),
            Abs => Times(da, Code.Emit(Select, Code.Emit(Less, a, 0), -1, 1)),
            Sqrt => Unless0(da!.Value, Code.Emit(Divide, 0.5, result)),
            Exp => Unless0(result, da),
            Log => Over(da, a),
            Sin => Times(da, Code.Emit(Cos, a)),
            Cos => Times(Times(da, Code.Emit(Sin, a)), -1),
            Select or Less or Equal or Round => null,
            _ => throw new NotSupportedException($"{step.Operation} has no derivative."),
        };
    }

    private Operand? Sum(Operand? first, Operand? second) =>
        first is { } a && second is { } b ? Code.Emit(Add, a, b) : first ?? second;

    private Operand? Times(Operand? slope, Operand factor) => slope switch
    {
        null => null,
        { IsConstant: true, Constant: 1 } => factor,
        { } known => Code.Emit(Multiply, known, factor),
    };

    private Operand? Over(Operand? slope, Operand divisor) => slope is { } known ? Code.Emit(Divide, known, divisor) : (Operand?)null;

    /// <summary>A product that is 0 wherever its first factor is, even if the other has overflowed.</summary>
    private Operand? Unless0(Operand factor, Operand? other) =>
        Times(other, factor) is { } product ? Code.Emit(Select, factor, product, 0) : (Operand?)null;
}
