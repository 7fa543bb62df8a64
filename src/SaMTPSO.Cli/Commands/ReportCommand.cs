using System.CommandLine;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Sources;
using SaMTPSO.IO.Safeguards;

namespace SaMTPSO.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    public const string JsonHelp = "Print one JSON object in place of the tables.";

    private const string Sources = "FOLDER_OR_CSV";
    private const int ColumnsOnScreen = 5;

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "Turn experiments, and other people's results, into tables, tests and plots.")
    {
        Arguments.Add(new Argument<string[]>(Sources)
        {
            Description = "Folders that experiment or reproduce wrote to, finished or not, and CSV files with the columns "
                + "problem,task,algorithm,seed,best or IOHanalyzer's, as MToP exports them.",
            Arity = ArgumentArity.OneOrMore,
        });
        AddValue("--baseline", "NAME", "The column that the others are tested against. Default: the first.");
        AddValue("--out", "DIR",
            "Where the report's files go. Default: the folder, if just one is given; otherwise none are written.");
        AddFlag("--json", JsonHelp);
    }

    public override string Examples => """
          samtpso report results
          samtpso report results mtop.csv --baseline samtpso-s2 --out paper
        """;

    /// <summary>Prints the report without its figures, and writes its files into the folder, if there is one.</summary>
    public static void Write(Terminal terminal, Report report, string? folder, bool json)
    {
        terminal.Warn(report.Cautions);
        if (json)
            ReportJson.Write(terminal.Output, report);
        else
            Print(terminal, report);
        if (folder is not null)
            ReportFiles.Write(report, folder, terminal.Warn, terminal.Interruption);
        if (json)
            return;

        string files = folder is null
            ? "Give --out DIR to write the pages, tables and figures."
            : $"Wrote {string.Join(", ", ReportFiles.MainNames(report.HasParameters))} in {folder}.";
        terminal.Output.WriteLine(Text.Printable($"* is the best of its row. {files}"));
        if (folder is not null)
        {
            terminal.Error.WriteLine(
                $"For an article, it also has {ReportFiles.Tables}/, {ReportFiles.Figures}/ and {ReportFiles.PValues}.");
        }
    }

    protected override int Execute()
    {
        string[] paths = Parsed.GetRequiredValue<string[]>(Sources);
        var report = Report.Of(paths, Value("--baseline"));
        string? folder = Value("--out") ?? (report.IsMerged ? null : paths[0]);
        if (folder is not null)
        {
            FileLedger.Reserve("The report", ReportFiles.PathsIn(folder, report.HasParameters));
            ReportSources.RequireNoOtherExperimentIn(folder, paths);
        }

        PrepareFolder();
        Terminal.Warn(report.RevisionWarnings);
        Write(Terminal, report, folder, Flag("--json"));
        return ExitCode.Success;
    }

    private static void Print(Terminal terminal, Report report)
    {
        foreach (Block block in report.Blocks.Where((block, i) => !Introduces(report.Blocks, i)))
        {
            if (block is Heading or Paragraph)
                terminal.Output.WriteLine(Text.Printable(block is Heading heading ? $"{new string('#', heading.Level)} {heading.Text}" : ((Paragraph)block).Text));
            foreach (Table part in block is Table { Folded: null } table ? table.Split(ColumnsOnScreen) : [])
                TextTable.Of(part).Write(terminal);
        }
    }

    /// <summary>Whether a block is only there to introduce figures, which a terminal does not show.</summary>
    private static bool Introduces(IReadOnlyList<Block> blocks, int i) =>
        blocks[i] is Heading or Paragraph && (blocks.ElementAtOrDefault(i + 1) is Figure || (blocks[i] is Heading && blocks.ElementAtOrDefault(i + 2) is Figure));
}
