namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>
/// A part of a table as LaTeX's tabular. A wrapped cell takes several of its lines, and the marks have narrow columns of their own,
/// so that the numbers stay in line.
/// </summary>
internal sealed class Tabular(TablePart part, LatexText latex)
{
    private const string Rule = "\\hline\\noalign{\\vskip 1.5pt}\n";

    private readonly bool[] _hasMarks = [.. part.Columns.Select(column => TableFit.HasMarks(part.Table, column.Index))];

    public static string Spacing { get; } =
        Invariant($@"\setlength{{\tabcolsep}}{{{TableFit.ColumnGap / 2}pt}}\renewcommand{{\arraystretch}}{{1.1}}");

    /// <summary>Some of the rows, under the headings.</summary>
    public string Of(int[] rows)
    {
        string columns = string.Concat(
            _hasMarks.Select((marked, i) => (i < part.Table.Labels ? "l" : "r") + (marked ? @"@{\,}c" : "")));
        bool isStacked = rows.Any(row => part.HeightOf(row) > 1);
        int firstTotal = part.Table.Rows.Count - part.Table.Totals;
        IEnumerable<string> body = rows.Select((row, i) => (i == 0 || row == firstTotal ? Rule : "") + Row(row, isStacked));
        return $"\\begin{{tabular}}{{{columns}}}\n{Rule}{Head()}\n{string.Concat(body)}\\hline\n\\end{{tabular}}";
    }

    /// <summary>Headings end level with each other, just above their columns.</summary>
    private string Head()
    {
        string[][] headings = part.HeadingLines;
        int height = headings.Max(lines => lines.Length);
        return string.Join('\n', Enumerable.Range(0, height).Select(line => Line(
            headings.Select(
                heading => (latex.Escape(heading.ElementAtOrDefault(line - height + heading.Length) ?? ""), "")))));
    }

    private string Row(int row, bool isSpaced)
    {
        string[][] lines = part.LinesOf(row);
        Cell[] cells = [.. part.Columns.Select(column => part.Table.Rows[row][column.Index])];
        IEnumerable<string> markup = Enumerable.Range(0, lines.Max(cell => cell.Length)).Select(line => Line(cells.Select((cell, i) =>
            (Text(lines[i].ElementAtOrDefault(line) ?? "", cell, isFigure: i >= part.Table.Labels),
                line == 0 ? Mark(cell.Mark) : ""))));
        return string.Join('\n', markup) + (isSpaced ? "[1pt]\n" : "\n");
    }

    private string Text(string line, Cell cell, bool isFigure)
    {
        string text = line switch
        {
            // A dash would pass for the sign of a worse result.
            "-" when cell.Text == "-" => "n/a",
            ['-', >= '0' and <= '9', ..] when isFigure => latex.Escape($"−{line[1..]}"),
            _ => latex.Escape(line),
        };
        return cell.Emphasis == Emphasis.Best && line != "" ? $@"\textbf{{{text}}}" : text;
    }

    private string Mark(string? mark) => mark is "+" or "=" ? $"${mark}$" : latex.Escape(mark?.Trim() ?? "");

    /// <summary>The braces keep a cell that starts with [ or * from being taken for a part of the line break before it.</summary>
    private string Line(IEnumerable<(string Text, string Mark)> cells)
    {
        string line =
            string.Join(" & ", cells.Select((cell, i) => _hasMarks[i] ? $"{cell.Text} & {cell.Mark}" : cell.Text));
        return $@"{(line.TrimStart() is ['[' or '*', ..] ? "{}" : "")}{line} \\";
    }
}
