using System.Runtime.InteropServices;

namespace SaMTPSO.Problems.Programs;

/// <summary>Collects instructions, folds those on constants, and then packs their results into as few rows as it can.</summary>
/// <param name="inputs">The rows that hold z.</param>
internal sealed class ProgramBuilder(int inputs)
{
    // Until Build, the result of instruction i is in a row of its own: inputs + i.
    private readonly List<Instruction> _code = [];

    public int Count => _code.Count;

    public int Inputs => inputs;

    /// <summary>As they were emitted. <see cref="Build"/> changes them.</summary>
    public IReadOnlyList<Instruction> Instructions => _code;

    public static Operand Input(int coordinate) => new(coordinate, 0);

    public Operand Emit(Operation operation, Operand a, Operand? second = null, Operand? third = null)
    {
        (Operand b, Operand c) = (second ?? 0.0, third ?? 0.0);
        if (a.IsConstant && b.IsConstant && c.IsConstant)
            return OperationLoop.Fold(operation, a.Constant, b.Constant, c.Constant);
        if (operation == Operation.Select && a.IsConstant)
            return Math.Abs(a.Constant) > 0 ? b : c;

        // An operand that the operation ignores repeats the first, which costs nothing to locate.
        _code.Add(new Instruction(operation, inputs + _code.Count, a, second ?? a, third ?? a));
        return new Operand(_code[^1].Target, 0);
    }

    /// <summary>The same code with its inputs in other rows, and where any operand of this one is in that.</summary>
    public (ProgramBuilder Code, Func<Operand, Operand> Moved) Rewired(int newInputs, Func<int, int> rowOfInput)
    {
        var code = new ProgramBuilder(newInputs);
        foreach (Instruction step in _code)
            code.Emit(step.Operation, Moved(step.A), Moved(step.B), Moved(step.C));
        return (code, Moved);

        Operand Moved(Operand operand) => operand.IsConstant
            ? operand
            : Input(operand.Row < inputs ? rowOfInput(operand.Row) : operand.Row - inputs + newInputs);
    }

    public VectorProgram Build(Operand result)
    {
        Span<Instruction> code = CollectionsMarshal.AsSpan(_code);
        int[] lastUse = new int[code.Length], rowOf = new int[code.Length];
        for (int i = 0; i < code.Length; i++)
        {
            foreach (Operand operand in (ReadOnlySpan<Operand>)[code[i].A, code[i].B, code[i].C])
                Use(operand, i);
        }

        Use(result, int.MaxValue);
        var free = new Stack<int>();
        int rows = inputs;
        for (int i = 0; i < code.Length; i++)
        {
            (Operand a, Operand b, Operand c) = (Place(code[i].A, i), Place(code[i].B, i), Place(code[i].C, i));
            rowOf[i] = free.Count > 0 ? free.Pop() : rows++;
            code[i] = new Instruction(code[i].Operation, rowOf[i], a, b, c);
            if (lastUse[i] <= i)
                free.Push(rowOf[i]);
        }

        return new VectorProgram([.. _code], rows, Place(result, -1));

        void Use(Operand operand, int by)
        {
            if (operand.Row >= inputs)
                lastUse[operand.Row - inputs] = by;
        }

        // A row is free again at its last use, and that very instruction may write to it.
        Operand Place(Operand operand, int by)
        {
            if (operand.Row < inputs)
                return operand;
            int maker = operand.Row - inputs;
            if (lastUse[maker] == by)
            {
                free.Push(rowOf[maker]);
                lastUse[maker] = 0;
            }

            return new Operand(rowOf[maker], 0);
        }
    }
}
