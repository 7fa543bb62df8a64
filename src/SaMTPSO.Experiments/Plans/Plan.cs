using SaMTPSO.IO;
using SaMTPSO.Simulation;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Plans;

/// <summary>An algorithm with one combination of the plan's values. Its label names the values that the plan varies.</summary>
internal sealed record Variant(string Label, Settings Settings);

/// <summary>What an experiment runs: problems × algorithms × values × runs.</summary>
/// <param name="Problems">As a user would name them, one problem each.</param>
/// <param name="Algorithms">The first is the one that the others are tested against.</param>
/// <param name="Runs">Of each variant on each problem.</param>
internal sealed record Plan(IReadOnlyList<string> Problems, IReadOnlyList<AlgorithmDefinition> Algorithms, int Runs)
{
    public const int UsualRuns = 30, VariantLimit = 200, JobLimit = 1_000_000;

    /// <summary>The settings that a plan may give one or several values.</summary>
    public static IReadOnlyList<SettingField> Fields { get; } = [.. SettingFields.Deciding.Where(setting => setting.Name is not ("algorithm" or "seed"))];

    /// <summary>Run i, from 0, has this seed plus i.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>By setting, as text.</summary>
    public IReadOnlyDictionary<string, string[]> Values { get; init; } = new Dictionary<string, string[]>();

    /// <summary>A suite's name stands for all of its problems.</summary>
    public static string[] Expand(IEnumerable<string> names) => [.. names.Select(name => name.Trim()).SelectMany(name =>
        Catalog.Entries.Where(problem => problem.Suite.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(problem => problem.Name)
            .Concat(Demos.All.Where(_ => name.Equals("demo", StringComparison.OrdinalIgnoreCase)).Select(demo => demo.Name))
            .DefaultIfEmpty(Catalog.FindInSuites(name)?.Name ?? name))];

    public IReadOnlyList<Variant> Variants()
    {
        Require.InRange(Values.Values.Aggregate((double)Algorithms.Count, (count, values) => count * values.Length), 1, VariantLimit, "The number of algorithms × values");
        List<Variant> variants = [.. Algorithms.Select(algorithm => new Variant(algorithm.Name, new Settings { Definition = algorithm, Seed = Seed }))];
        foreach (SettingField field in Fields.Where(setting => Values.ContainsKey(setting.Name)))
        {
            string[] values = Values[field.Name];
            variants = [.. variants.SelectMany(variant => values.Select(value => field.Apply(variant.Settings, value)).Select(settings =>
                new Variant(values.Length == 1 ? variant.Label : $"{variant.Label} {field.Name}={field.Get(settings) ?? "false"}", settings)))];
        }

        return variants.CountBy(variant => variant.Label).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? throw new InvalidInputException($"The plan has '{twice}' twice; list each algorithm and value once.")
            : variants;
    }

    /// <summary>Loads the problems, and refuses anything that could not run, before any of it does.</summary>
    public IReadOnlyList<Problem> Load(string? dataFolder)
    {
        IReadOnlyList<Variant> variants = Variants();
        Require.InRange(Runs, 1, Limits.Runs, "The number of runs");
        Require.InRange(Seed, long.MinValue, long.MaxValue - (Runs - 1), "The first seed");
        Require.InRange((long)Problems.Count * variants.Count * Runs, 1, JobLimit, "The number of problems × algorithms × values × runs");
        Problem[] problems = [.. Problems.Select(name => ProblemLoader.Load(name, dataFolder))];
        if (problems.CountBy(problem => problem.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new InvalidInputException($"The plan has two problems called '{twice}'; list each once, or give them different names.");
        foreach ((Problem problem, Variant variant) in problems.SelectMany(_ => variants, (problem, variant) => (problem, variant)))
            Footprint.RequireRoom(problem, variant.Settings.Resolve(problem));
        return problems;
    }
}
