using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Emitting;

/// <summary>All that a text computes. A program is a copy of only the instructions that its results need.</summary>
internal sealed class Tape(int inputs)
{
    private readonly ProgramBuilder _folder = new(inputs);
    private readonly List<Instruction> _code = [];

    public int Count => _code.Count;

    public Operand Emit(Operation operation, Operand a, Operand? b, Operand? c)
    {
        Operand result = _folder.Emit(operation, a, b, c);
        if (_folder.Count > _code.Count)
            _code.Add(new Instruction(operation, result.Row, a, b ?? a, c ?? a));
        return result;
    }

    /// <summary>The code for some results, where they are in it, and the input rows that it reads.</summary>
    public (ProgramBuilder Code, Operand[] Results, HashSet<int> UsedRows) Extract(params Operand[] results)
    {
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

        Operand Moved(Operand operand) => operand.Row < inputs ? operand : moved[operand.Row];
    }
}
