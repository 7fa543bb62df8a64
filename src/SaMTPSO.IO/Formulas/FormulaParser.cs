using System.Globalization;
using static System.FormattableString;

namespace SaMTPSO.IO.Formulas;

/// <summary>Recursive descent, written out because its error messages are most of its job.</summary>
internal sealed class FormulaParser
{
    public const int LengthLimit = 50_000, NestingLimit = 64;

    /// <summary>From the loosest binding to the tightest. Longer spellings come before their prefixes.</summary>
    private static readonly string[][] Levels = [["||", "or"], ["&&", "and"], ["<=", ">=", "==", "!=", "<", ">"], ["+", "-"], ["*", "/"]];

    private const int Comparisons = 2;

    private readonly string _text;
    private int _at, _depth;

    /// <summary>One character for one, so that places in the text stay the same.</summary>
    private FormulaParser(string text) => _text = string.Concat(text.Select(letter => letter switch
    {
        '−' or '–' => '-',
        '×' or '·' or '⋅' => '*',
        '÷' => '/',
        _ => char.ToLowerInvariant(letter),
    }));

    private char Next => _at < _text.Length ? _text[_at] : '\0';

    public static Node Parse(string text)
    {
        if (text.Length > LengthLimit)
            throw new FormulaException(LengthLimit, Invariant($"a formula has at most {LengthLimit:N0} characters; use sum or prod, or a command"));
        var parser = new FormulaParser(text);
        Node formula = parser.Level(0);
        return parser._at == text.Length ? formula : throw parser.Unexpected("an operator or the end");
    }

    private Node Level(int level)
    {
        if (level == Levels.Length)
            return Unary();

        Node first = Level(level + 1);
        List<(string, Node)> rest = [];
        for (int at = _at; Levels[level].FirstOrDefault(Take) is { } symbol; at = _at)
        {
            if (level == Comparisons && rest.Count > 0)
                throw new FormulaException(at, "comparisons cannot be chained; write a < b and b < c");
            rest.Add((level < Comparisons ? Levels[level][1] : symbol, Level(level + 1)));
        }

        return rest.Count == 0 ? first : new Chain(first, rest);
    }

    /// <summary>A power binds tighter than a sign on its left, and groups to the right: −2^3^2 is −(2^(3^2)).</summary>
    private Node Unary()
    {
        SkipSpaces();
        int at = _at;
        if (++_depth > NestingLimit)
            throw new FormulaException(at, Invariant($"a formula nests at most {NestingLimit} levels deep"));

        Node result = Take("-") ? new Call(at, "-", [Unary()]) : Take("+") ? Unary() : Primary();
        if (Take("^") || Take("**"))
            result = new Chain(result, [("^", Unary())]);
        else if (Take("²"))
            result = new Chain(result, [("^", new Number(at, 2))]);
        _depth--;
        return result;
    }

    private Node Primary()
    {
        int at = _at;
        if (Take("("))
            return Closed(Level(0), ")");
        if (char.IsAsciiDigit(Next) || Next == '.')
            return ReadNumber();
        if (!char.IsLetter(Next))
            throw Unexpected("a number, a name or (");

        while (char.IsLetterOrDigit(Next) || Next == '_')
            _at++;
        string name = _text[at.._at];
        if (Take("["))
            return name == "x" ? new Coordinate(at, Closed(Level(0), "]")) : throw new FormulaException(at, $"only x takes an index, not '{name}'");
        if (!Take("("))
            return new Name(at, name);

        List<Node> arguments = [];
        do
            arguments.Add(Level(0));
        while (Take(","));
        return Closed(new Call(at, name, arguments), ")");
    }

    private Number ReadNumber()
    {
        int at = _at;
        while (char.IsAsciiDigit(Next) || Next == '.')
            _at++;
        if (Next == 'e' && _text.AsSpan(_at + 1) is ['+' or '-', >= '0' and <= '9', ..] or [>= '0' and <= '9', ..])
        {
            for (_at += 2; char.IsAsciiDigit(Next);)
                _at++;
        }

        return double.TryParse(_text.AsSpan(at.._at), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new Number(at, value)
            : throw new FormulaException(at, "this is not a finite number; write it like 0.5 or 1e-3");
    }

    private Node Closed(Node inside, string bracket) => Take(bracket) ? inside : throw Unexpected($"an operator or {bracket}");

    private bool Take(string symbol)
    {
        SkipSpaces();
        ReadOnlySpan<char> rest = _text.AsSpan(_at);
        string spelt = (symbol, Next) switch { ("<=", '≤') or (">=", '≥') or ("!=", '≠') => $"{Next}", _ => symbol };
        if (!rest.StartsWith(spelt) || (char.IsLetter(symbol[0]) && rest.Length > spelt.Length && char.IsLetterOrDigit(rest[spelt.Length])))
            return false;
        _at += spelt.Length;
        return true;
    }

    private void SkipSpaces()
    {
        while (char.IsWhiteSpace(Next))
            _at++;
    }

    private FormulaException Unexpected(string wanted) => new(_at, _at == _text.Length
        ? $"the formula ends where it needs {wanted}"
        : $"expected {wanted}, not '{Next}'" + Next switch
        {
            '=' => "; write == to compare",
            ',' or ';' => "; decimals take a point, and arguments a comma",
            '(' or (>= '0' and <= '9') or (>= 'a' and <= 'z') => "; write * to multiply",
            _ => "",
        });
}
