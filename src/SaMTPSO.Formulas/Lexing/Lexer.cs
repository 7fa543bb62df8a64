using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using SaMTPSO.Formulas.Notations;

namespace SaMTPSO.Formulas.Lexing;

/// <summary>Cuts a text into tokens, drops its comments, and gives each symbol one spelling.</summary>
internal sealed class Lexer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᵈ", PlainSuperscripts = "0123456789+-()nixyd";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₙ", PlainSubscripts = "0123456789+-=ijkn";

    private static readonly SearchValues<char> AnySubscript = SearchValues.Create(Subscripts);

    /// <summary>Longer spellings come before their prefixes.</summary>
    private static readonly (string Typed, string Plain)[] Symbols =
    [
        ("...", ":"), ("**=", "^="), ("===", "=="), ("**", "^"), (".^", ".^"), (".*", ".*"), ("./", "./"),
        (".'", "'"), ("<=", "<="), (">=", ">="), ("==", "=="), ("!=", "!="), ("~=", "!="), ("<>", "!="),
        ("=>", "=>"), ("=<", "<="), ("->", "->"), ("&&", "&&"), ("//", "//"), ("+=", "+="), ("-=", "-="),
        ("*=", "*="), ("/=", "/="), (":=", "="), ("≤", "<="), ("⩽", "<="), ("≥", ">="), ("⩾", ">="),
        ("≠", "!="), ("’", "'"),
    ];

    private readonly List<Token> _tokens = [];
    private readonly string _text;
    private readonly Dialect _dialect;
    private readonly bool _hasDecimalCommas, _countsWithSigma;
    private int _at, _lineStart;
    private bool _startsLine = true, _followsSpace;

    private Lexer(string text, Dialect dialect)
    {
        // One character for one, so that places in the text stay the same.
        _text = string.Concat((dialect.ReadsPrint ? Latex.WithoutLayout(text) : text).Select(letter => letter switch
        {
            '−' or '–' => '-',
            '×' or '·' or '⋅' or '∗' or '∙' => '*',
            '÷' or '∕' => '/',
            '\u200B' or '\uFEFF' or (>= '\u2061' and <= '\u2063') => ' ',
            _ => letter,
        }));
        _dialect = dialect;
        _hasDecimalCommas = dialect.MayUseDecimalCommas && ShowsDecimalCommas(text);
        _countsWithSigma = SigmaCounter.IsMatch(text);
    }

    public static List<Token> Read(string text, Dialect dialect)
    {
        var lexer = new Lexer(text, dialect);
        while (lexer._at < text.Length)
        {
            if (lexer.SkipBlank())
                lexer._followsSpace = true;
            else
                lexer.ReadToken();
        }

        lexer._startsLine = true;
        lexer.Add(TokenKind.End, "", 0);
        return lexer._tokens;
    }

    /// <summary>A name with its subscripts as the lexer spells them: k₁ is k_1.</summary>
    public static string Plain(string name)
    {
        int first = name.AsSpan().IndexOfAny(AnySubscript);
        return first < 0 ? name : $"{name[..first]}_{Translate(name[first..], Subscripts, PlainSubscripts)}";
    }

    /// <summary>
    /// A spreadsheet with decimal commas parts arguments with semicolons, and may have a comma outside any bracket.
    /// </summary>
    private static bool ShowsDecimalCommas(string text)
    {
        int brackets = 0, braces = 0;
        foreach (char letter in text)
        {
            brackets += letter switch { '(' => 1, ')' => -1, _ => 0 };
            braces += letter switch { '{' => 1, '}' => -1, _ => 0 };
            if (braces == 0 && letter == (brackets > 0 ? ';' : ','))
                return true;
        }

        return false;
    }

    private static string Translate(string text, string from, string to) => string.Concat(
        text.Select(letter => from.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int i ? to[i] : letter));

    private static bool IsInWord(char letter) => (char.IsLetterOrDigit(letter) || letter == '_')
        && !Superscripts.Contains(letter, StringComparison.Ordinal)
        && !Subscripts.Contains(letter, StringComparison.Ordinal);

    private bool StartsStatement => _startsLine || _tokens[^1].Is(";");

    private char Peek(int ahead = 0) => _at + ahead < _text.Length ? _text[_at + ahead] : '\0';

    private bool Sees(string text) => _text.AsSpan(_at).StartsWith(text);

    private void Add(TokenKind kind, string text, int length, double value = 0)
    {
        _tokens.Add(new Token(kind, text, _at)
        {
            Value = value,
            Column = _at - _lineStart,
            StartsLine = _startsLine,
            FollowsSpace = _followsSpace,
        });
        _at += length;
        _startsLine = _followsSpace = false;
    }

    private bool SkipBlank()
    {
        if (Peek() == '\n')
        {
            _lineStart = ++_at;
            return _startsLine = true;
        }

        if (char.IsWhiteSpace(Peek()) || Peek() == '$')
            return SkipTo(_at + 1);
        if (_dialect.HasSingleQuotes && Peek() is 'f' or 'r' && Peek(1) is '"' or '\'')
            return SkipTo(_at + 1);
        if (BlockCommentEnd() is { } closing)
        {
            int end = _text.IndexOf(closing, _at + closing.Length, StringComparison.Ordinal);
            if (end < 0)
                throw new FormulaException(_at, $"this comment needs its closing {closing}");
            return SkipTo(end + closing.Length);
        }

        // A line that is continued takes its line break with it.
        if (Continuation.Match(_text, _at) is { Success: true } continued)
            return SkipTo(_at + continued.Length);
        return StartsComment() && SkipTo(_text.IndexOf('\n', _at) is >= 0 and int lineEnd ? lineEnd : _text.Length);
    }

    private string? BlockCommentEnd() => Peek() switch
    {
        '/' when Sees("/*") => "*/",
        '%' when Sees("%{") && _startsLine => "%}",
        '"' or '\'' when Peek(1) == Peek() && Peek(2) == Peek() => _text.Substring(_at, 3),
        _ => null,
    };

    private bool SkipTo(int at)
    {
        _at = at;
        return true;
    }

    private bool StartsComment() =>
        _dialect.Comments.Any(Sees) || (StartsStatement && _dialect.LeadingComments.Any(Sees));

    private void ReadToken()
    {
        char first = Peek();
        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(Peek(1))))
            ReadNumber();
        else if (first == 'Σ' && (!IsInWord(Peek(1)) || Peek(1) is '_' or 'x') && !_countsWithSigma)
            Add(TokenKind.Symbol, "∑", 1);
        else if (IsInWord(first) && (char.IsLetter(first) || _dialect.HasLeadingUnderscores))
            ReadWord();
        else if (first is '`' or '"' || (first == '\'' && _dialect.HasSingleQuotes))
            ReadQuoted(first);
        else if (Superscripts.Contains(first, StringComparison.Ordinal))
            ReadScript(Token.Raised, Superscripts, PlainSuperscripts);
        else if (Subscripts.Contains(first, StringComparison.Ordinal))
            ReadScript("_", Subscripts, PlainSubscripts);
        else if (first == '\\')
            ReadCommand();
        else if (first is (>= '¼' and <= '¾') or (>= '⅐' and <= '⅞'))
            Add(TokenKind.Number, first.ToString(), 1, char.GetNumericValue(first));
        else if (first == '∞')
            Add(TokenKind.Qualified, "inf", 1);
        else
            ReadSymbol();
    }

    private void ReadSymbol()
    {
        foreach ((string typed, string plain) in Symbols)
        {
            if (Sees(typed))
            {
                Add(TokenKind.Symbol, plain, typed.Length);
                return;
            }
        }

        bool isExclusiveOr = Peek() == '^' && _dialect.CaretIsXorIn is not null;
        string symbol = _text.Substring(_at, char.IsSurrogatePair(Peek(), Peek(1)) ? 2 : 1);
        Add(TokenKind.Symbol, isExclusiveOr ? Token.Xor : symbol, 1);
    }

    private void ReadNumber()
    {
        int length = 0;
        while (char.IsAsciiDigit(Peek(length)) || IsInNumber(length))
            length++;
        int exponent = Peek(length + 1) is '+' or '-' ? length + 2 : length + 1;
        if (Peek(length) is 'e' or 'E' && char.IsAsciiDigit(Peek(exponent)))
        {
            for (length += 2; char.IsAsciiDigit(Peek(length));)
                length++;
        }

        string digits = _text.Substring(_at, length).Replace(',', '.').Replace("_", "", StringComparison.Ordinal);
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
            throw new FormulaException(_at, "this is not a finite number; write it like 0.5 or 1e-3");
        bool hasSuffix = Peek(length) is 'd' or 'D' or 'f' or 'F' or 'm' or 'M' && !IsInWord(Peek(length + 1));
        if (hasSuffix && _dialect.HasNumberSuffixes)
            length++;
        Add(TokenKind.Number, _text.Substring(_at, length), length, value);
    }

    private bool IsInNumber(int ahead) => Peek(ahead) switch
    {
        '.' when Peek(ahead + 1) == '.' && Peek(ahead + 2) == '.' => false,
        '.' => !_dialect.HasMatrixOperators || Peek(ahead + 1) is not ('*' or '/' or '^'),
        ',' => _hasDecimalCommas && char.IsAsciiDigit(Peek(ahead + 1)),
        '_' => char.IsAsciiDigit(Peek(ahead + 1)),
        _ => false,
    };

    private void ReadWord()
    {
        // A method's self.a is the user's a.
        if (Sees("self.") || Sees("this."))
            _at += "self.".Length;
        int prefix = LibraryPrefix.Match(_text, _at).Length, length = prefix;
        while (IsInWord(Peek(length)) || (_dialect.HasCells && Peek(length) == '$'))
            length++;
        string word = _text[(_at + prefix)..(_at + length)].Replace("$", "", StringComparison.Ordinal);
        AddWord(prefix > 0 ? TokenKind.Qualified : TokenKind.Word, word, length);
    }

    /// <summary>A simple subscript is part of the name, as in k₁ and V_{max}. Any other is an index.</summary>
    private void AddWord(TokenKind kind, string word, int length)
    {
        if (word is [_, .., '_'] && Peek(length) == '{')
        {
            word = word[..^1];
            length--;
        }

        Match subscript = SimpleSubscript.Match(_text, _at + length);
        if (subscript.Success)
            word += "_" + Translate(subscript.Groups["name"].Value, Subscripts, PlainSubscripts);
        Add(kind, word, length + subscript.Length);
    }

    private void ReadQuoted(char quote)
    {
        int length = _text.AsSpan(_at + 1).IndexOfAny(quote, '\n');
        if (length < 0 || Peek(length + 1) != quote)
            throw new FormulaException(_at, $"this name needs its closing {quote}");
        Add(TokenKind.Quoted, _text.Substring(_at + 1, length), length + 2);
    }

    /// <summary>A run of small characters becomes what LaTeX would have: x⁻¹ is x^{-1}.</summary>
    private void ReadScript(string symbol, string small, string plain)
    {
        int length = _text.AsSpan(_at).IndexOfAnyExcept(small) is >= 0 and int found ? found : _text.Length - _at;
        string script = Translate(_text.Substring(_at, length), small, plain);

        // The d of x²ᵈ is a name in any dialect.
        List<Token> inside = Read(script, _dialect with { HasNumberSuffixes = false })[..^1];
        bool needsBraces = inside is not [{ Kind: TokenKind.Number }];
        Add(TokenKind.Symbol, symbol, 0);
        if (needsBraces)
            Add(TokenKind.Symbol, "{", 0);
        foreach (Token token in inside)
            Add(token.Kind, token.Text, 0, token.Value);
        if (needsBraces)
            Add(TokenKind.Symbol, "}", 0);
        _at += length;
    }

    private void ReadCommand()
    {
        Match command = Command.Match(_text, _at);
        string name = command.Groups["name"].Value;
        if (name == "begin")
        {
            throw new FormulaException(
                _at, "cases and matrices cannot be read from LaTeX; write if(condition, then, else) or [1, 2]");
        }

        if (Latex.IsLayout(name))
        {
            _at += command.Length;
            _followsSpace = true;
        }
        else if (Latex.Symbol(name) is { } symbol)
        {
            Add(TokenKind.Symbol, symbol, command.Length);

            // Without braces, a part of a fraction is one character: \frac12.
            for (int part = 0; part < 2 && symbol == "\\frac" && char.IsAsciiLetterOrDigit(Peek()); part++)
                Add(char.IsAsciiDigit(Peek()) ? TokenKind.Number : TokenKind.Word, Peek().ToString(), 1, Peek() - '0');
        }
        else
        {
            AddWord(TokenKind.Word, name == "infty" ? "inf" : name, command.Length);
        }
    }

    private static Regex SigmaCounter { get; } = new(@"(?i:sum|prod)\s*\(\s*Σ\w*\s*,");

    private static Regex Continuation { get; } = new(@"\G(\.\.\.[^\n]*\n|\\[ \t\r]*\n)");

    private static Regex LibraryPrefix { get; } = new(
        @"\G((np|numpy|math|torch|jnp|scipy|special|linalg|LA"
        + @"|System|MathF?|Enumerable|[dD]ouble)\.|std::)+(?=[A-Za-z])");

    private static Regex SimpleSubscript { get; } = new(
        @"\G(_\{\s*(?!\d+[ijkn]\b)(?<name>\w+)\s*\}|_\{?\\(text|mathrm)\{(?<name>\w+)\}\}?"
        + @"|_(?<name>[A-Za-z0-9])|(?<name>[₀-₉]+|[ᵢⱼₖₙ])(?![₀-₌]))");

    private static Regex Command { get; } = new(
        @"\G\\((math(bf|rm|it)|boldsymbol|operatorname|text|vec)\s*\{\s*(?<name>\w+)\s*\}"
        + @"|(?<name>[A-Za-z]+|.?))");
}
