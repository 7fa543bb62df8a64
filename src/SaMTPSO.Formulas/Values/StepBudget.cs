using System.Runtime.CompilerServices;
using SaMTPSO.Formulas.Emitting;

namespace SaMTPSO.Formulas.Values;

/// <summary>Holds a run to the limits on steps and depth. Each instruction on the tape is a step too.</summary>
internal sealed class StepBudget(Tape tape, long stepsTaken)
{
    private long _spent = stepsTaken;
    private int _depth;

    /// <summary>With those of the formulas before.</summary>
    public long Steps => _spent + tape.Count;

    public void Spend(double steps, int at)
    {
        if (!(Steps + steps <= FormulaLimits.Steps))
        {
            string limit = Invariant($"a problem's formulas take at most {FormulaLimits.Steps:N0} steps");
            throw new FormulaException(at, $"with its loops written out, {limit}; use fewer terms, or a command");
        }

        _spent += (long)Math.Max(0, steps);
    }

    /// <summary>Refuses a tape that has grown past the limit.</summary>
    public void Check(int at) => Spend(0, at);

    public void Descend(int at)
    {
        if (++_depth > FormulaLimits.Depth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new FormulaException(at, "this nests too deeply, or a function calls itself without end");
    }

    public void Ascend() => _depth--;
}
