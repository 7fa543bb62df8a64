using System.CommandLine;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO.Safeguards;

namespace SaMTPSO.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    public const string JsonHelp = "Print one JSON object in place of the tables.";

    private const int ColumnsOnScreen = 5;

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "Turn an experiment's runs, finished or not, into tables, tests and plots.")
    {
        Arguments.Add(new Argument<string>("DIR") { Description = "The folder that experiment or reproduce wrote to." });
        AddFlag("--json", JsonHelp);
    }

    public override string Examples => "  samtpso report results";

    /// <summary>Prints the report without its figures, and writes its files into the folder.</summary>
    public static void Write(Terminal terminal, Report report, string folder, bool json)
    {
        if (json)
            ReportJson.Write(terminal.Output, report);
        else
            Print(terminal, report);
        if (report.Write(folder, terminal.Interruption) is { } warning)
            terminal.Warn(warning);
        if (!json)
            terminal.Output.WriteLine(Text.Printable($"* is the best of its row. Wrote {string.Join(", ", report.Files)} in {folder}."));
    }

    protected override int Execute()
    {
        string folder = Parsed.GetRequiredValue<string>("DIR");
        var report = Report.Of(folder);
        FileLedger.Reserve("The report", Report.PathsIn(folder, report.HasParameters));
        Terminal.Warn(report.Parts.SelectMany(part => part.RevisionWarnings));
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
