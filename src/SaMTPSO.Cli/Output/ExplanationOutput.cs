using System.Text.Json;
using System.Text.RegularExpressions;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Explaining;
using SaMTPSO.IO;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>explain</c> prints. Scripts depend on the JSON: add members freely, but never change or remove one.</summary>
internal static class ExplanationOutput
{
    private const int Format = 1;
    private const int LineWidth = 100;

    public static void WriteText(Terminal terminal, Explanation explanation, string facts)
    {
        TextWriter output = terminal.Output;
        output.WriteLine(Text.Printable(facts));
        TextTable.Of(ExplanationPage.Summary(explanation)).Write(terminal);
        if (ExplanationPage.Parameters(explanation) is [_, ..] tables)
        {
            output.WriteLine(ExplanationPage.ParametersTitle);
            RunPoints.WriteTables(terminal, tables);
        }

        foreach ((int t, TaskExplanation task) in explanation.Tasks.Index())
        {
            output.WriteLine(Text.Printable(Invariant($"Task {t + 1}: {task.Name}")));
            foreach (Verdict verdict in task.Verdicts)
                Wrap(output, verdict.Sentence, "  - ");
            foreach (CommonFinding finding in task.Findings)
            {
                Wrap(output, finding.Claim, "  ! ");
                Wrap(output, finding.Evidence, "    ");
                Wrap(output, finding.Advice, "    ");
                output.WriteLine($"    {Text.Printable(finding.Command)}");
            }

            output.WriteLine();
        }

        Wrap(output, $"{explanation.Caution} {ExplanationPage.Method}", "");
    }

    public static void WriteJson(TextWriter output, Explanation explanation) => Json.Write(output, json =>
    {
        RunBatch batch = explanation.Batch;
        json.WriteNumber("format", Format);
        RunJson.WriteSetting(json, batch);
        json.WriteNumber("seed", batch.Settings.Seed);
        json.WriteNumber("runs", batch.Runs);
        json.WriteObjects("tasks", explanation.Tasks.Index(), indexed =>
        {
            (int t, TaskExplanation task) = indexed;
            json.WriteString("name", task.Name);
            WriteVerdict(json, "focus", task.Focus, task.Median);
            WriteVerdict(json, "transfer", task.Transfer, task.Median);
            json.WriteNumber("boundaryShare", task.BoundaryShare);
            if (task.Feasible is { } feasible)
                json.WriteNumber("feasibleRuns", feasible);
            if (explanation.Arms[0].BestRun(t).Task is { HasNamedPoint: true } best)
                json.WriteParameters(best.Parameters);
            json.WriteStartArray("findings");
            foreach (CommonFinding finding in task.Findings)
                json.WriteStringValue(finding.ToString());
            json.WriteEndArray();
        });
    });

    /// <summary>What is not tested has no effect to report, and the one median that there is on both sides.</summary>
    private static void WriteVerdict(Utf8JsonWriter json, string name, Verdict verdict, double median)
    {
        Contrast contrast = verdict.Contrast ?? new Contrast(Effect.None, P: 1, Wins: 0.5, median, median);
        json.WriteStartObject(name);
        json.WriteString("effect", verdict.Word);
        json.WriteNumber("p", contrast.P);
        json.WriteNumberOrNull("medianWith", contrast.MedianWith);
        json.WriteNumberOrNull("medianWithout", contrast.MedianWithout);
        json.WriteNumber("wins", contrast.Wins);
        json.WriteBoolean("tested", verdict.Contrast is not null);
        if (verdict.Feasible is var (with, without))
        {
            json.WriteNumber("feasibleWith", with);
            json.WriteNumber("feasibleWithout", without);
        }

        json.WriteEndObject();
    }

    private static void Wrap(TextWriter output, string text, string start)
    {
        string line = start;
        foreach (string word in Regex.Split(Text.Printable(text).Trim(), "(?<!=) (?!=)"))
        {
            if (line.Length > start.Length && line.Length + word.Length > LineWidth)
            {
                output.WriteLine(line.TrimEnd());
                line = new string(' ', start.Length);
            }

            line += $"{word} ";
        }

        output.WriteLine(line.TrimEnd());
    }
}
