using System.Text.Json;
using SaMTPSO.IO;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Storage;

/// <summary>One finished run, as a line of JSON. docs/reference/experiments.md describes the format.</summary>
internal sealed record RunRecord(string Problem, string Variant, long Seed, string Data, string Boundary, double Seconds, TaskRecord[] Tasks)
{
    public const int Format = 1;

    /// <summary>In the order of the members of <see cref="Sample"/>.</summary>
    private static readonly string[] SeriesNames = ["evaluations", "best", "otherShare", "focusShare"];

    private static readonly string[] ConstrainedSeriesNames = [.. SeriesNames, "violation"];

    public (string Problem, string Variant, long Seed) Key => (Problem, Variant, Seed);

    /// <summary>Of the algorithm that made the run.</summary>
    public int Revision { get; init; } = 1;

    public static byte[] Write(Job job, RunResult result, IReadOnlyList<List<Sample>> histories) => [.. Json.Bytes(json =>
    {
        json.WriteNumber("format", Format);
        json.WriteString("problem", job.Problem.Name);
        json.WriteString("variant", job.Column.Key);
        json.WriteString("data", Names.Data.Of(job.Problem.Data));
        json.WriteString("fingerprint", job.Fingerprint);
        Parameters parameters = job.Settings.Resolve(job.Problem);
        Settings settings = parameters.ToSettings();
        if (parameters.Definition.Revision != 1)
            json.WriteNumber("revision", parameters.Definition.Revision);

        // Every member of "settings" is valid as an option, which an algorithm's own boundary is not.
        if (parameters.Definition.OwnBoundary is { } own)
        {
            json.WriteString("boundary", own);
            settings = settings with { Boundary = null };
        }

        json.WriteStartObject("settings");
        foreach (SettingField field in SettingFields.Deciding.Where(setting => setting.Get(settings) is not null))
            json.WriteString(field.Name, field.Get(settings));
        json.WriteEndObject();
        json.WriteRun(job.Problem, result, task =>
        {
            json.WriteBoolean("maximize", job.Problem.Tasks[task].Maximize);
            json.WriteStartObject("history");
            json.WriteNumbers("evaluations", histories[task].Select(sample => (double)sample.Evaluations));
            json.WriteNumbers("best", histories[task].Select(sample => sample.Best));
            json.WriteNumbers("otherShare", histories[task].Select(sample => Math.Round(sample.OtherShare, 4)));
            json.WriteNumbers("focusShare", histories[task].Select(sample => Math.Round(sample.FocusShare, 4)));
            if (job.Problem.Tasks[task].IsConstrained)
                json.WriteNumbers("violation", histories[task].Select(sample => sample.Violation));
            json.WriteEndObject();
        });
    }), (byte)'\n'];

    /// <summary>Null for a line that is torn or damaged.</summary>
    public static RunRecord? Read(string line, string file) => Read(line, file, withHistories: true);

    /// <summary>Takes and refuses the same lines as <see cref="Read(string, string)"/>, but converts no history.</summary>
    public static RunRecord? ReadOutline(string line, string file) => Read(line, file, withHistories: false);

    private static RunRecord? Read(string line, string file, bool withHistories)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            JsonElement run = document.RootElement;
            if (run.GetProperty("format").GetInt32() is > Format and int later)
            {
                throw new InvalidInputException(Invariant(
                    $"{file} holds runs in format {later}, but this release reads up to format {Format}; update samtpso."));
            }

            return new RunRecord(
                Text(run, "problem"),
                Text(run, "variant"),
                run.GetProperty("seed").GetInt64(),
                Text(run, "data"),
                Text(run.TryGetProperty("boundary", out _) ? run : run.GetProperty("settings"), "boundary"),
                run.GetProperty("seconds").GetDouble(),
                [.. run.GetProperty("tasks").EnumerateArray().Select((task, t) => ReadTask(task, t, withHistories))])
            {
                Revision = run.TryGetProperty("revision", out JsonElement revision) ? revision.GetInt32() : 1,
            };
        }
        catch (Exception damage) when (damage is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    private static string Text(JsonElement parent, string name) => parent.GetProperty(name).GetString() ?? throw new FormatException();

    private static double Number(JsonElement number) => number.ValueKind == JsonValueKind.Null ? double.NaN : number.GetDouble();

    /// <summary>A violation that is not known is worse than any that is.</summary>
    private static double Amount(JsonElement number) => number.ValueKind == JsonValueKind.Null ? double.PositiveInfinity : number.GetDouble();

    private static TaskRecord ReadTask(JsonElement task, int index, bool withHistory)
    {
        bool isConstrained = task.TryGetProperty("violation", out JsonElement violation);
        JsonElement history = task.GetProperty("history");
        JsonElement[] series = [.. (isConstrained ? ConstrainedSeriesNames : SeriesNames).Select(name => history.GetProperty(name))];
        int length = series[0].GetArrayLength();
        if (length == 0 || series.Any(numbers => numbers.GetArrayLength() < length || !numbers.EnumerateArray().All(IsNumber)))
            throw new FormatException();

        return new TaskRecord(
            Text(task, "name"),
            task.GetProperty("x").GetArrayLength(),
            task.GetProperty("maximize").GetBoolean(),
            Number(task.GetProperty("best")),
            1 - task.GetProperty("sourceShare")[index].GetDouble(),
            task.GetProperty("focusShare").GetDouble(),
            withHistory ? [.. Enumerable.Range(0, length).Select(SampleAt)] : [])
        {
            IsConstrained = isConstrained,
            Violation = isConstrained ? Amount(violation) : 0,
            Violated = isConstrained ? [.. task.GetProperty("violated").EnumerateArray().Select(ReadViolated)] : [],
            Parameters = task.TryGetProperty("parameters", out JsonElement named) ? [.. named.EnumerateObject().Select(ReadParameter)] : [],
        };

        Sample SampleAt(int i) => new(
            (long)Number(series[0][i]), Number(series[1][i]), Number(series[2][i]), Number(series[3][i]), isConstrained ? Amount(series[4][i]) : 0);

        static ViolatedConstraint ReadViolated(JsonElement broken) => new(Text(broken, "name"), Amount(broken.GetProperty("amount")));

        static KeyValuePair<string, double> ReadParameter(JsonProperty parameter) => new(parameter.Name, Number(parameter.Value));

        static bool IsNumber(JsonElement value) => value.ValueKind is JsonValueKind.Number or JsonValueKind.Null;
    }
}
