using System.Text;
using SaMTPSO.Experiments.Reports.Figures;
using SaMTPSO.Experiments.Reports.Latex;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Writes a report into a folder: whole, as tables and figures for an article, and as CSV.</summary>
internal static class ReportFiles
{
    public const string Parameters = "parameters.csv", PValues = "p-values.csv", Figures = "figures", Tables = "tables";

    /// <summary>A page with more pictures inside it than this would hardly open.</summary>
    private const int MostEmbedded = 500;

    /// <summary>The files that hold the whole report, or all its runs.</summary>
    public static string[] MainNames(bool hasParameters) =>
    [
        "report.html", "report.md", "report.tex", "runs.csv", "iohanalyzer.csv",
        .. hasParameters ? [Parameters] : Array.Empty<string>(),
    ];

    /// <summary>The files that a report would write in a folder, and the tables and figures there that it may replace.</summary>
    public static IEnumerable<string> PathsIn(string folder, bool hasParameters) =>
    [
        .. MainNames(hasParameters).Append(PValues).Select(name => Path.Combine(folder, name)),
        .. FilesIn(Path.Combine(folder, Figures), ".png", ".pdf", ".svg"),
        .. FilesIn(Path.Combine(folder, Tables), ".tex"),
    ];

    /// <summary>If the plots cannot be drawn, a warning says so, and everything else is written all the same.</summary>
    public static void Write(Report report, string folder, Action<string> warn, CancellationToken cancellation = default)
    {
        IReadOnlyList<Block> blocks = PlotLibrary.KeepDrawable(report.Blocks, out string? undrawn);
        if (undrawn is not null)
            warn(undrawn);
        foreach (string part in (string[])[Figures, Tables])
            UserFile.Guard(folder, "write to", () => Directory.CreateDirectory(Path.Combine(folder, part)));

        Dictionary<Figure, string> pictures = WriteFigures([.. blocks.OfType<Figure>()], folder, cancellation);
        WriteTables(blocks, [.. report.Warnings], Caveats.IfPartial(report.Parts), folder);
        var linked = blocks.OfType<Figure>().Skip(MostEmbedded).ToHashSet();
        var latex = new LatexText();
        IEnumerable<string>[] contents =
        [
            [HtmlWriter.Write(blocks, figure => linked.Contains(figure) ? pictures[figure] : null)],
            [MarkdownWriter.Write(blocks, figure => pictures[figure])],
            [LatexWriter.Write(blocks, figure => pictures[figure], latex)],
            Lines(CsvWriter.Runs(report.Parts)),
            Lines(CsvWriter.Histories(report.Parts)),
            Lines(CsvWriter.Parameters(report.Parts)),
        ];
        foreach ((string file, IEnumerable<string> pieces) in MainNames(report.HasParameters).Zip(contents))
            WriteText(Path.Combine(folder, file), pieces);
        WriteText(Path.Combine(folder, PValues), Lines(CsvWriter.PValues(report.Compared)));
        if (latex.Unshown.Count > 0)
        {
            IEnumerable<string> letters = latex.Unshown.Select(letter => $"'{letter}' as {CodePoint.Of(letter)}");
            warn($"LaTeX and the figures show {ShortList.Of(letters, most: 3)}, "
                + "since no font here has it, or its script cannot be set letter by letter. "
                + "Install a font, or use another name.");
        }
    }

    /// <summary>Returns the path of each figure's PNG, from the folder.</summary>
    private static Dictionary<Figure, string> WriteFigures(Figure[] figures, string folder, CancellationToken cancellation)
    {
        var names = new UniqueNames("-", taken: []);
        Dictionary<Figure, string> pictures = [];
        int numbered = 0;
        foreach (Figure figure in figures)
        {
            cancellation.ThrowIfCancellationRequested();
            string name = names.For(figure.Name);
            pictures[figure] = figure.IsNumbered ? Invariant($"{Figures}/{++numbered:D3}.png") : $"{Figures}/{name}.png";
            UserFile.WriteAll(Path.Combine(folder, pictures[figure]), figure.Png.Value);
            foreach ((string part, Drawing drawing) in figure.Prints())
            {
                string path = Path.Combine(folder, Figures, part == "" ? name : $"{name}-{part}");
                UserFile.WriteAll($"{path}.pdf", drawing.Pdf());
                UserFile.WriteAll($"{path}.svg", drawing.Svg());
            }
        }

        return pictures;
    }

    private static void WriteTables(IReadOnlyList<Block> blocks, string[] warnings, string caveat, string folder)
    {
        var names = new UniqueNames("-", taken: []);
        foreach (Table table in blocks.OfType<Table>().Where(table => table.Title is not null))
        {
            TableTitle title = table.Title! with { Name = names.For(table.Title.Name), Note = table.Title.Note + caveat };
            WriteText(Path.Combine(folder, Tables, $"{title.Name}.tex"), [ArticleTable.Write(table, title, warnings)]);
        }
    }

    private static IEnumerable<string> Lines(IEnumerable<string> lines) => lines.Select(line => line + "\n");

    private static void WriteText(string path, IEnumerable<string> pieces) => UserFile.WriteAll(path, stream =>
    {
        foreach (string piece in pieces)
            stream.Write(Encoding.UTF8.GetBytes(piece));
    });

    private static IEnumerable<string> FilesIn(string folder, params string[] extensions) =>
        Directory.Exists(folder)
            ? Directory.GetFiles(folder).Where(path => extensions.Contains(Path.GetExtension(path)))
            : [];
}
