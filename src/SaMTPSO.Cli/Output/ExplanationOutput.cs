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
    private const string Indent = "    ";

    public static void WriteText(Terminal terminal, Explanation explanation, string facts)
    {
        TextWriter output = terminal.Output;
        output.WriteLine(Text.Printable(facts));
        TextTable.Of(ExplanationPage.Summary(explanation)).Write(terminal);
        if (explanation.Caution is { } caution)
        {
            Wrap(output, caution, "");
            output.WriteLine();
        }

        if (ExplanationPage.Parameters(explanation) is [_, ..] tables)
        {
            output.WriteLine(ExplanationPage.ParametersTitle);
            RunPoints.WriteTables(terminal, tables);
        }

        foreach ((int t, TaskExplanation task) in explanation.Tasks.Index())
        {
            output.WriteLine(Text.Printable(Invariant($"Task {t + 1}: {task.Name}")));
            foreach (Verdict verdict in task.Verdicts)
                WriteVerdict(output, verdict);
            foreach ((CommonFinding finding, CommonFinding[] others) in task.Findings)
                WriteFinding(output, finding, others);
            output.WriteLine();
        }

        Wrap(output, ExplanationPage.Method(explanation), "");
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
            json.WriteNumber("boundaryShare", task.Given.BoundaryShare);
            if (task.Feasible is { } feasible)
                json.WriteNumber("feasibleRuns", feasible);
            if (explanation.Arms[0].BestRun(t).Task is { HasNamedPoint: true } best)
                json.WriteParameters(best.Parameters);
            WriteFindings(json, task.Given);
        });
    });

    private static void WriteVerdict(TextWriter output, Verdict verdict)
    {
        Wrap(output, Wording.Sentence(verdict), "  - ");
        if (Wording.Conclusion(verdict) is not { } conclusion)
            return;

        Wrap(output, conclusion, Indent);
        if (verdict.Retest is { Robustness: not Robustness.Robust } retest)
        {
            Wrap(output, $"The controls, on {Wording.Seeds(retest)}:", Indent);
            foreach (ControlResult control in retest.Controls)
                Wrap(output, Wording.Sentence(verdict, control), $"{Indent}* ");
        }

        Wrap(output, "A typical run with it, and the same seed without:", Indent);
        foreach (Side side in verdict.Sides)
            WriteCommand(output, side.Command);
    }

    private static void WriteFinding(TextWriter output, CommonFinding finding, CommonFinding[] others)
    {
        Wrap(output, finding.Heading, "  ! ");
        Wrap(output, $"{finding.Tally} {finding.Evidence}", Indent);
        Wrap(output, finding.Advice, Indent);
        WriteCommand(output, finding.Command);
        foreach (CommonFinding other in others)
        {
            Wrap(output, other.Echo, Indent);
            WriteCommand(output, other.Command);
        }
    }

    /// <summary>On one line, however long, so that it can be copied.</summary>
    private static void WriteCommand(TextWriter output, string command) => output.WriteLine($"{Indent}{Text.Printable(command)}");

    /// <summary>What is not tested has no effect to report, and the one median that there is on both sides.</summary>
    private static void WriteVerdict(Utf8JsonWriter json, string name, Verdict verdict, double median)
    {
        Contrast contrast = verdict.Contrast ?? new Contrast(Effect.None, P: 1, Wins: 0.5, median, median);
        json.WriteStartObject(name);
        json.WriteString("effect", verdict.Word);
        WriteFigures(json, contrast);
        json.WriteBoolean("tested", verdict.Contrast is not null);
        if (verdict.Feasible is var (with, without))
        {
            json.WriteNumber("feasibleWith", with);
            json.WriteNumber("feasibleWithout", without);
        }

        WriteRetest(json, verdict);
        foreach ((string member, Side side) in ((string[])["with", "without"]).Zip(verdict.Sides))
        {
            json.WriteStartObject(member);
            json.WriteString("view", side.Command);
            json.WriteNumber("boundaryShare", side.Diagnosis.BoundaryShare);
            WriteFindings(json, side.Diagnosis);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteRetest(Utf8JsonWriter json, Verdict verdict)
    {
        if (verdict.Retest is { } retest)
            json.WriteBoolean("robust", retest.Robustness == Robustness.Robust);
        else
            json.WriteNull("robust");

        json.WriteString("robustness", verdict.Standing);
        json.WriteString("cause", verdict.Cause);
        json.WriteObjects("controls", verdict.Retest?.Controls ?? [], control =>
        {
            json.WriteString("boundary", control.Batch.Parameters.BoundaryName);
            json.WriteBoolean("mirror", control.Batch.Parameters.Mirror);
            json.WriteNumber("seed", control.Batch.Settings.Seed);
            json.WriteString("outcome", control.Survival.ToString().ToLowerInvariant());
            json.WriteString("effect", Verdict.WordFor(control.Contrast.Effect));
            WriteFigures(json, control.Contrast);
        });
    }

    private static void WriteFigures(Utf8JsonWriter json, Contrast contrast)
    {
        json.WriteNumber("p", contrast.P);
        json.WriteNumberOrNull("medianWith", contrast.MedianWith);
        json.WriteNumberOrNull("medianWithout", contrast.MedianWithout);
        json.WriteNumber("wins", contrast.Wins);
    }

    private static void WriteFindings(Utf8JsonWriter json, ArmDiagnosis diagnosis)
    {
        json.WriteStartArray("findings");
        foreach (CommonFinding finding in diagnosis.Findings)
            json.WriteStringValue(finding.ToString());
        json.WriteEndArray();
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
