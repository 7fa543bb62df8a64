using SaMTPSO.Formulas.Evaluation;

namespace SaMTPSO.Formulas;

/// <summary>One run of a script, with x taken in one way: its result, or the mistake that ended it.</summary>
internal sealed record Reading<T>(Interpreter Run, RunSettings Settings)
{
    public T? Result { get; init; }

    public FormulaException? Mistake { get; init; }

    /// <summary>What the run warned of.</summary>
    public HashSet<string> Warnings { get; init; } = [];

    /// <summary>The list that the result holds, which is filled once this reading is chosen.</summary>
    public List<string> ResultsWarnings { get; init; } = [];
}
