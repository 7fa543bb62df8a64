using System.Text.Json;
using SaMTPSO.Problems.Fits;

namespace SaMTPSO.IO;

/// <summary>The members that a fit has when its file chooses rows or gives their errors.</summary>
internal static class FitJson
{
    public static void WriteLeftOut(this Utf8JsonWriter json, Problem problem)
    {
        if (problem.LeftOut.Count == 0)
            return;
        json.WriteObjects("tables", problem.LeftOut, table =>
        {
            json.WriteString("name", table.Table);
            json.WriteNumber("rows", table.Rows);
            json.WriteNumber("rowsUsed", table.Used);
            json.WriteNumber("rowsMissing", table.Missing);
            json.WriteNumber("rowsFailingWhere", table.Unwanted);
        });
    }

    public static void WriteChiSquared(this Utf8JsonWriter json, OptimizationTask task, TaskResult result)
    {
        if (ChiSquared.Of(task, result.Best) is not { } chiSquared)
            return;
        json.WriteNumberOrNull("chiSquared", chiSquared.Value);
        json.WriteNumber("degreesOfFreedom", chiSquared.DegreesOfFreedom);
    }
}
