using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads operators, from the loosest to the tightest. <see cref="OperandParser"/> reads the rest.</summary>
internal sealed class ExpressionParser
{
    private readonly TokenCursor _cursor;
    private readonly Dialect _dialect;
    private readonly ScriptNotes _notes;
    private readonly ImpliedProducts _products;

    /// <summary>Whether the operand of &amp; or | that was just read is a comparison without brackets.</summary>
    private bool _comparedLast;

    /// <param name="cursor">Shared by all the parsers of a text.</param>
    /// <param name="dialect">The text's.</param>
    /// <param name="notes">Shared too.</param>
    /// <param name="readBlock">Reads the statements that a lambda may have in braces.</param>
    public ExpressionParser(TokenCursor cursor, Dialect dialect, ScriptNotes notes, Func<List<Node>> readBlock)
    {
        _cursor = cursor;
        _dialect = dialect;
        _notes = notes;
        _products = new ImpliedProducts(cursor, dialect, notes);
        Brackets = new BracketParser(cursor, dialect, notes, this);
        Lambdas = new LambdaParser(cursor, dialect, notes, Expression, readBlock);
        Operands = new OperandParser(cursor, dialect, notes, _products, this);
    }

    private enum Level
    {
        Or,
        And,
        Bar,
        Ampersand,
        Comparison,
        Range,
        Sum,
        Product,
    }

    public BracketParser Brackets { get; }

    public LambdaParser Lambdas { get; }

    public OperandParser Operands { get; }

    private Token Next => _cursor.Next;

    /// <summary>Whether not stands without brackets, and is no loop's counter.</summary>
    private bool StartsNot =>
        Next.Is("not") && (_dialect.NotIsKeyword || _cursor.Ahead(1).IsName) && !_notes.Defined.Contains("not");

    public Node Expression()
    {
        if (Lambdas.TryLambda() is { } lambda)
            return lambda;

        Node first = Disjunction();
        if (_cursor.Take("?"))
        {
            Node then = _cursor.Within(_cursor.Around with { ColonEnds = true }, () => _cursor.Nested(Expression));
            _cursor.Expect(":");
            return Call.Of(first.At, "if", first, then, _cursor.Nested(Expression));
        }

        if (!_dialect.HasInlineIf || (Next.StartsLine && !_cursor.Around.IsBracketed) || !_cursor.Take("if"))
            return first;
        Node condition = Disjunction();
        _cursor.Expect("else");
        return Call.Of(first.At, "if", condition, first, _cursor.Nested(Expression));
    }

    /// <summary>An expression that stops before an if.</summary>
    public Node Disjunction() => Binary(Level.Or);

    public Node Sum() => Binary(Level.Sum);

    public Node Product()
    {
        Node first = Unary();
        List<(string, Node)> rest = [];
        while (!_cursor.IsCut)
        {
            string? symbol = TakeOperator(Level.Product);
            if (symbol is null && !_products.StartsFactor())
                break;
            if (symbol is null)
                _products.WarnIfUnclear(rest.Count > 0 ? rest[^1] : ("*", first));
            rest.Add((symbol ?? "*", Unary()));
        }

        return Chain.Of(first, rest);
    }

    /// <summary>Signs and powers. Unless the dialect says otherwise, −2^3^2 is −(2^(3^2)).</summary>
    public Node Unary() => _cursor.Nested(() =>
    {
        int at = Next.At;
        if (!_dialect.SignBindsBeforePower && TakeSign() is { } sign)
        {
            Node operand = Unary();
            _notes.HasSignedPower |= sign == "-" && operand is Chain { Rest: [("^", _)] };
            return sign == "+" ? operand : Call.Of(at, sign, operand);
        }

        bool isNegated = Next.Is("-");
        Node first = Signed(takesPrime: true);
        List<(string, Node)> rest = [];
        while (!_cursor.IsCut)
        {
            if (TakePower() is { } power)
                rest.Add((power, _dialect.PowersGroupLeft ? Signed(takesPrime: false) : Unary()));
            else if (_cursor.Take("'"))
                (first, rest) = (Call.Of(at, "transpose", Chain.Of(first, rest)), []);
            else
                break;
        }

        _notes.HasSignedPower |= isNegated && rest.Count > 0;
        return Chain.Of(first, rest);
    });

    private Node Binary(Level level)
    {
        if (level == Level.Range)
            return _dialect.ColonIsOperator && !_cursor.Around.ColonEnds ? Range() : Sum();
        if (level == Level.Product)
            return Product();
        if (level == (_dialect.NotIsKeyword ? Level.Bar : Level.Comparison) && StartsNot)
            return Call.Of(_cursor.Read().At, "not", _cursor.Nested(() => Binary(level)));

        List<int> marks = [Next.At];
        Node first = Binary(level + 1);
        List<(string, Node)> rest = [];
        while (!_cursor.IsCut && TakeOperator(level) is { } symbol)
        {
            marks.Add(_cursor.Behind(1).At);
            bool comparedBefore = _comparedLast;
            rest.Add((symbol, Binary(level + 1)));
            if (symbol is "&" or "|" && _dialect.HasTypedArrays && (comparedBefore || _comparedLast))
                _notes.Warn($"{symbol} is read after the comparison, but Python does it first; add brackets.");
        }

        if (level == Level.Sum && rest.Count > 0)
            return new Chain(first, rest) { Marks = [.. marks, Next.At] };
        if (level == Level.Comparison)
            _comparedLast = rest.Count > 0;
        return level == Level.Comparison && rest.Count > 0 ? new Comparison(first, rest) : Chain.Of(first, rest);
    }

    private Node Range()
    {
        List<Node?> parts = [Sum()];
        while (parts.Count < 3 && !_cursor.IsCut && _cursor.Take(":"))
            parts.Add(Sum());
        return parts.Count == 1 ? parts[0]! : new Colons(parts[0]!.At, parts);
    }

    private Node Signed(bool takesPrime)
    {
        int at = Next.At;
        return TakeSign() switch
        {
            null => Operands.Postfix(takesPrime),
            "+" => _cursor.Nested(() => Signed(takesPrime)),
            var sign => Call.Of(at, sign, _cursor.Nested(() => Signed(takesPrime))),
        };
    }

    private string? TakeOperator(Level level)
    {
        bool startsWithBar = Next.Is("|") && !_cursor.Around.IsInBars;
        bool hasTwoBars = startsWithBar && _cursor.Ahead(1).Is("|") && !_cursor.Ahead(1).FollowsSpace;
        if (level == Level.Or && hasTwoBars)
        {
            _cursor.Skip(2);
            return "||";
        }

        string text = Next.Kind is TokenKind.Symbol or TokenKind.Word ? Next.Text.ToLowerInvariant() : "";
        string? symbol = (level, text) switch
        {
            (Level.Or, "or") or (Level.And, "and" or "&&") => text,
            (Level.Bar, "|") when startsWithBar && !hasTwoBars && !_dialect.ReadsPrint => text,
            (Level.Ampersand, "&") when !_dialect.AmpersandJoinsText => text,
            (Level.Comparison, "<" or "<=" or ">" or ">=" or "==" or "!=") => text,
            (Level.Comparison, "=") when _cursor.Around.EqualsCompares => "==",
            (Level.Sum, "+" or "-") => text,
            (Level.Product, "*" or "/" or ".*" or "./" or "%" or "//" or "@") => text,
            _ => null,
        };
        if (symbol is not null)
            _cursor.Skip();
        return symbol;
    }

    /// <summary>The function that a sign or a cast stands for, "+" if it changes nothing, or null.</summary>
    private string? TakeSign()
    {
        if (_dialect.HasTypedArrays && _cursor.Take("~"))
            return "~";
        if (_cursor.Take("!") || _cursor.Take("~"))
            return "not";
        if (_dialect.HasTypes && Next.Is("(") && TypeWords.IsType(_cursor.Ahead(1)) && _cursor.Ahead(2).Is(")"))
        {
            _cursor.Skip(3);
            return TypeWords.Conversion(_cursor.Behind(2)) ?? "+";
        }

        return Next.Is("-") || Next.Is("+") ? _cursor.Read().Text : null;
    }

    private string? TakePower()
    {
        if (!_cursor.TakeSymbol(Token.Xor))
            return Next.Is("^") || Next.Is(".^") ? _cursor.Read().Text : null;
        _notes.Warn($"^ is read as a power, though in {_dialect.CaretIsXorIn} it is exclusive or.");
        return "^";
    }
}
