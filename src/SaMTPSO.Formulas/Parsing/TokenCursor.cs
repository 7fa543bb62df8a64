using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>The place in a text's tokens that the parsers have reached, and what encloses it.</summary>
/// <param name="tokens">They finish with an end token.</param>
/// <param name="dialect">Decides where a line break ends a value.</param>
internal sealed class TokenCursor(List<Token> tokens, Dialect dialect)
{
    private int _depth;

    /// <summary>How many tokens have been read.</summary>
    public int Position { get; private set; }

    public Surroundings Around { get; private set; }

    public Token Next => tokens[Position];

    /// <summary>Whether the next token belongs to the next statement, or to the next item of a row.</summary>
    public bool IsCut => ValueBreaks.EndsValue(this, dialect);

    public Token Ahead(int count) => tokens[Math.Min(Position + count, tokens.Count - 1)];

    public Token Behind(int count) => tokens[Math.Max(Position - count, 0)];

    public IEnumerable<Token> ReadSince(int position) => tokens[position..Position];

    public Token Read() => tokens[Position++];

    public void Skip(int count = 1) => Position += count;

    /// <summary>Reads the next token if it is this one.</summary>
    public bool Take(string text)
    {
        if (!Next.Is(text))
            return false;
        Position++;
        return true;
    }

    /// <summary>For a symbol that is spelt like a word, and must not be taken for one.</summary>
    public bool TakeSymbol(string text) => Next.Kind == TokenKind.Symbol && Take(text);

    public void Expect(string text)
    {
        if (!Take(text))
            throw Unexpected(text is ")" or "]" or "}" ? $"an operator or {text}" : text);
    }

    public Name ReadName()
    {
        if (!Next.IsName)
            throw Unexpected("a name");
        Token token = Read();
        return new Name(token.At, token.Text, token.Kind == TokenKind.Qualified);
    }

    /// <summary>Reads one level deeper. Every recursion passes through here, so that none is without limit.</summary>
    public T Nested<T>(Func<T> read)
    {
        if (++_depth > FormulaLimits.Nesting)
        {
            throw new FormulaException(
                Next.At, Invariant($"a formula nests at most {FormulaLimits.Nesting} levels deep"));
        }

        T result = read();
        _depth--;
        return result;
    }

    public T Within<T>(Surroundings inner, Func<T> read)
    {
        Surroundings outer = Around;
        Around = inner;
        T result = read();
        Around = outer;
        return result;
    }

    public FormulaException Unexpected(string wanted)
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
        bool isPower = Next is { Kind: TokenKind.Symbol, Text: Token.Raised or Token.Xor };
        string found = isPower ? "a power" : $"'{Next.Text}'";
        return new FormulaException(Next.At, $"expected {wanted}, not {found}{advice}");
    }
}
