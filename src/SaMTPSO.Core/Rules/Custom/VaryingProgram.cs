using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// The part of a velocity's program that differs between particles. The rest, such as a schedule of <c>progress</c>, is
/// steady, and is worked out once for a tile.
/// </summary>
internal sealed class VaryingProgram
{
    private readonly Dictionary<int, int> _slotOfRow = Enumerable.Range(0, VelocityRule.ResultSlot).ToDictionary(input => input);
    private readonly List<Operand> _steady = [];

    public VaryingProgram(RuleProgram whole)
    {
        List<VaryingStep> steps = [];
        foreach (Instruction step in whole.Code)
        {
            Operand[] operands = step.Operation switch
            {
                Operation.Select => [step.A, step.B, step.C],
                < Operation.Select => [step.A, step.B],
                _ => [step.A],
            };
            if (!operands.Any(operand => _slotOfRow.ContainsKey(operand.Row)))
                continue;
            _slotOfRow[step.Target] = VelocityRule.FirstFreeSlot + steps.Count;
            steps.Add(new VaryingStep(step.Operation, [.. operands.Select(PlaceOf)], _slotOfRow[step.Target]));
        }

        Steps = [.. steps];
        Result = PlaceOf(whole.Results[0]);
    }

    public VaryingStep[] Steps { get; }

    public Place Result { get; }

    /// <summary>Where the whole program has each steady number.</summary>
    public IReadOnlyList<Operand> Steady => _steady;

    private Place PlaceOf(Operand operand)
    {
        if (_slotOfRow.TryGetValue(operand.Row, out int slot))
            return new Place(slot, IsSteady: false);
        _steady.Add(operand);
        return new Place(_steady.Count - 1, IsSteady: true);
    }
}

/// <summary>A slot, or one of the steady numbers.</summary>
internal readonly record struct Place(int Index, bool IsSteady);

/// <summary>An operation on just the operands that it reads, and the slot of its result.</summary>
internal readonly record struct VaryingStep(Operation Operation, Place[] Operands, int Slot);
