using System.Text.Json;
using System.Text.Json.Serialization;

namespace SaMTPSO.Stress.Isolation;

/// <summary>
/// The folder through which a supervisor and one worker talk. Standard output is left to the kernel under test.
/// </summary>
internal sealed partial class Mailbox(string folder)
{
    private string JobFile => Path.Combine(folder, "job.json");

    public Trail OpenTrail() => new(Path.Combine(folder, "trail"));

    public void Send(StressJob job) => File.WriteAllText(JobFile, JsonSerializer.Serialize(job, Wire.Default.StressJob));

    public StressJob ReadJob() => JsonSerializer.Deserialize(File.ReadAllText(JobFile), Wire.Default.StressJob)!;

    /// <summary>A file appears whole or not at all.</summary>
    public void Report(int part, Findings findings)
    {
        string draft = Path.Combine(folder, "draft");
        File.WriteAllText(draft, JsonSerializer.Serialize(findings, Wire.Default.Findings));
        File.Move(draft, FindingsFile(part));
    }

    /// <summary>Null if the part was not finished.</summary>
    public Findings? ReadFindings(int part) =>
        File.Exists(FindingsFile(part)) ? JsonSerializer.Deserialize(File.ReadAllText(FindingsFile(part)), Wire.Default.Findings) : null;

    private string FindingsFile(int part) => Path.Combine(folder, Invariant($"{part}.json"));

    [JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    [JsonSerializable(typeof(StressJob))]
    [JsonSerializable(typeof(Findings))]
    private sealed partial class Wire : JsonSerializerContext;
}
