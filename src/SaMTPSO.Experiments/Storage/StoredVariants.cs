using System.Security.Cryptography;
using System.Text;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Storage;

/// <summary>The variants whose text a folder's plans hold. A name stands for one variant: the latest plan's.</summary>
internal sealed class StoredVariants(IEnumerable<StoredPlan> plans)
{
    private readonly Dictionary<string, AlgorithmDefinition> _byName = plans
        .OrderByDescending(plan => plan.Addition)
        .SelectMany(plan => plan.Plan.Variants)
        .DistinctBy(algorithm => algorithm.Name)
        .ToDictionary(algorithm => algorithm.Name);

    /// <summary>It is part of the key of each of the variant's runs, so runs of two texts cannot be taken for each other.</summary>
    public static string DigestOf(Variant variant) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(variant.Text!)))[..12];

    /// <summary>Where a folder keeps the text as a file too, for the commands that replay a run.</summary>
    public static string CopyOf(Variant variant, string folder)
    {
        string name = string.Concat(variant.Name.Select(letter => "/\\:*?\"<>|".Contains(letter, StringComparison.Ordinal) ? '_' : letter));
        return Path.GetFullPath(Path.Combine(folder, "variants", DigestOf(variant), $"{name}.toml"));
    }

    /// <summary>What has changed in a variant's meaning, as a phrase; null if only its comments or layout have.</summary>
    public static string? EditBetween(AlgorithmDefinition stored, AlgorithmDefinition wanted)
    {
        if (stored.Variant!.RulesDigest != wanted.Variant!.RulesDigest)
            return "other rules or another base";
        if (!stored.Constants.Names.ToHashSet().SetEquals(wanted.Constants.Names))
            return "other constants";

        // The seed is the plan's. Any other setting counts, even an idle one, since a plan may bring it into play.
        Settings was = new() { Definition = stored, Seed = 1 }, now = new() { Definition = wanted, Seed = 1 };
        return Difference.Between(was, now).FirstOrDefault()?.ToString();
    }

    public AlgorithmDefinition? Named(string name) => _byName.GetValueOrDefault(name);

    /// <summary>False for a variant that was replaced before it had any run.</summary>
    public bool IsCurrent(AlgorithmDefinition algorithm) => algorithm.Variant?.Text == Named(algorithm.Name)?.Variant!.Text;

    /// <summary>
    /// As <see cref="AlgorithmLoader.Load"/>, but a stored variant answers to its name, and stands in for its file once
    /// that is gone.
    /// </summary>
    public AlgorithmDefinition Load(string name, string? relativeTo, Action<string> warn)
    {
        if (!AlgorithmLoader.IsFile(name))
            return Named(name.Trim()) ?? AlgorithmLoader.BuiltIn(name);

        string path = ProblemLoader.Locate(name.Trim(), relativeTo);
        if (File.Exists(path) || OnceAt(path) is not { } stored)
            return AlgorithmLoader.Load(name, relativeTo);
        warn($"There is no file '{name.Trim()}', so the variant {stored.Name} is taken from the experiment's folder.");
        return stored;
    }

    /// <summary>The file's own name will do if no other variant had it, since a project may have moved.</summary>
    private AlgorithmDefinition? OnceAt(string path)
    {
        AlgorithmDefinition[] namesakes = [.. _byName.Values.Where(it => Path.GetFileName(it.Variant!.Path) == Path.GetFileName(path))];
        if (namesakes.Length > 1)
            namesakes = [.. namesakes.Where(it => it.Variant!.Path == path)];
        return namesakes is [var only] ? only : null;
    }
}
