using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Decides where a product stands without its *, as in 2x and a(b + c). It reads no token.</summary>
internal sealed class ImpliedProducts(TokenCursor cursor, Dialect dialect, ScriptNotes notes)
{
    private Token Next => cursor.Next;

    /// <summary>Whether the bracket that opens here looks like an index, which a number does not take.</summary>
    private bool HoldsIndex => (cursor.Ahead(1).Kind == TokenKind.Number && cursor.Ahead(2).Text is ")" or "]")
        || (Next.Is("[") && notes.Defined.Contains(cursor.Ahead(1).Text));

    /// <summary>Whether a factor follows. A number never does: 1 000 is not a product.</summary>
    public bool StartsFactor()
    {
        if (Next.StartsLine && !cursor.Around.IsBracketed)
            return false;
        if (!dialect.ReadsPrint && (Next.FollowsSpace || cursor.Behind(1).Kind != TokenKind.Number))
            return false;
        return (Next.Kind, Next.Text) switch
        {
            (TokenKind.Word, var word) => !Token.IsKeyword(word.ToLowerInvariant()),
            (TokenKind.Symbol, "|") => dialect.ReadsPrint && !cursor.Around.IsInBars && !cursor.Ahead(1).Is("|"),
            (TokenKind.Symbol, "‖") => !cursor.Around.IsInBars,
            (TokenKind.Symbol, "(" or "[" or "{" or "√" or "∛" or "∑" or "∏" or "⌊" or "\\frac") => true,
            _ => Next.IsName,
        };
    }

    /// <summary>In print, a(b + c)² squares the bracket alone, so it must be read as a factor.</summary>
    public bool RoundBracketMultiplies(Name before) =>
        dialect.ReadsPrint && !Functions.Has(before.Lower) && notes.IsNumber(before) && !IsHeading() && !HoldsIndex;

    /// <summary>Whether the bracket that opens here is a factor, as in a[1 − b], and not an index.</summary>
    public bool SquareBracketMultiplies(Node before) => dialect.ReadsPrint && before switch
    {
        Name name => name.Lower != "x" && notes.IsNumber(name) && !HoldsIndex,
        _ => before is not (Element or Listing),
    };

    /// <summary>Warns where the next factor may have been meant as part of the one before.</summary>
    public void WarnIfUnclear((string Operator, Node Operand) before)
    {
        if (before.Operator == "/")
            Warn("a division, such as 1/2x, is read as (1/2)*x");

        bool isOpen = !Next.FollowsSpace && cursor.Behind(1).Kind != TokenKind.Symbol;
        if (isOpen && IsExponential(before.Operand))
            Warn("a power, such as e^-kt, is read as (e^-k)*t");

        void Warn(string what) => notes.Warn($"a product without * after {what}; add brackets to be sure.");
    }

    /// <summary>x^2y is usual for x²y, but e^2x is not for e²x.</summary>
    private static bool IsExponential(Node factor)
    {
        Node unsigned = factor is Call { Function.Text: "-", Arguments: [var negated] } ? negated : factor;
        return unsigned is Chain { Rest: [("^", not Number)] } or Chain { First: Name { Text: "e" }, Rest: [("^", _)] };
    }

    /// <summary>Whether the name before starts a statement and (names) = follows, as in y(t) = ….</summary>
    private bool IsHeading()
    {
        Token sign = NameLists.AfterBracketed(cursor);
        bool startsStatement = cursor.Position == 1 || cursor.Behind(1).StartsLine || cursor.Behind(2).Is(";");
        return !cursor.Around.IsBracketed && (sign.Is("=") || sign.Is("~")) && startsStatement;
    }
}
