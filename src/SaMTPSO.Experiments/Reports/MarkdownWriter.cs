namespace SaMTPSO.Experiments.Reports;

/// <summary>A report as GitHub's Markdown.</summary>
internal static class MarkdownWriter
{
    public static string Write(IReadOnlyList<Block> blocks, Func<Figure, string> pathOf) => string.Join("\n\n", blocks.Select(block => block switch
    {
        Heading(var level, var text) => $"{new string('#', level)} {Escape(text)}",
        Paragraph(var text) => Escape(text),
        Table { Folded: null } table => string.Join('\n', (string[])
        [
            Row(table.Headings.Select(Escape)),
            Row(table.Headings.Select((_, i) => i < table.Labels ? "---" : "--:")),
            .. table.Rows.Select(row => Row(row.Select(cell => cell.Emphasis == Emphasis.Best ? $"**{Escape(cell.Text)}**" : Escape(cell.Text)))),
        ]),
        Figure figure => $"{Escape("Figure: " + figure.Caption)}\n\n![curves]({pathOf(figure)})",
        _ => "runs.csv has the command that replays each run.",
    })) + "\n";

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Escape(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? " " : "\\`*_[]<>&|#~$!".Contains(letter, StringComparison.Ordinal) ? $"\\{letter}" : $"{letter}"));
}
