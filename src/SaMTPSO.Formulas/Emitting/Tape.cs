using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Emitting;

/// <summary>All that a text computes. A program is a copy of only the instructions that its results need.</summary>
/// <remarks>
/// A value may have a twin, which is the same but exact at <see cref="Landmarks"/>, and then so has all that is
/// computed from it. Only steps, such as floor, read twins. Smooth formulas thus keep their bits and their speed.
/// </remarks>
internal sealed class Tape(int inputs)
{
    private readonly ProgramBuilder _folder = new(inputs);
    private readonly List<Instruction> _code = [];
    private readonly List<Operand> _results = [];

    /// <summary>By row. A constant that has a twin gets a negative row of its own.</summary>
    private readonly Dictionary<int, Operand> _twins = [];

    private int _twinInstructions;

    /// <summary>Without the instructions that make twins.</summary>
    public int Count => _code.Count - _twinInstructions;

    public int ResultCount => _results.Count;

    public Operand Emit(Operation operation, Operand a, Operand? b = null, Operand? c = null)
    {
        Operand result = Write(operation, a, b, c);
        if (!HasTwin(a) && !HasTwin(b ?? a) && !HasTwin(c ?? a))
            return result;
        if (operation == Operation.Select && a.IsConstant)
            return Math.Abs(a.Constant) > 0 ? b!.Value : c!.Value;
        return WithTwin(result, _ => Write(operation, Twin(a), Twin(b ?? a), Twin(c ?? a)));
    }

    /// <summary>The value itself if it has none.</summary>
    public Operand Twin(Operand value) => _twins.GetValueOrDefault(value.Row, value);

    /// <summary>Gives a result that was just emitted a twin, which is made from the one that it has so far.</summary>
    public Operand WithTwin(Operand value, Func<Operand, Operand> make)
    {
        int before = _code.Count;
        Operand twin = make(Twin(value));
        _twinInstructions += _code.Count - before;
        if (value.IsConstant && twin.IsConstant && twin.Constant.Equals(value.Constant))
            return value.Constant;
        Operand marked = value.IsConstant ? value with { Row = -2 - _twins.Count } : value;
        _twins[marked.Row] = twin;
        return marked;
    }

    /// <summary>The values at one point of all the results that have been extracted.</summary>
    public double[] ResultsAt(Func<int, double> input)
    {
        List<double> rows = [.. Enumerable.Range(0, inputs).Select(input)];
        foreach (Instruction step in _code)
            rows.Add(_folder.Emit(step.Operation, ValueOf(step.A), ValueOf(step.B), ValueOf(step.C)).Constant);
        return [.. _results.Select(ValueOf)];

        double ValueOf(Operand operand) => operand.IsConstant ? operand.Constant : rows[operand.Row];
    }

    /// <summary>The code for some results, where they are in it, and the input rows that it reads.</summary>
    public (ProgramBuilder Code, Operand[] Results, HashSet<int> UsedRows) Extract(params Operand[] results)
    {
        _results.AddRange(results);
        HashSet<int> needed = [];
        var pending = new Stack<Operand>(results);
        while (pending.TryPop(out Operand operand))
        {
            if (operand.IsConstant || !needed.Add(operand.Row) || operand.Row < inputs)
                continue;
            Instruction maker = _code[operand.Row - inputs];
            pending.Push(maker.A);
            pending.Push(maker.B);
            pending.Push(maker.C);
        }

        var code = new ProgramBuilder(inputs);
        Dictionary<int, Operand> moved = [];
        foreach (int row in needed.Where(row => row >= inputs).Order())
        {
            Instruction step = _code[row - inputs];
            moved[row] = code.Emit(step.Operation, Moved(step.A), Moved(step.B), Moved(step.C));
        }

        return (code, [.. results.Select(Moved)], [.. needed.Where(row => row < inputs)]);

        Operand Moved(Operand operand) =>
            operand.IsConstant ? operand.Constant : moved.GetValueOrDefault(operand.Row, operand);
    }

    private bool HasTwin(Operand value) => _twins.ContainsKey(value.Row);

    private Operand Write(Operation operation, Operand a, Operand? b, Operand? c)
    {
        Operand result = _folder.Emit(operation, a, b, c);
        if (_folder.Count > _code.Count)
            _code.Add(new Instruction(operation, result.Row, a, b ?? a, c ?? a));
        return result;
    }
}
