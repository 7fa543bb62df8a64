using System.Globalization;
using System.Text;

namespace SaMTPSO.IO.Tests.Tables;

/// <summary>One table of t and y, saved in many ways. Fixtures/make_tables.py wrote the files.</summary>
internal static class SavedTables
{
    public static readonly double[] T = [0, 0.5, 1, 1.5, 2], Y = [10.25, 6.125, -3.5, 1234.5, 0.001];

    public static string Folder { get; } = Path.Combine(Checkout.Root, "tests", "SaMTPSO.IO.Tests", "Fixtures", "tables");

    public static IEnumerable<string> Files(string pattern) =>
        Directory.GetFiles(Folder, pattern).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    /// <summary>A header, then each row with its number in place of {i}, and t and y in place of {t} and {y}.</summary>
    public static string Text(string head, string row, string mark = ".")
    {
        string Number(double value) =>
            value.ToString(CultureInfo.InvariantCulture).Replace(".", mark, StringComparison.Ordinal);
        string Row(int i) => new StringBuilder(row)
            .Replace("{i}", Number(i + 1))
            .Replace("{t}", Number(T[i]))
            .Replace("{y}", Number(Y[i]))
            .ToString();
        return $"{head}\n{string.Join('\n', Enumerable.Range(0, T.Length).Select(Row))}\n";
    }

    /// <summary>
    /// Every mix of separator, decimal mark, title, column order and index. Encodings and line ends take turns.
    /// </summary>
    public static IEnumerable<(string Text, byte[] Bytes)> Mixes()
    {
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        string[] lineEnds = ["\n", "\r\n", "\r"];
        (string Head, string Row)[] orders = [("t~y", "{t}~{y}"), ("Y~T", "{y}~{t}"), ("y~Größe~t", "{y}~big~{t}")];
        (string Head, string Row)[] indexes = [("", ""), ("\"\"~", "\"{i}\"~"), ("id~", "{i}~")];
        IEnumerable<string> texts =
            from separator in (string[])[",", ";", "\t", " ", " | "]
            from mark in (string[])[".", ","]
            from title in (string[])["", "Decay of sample 3\n", "Decay~\n~\n", "# by Ann, 2024-01-05\n\n"]
            from order in orders
            from index in indexes
            let row = mark == separator ? order.Row.Replace("{t}", "\"{t}\"").Replace("{y}", "\"{y}\"") : order.Row
            select Text(title + index.Head + order.Head, index.Row + row, mark).Replace("~", separator, StringComparison.Ordinal);
        foreach ((int i, string text) in texts.Index())
        {
            Encoding encoding = encodings[i % encodings.Length];
            yield return (text, [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings(lineEnds[i / 7 % 3]))]);
        }
    }
}
