using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace SaMTPSO.IO.Tables;

internal enum CellKind
{
    Empty,
    Number,

    /// <summary>What stands where a number was meant: $1.5, 12 kg, NaN or #DIV/0!.</summary>
    Spoilt,
    Text,
}

/// <summary>What the text of one cell says.</summary>
internal static partial class CellText
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const int LongestNumber = 400, LongestMark = 40;

    private static readonly SearchValues<char> NotPlain = SearchValues.Create(",\u2212\u2013\u200B");

    /// <summary>A finite number, with a decimal point or comma.</summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double value)
    {
        if (!cell.ContainsAny(NotPlain))
            return TryPlainNumber(cell, out value);

        value = 0;
        if (cell.Length > LongestNumber || cell is [.., ','])
            return false;

        Span<char> plain = stackalloc char[cell.Length];
        for (int i = 0; i < cell.Length; i++)
            plain[i] = cell[i] switch { ',' => '.', '\u2212' or '\u2013' => '-', '\u200B' => ' ', char same => same };
        return TryPlainNumber(plain, out value);
    }

    /// <summary>A spreadsheet's error cell, such as #DIV/0!, is no comment.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line[0] == '%' || (line[0] == '#' && !SpreadsheetError().IsMatch(line));

    /// <summary>Whether a cell is empty, or says that it has no finite number, as NaN, Inf and NA do.</summary>
    public static bool IsMissing(string cell) => cell == "" || (cell.Length <= LongestMark && Missing().IsMatch(cell));

    public static CellKind KindOf(ReadOnlySpan<char> cell) => cell switch
    {
        [] => CellKind.Empty,
        _ when TryNumber(cell, out _) => CellKind.Number,
        { Length: > LongestMark } => CellKind.Text,
        _ when Missing().IsMatch(cell) || (Decorated().IsMatch(cell) && !DateOrTime().IsMatch(cell)) => CellKind.Spoilt,
        _ => CellKind.Text,
    };

    /// <summary>Whether the mark could set off thousands, as in 1,234 and 12.500.</summary>
    public static bool CouldBeThousands(ReadOnlySpan<char> number, char mark) =>
        SetsOffThree(number, mark) && !number.ContainsAny('e', 'E');

    /// <summary>Whether the mark stands where a thousands mark would, whatever follows it.</summary>
    public static bool SetsOffThree(ReadOnlySpan<char> number, char mark)
    {
        ReadOnlySpan<char> digits = number.TrimStart("+-\u2212\u2013");
        int at = digits.IndexOf(mark);
        return at is >= 1 and <= 3 && digits[0] != '0' && digits.Length == at + 4;
    }

    /// <summary>Whether a cell is several numbers, as when a row is split at the wrong separator.</summary>
    public static bool IsSeveralNumbers(ReadOnlySpan<char> cell) =>
        cell.ContainsAny(" \t,;|") && OnlyNumbers().IsMatch(cell) && !TryNumber(cell, out _);

    private static bool IsUnit(string cell) =>
        cell.Length <= LongestMark && (Unit().IsMatch(cell) || UnitWord().IsMatch(cell));

    /// <summary>1 and - stand for no unit, but are far more often a number and a gap.</summary>
    public static bool IsSurelyUnit(string cell) => cell is not ("1" or "-") && IsUnit(cell);

    public static bool AreUnits(string[] cells) =>
        cells.Any(IsSurelyUnit)
        && 2 * cells.Count(IsUnit) >= cells.Count(cell => cell != "")
        && cells.All(cell => cell == "" || IsUnit(cell) || KindOf(cell) == CellKind.Text);

    /// <summary>Whether a word carries a value, as a=1 and USD 2.50 do.</summary>
    public static bool CarriesValue(ReadOnlySpan<char> cell) => Value().IsMatch(cell);

    /// <summary>The end of a sentence that begins with a cell's place.</summary>
    public static string WhyNoNumber(string cell) => cell switch
    {
        "" => "the cell is empty; put a number in it, or remove the row",
        { Length: > LongestMark } => $"{Quote(cell)} is not a finite number; write it like -1234.5 or 1e-3",
        _ when Missing().IsMatch(cell) =>
            $"{Quote(cell)} is not a finite number; put one in its place, or remove the row",
        _ when Grouped().IsMatch(cell) => $"{Quote(cell)} has a thousands mark; save the numbers without one",
        _ when DateOrTime().IsMatch(cell) =>
            $"{Quote(cell)} is a date or a time; use a column of plain numbers, such as seconds",
        _ => $"{Quote(cell)} is not a finite number; write it like -1234.5 or 1e-3, with no unit or other sign",
    };

    /// <summary>The same, for a number whose mark could set off thousands.</summary>
    public static string WhyDoubtful(ReadOnlySpan<char> number) =>
        $"the {(number.Contains(',') ? "comma" : "point")} in {Quote(number)} could mark decimals or thousands; "
        + "use decimal points throughout, and no thousands mark";

    public static string Quote(ReadOnlySpan<char> cell) => $"'{Shorten(cell)}'";

    public static string Shorten(ReadOnlySpan<char> cell) =>
        (cell.Length <= LongestMark ? cell.ToString() : $"{cell[..LongestMark]}…").ReplaceLineEndings(" ");

    private static bool TryPlainNumber(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    [GeneratedRegex(@"^#(N/A|N/V|NV\b|##|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^([-+\u2212]?(nan|inf|infinity|∞)|n/?a|n\.[ad]\.?|<na>|null|none|missing|[-–—?.*]+|#(n/a|n/v|nv|#+|[a-z/0]+[!?]))$", AnyCase)]
    private static partial Regex Missing();

    [GeneratedRegex(@"^[^\p{L}\d]*\d[^\p{L}]*(e[-+]?\d+)?(\p{L}[^\s]{0,3})?$", AnyCase)]
    private static partial Regex Decorated();

    [GeneratedRegex(@"^(\d{1,4}([-/])\d\d?\2\d{1,4}|\d\d?\.\d\d?\.\d{2,4}$|\d\d?\.\d\d?\.\d{4} |\d+:\d\d)")]
    private static partial Regex DateOrTime();

    [GeneratedRegex(@"^[-+\u2212]?\d{1,3}([,.'’\s]\d{3})+([.,]\d+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+\u2212.,;|\s]*\d[-+\u2212.,;|\s\deE]*$")]
    private static partial Regex OnlyNumbers();

    [GeneratedRegex(@"\d[.,]\d|[=:\p{Sc}]\s*-?\d|^[A-Z]{3} \d")]
    private static partial Regex Value();

    [GeneratedRegex(@"^([(\[].*[)\]]|[-%‰]|°.?|(1|[pnuµμmcdhkMG]?(m|s|g|l|L|A|V|W|J|N|K|M|C|F|Pa|Hz|Ω|eV|mol|bar|rad)|min|h|d)([/·*^²³].*)?)$")]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"^(sec|second|minute|hr|hour|day|week|year|met(er|re)|volt|amp|ohm|kelvin|deg(ree)? ?[cf]?|count|cp[sm]|pp[mb]|rpm|db|psi|percent|a\.?u\.?|unit)s?$",
        AnyCase)]
    private static partial Regex UnitWord();
}
