namespace SaMTPSO.Formulas.Notations;

/// <summary>One way to read a text: a dialect, and the grounds for choosing it.</summary>
internal sealed record Notation(Dialect Dialect, Grounds Grounds)
{
    /// <summary>Whether a hint in the text offers another reading if this one fails.</summary>
    public bool HasRival { get; init; }

    public bool IsStated => Grounds == Grounds.Stated;

    /// <summary>Whether nothing spoke for it, nor for counting from 1.</summary>
    public bool IsDefault => Grounds == Grounds.Assumed && Dialect.FirstIndex == 1;
}

internal enum Grounds
{
    /// <summary>The text shows no dialect, so ours holds.</summary>
    Assumed,

    /// <summary>The text has a tell-tale or a hint.</summary>
    Detected,

    /// <summary>The user named the dialect, so its rules need no warning.</summary>
    Stated,
}
