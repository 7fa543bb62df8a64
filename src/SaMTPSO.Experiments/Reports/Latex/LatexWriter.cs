namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>A report as a document for pdflatex, with only the packages that every TeX installation has.</summary>
internal static class LatexWriter
{
    /// <summary>The page's text is 757 points wide, but its font is up to a quarter wider than the one that is measured.</summary>
    private const float TableWidth = 600;

    private const int LinesOnPage = 38;
    private const float TextWidth = 757, PixelsAcross = 1_500, TallestFigure = 450;

    private const string Preamble = """
        \documentclass{article}
        \usepackage[a4paper,landscape,margin=15mm]{geometry}
        \usepackage{graphicx}
        \setlength{\parindent}{0pt}
        \setlength{\parskip}{6pt}
        \raggedright

        """;

    public static string Write(IReadOnlyList<Block> blocks, Func<Figure, string> pathOf, LatexText latex)
    {
        string body = string.Join("\n\n", blocks.Select(block => block switch
        {
            Heading(1, var text) => $@"{{\LARGE\bfseries {latex.Prose(text)}\par}}",
            Heading(2, var text) => $@"\filbreak\section*{{{latex.Prose(text)}}}",
            Heading(_, var text) => $@"\subsection*{{{latex.Prose(text)}}}",
            Paragraph(var text) => latex.Prose(text),
            Caution(var text) => $@"\textbf{{Warning.}} {latex.Prose(text)}",
            Table { Folded: null } table => Markup(table, latex),
            Figure figure => Markup(figure, pathOf(figure), latex),
            _ => "runs.csv has the command that replays each run.",
        }));
        return $"{Preamble}{latex.Definitions}\\begin{{document}}\n{body}\n\\end{{document}}\n";
    }

    /// <summary>A longtable would have its headings over the wrong columns until it is compiled again.</summary>
    private static string Markup(Table table, LatexText latex) => string.Join("\n\n",
        from part in TableFit.Parts(table, TableWidth)
        from rows in part.Pages(LinesOnPage)
        select $"{{\\footnotesize{Tabular.Spacing}%\n{new Tabular(part, latex).Of(rows)}\\par\\medskip}}");

    private static string Markup(Figure figure, string path, LatexText latex)
    {
        float share = figure.Pixels.Width * Math.Min(1 / PixelsAcross, TallestFigure / TextWidth / figure.Pixels.Height);
        string picture = Invariant($@"\includegraphics[width={share:F2}\linewidth]{{{path}}}");
        return $@"\begin{{minipage}}{{\linewidth}}\raggedright\textbf{{{latex.Prose(figure.Caption)}}}"
            + $@"\par\smallskip{picture}\end{{minipage}}\medskip";
    }
}
