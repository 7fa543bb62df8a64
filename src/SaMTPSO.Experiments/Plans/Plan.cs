using SaMTPSO.IO;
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

    /// <summary>The settings that a plan may give one or several values.</summary>
    public static IReadOnlyList<SettingField> Fields { get; } = [.. SettingFields.Deciding.Where(setting => setting.Name is not ("algorithm" or "seed"))];

    /// <summary>The two ways to give a run's length, of which one replaces the other.</summary>
    public static IReadOnlyList<string> Budgets { get; } = ["generations", "evaluations"];

    /// <summary>Run i, from 0, has this seed plus i.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>By setting, as text.</summary>
    public IReadOnlyDictionary<string, string[]> Values { get; init; } = new Dictionary<string, string[]>();

    /// <summary>A suite's name stands for all of its problems.</summary>
    public static string[] Expand(IEnumerable<string> names) => [.. names.Select(name => name.Trim()).SelectMany(name =>
        Catalog.Entries.Where(problem => problem.Suite.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(problem => problem.Name)
            .Concat(Demos.All.Where(_ => name.Equals("demo", StringComparison.OrdinalIgnoreCase)).Select(demo => demo.Name))
            .DefaultIfEmpty(Catalog.FindInSuites(name)?.Name ?? name))];

    /// <summary>Whether it gives a setting several values.</summary>
    public bool Sweeps(string setting) => Values.GetValueOrDefault(setting) is { Length: > 1 };

    /// <summary>Every algorithm with every choice of values, even of those that it ignores. Stored plans rely on the order.</summary>
    public IReadOnlyList<Combination> Combinations()
    {
        double count = Values.Values.Aggregate((double)Algorithms.Count, (product, values) => product * values.Length);
        Require.InRange(count, 1, CombinationLimit, "The number of algorithms × values");
        Dictionary<string, string>[] choices = [[]];
        foreach (string setting in Fields.Select(it => it.Name).Where(Values.ContainsKey))
            choices = [.. from choice in choices from value in Values[setting] select new Dictionary<string, string>(choice) { [setting] = value }];

        Combination[] all = [.. from algorithm in Algorithms from choice in choices select new Combination(algorithm, Seed, choice)];
        return all.CountBy(combination => combination.Label(Sweeps)).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? throw new InvalidInputException($"The plan has '{twice}' twice; list each algorithm and value once.")
            : all;
    }

    /// <summary>Loads the problems, and refuses anything that could not run, before any of it does.</summary>
    public IReadOnlyList<Problem> Load(string? dataFolder)
    {
        IReadOnlyList<Combination> combinations = Combinations();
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
}
