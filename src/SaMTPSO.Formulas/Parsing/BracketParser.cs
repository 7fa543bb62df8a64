using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads what stands in brackets: arguments, indices, lists and comprehensions.</summary>
internal sealed class BracketParser(
    TokenCursor cursor, Dialect dialect, ScriptNotes notes, ExpressionParser expressions)
{
    private Token Next => cursor.Next;

    public List<Node> Arguments() => Arguments("(", ")");

    public List<Node> Indices() => Arguments("[", "]");

    /// <summary>After an opening bracket: a value in brackets, or a list.</summary>
    public Node Group(int at, string closing) => cursor.Within(Surroundings.Brackets(dialect), () =>
    {
        bool bracketsList = dialect.Lists == ListSyntax.Bracketed, isList = bracketsList && closing != ")";
        bool mayList = bracketsList || closing == "]" || (closing == "}" && dialect.BracesHoldLists);
        if (isList && cursor.Take(closing))
            return new Listing(at, []);

        Node first = expressions.Expression(), generated = Generator(first);
        List<Node> items = [generated];
        while (mayList && (cursor.Take(",") || (!bracketsList && cursor.Take(";"))))
        {
            isList = true;
            if (!Next.Is(closing))
                items.Add(expressions.Expression());
        }

        cursor.Expect(closing);
        bool isGenerator = !ReferenceEquals(first, generated) && items.Count == 1;
        return isList && !isGenerator ? new Listing(at, items) : generated;
    });

    /// <summary>After the opening bracket of [1 -2; 3, 4].</summary>
    public Listing Rows(int at) => cursor.Within(Surroundings.Brackets(dialect) with { IsRow = true }, () =>
    {
        List<Node> rows = [];
        while (!cursor.Take("]"))
        {
            List<Node> items = [];
            do
            {
                items.Add(expressions.Expression());
                cursor.Take(",");
            }
            while (!cursor.Take(";") && !Next.Is("]") && !Next.StartsLine);
            rows.Add(new Listing(items[0].At, items, Joins: true));
        }

        return rows is [Listing only] ? only : new Listing(at, rows);
    });

    /// <summary>After new: double[n], or an array with its items.</summary>
    public Call NewArray()
    {
        int at = Next.At;
        if (Next.IsName)
            cursor.Skip();
        List<Node> size = Next.Is("[") && cursor.Ahead(1).Is(",") ? SkipRank() : Indices();
        Node array = cursor.Take("{") ? Group(at, "}") : Call.Of(at, "zeros", [.. size]);
        return Call.Of(at, "double", array);

        List<Node> SkipRank()
        {
            cursor.Skip(2);
            cursor.Expect("]");
            return [];
        }
    }

    /// <summary>An item with the "for … in … if …" clauses after it, or the item alone if there are none.</summary>
    public Node Generator(Node item)
    {
        List<(Node, Node, Node?)> clauses = [];
        while (cursor.Take("for"))
        {
            if (clauses.Count == FormulaLimits.Nesting)
                throw cursor.Unexpected("fewer loops");
            Node target = NameLists.ReadTargets(cursor, notes);
            cursor.Expect("in");
            Node source = expressions.Disjunction();
            clauses.Add((target, source, cursor.Take("if") ? expressions.Disjunction() : null));
        }

        return clauses.Count == 0 ? item : new Comprehension(item, clauses);
    }

    private List<Node> Arguments(string opening, string closing) => cursor.Within(Surroundings.Brackets(dialect), () =>
    {
        cursor.Expect(opening);
        List<Node> arguments = [];
        while (!Next.Is(closing))
        {
            arguments.Add(Argument(isIndex: opening == "["));
            if (!cursor.Take(",") && !(dialect.MayUseDecimalCommas && cursor.Take(";")))
                break;
        }

        cursor.Expect(closing);
        return arguments;
    });

    private Node Argument(bool isIndex)
    {
        Token first = Next;
        if (dialect.HasNamedArguments && first.IsName && cursor.Ahead(1).Is("="))
        {
            cursor.Skip(2);
            return new Option(first.At, first.Text, expressions.Expression());
        }

        if (isIndex && dialect.CaretIndexesFromEnd && cursor.Take(Token.Xor))
            return Call.Of(first.At, "-", expressions.Unary());

        List<Node?> parts = [first.Is(":") ? null : Generator(expressions.Expression())];
        while (parts.Count < 3 && cursor.Take(":"))
            parts.Add(Next.Is(":") || Next.Is(",") || Next.Is("]") || Next.Is(")") ? null : expressions.Expression());
        return parts.Count == 1 ? parts[0]! : new Colons(first.At, parts);
    }
}
