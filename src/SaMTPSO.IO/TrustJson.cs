using System.Text.Json;

namespace SaMTPSO.IO;

/// <summary>The members that a task of a solve has beyond those of a run.</summary>
internal static class TrustJson
{
    private static readonly (Doubts Doubt, string Name)[] DoubtNames =
        [(Doubts.Plateau, "plateau"), (Doubts.Downhill, "downhill"), (Doubts.Rounding, "rounding"), (Doubts.RoughSlopes, "rough-slopes")];

    public static void WriteTrust(this Utf8JsonWriter json, OptimizationTask task, TaskResult result, Trust trust)
    {
        json.WriteNumber("starts", trust.Starts);
        json.WriteNumber("startsAtBest", trust.StartsAtBest);
        WriteNames(json, "onLowerBound", trust.OnLowerBound.Select(task.CoordinateName));
        WriteNames(json, "onUpperBound", trust.OnUpperBound.Select(task.CoordinateName));
        if (task.IsConstrained)
            WriteNames(json, "activeConstraints", trust.ActiveConstraints);
        if (task.Curve is not null)
            WriteFit(json, task, trust);
        if (task.IsNoisy)
        {
            json.WriteNumber("freshEvaluations", trust.FreshEvaluations);
            json.WriteNumberOrNull("standardError", trust.StandardErrorOfBest);
        }

        if (task.Objective is Commands.CommandObjective)
            WriteFailures(json, result);
        if (trust.SeemsNoisy)
            json.WriteBoolean("seemsNoisy", true);
        if (trust.OtherBests.Count > 0)
            json.WriteObjects("otherBests", trust.OtherBests, place => json.WriteNumbers("x", place));
        if (trust.LooseEqualities.Count > 0)
            WriteNames(json, "looseEqualities", trust.LooseEqualities);
        if (trust.Doubts != Doubts.None)
            WriteNames(json, "doubts", DoubtNames.Where(named => trust.Doubts.HasFlag(named.Doubt)).Select(named => named.Name));
    }

    private static void WriteFit(Utf8JsonWriter json, OptimizationTask task, Trust trust)
    {
        json.WriteNumberOrNull("rSquared", trust.RSquared);
        json.WriteStartObject("standardErrors");
        for (int d = 0; d < task.Dimension; d++)
            json.WriteNumberOrNull(task.CoordinateName(d), d < trust.StandardErrors.Count ? trust.StandardErrors[d] : null);
        json.WriteEndObject();
    }

    private static void WriteFailures(Utf8JsonWriter json, TaskResult result)
    {
        json.WriteNumber("failures", result.Failures);
        json.WriteObjects("failedPoints", result.FailedPoints, point => json.WriteNumbers("x", point));
    }

    private static void WriteNames(Utf8JsonWriter json, string member, IEnumerable<string>? names)
    {
        if (names is null)
        {
            json.WriteNull(member);
            return;
        }

        json.WriteStartArray(member);
        foreach (string name in names)
            json.WriteStringValue(name);
        json.WriteEndArray();
    }
}
