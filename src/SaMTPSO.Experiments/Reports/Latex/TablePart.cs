namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>Some of a table's columns, each with the width in points at which its text is wrapped.</summary>
internal sealed record TablePart(Table Table, (int Index, float Width)[] Columns)
{
    public float Width => Columns.Sum(column => column.Width + TableFit.Padding(Table, column.Index));

    public string[][] HeadingLines => [.. Columns.Select(column => Lines(Table.Headings[column.Index], column.Width))];

    public string[][] LinesOf(int row) =>
        [.. Columns.Select(column => Lines(Table.Rows[row][column.Index].Text, column.Width))];

    public int HeightOf(int row) => LinesOf(row).Max(lines => lines.Length);

    /// <summary>The rows in pages of about equal length. A row without a name stays with the one above it.</summary>
    public IEnumerable<int[]> Pages(int linesOnPage)
    {
        int[] heights = [.. Enumerable.Range(0, Table.Rows.Count).Select(HeightOf)];
        int room = Math.Max(1, linesOnPage - HeadingLines.Max(lines => lines.Length)), count = Fill(room).Count;
        while (room > 1 && Fill(room - 1).Count == count)
            room--;
        return Fill(room).Select(page => page.ToArray());

        List<List<int>> Fill(int lines)
        {
            List<List<int>> pages = [[]];
            for (int row = 0, used = 0; row < heights.Length; used += heights[row], pages[^1].Add(row++))
            {
                bool mayStartPage = Table.Rows[row][0].Text != "" && row < heights.Length - Table.Totals;
                if (used > 0 && used + heights[row] > lines && mayStartPage)
                {
                    pages.Add([]);
                    used = 0;
                }
            }

            return pages;
        }
    }

    private static string[] Lines(string text, float width) => Wrapping.Lines(text, width, TableFit.WidthOf);
}
