using System.Text;

namespace SaMTPSO.Experiments.Reports;

/// <summary>A report as a document for pdflatex, with only the packages that every TeX installation has.</summary>
internal static class LatexWriter
{
    private const int ColumnsOnPage = 6;

    /// <summary>The signs and letters of parameters and constraints that LaTeX has a command for.</summary>
    private const string Symbols = "≤≥≠·αβγδεζηθικλμµνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] SymbolCommands = ("leq geq neq cdot alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda " +
        "mu mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega").Split(' ');

    public static string Write(IReadOnlyList<Block> blocks, Func<Figure, string> pathOf) => """
        \documentclass{article}
        \usepackage[a4paper,landscape,margin=15mm]{geometry}
        \usepackage{graphicx,longtable}
        \setlength{\parindent}{0pt}
        \setlength{\parskip}{6pt}
        \begin{document}

        """ + string.Join("\n\n", blocks.Select(block => block switch
    {
        Heading(1, var text) => $"{{\\LARGE\\bfseries {Escape(text)}\\par}}",
        Heading(var level, var text) => $"\\{(level == 2 ? "section" : "subsection")}*{{{Escape(text)}}}",
        Paragraph(var text) => Escape(text),
        Table { Folded: null } table => string.Join("\n\n", table.Split(ColumnsOnPage).Select(Markup)),
        Figure figure => $"\\begin{{minipage}}{{\\linewidth}}\\textbf{{{Escape(figure.Caption)}}}\\par\\includegraphics[width=0.95\\linewidth]{{{pathOf(figure)}}}\\end{{minipage}}",
        _ => "runs.csv has the command that replays each run.",
    })) + "\n\\end{document}\n";

    private static string Markup(Table table)
    {
        string columns = new string('l', table.Labels) + new string('r', table.Headings.Count - table.Labels);
        IEnumerable<string> rows = table.Rows.Select(row => Row(row.Select(cell => cell.Emphasis == Emphasis.Best ? $"\\textbf{{{Escape(cell.Text)}}}" : Escape(cell.Text))));
        return $"{{\\footnotesize\\begin{{longtable}}[l]{{{columns}}}\n\\hline\n{Row(table.Headings.Select(Escape))}\\hline\\endhead\n\\hline\\endfoot\n{string.Concat(rows)}\\end{{longtable}}}}";
    }

    /// <summary>The braces keep a cell that starts with [ or * from being taken as an argument of the line break before it.</summary>
    private static string Row(IEnumerable<string> cells) => $"{{}}{string.Join(" & ", cells)} \\\\\n";

    /// <summary>The default fonts have no glyph for most of Unicode, so the rest is written as code points.</summary>
    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(Escape));

    private static string Escape(Rune rune) => rune.Value switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{rune}",
        '\\' or '^' or '~' or '<' or '>' or '|' or '"' or '`' => Invariant($"\\texttt{{\\char{rune.Value}}}"),
        '-' => "-{}",
        '−' => "$-$",
        '×' => "$\\times$",
        '✓' => "$\\surd$",
        < ' ' or 0x7F => " ",
        < 0x7F or (>= 'À' and <= 'ÿ' and not ('Ð' or 'ð' or 'Þ' or 'þ' or '÷')) => rune.ToString(),
        _ when Symbols.IndexOf(rune.ToString(), StringComparison.Ordinal) is >= 0 and int symbol => $"$\\{SymbolCommands[symbol]}$",
        _ => Invariant($"[U+{rune.Value:X4}]"),
    };
}
