using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas;

/// <summary>A formula's instructions, not built yet, and the input rows that they read.</summary>
internal sealed record CompiledFormula(
    ProgramBuilder Code, Operand Result, IReadOnlySet<int> UsedRows, IReadOnlyList<string> Warnings);

/// <summary>It is met where G ≤ 0, or G = 0 for an equality.</summary>
internal sealed record CompiledConstraint(CompiledFormula G, bool IsEquality);

/// <summary>
/// Both sides of a fit, in the model's code. The model's used rows are those of both; its own are ModelRows.
/// </summary>
internal sealed record CompiledFit(
    CompiledFormula Model, Operand Observed, string ObservedText, IReadOnlySet<int> ModelRows);
