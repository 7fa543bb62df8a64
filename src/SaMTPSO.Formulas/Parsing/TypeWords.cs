using SaMTPSO.Formulas.Lexing;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Passes over the types that code has. All that a formula keeps is whether a number is whole.</summary>
internal static class TypeWords
{
    public static bool IsType(Token token) => token.Kind == TokenKind.Word
        && token.Text is "double" or "float" or "int" or "long" or "var" or "auto" or "bool" or "size_t" or "unsigned"
            or "const" or "static" or "public" or "private" or "internal" or "readonly" or "inline" or "final";

    /// <summary>The function that gives a value a declared type.</summary>
    public static string? Conversion(Token type) => type.Text switch
    {
        "double" or "float" => "double",
        "int" or "long" or "size_t" or "unsigned" => "int",
        _ => null,
    };

    /// <summary>
    /// Passes over words such as const double*, double[] and Span&lt;double&gt;, and gives the conversion that they ask
    /// for.
    /// </summary>
    public static string? SkipType(TokenCursor cursor)
    {
        string? conversion = null;
        while (true)
        {
            if (IsType(cursor.Next))
            {
                conversion = Conversion(cursor.Read()) ?? conversion;
            }
            else if (cursor.Next.IsName && cursor.Ahead(1).Is("<"))
            {
                while (cursor.Next.Kind != TokenKind.End && !cursor.Take(">"))
                    cursor.Skip();
            }
            else if (!TakeMark(cursor))
            {
                return conversion;
            }
        }
    }

    /// <summary>Passes over the type after the colon of a: list[float].</summary>
    public static void SkipAnnotation(TokenCursor cursor)
    {
        int depth = 0;
        while (cursor.Next.Kind != TokenKind.End && (depth > 0 || cursor.Next.Text is not ("," or ")" or "=" or ":")))
            depth += cursor.Read().Opens;
    }

    /// <summary>The mark of a pointer, a reference or an array.</summary>
    private static bool TakeMark(TokenCursor cursor) =>
        cursor.Take("*") || cursor.Take("&") || cursor.Take("[") || cursor.Take("]")
        || (cursor.Behind(1).Is("[") && cursor.Take(","));
}
