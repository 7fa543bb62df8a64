using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Decides where white space ends a value: a line break after an assignment, or a space in a row.</summary>
internal static class ValueBreaks
{
    public static bool EndsValue(TokenCursor cursor, Dialect dialect) =>
        (cursor.Around.Assigned is { } target && cursor.Next.StartsLine && !ContinuesLine(cursor, dialect, target))
        || (cursor.Around.IsRow && StartsItem(cursor));

    /// <summary>Whether the line that starts here goes on with the assignment above it.</summary>
    private static bool ContinuesLine(TokenCursor cursor, Dialect dialect, Node target)
    {
        Token first = cursor.Next;
        if (first.Kind != TokenKind.Symbol)
            return first.Text is "and" or "or";
        if (dialect.EndsStatementsWithSemicolons || !first.Is("-"))
            return first.Text is not ("(" or "[" or "|" or "@");

        // A line that uses the name being defined cannot be part of its definition.
        string? name = Name.Heading(target)?.Text;
        for (int ahead = 1; !cursor.Ahead(ahead).StartsLine; ahead++)
        {
            if (name is null || cursor.Ahead(ahead).Text == name)
                return false;
        }

        if (cursor.Ahead(1).FollowsSpace || first.Column > 0)
            return true;
        throw new FormulaException(first.At, "this line may go on from the last or stand alone; "
            + "move the - to the end of the last line, or end that with ;");
    }

    /// <summary>In a row, 1 -2 is two items, and 1 - 2 is one.</summary>
    private static bool StartsItem(TokenCursor cursor)
    {
        Token next = cursor.Next;
        bool isSign = (next.Is("-") || next.Is("+")) && !cursor.Ahead(1).FollowsSpace;
        bool startsValue = isSign || next.Kind != TokenKind.Symbol || next.Is("(") || next.Is("[");
        return next.StartsLine || (next.FollowsSpace && startsValue);
    }
}
