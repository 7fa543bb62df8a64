using System.Text;
using static System.Net.WebUtility;

namespace SaMTPSO.Experiments.Reports;

/// <summary>A report as one page with no scripts and nothing to fetch.</summary>
internal static class HtmlWriter
{
    /// <param name="blocks">The report.</param>
    /// <param name="pathOf">May give the file of a figure that is not to be held in the page.</param>
    public static string Write(IReadOnlyList<Block> blocks, Func<Figure, string?>? pathOf = null)
    {
        using var style = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream("report.css")!);
        var page = new StringBuilder($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlEncode(blocks.OfType<Heading>().First().Text)}</title>
            <style>{style.ReadToEnd()}</style></head><body>

            """);
        string contents = string.Join(' ', blocks.Index().Where(block => block.Item is Heading { Level: 2 }).Select(block => Invariant($"<a href=\"#s{block.Index}\">{HtmlEncode(((Heading)block.Item).Text)}</a>")));
        foreach ((int i, Block block) in blocks.Index())
        {
            page.Append(block switch
            {
                Heading(1, var text) => $"<h1>{HtmlEncode(text)}</h1><nav>{contents}</nav>",
                Heading(var level, var text) => Invariant($"<h{level} id=\"s{i}\">{HtmlEncode(text)}</h{level}>"),
                Paragraph(var text) => $"<p>{HtmlEncode(text)}</p>",
                Caution(var text) => $"<p class=\"caution\"><b>Warning.</b> {HtmlEncode(text)}</p>",
                CommandLine(var text) => $"<pre>{HtmlEncode(text)}</pre>",
                Table { Folded: { } title } table => $"<details><summary>{HtmlEncode(title)}</summary>{Markup(table)}</details>",
                Table table => Markup(table),
                Figure figure => Markup(figure, pathOf?.Invoke(figure)),
                _ => "",
            }).Append('\n');
        }

        return page.Append("</body></html>\n").ToString();
    }

    private static string Markup(Figure figure, string? path)
    {
        string caption = HtmlEncode(figure.Caption);
        string source = path ?? $"data:image/png;base64,{Convert.ToBase64String(figure.Png.Value)}";
        string size = Invariant($"width=\"{figure.Pixels.Width}\" height=\"{figure.Pixels.Height}\"");
        return $"<figure><figcaption>{caption}</figcaption><img {size} loading=\"lazy\" alt=\"{caption}\" src=\"{source}\"></figure>";
    }

    private static string Markup(Table table)
    {
        return $"<div class=\"wide\"><table><thead>{Row("th", table.Headings.Select(heading => new Cell(heading)))}</thead><tbody>{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody></table></div>";

        string Row(string tag, IEnumerable<Cell> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{Class(cell, i)}>{Content(cell, i)}</{tag}>"))}</tr>\n";

        // Where the window is too narrow, a deviation goes below its mean.
        string Content(Cell cell, int column) => column < table.Labels
            ? HtmlEncode(cell.MarkedText)
            : HtmlEncode(cell.MarkedText).Replace(" (", "<wbr> (", StringComparison.Ordinal);

        string Class(Cell cell, int column) => column < table.Labels ? " class=\"label\"" : cell.Emphasis switch { Emphasis.Best => " class=\"best\"", Emphasis.Disagrees => " class=\"disagrees\"", _ => "" };
    }
}
