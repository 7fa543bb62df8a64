namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>
/// A table as a file to \input in a two-column article. It takes one column if it can and otherwise both, and becomes
/// several floats where it is wider or longer than a page.
/// </summary>
internal static class ArticleTable
{
    /// <summary>A little less than IEEE's 252 and 516 points.</summary>
    private const float ColumnWidth = 248, PageWidth = 510;

    /// <summary>A problem of fifty tasks just fits on a page, with its caption and its note.</summary>
    private const int LinesOnPage = 54;

    /// <summary>
    /// Sets a table over its note. Another class may have a narrower page or a wider font, which only LaTeX can tell.
    /// </summary>
    private const string Fitting = """
        \ifdefined\samtpsofit\else
          \newsavebox{\samtpsobox}
          \gdef\samtpsoshrink#1#2{\typeout{samtpso: a table is scaled down to fit the page.}%
            \ifdefined\resizebox\sbox{\samtpsobox}{\resizebox*{#1}{#2}{\usebox{\samtpsobox}}}\fi}
          \long\gdef\samtpsofit#1#2{\sbox{\samtpsobox}{#1}%
            \ifdim\wd\samtpsobox>\linewidth\samtpsoshrink{\linewidth}{!}\fi
            \ifdim\dimexpr\ht\samtpsobox+\dp\samtpsobox>0.85\textheight\samtpsoshrink{!}{0.85\textheight}\fi
            \usebox{\samtpsobox}\par\smallskip
            \parbox{\ifdim\wd\samtpsobox<0.9\columnwidth0.9\columnwidth\else\wd\samtpsobox\fi}{\raggedright#2}}
        \fi

        """;

    /// <param name="table">The table.</param>
    /// <param name="title">Its title, under the name that its file has.</param>
    /// <param name="warnings">The report's, which go along as comments.</param>
    public static string Write(Table table, TableTitle title, IEnumerable<string> warnings)
    {
        var latex = new LatexText();
        (TablePart Part, int[] Rows)[] pieces =
            [.. TableFit.Parts(table, PageWidth).SelectMany(part => part.Pages(LinesOnPage), (part, rows) => (part, rows))];
        string floats = string.Concat(
            pieces.Select((piece, i) => Float(piece.Part, piece.Rows, PieceOf(title, i, pieces.Length), latex)));
        IEnumerable<string> comments =
            warnings.Select(warning => $"% Warning: {string.Concat(warning.Select(OnOneLine))}\n");
        return $"% A table of a samtpso report, for \\input. Refer to it as \\ref{{tab:{title.Name}}}.\n"
            + string.Concat(comments) + Fitting + latex.Definitions + floats;

        static char OnOneLine(char letter) => char.IsControl(letter) ? ' ' : letter;
    }

    private static TableTitle PieceOf(TableTitle title, int piece, int pieces) => pieces == 1 ? title : title with
    {
        Name = piece == 0 ? title.Name : Invariant($"{title.Name}:{piece + 1}"),
        Caption = Invariant($"{title.Caption} (part {piece + 1} of {pieces})"),
    };

    private static string Float(TablePart part, int[] rows, TableTitle title, LatexText latex)
    {
        string kind = part.Width <= ColumnWidth ? "table" : "table*";
        bool hasBold = part.Table.Rows.Any(row => row.Any(cell => cell.Emphasis == Emphasis.Best));
        string elsewhere = part.Columns.Length < part.Table.Headings.Count ? ", and may be in another part" : "";
        string note = latex.Prose(title.Note + (hasBold ? $" The best of each row is bold{elsewhere}." : ""));
        return $$"""
            \begin{{{kind}}}[!tp]
            \centering
            \caption{{{latex.Escape(title.Caption)}}}
            \label{tab:{{title.Name}}}
            \footnotesize{{Tabular.Spacing}}
            \samtpsofit{%
            {{new Tabular(part, latex).Of(rows)}}%
            }{{{note}}}
            \end{{{kind}}}

            """;
    }
}
