using System.Text;
using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Reports;

/// <summary>What a folder of results says, and the files that say it.</summary>
/// <param name="Blocks">The report itself.</param>
/// <param name="Parts">The runs behind it, each in one part.</param>
internal sealed record Report(IReadOnlyList<Block> Blocks, IReadOnlyList<Results> Parts)
{
    public const string ParametersFile = "parameters.csv";

    public IReadOnlyList<string> Files => FileNames(HasParameters);

    public bool HasParameters =>
        Parts.SelectMany(part => part.AllRuns).Any(run => run.Run.Tasks.Any(task => task.Parameters.Count > 0));

    /// <summary>The files that a report would write in a folder, and the figures there that it may replace.</summary>
    public static IEnumerable<string> PathsIn(string folder, bool hasParameters)
    {
        string figures = Path.Combine(folder, "figures");
        IEnumerable<string> pictures = Directory.Exists(figures) ? Directory.GetFiles(figures, "*.png") : [];
        return FileNames(hasParameters)
            .Select(name => Path.Combine(folder, name))
            .Concat(pictures.Where(path => Path.GetFileNameWithoutExtension(path).All(char.IsAsciiDigit)));
    }

    public static Report Of(string folder)
    {
        if (Reproduction.IsIn(folder))
            return Reproduction.Report(folder);
        var results = Results.Read(new ExperimentFolder(folder));
        return new Report([.. Sections.Whole($"Experiment {new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Name}", results)], [results]);
    }

    /// <summary>Returns a warning if the plots could not be drawn. Everything else is written all the same.</summary>
    public string? Write(string folder, CancellationToken cancellation = default)
    {
        IReadOnlyList<Block> blocks = PlotLibrary.KeepDrawable(Blocks, out string? warning);
        var paths = blocks.OfType<Figure>().Index().ToDictionary(figure => figure.Item, figure => Invariant($"figures/{figure.Index + 1:D3}.png"));
        UserFile.Guard(folder, "write to", () => Directory.CreateDirectory(Path.Combine(folder, "figures")));
        foreach ((Figure figure, string path) in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            UserFile.WriteAll(Path.Combine(folder, path), figure.Png.Value);
        }

        IEnumerable<string>[] contents =
        [
            [HtmlWriter.Write(blocks)],
            [MarkdownWriter.Write(blocks, figure => paths[figure])],
            [LatexWriter.Write(blocks, figure => paths[figure])],
            CsvWriter.Runs(Parts).Select(line => line + "\n"),
            CsvWriter.Histories(Parts).Select(line => line + "\n"),
            CsvWriter.Parameters(Parts).Select(line => line + "\n"),
        ];
        foreach ((string file, IEnumerable<string> pieces) in Files.Zip(contents))
        {
            UserFile.WriteAll(Path.Combine(folder, file), stream =>
            {
                foreach (string piece in pieces)
                    stream.Write(Encoding.UTF8.GetBytes(piece));
            });
        }

        return warning;
    }

    private static string[] FileNames(bool hasParameters) =>
    [
        "report.html", "report.md", "report.tex", "runs.csv", "iohanalyzer.csv",
        .. hasParameters ? [ParametersFile] : Array.Empty<string>(),
    ];
}
