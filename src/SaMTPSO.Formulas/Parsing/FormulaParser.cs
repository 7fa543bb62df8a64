using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>
/// Recursive descent, written out because its error messages are most of its job. This part reads operators.
/// </summary>
/// <param name="tokens">They finish with an end token.</param>
/// <param name="notation">Decides where dialects disagree.</param>
/// <param name="names">The user's names, which hide functions and keywords.</param>
/// <param name="warnings">Gains what may not mean what was meant.</param>
internal sealed partial class FormulaParser(List<Token> tokens, Notation notation, UserNames names, ICollection<string> warnings)
{
    public const int LengthLimit = 50_000, NestingLimit = 64;

    private readonly HashSet<string> _defined = [];
    private int _next, _depth;
    private bool _hasBigOperator, _hasSignedPower;
    private Surroundings _around;

    private enum Level
    {
        Or,
        And,
        Comparison,
        Range,
        Sum,
        Product,
    }

    private Dialect Dialect => notation.Dialect;

    private Token Next => tokens[_next];

    /// <summary>Whether the next token belongs to the next statement, or to the next item of a MATLAB row.</summary>
    private bool IsCut => (_around.Assigned is not null && Next.StartsLine && !ContinuesLine()) || (_around.IsRow && StartsItem());

    /// <summary>Whether not stands without brackets, as in Python, and is no loop's counter.</summary>
    private bool StartsNot => Next.Is("not") && (Dialect == Dialect.Python || Ahead(1).IsName) && !_defined.Contains("not");

    private Token Ahead(int count) => tokens[Math.Min(_next + count, tokens.Count - 1)];

    private Node Expression()
    {
        if (TryLambda() is { } lambda)
            return lambda;

        Node first = Binary(Level.Or);
        if (Next.Is("?") && Take("?"))
        {
            Node then = Within(_around with { ColonEnds = true }, () => Nested(Expression));
            Expect(":");
            return Call.Of(first.At, "if", first, then, Nested(Expression));
        }

        if (Dialect is not (Dialect.Python or Dialect.Own) || (Next.StartsLine && !_around.IsBracketed) || !Take("if"))
            return first;
        Node condition = Binary(Level.Or);
        Expect("else");
        return Call.Of(first.At, "if", condition, first, Nested(Expression));
    }

    private Node Binary(Level level)
    {
        if (level == Level.Range)
            return Dialect is Dialect.Matlab or Dialect.Excel && !_around.ColonEnds ? Range() : Binary(Level.Sum);
        if (level == Level.Product)
            return Product();
        if (level == Level.Comparison && StartsNot)
            return Call.Of(tokens[_next++].At, "not", Nested(() => Binary(Level.Comparison)));

        Node first = Binary(level + 1);
        List<(string, Node)> rest = [];
        while (!IsCut && TakeOperator(level) is { } symbol)
            rest.Add((symbol, Binary(level + 1)));
        if (rest.Count == 0)
            return first;
        return level == Level.Comparison ? new Comparison(first, rest) : new Chain(first, rest);
    }

    private string? TakeOperator(Level level)
    {
        if (level == Level.Or && !_around.IsInBars && Next.Is("|") && Ahead(1).Is("|") && !Ahead(1).FollowsSpace)
        {
            _next += 2;
            return "or";
        }

        string text = Next.Kind is TokenKind.Symbol or TokenKind.Word ? Next.Text.ToLowerInvariant() : "";
        string? symbol = (level, text) switch
        {
            (Level.Or, "or") => "or",
            (Level.Or, "|") when Dialect != Dialect.Own && !_around.IsInBars => "or",
            (Level.And, "and" or "&&") => "and",
            (Level.And, "&") when Dialect != Dialect.Excel => "and",
            (Level.Comparison, "<" or "<=" or ">" or ">=" or "==" or "!=") => text,
            (Level.Comparison, "=") when _around.EqualsCompares => "==",
            (Level.Sum, "+" or "-") => text,
            (Level.Product, "*" or "/" or ".*" or "./" or "%" or "//" or "@") => text,
            _ => null,
        };
        if (symbol is not null)
            _next++;
        return symbol;
    }

    private Node Range()
    {
        List<Node?> parts = [Binary(Level.Sum)];
        while (parts.Count < 3 && !IsCut && Take(":"))
            parts.Add(Binary(Level.Sum));
        return parts.Count == 1 ? parts[0]! : new Colons(parts[0]!.At, parts);
    }

    private Node Product()
    {
        Node first = Unary();
        List<(string Operator, Node)> rest = [];
        while (!IsCut)
        {
            string? symbol = TakeOperator(Level.Product);
            if (symbol is null && !StartsFactor())
                break;
            if (symbol is null)
                DoubtProduct(rest.Count > 0 ? rest[^1] : ("*", first));
            rest.Add((symbol ?? "*", Unary()));
        }

        return rest.Count == 0 ? first : new Chain(first, rest);
    }

    /// <summary>A power binds tighter than a sign on its left, and groups to the right: −2^3^2 is −(2^(3^2)).</summary>
    private Node Unary() => Nested(() =>
    {
        int at = Next.At;
        if (Dialect != Dialect.Excel && TakeSign() is { } sign)
        {
            Node operand = Unary();
            _hasSignedPower |= sign == "-" && operand is Chain { Rest: [("^", _)] };
            return sign == "+" ? operand : Call.Of(at, sign, operand);
        }

        // MATLAB and Excel group powers to the left, and Excel applies a sign first.
        bool groupsLeft = Dialect is Dialect.Matlab or Dialect.Excel, isNegated = Next.Is("-");
        Node first = Signed();
        List<(string, Node)> rest = [];
        while (!IsCut && TakePower() is { } power)
            rest.Add((power, groupsLeft ? Signed() : Unary()));
        _hasSignedPower |= isNegated && rest.Count > 0;
        return rest.Count == 0 ? first : new Chain(first, rest);
    });

    private Node Signed()
    {
        int at = Next.At;
        return TakeSign() switch
        {
            null => Postfix(),
            "+" => Nested(Signed),
            var sign => Call.Of(at, sign, Nested(Signed)),
        };
    }

    private string? TakeSign()
    {
        if (Take("!") || Take("~"))
            return "not";
        if (Dialect == Dialect.CSharp && Next.Is("(") && IsType(Ahead(1)) && Ahead(2).Is(")"))
        {
            _next += 3;
            return Conversion(tokens[_next - 2].Text) ?? "+";
        }

        return Next.Is("-") || Next.Is("+") ? tokens[_next++].Text : null;
    }

    private string? TakePower()
    {
        if (Next.Kind != TokenKind.Symbol || !Take("xor"))
            return Next.Is("^") || Next.Is(".^") ? tokens[_next++].Text : null;
        warnings.Add($"^ is read as a power, though in {(Dialect == Dialect.Python ? "Python" : "C and C#")} it is exclusive or.");
        return "^";
    }

    private T Nested<T>(Func<T> read)
    {
        if (++_depth > NestingLimit)
            throw new FormulaException(Next.At, Invariant($"a formula nests at most {NestingLimit} levels deep"));
        T result = read();
        _depth--;
        return result;
    }

    private T Within<T>(Surroundings inner, Func<T> read)
    {
        Surroundings outer = _around;
        _around = inner;
        T result = read();
        _around = outer;
        return result;
    }

    private bool Take(string text)
    {
        if (!Next.Is(text))
            return false;
        _next++;
        return true;
    }

    private void Expect(string text)
    {
        if (!Take(text))
            throw Unexpected(text is ")" or "]" or "}" ? $"an operator or {text}" : text);
    }

    private FormulaException Unexpected(string wanted)
    {
        if (Next.Kind == TokenKind.End)
            return new FormulaException(Next.At, $"the formula ends where it needs {wanted}");

        bool wantsOperator = wanted.StartsWith("an operator", StringComparison.Ordinal);
        string advice = Next.Text switch
        {
            "=" => "; write == to compare",
            "," or ";" => "; decimals take a point, and arguments a comma",
            "!" => "; there are no factorials",
            _ when wantsOperator && (Next.Kind != TokenKind.Symbol || Next.Is("(")) => "; write * to multiply",
            _ => "",
        };
        string found = Next is { Kind: TokenKind.Symbol, Text: Token.Raised or "xor" } ? "a power" : $"'{Next.Text}'";
        return new FormulaException(Next.At, $"expected {wanted}, not {found}{advice}");
    }

    /// <summary>What the enclosing construct changes about the meaning of a token.</summary>
    private readonly record struct Surroundings
    {
        /// <summary>The target whose value is being read. A line break can end it.</summary>
        public Node? Assigned { get; init; }

        public bool IsBracketed { get; init; }

        public bool IsInBars { get; init; }

        /// <summary>In MATLAB's brackets, where spaces part the items.</summary>
        public bool IsRow { get; init; }

        public bool EqualsCompares { get; init; }

        public bool ColonEnds { get; init; }
    }
}
