using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>--json</c> prints for a report. Scripts depend on it: add members freely, but never change or remove one.</summary>
internal static class ReportJson
{
    private const int Format = 1;

    public static void Write(TextWriter output, Report report) => Json.Write(output, json =>
    {
        json.WriteNumber("format", Format);
        json.WriteNumber("planned", report.Parts.Sum(part => part.Planned));
        json.WriteNumber("finished", report.Parts.Sum(part => part.Finished));
        json.WriteStartArray("warnings");
        foreach (string warning in report.Warnings)
            json.WriteStringValue(warning);
        json.WriteEndArray();
        var tests = report.Compared.SelectMany(results => results.AllTests)
            .ToDictionary(it => (it.Row.Problem, it.Row.Task, it.Column.Label));
        json.WriteObjects("cells", report.Parts.SelectMany(part => part.Rows.SelectMany(_ => part.Columns, (row, column) => (Row: row, Column: column))), cell =>
        {
            TaskRecord[] runs = cell.Column.Of(cell.Row);
            var outcomes = new Outcomes(runs);
            json.WriteString("problem", cell.Row.Problem);
            json.WriteNumber("task", cell.Row.Task + 1);
            json.WriteString("name", cell.Row.Name);
            json.WriteString("algorithm", cell.Column.Label);
            json.WriteNumberOrNull("mean", outcomes.Summary?.Mean);
            json.WriteNumberOrNull("std", outcomes.Summary?.Std);
            json.WriteNumbers("best", runs.Select(run => run.Best));
            if (cell.Row.IsConstrained)
            {
                json.WriteNumber("feasibleRuns", outcomes.Feasible);
                json.WriteNumbers("violation", runs.Select(run => run.Violation));
            }

            if (tests.TryGetValue((cell.Row.Problem, cell.Row.Task, cell.Column.Label), out TestedCell? tested))
            {
                json.WriteString("baseline", tested.Baseline.Label);
                json.WriteNumber("p", tested.Test.P);
                json.WriteNumber("pHolm", tested.Test.CorrectedP);
                json.WriteNumber("a12", tested.Test.Wins);
                json.WriteString("verdict", tested.Test.Verdict);
            }

            if (runs.MinBy(run => run.Standing.Key) is { HasNamedPoint: true } best)
                json.WriteParameters(best.Parameters);
        });
    });
}
