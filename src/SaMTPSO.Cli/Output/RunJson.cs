using System.Text.Json;
using SaMTPSO.Experiments;
using SaMTPSO.IO;
using SaMTPSO.Simulation;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>run --json</c> prints. Scripts depend on it: add members freely, but never change or remove one.</summary>
internal static class RunJson
{
    private const int Format = 1;

    public static void Write(TextWriter output, RunBatch batch, IReadOnlyList<RunResult> runs) => Json.Write(output, json =>
    {
        json.WriteNumber("format", Format);
        json.WriteString("problem", batch.Problem.Name);
        json.WriteString("algorithm", batch.Parameters.Definition.Name);
        json.WriteString("data", Names.Data.Of(batch.Problem.Data));
        json.WriteString("boundary", Names.Boundaries.Of(batch.Parameters.Boundary));
        json.WriteString("simd", Names.Widths.Of(batch.Simd));
        WriteParameters(json, batch.Parameters);
        json.WriteObjects("runs", runs, run => json.WriteRun(run));
    });

    private static void WriteParameters(Utf8JsonWriter json, Parameters parameters)
    {
        json.WriteBoolean("mirror", parameters.Mirror);
        json.WriteBoolean("focusSearch", parameters.FocusSearch);
        json.WriteBoolean("transfer", parameters.Transfer);
        json.WriteNumber("particles", parameters.Particles);
        json.WriteNumber("wStart", parameters.InertiaStart);
        json.WriteNumber("wEnd", parameters.InertiaEnd);
        json.WriteNumber("c1", parameters.C1);
        json.WriteNumber("c2", parameters.C2);
        json.WriteNumber("c3", parameters.C3);
        json.WriteNumber("lp", parameters.LearningPeriod);
        json.WriteNumber("bp", parameters.BaseProbability);
    }
}
