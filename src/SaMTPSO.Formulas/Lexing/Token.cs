namespace SaMTPSO.Formulas.Lexing;

internal enum TokenKind
{
    Number,
    Word,

    /// <summary>A name in backticks or quotes, which is never a keyword.</summary>
    Quoted,

    /// <summary>A word after a prefix such as np., which is never the user's.</summary>
    Qualified,
    Symbol,
    End,
}

/// <summary>A piece of the text in its plain spelling. <paramref name="At"/> is where it starts, from 0.</summary>
internal sealed record Token(TokenKind Kind, string Text, int At)
{
    /// <summary>The symbol before a superscript.</summary>
    public const string Raised = "raised";

    /// <summary>The symbol for a ^ that is no power at home.</summary>
    public const string Xor = "xor";

    public double Value { get; init; }

    public int Column { get; init; }

    public bool StartsLine { get; init; }

    public bool FollowsSpace { get; init; }

    public bool IsName => Kind is TokenKind.Word or TokenKind.Quoted or TokenKind.Qualified;

    /// <summary>1 for an opening round or square bracket, −1 for a closing one, and otherwise 0.</summary>
    public int Opens => (Kind, Text) switch
    {
        (TokenKind.Symbol, "(" or "[") => 1,
        (TokenKind.Symbol, ")" or "]") => -1,
        _ => 0,
    };

    /// <summary>Whether a word joins values, and so cannot be one.</summary>
    public static bool IsKeyword(string word) =>
        word is "and" or "or" or "if" or "else" or "for" or "in" or "mod" or "where";

    public bool Is(string text) => Kind is TokenKind.Symbol or TokenKind.Word && Text == text;
}
