using SaMTPSO.IO;
using SaMTPSO.IO.Toml;
using SaMTPSO.Simulation;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Plans;

/// <summary>What an experiment runs: problems × algorithms × values × runs.</summary>
/// <param name="Problems">As a user would name them, one problem each.</param>
/// <param name="Algorithms">The first is the one that the others are tested against.</param>
/// <param name="Runs">Of each combination on each problem.</param>
internal sealed record Plan(IReadOnlyList<string> Problems, IReadOnlyList<AlgorithmDefinition> Algorithms, int Runs)
{
    public const int UsualRuns = 30, CombinationLimit = 200, JobLimit = 1_000_000;

    /// <summary>The settings that a plan may give one or several values. Each constant of a variant is a factor of its own.</summary>
    public static IReadOnlyList<SettingField> Fields { get; } =
        [.. SettingFields.Deciding.Where(setting => setting.Name is not ("algorithm" or "seed" or "set"))];

    /// <summary>The two ways to give a run's length, of which one replaces the other.</summary>
    public static IReadOnlyList<string> Budgets { get; } = ["generations", "evaluations"];

    /// <summary>Run i, from 0, has this seed plus i.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>By the keys of their <see cref="Factor"/>s, as text.</summary>
    public IReadOnlyDictionary<string, string[]> Values { get; init; } = new Dictionary<string, string[]>();

    /// <summary>The keys of the factors that it gives several values.</summary>
    public IEnumerable<string> Swept => Values.Keys.Where(key => Values[key].Length > 1);

    /// <summary>The algorithms that are not built in.</summary>
    public IEnumerable<AlgorithmDefinition> Variants => Algorithms.Where(algorithm => algorithm.Variant is not null);

    /// <summary>Whether it has what came with variants, which a release that knows only format 1 cannot read.</summary>
    public bool NeedsFormatTwo => Variants.Any() || Values.Keys.Any(key => key is "neighbours" or "v-max")
        || Combinations().Any(combination => SettingFields.HasLaterSettings(combination.Settings));

    public static string[] SplitList(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A suite's name stands for all of its problems.</summary>
    public static string[] Expand(IEnumerable<string> names) => [.. names.Select(name => name.Trim()).SelectMany(name =>
        Catalog.Entries.Where(problem => problem.Suite.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(problem => problem.Name)
            .Concat(Demos.All.Where(_ => name.Equals("demo", StringComparison.OrdinalIgnoreCase)).Select(demo => demo.Name))
            .DefaultIfEmpty(Catalog.FindInSuites(name)?.Name ?? name))];

    /// <summary>Whether it gives a setting any value.</summary>
    public bool Gives(SettingField setting) => setting.Name == "set" ? Values.Keys.Any(Factor.IsConstant) : Values.ContainsKey(setting.Name);

    /// <summary>Every algorithm with every choice of values, even of those that it ignores. Stored plans rely on the order.</summary>
    public IReadOnlyList<Combination> Combinations()
    {
        double count = Values.Values.Aggregate((double)Algorithms.Count, (product, values) => product * values.Length);
        Require.InRange(count, 1, CombinationLimit, "The number of algorithms × values");
        Dictionary<string, string>[] choices = [[]];
        foreach (string key in Factor.InOrder(Values.Keys).Select(factor => factor.Key))
            choices = [.. from choice in choices from value in Values[key] select new Dictionary<string, string>(choice) { [key] = value }];

        Combination[] all = [.. from algorithm in Algorithms from choice in choices select new Combination(algorithm, Seed, choice)];
        return all.CountBy(combination => combination.Label(Swept)).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? throw new InvalidInputException($"The plan has '{twice}' twice; list each algorithm and value once.")
            : all;
    }

    /// <summary>Loads the problems, and refuses anything that could not run, before any of it does.</summary>
    public IReadOnlyList<Problem> Load(string? dataFolder)
    {
        RequireSoundVariants();
        IReadOnlyList<Combination> combinations = Combinations();
        combinations[0].Settings.RequireConstantsIn(Algorithms);
        Require.InRange(Runs, 1, Limits.Runs, "The number of runs");
        Require.InRange(Seed, long.MinValue, long.MaxValue - (Runs - 1), "The first seed");
        Require.InRange((long)Problems.Count * combinations.Count * Runs, 1, JobLimit, "The number of problems × algorithms × values × runs");
        Problem[] problems = [.. Problems.Select(name => ProblemLoader.Load(name, dataFolder))];
        if (problems.CountBy(problem => problem.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new InvalidInputException($"The plan has two problems called '{twice}'; list each once, or give them different names.");
        foreach (Problem problem in problems)
        {
            foreach (Combination combination in combinations)
                Footprint.RequireRoom(problem, combination.Settings.Resolve(problem));
        }

        return problems;
    }

    private void RequireSoundVariants()
    {
        foreach (IGrouping<string, Variant> namesakes in Variants.GroupBy(algorithm => algorithm.Name, algorithm => algorithm.Variant!))
        {
            if (namesakes.DistinctBy(variant => variant.Text).ToArray() is [var first, var second, ..])
            {
                throw new InvalidInputException($"Two variants are called '{namesakes.Key}': {OriginOf(first)} and {OriginOf(second)}. "
                    + $"Give one of them a name of its own, with a line such as name = {TomlWriter.Quote(namesakes.Key + "-2")}.");
            }

            if (namesakes.First().Preset?.TimeLimit is not null)
            {
                throw new InvalidInputException($"The variant {namesakes.Key} has a time-limit, but an experiment's runs must be the same on "
                    + "every machine; remove that line, and give evaluations instead.");
            }
        }

        static string OriginOf(Variant variant) => variant.Path ?? "one of the gallery";
    }
}
