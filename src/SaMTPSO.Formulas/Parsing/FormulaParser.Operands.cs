using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>This part reads what operators join: numbers, names, calls, indices and lists.</summary>
internal sealed partial class FormulaParser
{
    private Surroundings Bracketed => new() { IsBracketed = true, EqualsCompares = Dialect is Dialect.Own or Dialect.Excel };

    private Node Postfix()
    {
        Node result = Primary();
        while (!IsCut)
        {
            int at = Next.At;
            if (result is Name && Next.Is("[") && Ahead(1).Kind == TokenKind.Quoted && Ahead(2).Is("]"))
                result = Keyed();
            else if (Next.Is("[") && (Dialect != Dialect.Own || (result is Name or Element or Listing && !IsScaled(result))))
                result = new Element(result.At, result, Arguments("[", "]"));
            else if (result is Name && Take("_"))
                result = new Element(result.At, result, [Nested(Primary)]);
            else if (Next.Kind == TokenKind.Symbol && Take(Token.Raised))
                result = new Chain(result, [("^", Primary())]);
            else if (Take("'"))
                result = Call.Of(at, "transpose", result);
            else if (Dialect == Dialect.Excel && Take("%"))
                result = new Chain(result, [("/", new Number(at, 100))]);
            else if (Next.Is(".") && Ahead(1).IsName)
                result = Member(result);
            else
                break;
        }

        return result;
    }

    /// <summary>params["a"] and data["t"] are the user's a and t.</summary>
    private Name Keyed()
    {
        Expect("[");
        Name key = ReadName();
        Expect("]");
        return key with { IsUsers = true };
    }

    /// <summary>x.sum() is sum(x), and x.Length is length(x).</summary>
    private Call Member(Node target)
    {
        Token member = Ahead(1);
        _next += 2;
        List<Node> arguments = Next.Is("(") && !IsCut ? Arguments("(", ")") : [];
        return Call.Of(member.At, member.Text == "T" ? "transpose" : member.Text, [target, .. arguments]);
    }

    private Node Primary()
    {
        Token token = Next;
        if (token.Kind == TokenKind.Number)
        {
            _next++;
            return new Number(token.At, token.Value, token.Text.All(char.IsAsciiDigit));
        }

        if (Dialect == Dialect.CSharp && Take("new"))
            return NewArray();
        if (token.IsName)
            return Named();
        if (Take("("))
            return Group(token.At, ")");
        if (Take("["))
            return Dialect == Dialect.Matlab ? Rows(token.At) : Group(token.At, "]");
        if (Take("{"))
            return Group(token.At, "}");
        return Printed() ?? throw Unexpected("a number, a name or (");
    }

    private Node Named()
    {
        Name name = ReadName();
        if (IsCut)
            return name;
        if (!Next.Is("("))
            return PrintedCall(name) ?? name;
        if (name.Lower is "sum" or "prod" && Ahead(1).IsName && Ahead(2).Is(",") && Dialect == Dialect.Own)
            _defined.Add(Ahead(1).Text);

        // In print, a(b + c)² squares the bracket alone, so it is left to be read as a factor.
        if (Dialect == Dialect.Own && !Functions.Has(name.Lower) && IsNumber(name) && !IsHeading() && !HoldsIndex)
            return name;
        return new Call(name, Arguments("(", ")"));
    }

    /// <summary>Whether a name is known to be a number before anything is computed.</summary>
    private bool IsNumber(Name name) => !_defined.Contains(name.Text) && names.Has(name);

    /// <summary>Whether the bracket that opens here looks like an index, which a number does not take.</summary>
    private bool HoldsIndex => (Ahead(1).Kind == TokenKind.Number && Ahead(2).Text is ")" or "]")
        || (Next.Is("[") && _defined.Contains(Ahead(1).Text));

    /// <summary>Whether a square bracket is a factor, as in a[1 − b].</summary>
    private bool IsScaled(Node before) => before is Name { Lower: not "x" } name && IsNumber(name) && !HoldsIndex;

    private Name ReadName()
    {
        if (!Next.IsName)
            throw Unexpected("a name");
        Token token = tokens[_next++];
        return new Name(token.At, token.Text, token.Kind == TokenKind.Qualified);
    }

    private List<Node> Arguments(string opening, string closing) => Within(Bracketed, () =>
    {
        Expect(opening);
        List<Node> arguments = [];
        while (!Next.Is(closing))
        {
            arguments.Add(Argument(isIndex: opening == "["));
            if (!Take(",") && !(Dialect == Dialect.Excel && Take(";")))
                break;
        }

        Expect(closing);
        return arguments;
    });

    private Node Argument(bool isIndex)
    {
        int at = Next.At;
        if (Dialect == Dialect.Python && Next.IsName && Ahead(1).Is("="))
        {
            _next += 2;
            return new Option(at, tokens[_next - 2].Text, Expression());
        }

        if (isIndex && Dialect == Dialect.CSharp && Take("xor"))
            return Call.Of(at, "-", Unary());

        List<Node?> parts = [Next.Is(":") ? null : Generator(Expression())];
        while (parts.Count < 3 && Take(":"))
            parts.Add(Next.Is(":") || Next.Is(",") || Next.Is("]") || Next.Is(")") ? null : Expression());
        return parts.Count == 1 ? parts[0]! : new Colons(at, parts);
    }

    private Node Generator(Node item)
    {
        List<(Node, Node, Node?)> clauses = [];
        while (Take("for"))
        {
            if (clauses.Count == NestingLimit)
                throw Unexpected("fewer loops");
            Node target = Targets();
            Expect("in");
            Node source = Binary(Level.Or);
            clauses.Add((target, source, Take("if") ? Binary(Level.Or) : null));
        }

        return clauses.Count == 0 ? item : new Comprehension(item, clauses);
    }

    /// <summary>After an opening bracket: a value in brackets, or a list.</summary>
    private Node Group(int at, string closing) => Within(Bracketed, () =>
    {
        bool isCode = Dialect is Dialect.Python or Dialect.CSharp;
        bool isList = isCode && closing != ")", mayList = isCode || closing == "]" || (closing == "}" && Dialect == Dialect.Excel);
        if (isList && Take(closing))
            return new Listing(at, []);

        Node first = Expression(), generated = Generator(first);
        List<Node> items = [generated];
        while (mayList && (Take(",") || (!isCode && Take(";"))))
        {
            isList = true;
            if (!Next.Is(closing))
                items.Add(Expression());
        }

        Expect(closing);
        bool isGenerator = !ReferenceEquals(first, generated) && items.Count == 1;
        return isList && !isGenerator ? new Listing(at, items) : generated;
    });

    /// <summary>MATLAB's [1 -2; 3, 4].</summary>
    private Listing Rows(int at) => Within(Bracketed with { IsRow = true }, () =>
    {
        List<Node> rows = [];
        while (!Take("]"))
        {
            List<Node> items = [];
            do
            {
                items.Add(Expression());
                Take(",");
            }
            while (!Take(";") && !Next.Is("]") && !Next.StartsLine);
            rows.Add(new Listing(items[0].At, items, Joins: true));
        }

        return rows is [Listing only] ? only : new Listing(at, rows);
    });

    /// <summary>In a row, 1 -2 is two items, and 1 - 2 is one.</summary>
    private bool StartsItem()
    {
        bool isSign = (Next.Is("-") || Next.Is("+")) && !Ahead(1).FollowsSpace;
        return Next.StartsLine || (Next.FollowsSpace && (isSign || Next.Kind != TokenKind.Symbol || Next.Is("(") || Next.Is("[")));
    }

    /// <summary>After C#'s new: double[n], or an array with its items.</summary>
    private Call NewArray()
    {
        int at = Next.At;
        if (Next.IsName)
            _next++;
        List<Node> size = Next.Is("[") && Ahead(1).Is(",") ? SkipRank() : Arguments("[", "]");
        Node array = Take("{") ? Group(at, "}") : Call.Of(at, "zeros", [.. size]);
        return Call.Of(at, "double", array);

        List<Node> SkipRank()
        {
            _next += 2;
            Expect("]");
            return [];
        }
    }
}
