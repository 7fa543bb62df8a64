using SaMTPSO.Experiments.Plans;

namespace SaMTPSO.Experiments.Storage;

/// <summary>What the plans of one folder add up to: every problem that any of them has, and every column.</summary>
internal sealed class FolderContents
{
    /// <summary>Oldest first. Among those that only added runs, the one with the most leads.</summary>
    private readonly StoredPlan[] _plans;

    private readonly Dictionary<string, FolderColumn> _columns;

    /// <param name="plans">At least one.</param>
    public FolderContents(IEnumerable<StoredPlan> plans)
    {
        _plans = [.. plans.OrderBy(plan => plan.Addition).ThenByDescending(plan => plan.Plan.Runs)];
        Names = InOrder(_plans.Select(plan => plan.Names));
        Varied = VariedIn(_plans);

        StoredPlan shared = Shared();
        var variants = new StoredVariants(_plans);
        _columns = (
            from plan in _plans
            from column in plan.Columns.Zip(plan.Plan.Combinations())
            where variants.IsCurrent(column.Second.Algorithm)
            group (Plan: plan, Combination: column.Second) by column.First into uses
            let source = shared with { Plan = shared.Plan with { Runs = uses.Max(use => use.Plan.Plan.Runs) } }
            select ColumnOf(uses.Key, uses.First().Plan, uses.First().Combination, source)).ToDictionary(column => column.Key);
        Columns = [.. InOrder(_plans.Select(plan => plan.Columns.Where(Has))).Select(Column)];
    }

    /// <summary>The plan that began the folder. It decides every setting that is not <see cref="Varied"/>.</summary>
    public StoredPlan Founder => _plans[0];

    /// <summary>Of the problems.</summary>
    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<FolderColumn> Columns { get; }

    /// <summary>The keys of the factors in which columns may differ, and which their labels therefore name.</summary>
    public IReadOnlySet<string> Varied { get; }

    /// <summary>A constant that is set at all is varied, since a variant's name alone stands for its own value.</summary>
    public static HashSet<string> VariedIn(IEnumerable<StoredPlan> plans)
    {
        HashSet<string> varied = [];
        foreach (StoredPlan stored in plans)
            varied.UnionWith([.. stored.Plan.Swept, .. stored.Plan.Values.Keys.Where(Factor.IsConstant), .. stored.Placement?.Varied ?? []]);
        if (varied.Overlaps(Plan.Budgets))
            varied.UnionWith(Plan.Budgets);
        return varied;
    }

    public bool Has(string key) => _columns.ContainsKey(key);

    public FolderColumn Column(string key) => _columns[key];

    /// <summary>The cells for which no plan asks for as many runs as their column has elsewhere.</summary>
    public IEnumerable<(string Problem, string Column)> Gaps()
    {
        (int Runs, HashSet<string> Names, HashSet<string> Keys)[] asked =
            [.. _plans.Select(plan => (plan.Plan.Runs, plan.Names.ToHashSet(), plan.Columns.ToHashSet()))];
        return from column in Columns
               from name in Names
               where !asked.Any(plan => plan.Runs == column.Source.Plan.Runs && plan.Names.Contains(name) && plan.Keys.Contains(column.Key))
               select (name, column.Label);
    }

    /// <summary>New items go last, unless their list names all the earlier ones too. Then its order holds.</summary>
    private static string[] InOrder(IEnumerable<IEnumerable<string>> lists) => lists.Aggregate(
        Array.Empty<string>(), (earlier, list) => list.ToHashSet().IsProperSupersetOf(earlier) ? [.. list.Distinct()] : [.. earlier.Union(list)]);

    /// <summary>Format 1 ran an algorithm for every swept value, even of a setting that it ignores. Those columns stay apart.</summary>
    private FolderColumn ColumnOf(string key, StoredPlan plan, Combination combination, StoredPlan source)
    {
        string[] heeded = [.. Varied.Where(combination.Heeds)];
        return plan.Placement is null
            ? new FolderColumn(key, combination.Label(heeded.Concat(plan.Plan.Swept)), combination, source)
            : new FolderColumn(key, combination.Label(heeded), combination.Without(Varied.Except(heeded)), source);
    }

    /// <summary>A file may have moved, so a problem is where the latest plan found it.</summary>
    private StoredPlan Shared()
    {
        StoredPlan[] latestFirst = [.. _plans.OrderByDescending(plan => plan.Addition)];
        var problems = latestFirst
            .SelectMany(plan => plan.Names.Zip(plan.Plan.Problems, plan.Fingerprints))
            .DistinctBy(problem => problem.First)
            .ToDictionary(problem => problem.First, problem => (Given: problem.Second, Fingerprint: problem.Third));
        Plan common = Founder.Plan with
        {
            Problems = [.. Names.Select(name => problems[name].Given)],
            Values = Founder.Plan.Values.Where(setting => !Varied.Contains(setting.Key)).ToDictionary(),
        };
        string? data = latestFirst.Select(plan => plan.DataFolder).FirstOrDefault(folder => folder is not null);
        return new StoredPlan(common, Names, [.. Names.Select(name => problems[name].Fingerprint)], data);
    }
}
