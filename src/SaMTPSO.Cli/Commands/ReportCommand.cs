using System.CommandLine;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;

namespace SaMTPSO.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private const int ColumnsOnScreen = 5;

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "Turn an experiment's runs, finished or not, into tables, tests and plots.") =>
        Arguments.Add(new Argument<string>("DIR") { Description = "The folder that experiment or reproduce wrote to." });

    public override string Examples => "  samtpso report results";

    /// <summary>Prints the report without its figures, and writes its files into the folder.</summary>
    public static void Write(Terminal terminal, string folder)
    {
        var report = Report.Of(folder);
        foreach (Block block in report.Blocks.Where((block, i) => !Introduces(report.Blocks, i)))
        {
            if (block is Heading or Paragraph)
                terminal.Output.WriteLine(Text.Printable(block is Heading heading ? $"{new string('#', heading.Level)} {heading.Text}" : ((Paragraph)block).Text));
            foreach (Table part in block is Table { Folded: null } table ? table.Split(ColumnsOnScreen) : [])
            {
                var text = new TextTable([.. part.Headings.Select((title, i) => i < part.Labels ? title : $">{title}")]);
                foreach (Cell[] row in part.Rows)
                    text.Add([.. row.Select(cell => cell.Emphasis == Emphasis.Best ? $"*{cell.Text}" : cell.Text)]);
                text.Write(terminal);
            }
        }

        report.Write(folder, terminal.Interruption);
        terminal.Output.WriteLine(Text.Printable($"* is the best of its row. Wrote {string.Join(", ", Report.Files)} in {folder}."));
    }

    protected override int Execute()
    {
        Write(Terminal, Parsed.GetRequiredValue<string>("DIR"));
        return ExitCode.Success;
    }

    /// <summary>Whether a block is only there to introduce figures, which a terminal does not show.</summary>
    private static bool Introduces(IReadOnlyList<Block> blocks, int i) =>
        blocks[i] is Heading or Paragraph && (blocks.ElementAtOrDefault(i + 1) is Figure || (blocks[i] is Heading && blocks.ElementAtOrDefault(i + 2) is Figure));
}
