using System.Text.Json;
using SaMTPSO.Experiments;
using SaMTPSO.IO;
using SaMTPSO.Rules;
using SaMTPSO.Simulation;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>run --json</c> prints. Scripts depend on it: add members freely, but never change or remove one.</summary>
internal static class RunJson
{
    private const int Format = 1;

    public static void Write(TextWriter output, RunBatch batch, IReadOnlyList<RunResult> runs) => Json.Write(output, json =>
    {
        json.WriteNumber("format", Format);
        WriteSetting(json, batch);
        json.WriteObjects("runs", runs, run => json.WriteRun(batch.Problem, run));
    });

    /// <summary>The members that say what was run.</summary>
    public static void WriteSetting(Utf8JsonWriter json, RunBatch batch)
    {
        Parameters parameters = batch.Parameters;
        json.WriteString("problem", batch.Problem.Name);
        json.WriteString("algorithm", parameters.Definition.Name);
        json.WriteString("data", Names.Data.Of(batch.Problem.Data));
        json.WriteString("boundary", parameters.BoundaryName);
        json.WriteString("simd", Names.Widths.Of(batch.Simd));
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
        if (parameters.HasNeighbours)
            json.WriteString("neighbours", Names.Neighbourhoods.Of(parameters.Neighbours));
        if (parameters.LimitsVelocities)
            json.WriteNumber("vMax", parameters.VelocityLimit);
        if (parameters.Definition.Variant is { } variant)
            WriteVariant(json, variant, parameters.Constants);
        json.WriteLeftOut(batch.Problem);
    }

    private static void WriteVariant(Utf8JsonWriter json, Variant variant, RuleConstants constants)
    {
        json.WriteStartObject("variant");
        json.WriteString("base", variant.Base.Name);
        json.WriteStartObject("constants");
        foreach ((string name, double value) in constants.Names.Zip(constants.Values))
            json.WriteNumber(name, value);
        json.WriteEndObject();
        json.WriteString("text", variant.Text);
        json.WriteEndObject();
    }
}
