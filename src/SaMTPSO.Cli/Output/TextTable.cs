using System.Text;
using SaMTPSO.Experiments.Reports;
using Spectre.Console.Rendering;

namespace SaMTPSO.Cli.Output;

/// <summary>
/// Aligned columns of plain text. Cells are never wrapped or cut, so a row stays one line for grep and a number stays whole.
/// A heading that starts with &gt; aligns its column to the right.
/// </summary>
internal sealed class TextTable(params string[] headings)
{
    private readonly List<string[]> _rows = [Array.ConvertAll(headings, heading => Text.Printable(heading.StartsWith('>') ? heading[1..] : heading))];

    /// <summary>A report's table, with a star on the best of a row.</summary>
    public static TextTable Of(Table table)
    {
        var text = new TextTable([.. table.Headings.Select((title, i) => i < table.Labels ? title : $">{title}")]);
        foreach (Cell[] row in table.Rows)
            text.Add([.. row.Select(cell => cell.Emphasis == Emphasis.Best ? $"*{cell.MarkedText}" : cell.MarkedText)]);
        return text;
    }

    public void Add(params string[] cells) => _rows.Add(Array.ConvertAll(cells, Text.Printable));

    /// <summary>Writes the table between two empty lines.</summary>
    public void Write(Terminal terminal)
    {
        int[] widths = new int[headings.Length];
        foreach (string[] row in _rows)
        {
            for (int column = 0; column < row.Length; column++)
                widths[column] = Math.Max(widths[column], WidthOf(row[column]));
        }

        _rows.Insert(1, Array.ConvertAll(widths, width => new string('─', width)));
        var text = new StringBuilder("\n");
        foreach (string[] row in _rows)
        {
            var line = new StringBuilder();
            for (int column = 0; column < row.Length; column++)
            {
                string gap = new(' ', widths[column] - WidthOf(row[column]));
                line.Append(headings[column].StartsWith('>') ? gap + row[column] : row[column] + gap).Append("  ");
            }

            text.Append(line.ToString().TrimEnd()).Append('\n');
        }

        _rows.RemoveAt(1);
        terminal.Output.WriteLine(text.ToString());
    }

    /// <summary>In a terminal's cells: a Chinese character takes two. Most text is spared the loading of Unicode's tables.</summary>
    private static int WidthOf(string text) => text.All(letter => letter is < '\u0300' or '─') ? text.Length : CellsOf(text);

    private static int CellsOf(string text) => new Segment(text).CellCount();
}
