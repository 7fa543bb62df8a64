namespace SaMTPSO.Formulas;

/// <summary>What keeps any text from overflowing the stack, filling the memory or compiling for ever.</summary>
internal static class FormulaLimits
{
    /// <summary>Of one text, in characters.</summary>
    public const int Length = 50_000;

    /// <summary>Of brackets, signs and blocks in a text.</summary>
    public const int Nesting = 64;

    /// <summary>Of evaluation. Only functions that call functions can reach it within the limit on nesting.</summary>
    public const int Depth = 600;

    /// <summary>On the pieces visited and the instructions made for one problem, with every loop unrolled.</summary>
    public const int Steps = 1_000_000;
}
