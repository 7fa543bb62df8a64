using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads names with commas between them, or looks past them to see what they are for.</summary>
internal static class NameLists
{
    /// <summary>The token after a, b, or null if no such list starts here.</summary>
    public static Token? After(TokenCursor cursor)
    {
        int ahead = 0;
        while (cursor.Ahead(ahead).IsName && cursor.Ahead(ahead + 1).Is(","))
            ahead += 2;
        return ahead == 0 ? null : cursor.Ahead(cursor.Ahead(ahead).IsName ? ahead + 1 : ahead);
    }

    /// <summary>The token after the bracket that opens here if it holds only names, or else the bracket.</summary>
    public static Token AfterBracketed(TokenCursor cursor)
    {
        int ahead = 1;
        while (cursor.Ahead(ahead) is { IsName: true } or { Text: "," or "[" or "]" or "<" or ">" })
            ahead++;
        return cursor.Ahead(ahead).Is(")") ? cursor.Ahead(ahead + 1) : cursor.Next;
    }

    public static Listing Read(TokenCursor cursor)
    {
        List<Node> listed = [cursor.ReadName()];
        while (cursor.Take(","))
            listed.Add(cursor.ReadName());
        return new Listing(listed[0].At, listed);
    }

    /// <summary>Names to assign, such as i, (a, b).</summary>
    public static Node ReadTargets(TokenCursor cursor, ScriptNotes notes)
    {
        List<Node> targets = [];
        do
        {
            bool isBracketed = cursor.Take("(");
            targets.Add(isBracketed ? cursor.Nested(() => ReadTargets(cursor, notes)) : cursor.ReadName());
            if (isBracketed)
                cursor.Expect(")");
        }
        while (cursor.Take(",") && !cursor.Next.Is("="));
        Node result = targets.Count == 1 ? targets[0] : new Listing(targets[0].At, targets);
        notes.Define(result);
        return result;
    }
}
