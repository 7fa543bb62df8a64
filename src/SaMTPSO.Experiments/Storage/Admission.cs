using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO.Toml;

namespace SaMTPSO.Experiments.Storage;

/// <summary>
/// Fits a plan in beside those that a folder has. A combination joins the column that already has its runs, or begins a
/// new one. A plan is refused if its runs could be taken for the stored ones, or set beside them, and yet differ in
/// something that no label says.
/// </summary>
internal sealed class Admission
{
    private readonly string _folder;
    private readonly IReadOnlyList<StoredPlan> _stored;
    private readonly FolderContents? _before;
    private readonly IReadOnlyList<Problem> _problems;

    /// <param name="folder">For messages.</param>
    /// <param name="stored">The folder's plans.</param>
    /// <param name="wanted">With no placement yet.</param>
    /// <param name="problems">Those of <paramref name="wanted"/>.</param>
    public Admission(string folder, IReadOnlyList<StoredPlan> stored, StoredPlan wanted, IReadOnlyList<Problem> problems)
    {
        _folder = folder;
        _stored = stored;
        _before = stored.Count == 0 ? null : new FolderContents(stored);
        _problems = problems;
        RequireSameProblems(wanted);

        // A plan that is given again keeps its place, so its shards stay the same.
        string text = PlanFile.Write(wanted);
        Plan = stored.FirstOrDefault(plan => PlanFile.Write(plan with { Placement = null }) == text) ?? Place(wanted);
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
                throw new InvalidInputException($"'{_folder}' holds an experiment with other data for {name} (official against stand-in, "
                    + "or a changed problem file or data file). Give the same data to resume or extend it, or another --out.");
            }
        }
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
                if (StoredColumns.Any(column => column.Combination.Heeds(difference.Setting)) || !varied.Add(difference.Setting))
                    throw Refusal(difference);
                newlyVaried.Add(difference.Setting);
            }
        }

        string[] keys = [.. combinations.Select(it => StoredColumnOf(it)?.Key ?? it.Label(setting => varied.Contains(setting) && it.Heeds(setting)))];
        int addition = _stored.Count == 0 ? 0 : _stored.Max(plan => plan.Addition) + 1;
        return FitsFormatOne(wanted, keys) ? wanted : wanted with { Placement = new Placement(addition, newlyVaried, keys) };
    }

    /// <summary>Compares a combination with what the folder's first plan would have made of its algorithm and varied values.</summary>
    private SettingDifference? DifferenceFromFounder(Combination combination, HashSet<string> varied)
    {
        if (_before?.Founder.Plan is not { } founder)
            return null;
        IEnumerable<KeyValuePair<string, string>> values = founder.Values
            .Where(setting => !varied.Contains(setting.Key))
            .Select(setting => KeyValuePair.Create(setting.Key, setting.Value[0]))
            .Concat(combination.Values.Where(setting => varied.Contains(setting.Key)));
        var expected = new Combination(combination.Algorithm, founder.Seed, values.ToDictionary());
        return TomlValue.Blame($"With the settings of the experiment in '{_folder}'", () => expected.DifferenceTo(combination, _problems));
    }

    /// <summary>In format 1 several columns may have the same runs. Each goes on as it began.</summary>
    private FolderColumn? StoredColumnOf(Combination combination)
    {
        FolderColumn[] candidates = [.. StoredColumns.Where(column => column.Combination.Algorithm.Name == combination.Algorithm.Name)];
        return candidates.FirstOrDefault(column => column.Combination.IsSpeltLike(combination))
            ?? candidates.FirstOrDefault(column => column.Combination.DifferenceTo(combination, _problems) is null);
    }

    /// <summary>A release that knows only format 1 reads one plan of a folder, and takes it for the whole experiment.</summary>
    private bool FitsFormatOne(StoredPlan wanted, string[] keys) => keys.SequenceEqual(wanted.Columns) && _stored.All(
        plan => plan.Placement is null && plan.Names.ToHashSet().SetEquals(wanted.Names) && plan.Columns.ToHashSet().SetEquals(keys));

    private InvalidInputException Refusal(SettingDifference difference)
    {
        string sweep = difference is { Setting: not "seed", Stored: not null, Wanted: not null } ? " list both values to compare them," : "";
        return new InvalidInputException(
            $"'{_folder}' holds an experiment with {difference}. Give the same settings to resume or extend it,{sweep} or give another --out.");
    }
}
