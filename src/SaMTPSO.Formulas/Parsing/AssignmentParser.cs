using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads a statement without a keyword: an assignment, or a value alone.</summary>
internal sealed class AssignmentParser(
    TokenCursor cursor, Dialect dialect, ScriptNotes notes, ExpressionParser expressions)
{
    private Token Next => cursor.Next;

    public Node AssignmentOrValue()
    {
        if (dialect.HasIncrements && TryIncrement() is { } increment)
            return increment;

        // In print, a, b ≥ 0 holds for each.
        string? afterNames = NameLists.After(cursor)?.Text;
        if (dialect.ReadsPrint && afterNames is "<" or "<=" or ">" or ">=")
            return new Comparison(NameLists.Read(cursor), [(cursor.Read().Text, expressions.Sum())]);

        bool unpacks = afterNames == "=" && dialect.Comma != BareComma.PartsStatements;
        Node target = unpacks ? NameLists.ReadTargets(cursor, notes) : expressions.Expression();
        if (dialect.HasBareGenerators && !Next.StartsLine)
            target = expressions.Brackets.Generator(target);
        if (dialect.HasAnnotations && target is Name && cursor.Take(":"))
            TypeWords.SkipAnnotation(cursor);
        if (Next is not { Kind: TokenKind.Symbol, Text: "=" or "~" or "+=" or "-=" or "*=" or "/=" or "^=" })
            return target;

        Token sign = cursor.Read();
        notes.Define(target);
        bool equalsCompares = dialect.EqualsSign == EqualsSign.StartsValue;
        Node value = cursor.Within(new Surroundings { Assigned = target, EqualsCompares = equalsCompares }, Values);
        if (sign.Text.Length > 1)
            value = new Chain(target, [(sign.Text[..1], value)]);
        return new Assignment(target, value, sign.At) { Updates = sign.Text.Length > 1 };
    }

    /// <summary>A value, or several with commas where a comma cannot be a decimal one.</summary>
    public Node Values()
    {
        List<Node> items = [expressions.Expression()];
        bool isList = false;
        while ((dialect.Comma == BareComma.ListsValues || cursor.Around.Assigned is Listing) && cursor.Take(","))
        {
            isList = true;
            if (!Next.StartsLine)
                items.Add(expressions.Expression());
        }

        return isList ? new Listing(items[0].At, items) : items[0];
    }

    /// <summary>i++, i-- or ++i, if one starts here.</summary>
    private Assignment? TryIncrement()
    {
        string sign = cursor.Ahead(1).Text;
        Name counter;
        if (Next.IsName && sign is "+" or "-" && cursor.Ahead(2).Is(sign) && cursor.Ahead(3).Text is ";" or ")")
        {
            counter = cursor.ReadName();
            cursor.Skip(2);
        }
        else if (Next.Is("+") && cursor.Ahead(1).Is("+") && cursor.Ahead(2).IsName)
        {
            cursor.Skip(2);
            counter = cursor.ReadName();
        }
        else
        {
            return null;
        }

        var one = new Number(counter.At, 1, IsInteger: true);
        return new Assignment(counter, new Chain(counter, [(sign, one)]), counter.At);
    }
}
