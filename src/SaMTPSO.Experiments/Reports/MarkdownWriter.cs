namespace SaMTPSO.Experiments.Reports;

/// <summary>A report as GitHub's Markdown.</summary>
internal static class MarkdownWriter
{
    public static string Write(IReadOnlyList<Block> blocks, Func<Figure, string> pathOf) => string.Join("\n\n", blocks.Select(block => block switch
    {
        Heading(var level, var text) => $"{new string('#', level)} {Escape(text)}",
        Paragraph(var text) => Escape(text),
        Caution(var text) => $"> **Warning.** {Escape(text)}",
        Table { Folded: null } table => string.Join('\n', (string[])
        [
            Row(table.Headings.Select(Escape)),
            Row(table.Headings.Select((_, i) => i < table.Labels ? "---" : "--:")),
            .. table.Rows.Select(row => Row(row.Select(Markup))),
        ]),
        Figure figure => $"{Escape("Figure: " + figure.Caption)}\n\n![figure]({pathOf(figure)})",
        _ => "runs.csv has the command that replays each run.",
    })) + "\n";

    private static string Markup(Cell cell) =>
        cell.Emphasis == Emphasis.Best ? $"**{Escape(cell.MarkedText)}**" : Escape(cell.MarkedText);

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Escape(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? " " : "\\`*_[]<>&|#~$!".Contains(letter, StringComparison.Ordinal) ? $"\\{letter}" : $"{letter}"));
}
