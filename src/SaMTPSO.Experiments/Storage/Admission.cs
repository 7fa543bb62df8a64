using System.Text;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO.Toml;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Storage;

/// <summary>
/// Fits a plan in beside those that a folder has. A combination joins the column that already has its runs, or begins a
/// new one. A plan is refused if its runs could be taken for the stored ones, or set beside them, and yet differ in
/// something that no label says.
/// </summary>
internal sealed class Admission
{
    private readonly ExperimentFolder _folder;
    private readonly IReadOnlyList<StoredPlan> _stored;
    private readonly FolderContents? _before;
    private readonly IReadOnlyList<Problem> _problems;

    /// <param name="folder">The folder.</param>
    /// <param name="stored">The folder's plans.</param>
    /// <param name="wanted">With no placement yet.</param>
    /// <param name="problems">Those of <paramref name="wanted"/>.</param>
    public Admission(ExperimentFolder folder, IReadOnlyList<StoredPlan> stored, StoredPlan wanted, IReadOnlyList<Problem> problems)
    {
        _folder = folder;
        _stored = stored;
        _before = stored.Count == 0 ? null : new FolderContents(stored);
        _problems = problems;
        RequireSameProblems(wanted);
        var variants = new StoredVariants(stored);
        wanted = wanted with { Plan = wanted.Plan with { Algorithms = [.. wanted.Plan.Algorithms.Select(it => Reconciled(it, variants))] } };

        Plan = StoredAlready(wanted) ?? Place(wanted);
        if (Encoding.UTF8.GetByteCount(PlanFile.Write(Plan)) > TomlTable.SizeLimit)
        {
            throw new InvalidInputException(
                Invariant($"With its variants the plan takes over {TomlTable.SizeLimit >> 20} MiB; add them a few at a time."));
        }

        Contents = new FolderContents([.. stored, Plan]);
        foreach ((string key, Combination combination) in Plan.Columns.Zip(Plan.Plan.Combinations()))
        {
            if (Contents.Column(key).Combination.DifferenceTo(combination, problems) is { } difference)
                throw Refusal(difference);
        }
    }

    /// <summary>As it is to be stored.</summary>
    public StoredPlan Plan { get; }

    /// <summary>The folder with the plan in it.</summary>
    public FolderContents Contents { get; }

    private IEnumerable<FolderColumn> StoredColumns => _before?.Columns ?? [];

    private void RequireSameProblems(StoredPlan wanted)
    {
        var fingerprints = wanted.Names.Zip(wanted.Fingerprints).ToDictionary();
        foreach ((string name, string fingerprint) in _stored.SelectMany(plan => plan.Names.Zip(plan.Fingerprints)))
        {
            if (fingerprints.GetValueOrDefault(name, fingerprint) != fingerprint)
            {
                throw new InvalidInputException($"'{_folder.Location}' holds an experiment with other data for {name} (official against stand-in, "
                    + "or a changed problem file or data file). Give the same data to resume or extend it, or another --out.");
            }
        }
    }

    /// <summary>
    /// The stored variant of the same name, if it means the same. An edited one may replace it only while it has no runs,
    /// as after a mistake that stopped the first.
    /// </summary>
    private AlgorithmDefinition Reconciled(AlgorithmDefinition wanted, StoredVariants variants)
    {
        if (variants.Named(wanted.Name) is not { } stored)
            return wanted;
        if (StoredVariants.EditBetween(stored, wanted) is not { } edit)
            return stored;

        var keys = StoredColumns.Where(column => column.Combination.Algorithm.Name == wanted.Name).Select(column => column.Key).ToHashSet();
        if (!_folder.ReadOutlines().Any(run => keys.Contains(run.Variant)))
            return wanted;
        throw new InvalidInputException(
            $"'{_folder.Location}' holds runs of a variant {wanted.Name} with {edit}. To compare the two, give the new one a name of its own, "
            + $"with a line such as name = {TomlWriter.Quote(wanted.Name + "-2")}; or give another --out. "
            + $"The stored one is {StoredVariants.CopyOf(stored.Variant!, _folder.Location)}.");
    }

    /// <summary>A plan that is given again keeps its place, so its shards stay the same.</summary>
    private StoredPlan? StoredAlready(StoredPlan wanted)
    {
        string text = PlanFile.Write(wanted);
        return _stored.FirstOrDefault(plan => PlanFile.Write(plan with { Placement = null }) == text && plan.Columns.All(_before!.Has));
    }

    private StoredPlan Place(StoredPlan wanted)
    {
        IReadOnlyList<Combination> combinations = wanted.Plan.Combinations();
        HashSet<string> varied = FolderContents.VariedIn([.. _stored, wanted]);
        List<string> newlyVaried = [];
        foreach (Combination combination in combinations)
        {
            while (DifferenceFromFounder(combination, varied) is { } difference)
            {
                // A setting that no stored run heeds is still free.
                if (StoredColumns.Any(column => column.Combination.Heeds(difference.Factor.Key)) || !varied.Add(difference.Factor.Key))
                    throw Refusal(difference);
                newlyVaried.Add(difference.Factor.Key);
            }
        }

        string[] keys = [.. combinations.Select(it => StoredColumnOf(it)?.Key ?? NewKey(it, varied))];
        int addition = _stored.Count == 0 ? 0 : _stored.Max(plan => plan.Addition) + 1;
        return FitsFormatOne(wanted, keys) ? wanted : wanted with { Placement = new Placement(addition, newlyVaried, keys) };
    }

    private static string NewKey(Combination combination, HashSet<string> varied) =>
        combination.Label(varied.Where(combination.Heeds))
        + (combination.Algorithm.Variant is { } variant ? $" #{StoredVariants.DigestOf(variant)}" : "");

    /// <summary>Compares a combination with what the folder's first plan would have made of its algorithm and varied values.</summary>
    private Difference? DifferenceFromFounder(Combination combination, HashSet<string> varied)
    {
        if (_before?.Founder.Plan is not { } founder)
            return null;
        IEnumerable<KeyValuePair<string, string>> values = founder.Values
            .Where(setting => !varied.Contains(setting.Key))
            .Select(setting => KeyValuePair.Create(setting.Key, setting.Value[0]))
            .Concat(combination.Values.Where(setting => varied.Contains(setting.Key)));
        var expected = new Combination(combination.Algorithm, founder.Seed, values.ToDictionary());
        return TomlValue.Blame($"With the settings of the experiment in '{_folder.Location}'", () => expected.DifferenceTo(combination, _problems));
    }

    /// <summary>In format 1 several columns may have the same runs. Each goes on as it began.</summary>
    private FolderColumn? StoredColumnOf(Combination combination)
    {
        (string, string?) algorithm = IdentityOf(combination.Algorithm);
        FolderColumn[] candidates = [.. StoredColumns.Where(column => IdentityOf(column.Combination.Algorithm) == algorithm)];
        return candidates.FirstOrDefault(column => column.Combination.IsSpeltLike(combination))
            ?? candidates.FirstOrDefault(column => column.Combination.DifferenceTo(combination, _problems) is null);

        static (string, string?) IdentityOf(AlgorithmDefinition algorithm) => (algorithm.Name, algorithm.Variant?.Text);
    }

    /// <summary>A release that knows only format 1 reads one plan of a folder, and takes it for the whole experiment.</summary>
    private bool FitsFormatOne(StoredPlan wanted, string[] keys) => !wanted.Plan.NeedsFormatTwo
        && keys.SequenceEqual(wanted.Columns)
        && _stored.All(plan => plan.Placement is null && plan.Names.ToHashSet().SetEquals(wanted.Names) && plan.Columns.ToHashSet().SetEquals(keys));

    private InvalidInputException Refusal(Difference difference)
    {
        bool canBeSwept = difference is { Factor.Key: not "seed", Stored: not null, Wanted: not null };
        string sweep = canBeSwept ? " list both values to compare them," : "";
        return new InvalidInputException(
            $"'{_folder.Location}' holds an experiment with {difference}. Give the same settings to resume or extend it,{sweep} or give another --out.");
    }
}
