namespace SaMTPSO.Formulas.Syntax;

/// <summary>A whole text: its statements, the names that it defines, and its words.</summary>
internal sealed record Script(IReadOnlyList<Node> Statements, IReadOnlySet<string> Defined, IReadOnlySet<string> Words)
{
    /// <summary>The functions that it defines and never mentions again. One of them may be the formula.</summary>
    public IReadOnlyList<Name> Uncalled { get; init; } = [];

    /// <summary>Whether it has a ∑ or a ∏, above which print calls the dimension d.</summary>
    public bool HasBigOperator { get; init; }

    /// <summary>Whether it has a sign before a power, on which Excel disagrees with everyone.</summary>
    public bool HasSignedPower { get; init; }
}
