using System.Text.RegularExpressions;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>
/// The key <c>where</c>, for the tables that have certain columns. Formulas know only numbers, so each comparison of a
/// column with text becomes a further column, of 1 where it holds and 0 elsewhere.
/// </summary>
internal sealed partial class RowCondition
{
    private const string Quoted = """(?:"[^"]*"|'[^']*'|[“„][^“”]*[“”])""";
    private const string Name = $$"""(?:`[^`]*`|(?<![\w.])\p{L}\w*|{{Quoted}})""";
    private const string Item = $$"""\s*(?<text>{{Quoted}}|[-+]?[\d.]+([eE][-+]?\d+)?)\s*""";

    private readonly TomlValue _where;
    private readonly ColumnFormula _formula;
    private readonly List<TextTest> _tests = [];
    private readonly int _width;

    public RowCondition(TomlValue where, DataTable table, TaskFormulas formulas)
    {
        _where = where;
        _width = table.Headers.Count;
        string text = where.Read(typed => Comparisons().Replace(typed, match => Rewrite(match, table)));
        _formula = new ColumnFormula(where, text, [.. table.Headers, .. _tests.Select(test => test.Name)], formulas);
        Columns = [.. _formula.Columns.Select(column => column < _width ? column : _tests[column - _width].Column)];
        if (Columns.Length == 0)
            throw where.Error("where names no column; write a condition such as \"8 <= t <= 11\".");
    }

    /// <summary>The table's columns that it reads.</summary>
    public int[] Columns { get; }

    /// <summary>Each text that a column is compared with.</summary>
    public IEnumerable<(int Column, string Text)> Texts =>
        _tests.SelectMany(test => test.Texts, (test, text) => (test.Column, text));

    /// <summary>Those of some rows in which it holds.</summary>
    public int[] Choose(DataTable table, int[] rows)
    {
        double[] truths = _where.Blame(() => _formula.Evaluate(rows.Length, column => column < _width
            ? MissingValues.Numbers(table, column, rows)
            : Array.ConvertAll(rows, row => _tests[column - _width].Holds(table, row) ? 1.0 : 0)));
        if (Array.FindIndex(truths, truth => truth is not (0 or 1)) is >= 0 and int odd)
        {
            throw _where.Error(Invariant($"where must be true or false, but it is {truths[odd]} for ")
                + $"{table.At(rows[odd])}; write a comparison such as t >= 8.");
        }

        return [.. rows.Where((_, i) => truths[i] == 1)];
    }

    [GeneratedRegex($$"""
        (?<left>{{Name}}) \s* (?<sign>==?|[!~]=|<>|≠) \s* (?<right>{{Name}})
        | (?<left>{{Name}}) \s+ (?<sign>(?i:(not\s+)?in)) \s* [\[(] {{Item}} (,{{Item}})* ,? \s* [\])]
        | {{Name}}
        | (?<sign> (?<![<>=!~])=(?![=<>]) | <> | ~= )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Comparisons();

    private static bool IsQuoted(string operand) => operand[0] is '"' or '\'' or '“' or '„';

    private static string Unquoted(string operand) =>
        IsQuoted(operand) || operand[0] == '`' ? operand[1..^1].Trim() : operand;

    /// <summary>A condition assigns nothing, so a lone = compares too.</summary>
    private string Rewrite(Match match, DataTable table)
    {
        string left = match.Groups["left"].Value, right = match.Groups["right"].Value;
        string sign = match.Groups["sign"].Value;
        if (sign == "")
            return match.Value;

        bool wantsSame = sign.ToLowerInvariant() is "=" or "==" or "in";
        string[] texts = [.. match.Groups["text"].Captures.Select(text => text.Value)];
        if (right != "" && IsQuoted(left) && !IsQuoted(right) && table.TryFind(Unquoted(left)) is null)
            (left, right) = (right, left);
        if (right != "" && IsQuoted(right))
            texts = [right];
        if (texts.Length == 0)
            return $"{left}{(wantsSame ? "==" : "!=")}{right}";

        string name = Invariant($"({_tests.Count + 1}) {match.Value.Replace('`', ' ').ReplaceLineEndings(" ")}");
        string[] quoted = [.. texts.Where(IsQuoted).Select(Unquoted)];
        double[] numbers = [.. texts.Where(text => !IsQuoted(text)).Select(text => new Typed(text, "where").Number())];
        _tests.Add(new TextTest(name, table.Find(Unquoted(left)), quoted, numbers, wantsSame));
        return $"`{name}`";
    }

    /// <summary>Whether a column's cell is among some texts and numbers, or is not.</summary>
    private sealed record TextTest(string Name, int Column, string[] Texts, double[] Numbers, bool WantsSame)
    {
        public bool Holds(DataTable table, int row)
        {
            string cell = table.Text(row, Column).Trim();
            bool isAmong = Texts.Contains(cell) || (CellText.TryNumber(cell, out double x) && Numbers.Contains(x));
            return isAmong == WantsSame;
        }
    }
}
