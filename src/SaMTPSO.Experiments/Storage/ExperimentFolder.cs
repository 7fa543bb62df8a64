using System.Security.Cryptography;
using System.Text;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO;
using SaMTPSO.IO.Safeguards;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Storage;

/// <summary>
/// An experiment on disk: its plans, and its finished runs. Files are only ever added, under names that no other writer
/// would use for anything else, so any number of processes on any number of machines can share a folder without locks.
/// </summary>
internal sealed class ExperimentFolder(string path)
{
    public string RunsPath => Path.Combine(path, "runs");

    /// <summary>As it was given.</summary>
    public string Location => path;

    public bool Exists => PlanFiles.Length > 0;

    private string PlansPath => Path.Combine(path, "plans");

    private string[] PlanFiles => FilesIn(PlansPath, "*.toml");

    /// <summary>A variant's file is the folder's own copy, since the user's may have changed or gone.</summary>
    public FolderContents ReadContents() => Exists
        ? new FolderContents(ReadPlans().Select(WithCopiesOfVariants))
        : throw new InvalidInputException($"'{path}' holds no experiment; name the folder that experiment or reproduce was given as --out.");

    public StoredVariants ReadVariants() => new(ReadPlans());

    /// <summary>Finds a plan's place beside those that are stored, or refuses it. It writes nothing.</summary>
    public Admission Admit(StoredPlan wanted, IReadOnlyList<Problem> problems) => File.Exists(path)
        ? throw new InvalidInputException($"'{path}' is a file; name a folder for the experiment.")
        : new Admission(this, ReadPlans(), wanted, problems);

    /// <summary>Stores a plan that was admitted, and a copy of each of its variants.</summary>
    public void Adopt(StoredPlan plan, IReadOnlyList<Problem> problems)
    {
        if (!File.Exists(PlanPath(plan)))
            WritePlan(plan, problems);
        foreach (Variant variant in plan.Plan.Variants.Select(algorithm => algorithm.Variant!))
        {
            string copy = StoredVariants.CopyOf(variant, path);
            if (File.Exists(copy))
                continue;
            UserFile.Guard(path, "make the folder", () => Directory.CreateDirectory(Path.GetDirectoryName(copy)!));
            UserFile.WriteAll(copy, Encoding.UTF8.GetBytes(variant.Text!));
        }
    }

    public string PlanPath(StoredPlan plan)
    {
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(PlanFile.Write(plan))))[..12];
        return Path.Combine(PlansPath, Invariant($"{plan.Plan.Runs}-runs-{digest}.toml"));
    }

    /// <summary>Every whole record, once each. Of a run that was stored twice, the first counts.</summary>
    public IEnumerable<RunRecord> ReadRuns() => ReadEach(RunRecord.Read);

    /// <summary>Which runs have a whole record.</summary>
    public HashSet<(string Problem, string Variant, long Seed)> ReadKeys() =>
        [.. ReadOutlines().Select(run => run.Key)];

    /// <summary>As <see cref="ReadRuns"/>, without their histories.</summary>
    public IEnumerable<RunRecord> ReadOutlines() => ReadEach(RunRecord.ReadOutline);

    private StoredPlan[] ReadPlans() => [.. PlanFiles.Select(PlanFile.ReadStored)];

    private StoredPlan WithCopiesOfVariants(StoredPlan stored)
    {
        IEnumerable<AlgorithmDefinition> algorithms = stored.Plan.Algorithms.Select(algorithm => algorithm.Variant is { } variant
            ? algorithm with { Variant = variant with { Path = StoredVariants.CopyOf(variant, path) } }
            : algorithm);
        return stored with { Plan = stored.Plan with { Algorithms = [.. algorithms] } };
    }

    private void WritePlan(StoredPlan plan, IReadOnlyList<Problem> problems)
    {
        string file = PlanPath(plan);
        UserFile.Guard(path, "make the folder", () => Directory.CreateDirectory(PlansPath));
        UserFile.WriteAll(file, Encoding.UTF8.GetBytes(PlanFile.Write(plan)));
        try
        {
            // Another process may have brought another plan in the meantime. Whoever sees both, and is upset by it, withdraws.
            StoredPlan[] others = [.. PlanFiles.Where(other => other != file).Select(PlanFile.ReadStored)];
            StoredPlan now = new Admission(this, others, plan with { Placement = null }, problems).Plan;
            if ((now.Placement is null) != (plan.Placement is null) || !now.Columns.SequenceEqual(plan.Columns))
                throw new InvalidInputException($"Another command changed the experiment in '{path}' just now; give this one again.");
        }
        catch (InvalidInputException)
        {
            File.Delete(file);
            throw;
        }
    }

    private IEnumerable<RunRecord> ReadEach(Func<string, string, RunRecord?> read) => FilesIn(RunsPath, "*.jsonl")
        .SelectMany(file => Lines(file).Select(line => read(line, file)))
        .OfType<RunRecord>()
        .DistinctBy(run => run.Key);

    private static string[] FilesIn(string folder, string pattern) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal)] : [];

    private static IEnumerable<string> Lines(string file)
    {
        FileLedger.NoteInput(file);
        using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is { } line)
            yield return line;
    }
}
