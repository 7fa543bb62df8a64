using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads what operators join: numbers, names and calls, with the indices and members after them.</summary>
internal sealed class OperandParser
{
    private readonly TokenCursor _cursor;
    private readonly Dialect _dialect;
    private readonly ScriptNotes _notes;
    private readonly ImpliedProducts _products;
    private readonly BracketParser _brackets;
    private readonly PrintParser _print;

    public OperandParser(
        TokenCursor cursor, Dialect dialect, ScriptNotes notes, ImpliedProducts products, ExpressionParser expressions)
    {
        _cursor = cursor;
        _dialect = dialect;
        _notes = notes;
        _products = products;
        _brackets = expressions.Brackets;
        _print = new PrintParser(cursor, dialect, notes, products, expressions, this);
    }

    private Token Next => _cursor.Next;

    public Node Postfix() => Postfix(takesPrime: true);

    /// <summary>An exponent may take no prime, since x.^2' is the transpose of the whole power.</summary>
    public Node Postfix(bool takesPrime)
    {
        Node result = Primary();
        while (!_cursor.IsCut)
        {
            int at = Next.At;
            if (result is Name && Next.Is("[") && _cursor.Ahead(1).Kind == TokenKind.Quoted && _cursor.Ahead(2).Is("]"))
                result = Keyed();
            else if (Next.Is("[") && !_products.SquareBracketMultiplies(result))
                result = new Element(result.At, result, _brackets.Indices());
            else if (result is Name && _cursor.Take("_"))
                result = new Element(result.At, result, [_cursor.Nested(Primary)]);
            else if (_cursor.TakeSymbol(Token.Raised))
                result = new Chain(result, [("^", Primary())]);
            else if (takesPrime && _cursor.Take("'"))
                result = Call.Of(at, "transpose", result);
            else if (_dialect.Percent == PercentSign.Hundredth && _cursor.Take("%"))
                result = new Chain(result, [("/", new Number(at, 100))]);
            else if (Next.Is(".") && _cursor.Ahead(1).IsName)
                result = Member(result);
            else
                break;
        }

        return result;
    }

    public Node Primary()
    {
        Token token = Next;
        if (token.Kind == TokenKind.Number)
            return new Number(_cursor.Read().At, token.Value, token.Text.All(char.IsAsciiDigit));
        if (_dialect.HasTypes && _cursor.Take("new"))
            return _brackets.NewArray();
        if (token.IsName)
            return Named();
        if (_cursor.Take("("))
            return _brackets.Group(token.At, ")");
        if (_cursor.Take("["))
            return _dialect.Lists == ListSyntax.Rows ? _brackets.Rows(token.At) : _brackets.Group(token.At, "]");
        if (_cursor.Take("{"))
            return _brackets.Group(token.At, "}");
        return _print.TrySymbol() ?? throw _cursor.Unexpected("a number, a name or (");
    }

    private Node Named()
    {
        Name name = _cursor.ReadName();
        if (_cursor.IsCut)
            return name;
        if (!Next.Is("("))
            return _print.TryCall(name) ?? name;
        bool hasCounter = name.Lower is "sum" or "prod" && _cursor.Ahead(1).IsName && _cursor.Ahead(2).Is(",");
        if (hasCounter && _dialect.SumsAreLoops)
            _notes.Defined.Add(_cursor.Ahead(1).Text);
        return _products.RoundBracketMultiplies(name) ? name : new Call(name, _brackets.Arguments());
    }

    /// <summary>params["a"] and data["t"] are the user's a and t.</summary>
    private Name Keyed()
    {
        _cursor.Expect("[");
        Name key = _cursor.ReadName();
        _cursor.Expect("]");
        return key with { IsUsers = true };
    }

    /// <summary>x.sum() is sum(x), and x.Length is length(x).</summary>
    private Call Member(Node target)
    {
        _cursor.Expect(".");
        Token member = _cursor.Read();
        List<Node> arguments = Next.Is("(") && !_cursor.IsCut ? _brackets.Arguments() : [];
        var name = new Name(member.At, member.Text == "T" ? "transpose" : member.Text, IsBuiltIn: true);
        return new Call(name with { IsMember = true }, [target, .. arguments]);
    }
}
