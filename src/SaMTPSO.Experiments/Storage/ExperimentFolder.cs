using System.Security.Cryptography;
using System.Text;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO;
using SaMTPSO.IO.Safeguards;

namespace SaMTPSO.Experiments.Storage;

/// <summary>
/// An experiment on disk: its plans, and its finished runs. Files are only ever added, under names that no other writer
/// would use for anything else, so any number of processes on any number of machines can share a folder without locks.
/// </summary>
internal sealed class ExperimentFolder(string path)
{
    public string RunsPath => Path.Combine(path, "runs");

    public bool Exists => PlanFiles.Length > 0;

    private string PlansPath => Path.Combine(path, "plans");

    private string[] PlanFiles => FilesIn(PlansPath, "*.toml");

    /// <summary>The plan with the most runs. All the plans of a folder agree on everything else.</summary>
    public StoredPlan ReadPlan() => PlanFiles.Select(PlanFile.ReadStored).MaxBy(stored => stored.Plan.Runs)
        ?? throw new InvalidInputException($"'{path}' holds no experiment; name the folder that experiment or reproduce was given as --out.");

    /// <summary>Refuses a plan that differs from the folder's in anything but its number of runs.</summary>
    public void RequireAgreement(StoredPlan wanted, IReadOnlyList<Problem> problems)
    {
        if (File.Exists(path))
            throw new InvalidInputException($"'{path}' is a file; name a folder for the experiment.");
        if (PlanFiles.Select(file => Difference(PlanFile.ReadStored(file), wanted, problems)).FirstOrDefault(difference => difference is not null) is { } difference)
            throw new InvalidInputException($"'{path}' holds an experiment with {difference}. Give the same plan to resume or extend it, or another --out.");
    }

    /// <summary>Stores the plan, and returns its file.</summary>
    public string Adopt(StoredPlan plan, IReadOnlyList<Problem> problems)
    {
        byte[] text = Encoding.UTF8.GetBytes(PlanFile.Write(plan));
        string file = PlanPath(plan);
        if (File.Exists(file))
            return file;
        UserFile.Guard(path, "make the folder", () => Directory.CreateDirectory(PlansPath));
        UserFile.WriteAll(file, text);
        try
        {
            // Another process may have brought another plan in the meantime. Whoever sees both withdraws.
            RequireAgreement(plan, problems);
            return file;
        }
        catch (InvalidInputException)
        {
            File.Delete(file);
            throw;
        }
    }

    public string PlanPath(StoredPlan plan) =>
        Path.Combine(PlansPath, Invariant($"{plan.Plan.Runs}-runs-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(PlanFile.Write(plan))))[..12]}.toml"));

    /// <summary>Every whole record, once each. Of a run that was stored twice, the first counts.</summary>
    public IEnumerable<RunRecord> ReadRuns() => ReadEach(RunRecord.Read);

    /// <summary>Which runs have a whole record.</summary>
    public HashSet<(string Problem, string Variant, long Seed)> ReadKeys() =>
        [.. ReadOutlines().Select(run => run.Key)];

    /// <summary>As <see cref="ReadRuns"/>, without their histories.</summary>
    public IEnumerable<RunRecord> ReadOutlines() => ReadEach(RunRecord.ReadOutline);

    private IEnumerable<RunRecord> ReadEach(Func<string, string, RunRecord?> read) => FilesIn(RunsPath, "*.jsonl")
        .SelectMany(file => Lines(file).Select(line => read(line, file)))
        .OfType<RunRecord>()
        .DistinctBy(run => run.Key);

    private static string[] FilesIn(string folder, string pattern) => Directory.Exists(folder) ? [.. Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal)] : [];

    private static IEnumerable<string> Lines(string file)
    {
        FileLedger.NoteInput(file);
        using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    /// <summary>Null if there is none. Order does not count, and neither does spelling out a default.</summary>
    private static string? Difference(StoredPlan stored, StoredPlan wanted, IReadOnlyList<Problem> problems)
    {
        if (!stored.Names.ToHashSet().SetEquals(wanted.Names))
            return $"other problems ({string.Join(", ", stored.Names)})";
        if (stored.Names.Zip(stored.Fingerprints).Except(wanted.Names.Zip(wanted.Fingerprints)).FirstOrDefault().First is { } changed)
            return $"other data for {changed} (official against stand-in, or a changed problem file or data file)";

        var variants = stored.Plan.Variants().ToDictionary(variant => variant.Label, variant => variant.Settings);
        IReadOnlyList<Variant> others = wanted.Plan.Variants();
        if (!variants.Keys.ToHashSet().SetEquals(others.Select(variant => variant.Label)))
            return $"other algorithms or values ({string.Join(", ", variants.Keys)})";
        return (from problem in problems
                from variant in others
                let was = variants[variant.Label].Resolve(problem).ToSettings()
                let now = variant.Settings.Resolve(problem).ToSettings()
                from field in SettingFields.Deciding
                where field.Get(was) != field.Get(now)
                select $"{field.Name} = {field.Get(was) ?? "unset"}, not {field.Get(now) ?? "unset"}").FirstOrDefault();
    }
}
