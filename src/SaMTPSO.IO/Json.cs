using System.Buffers;
using System.Text;
using System.Text.Json;

namespace SaMTPSO.IO;

/// <summary>The few shapes of JSON that the project writes.</summary>
internal static class Json
{
    /// <summary>One object, on one line.</summary>
    public static void Write(TextWriter output, Action<Utf8JsonWriter> members) => output.WriteLine(Encoding.UTF8.GetString(Bytes(members)));

    public static ReadOnlySpan<byte> Bytes(Action<Utf8JsonWriter> members)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan;
    }

    public static void WriteObjects<TItem>(this Utf8JsonWriter json, string name, IEnumerable<TItem> items, Action<TItem> members)
    {
        json.WriteStartArray(name);
        foreach (TItem item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>A run's members. <paramref name="more"/> is given each task's index, and may add to that task.</summary>
    public static void WriteRun(this Utf8JsonWriter json, Problem problem, RunResult run, Action<int>? more = null)
    {
        json.WriteNumber("seed", run.Seed);
        json.WriteNumber("seconds", run.Elapsed.TotalSeconds);
        json.WriteNumber("evaluations", run.Evaluations);
        json.WriteNumber("generations", run.Generations);
        json.WriteString("stop", Names.StopReasons.Of(run.StopReason));
        int index = 0;
        json.WriteObjects("tasks", run.Tasks, task =>
        {
            json.WriteString("name", task.Name);
            json.WriteNumberOrNull("best", task.Best);
            json.WriteNumbers("x", task.X);
            json.WriteNumbers("sourceShare", task.SourceShare);
            json.WriteNumber("focusShare", task.FocusShare);
            if (task.Parameters.Count > 0)
                json.WriteParameters(task.Parameters);
            if (problem.Tasks[index].IsConstrained)
                WriteFeasibility(json, task);
            json.WriteChiSquared(problem.Tasks[index], task);
            if (task.Trust is { } trust)
                json.WriteTrust(problem.Tasks[index], task, trust);
            more?.Invoke(index);
            index++;
        });
    }

    public static void WriteParameters(this Utf8JsonWriter json, IEnumerable<KeyValuePair<string, double>> parameters)
    {
        json.WriteStartObject("parameters");
        foreach ((string name, double value) in parameters)
            json.WriteNumberOrNull(name, value);
        json.WriteEndObject();
    }

    /// <summary>JSON has no NaN or infinity, so they are null.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? number)
    {
        json.WritePropertyName(name);
        json.WriteNumberOrNull(number);
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (double number in numbers)
            json.WriteNumberOrNull(number);
        json.WriteEndArray();
    }

    private static void WriteFeasibility(Utf8JsonWriter json, TaskResult task)
    {
        json.WriteNumberOrNull("violation", task.Violation);
        json.WriteBoolean("feasible", task.IsFeasible);
        json.WriteObjects("violated", task.Violated, constraint =>
        {
            json.WriteString("name", constraint.Name);
            json.WriteNumberOrNull("amount", constraint.Amount);
        });
    }

    private static void WriteNumberOrNull(this Utf8JsonWriter json, double? number)
    {
        if (number is { } value && double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }
}
