using System.Reflection;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO.Variants;

/// <summary>The variants of examples/variants, which are built in so that they can be had anywhere, as gallery:NAME.</summary>
internal static class Gallery
{
    private const string Prefix = "gallery:";

    private static readonly string[] Names = ["paper", "ring", "constriction", "time-varying", "stall", "bandit"];

    private static readonly Lazy<AlgorithmDefinition>[] Variants = [.. Names.Select(name => new Lazy<AlgorithmDefinition>(() => Read(name)))];

    public static IEnumerable<AlgorithmDefinition> All => Variants.Select(variant => variant.Value);

    /// <summary>What else may stand for an algorithm, to end a message or a line of help.</summary>
    public static string Advice => $"a variant's .toml file, or {Prefix}NAME for one of {string.Join(", ", Names)}";

    /// <summary>Null unless the name starts with the gallery's prefix.</summary>
    public static AlgorithmDefinition? Find(string name) => name.Trim().StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
        ? Variants[SaMTPSO.Names.IndexOf(name.Trim()[Prefix.Length..], Names, "variant of the gallery")].Value
        : null;

    /// <summary>A name with the prefix before it; null if the gallery has no such variant.</summary>
    public static string? FullName(string name) => Names.Contains(name) ? Prefix + name : null;

    /// <summary>What a user would type for a variant with this text; null if the gallery has none.</summary>
    public static string? NameOf(AlgorithmDefinition algorithm) =>
        FullName(algorithm.Name) is { } name && Find(name)!.Variant!.Text == algorithm.Variant?.Text ? name : null;

    /// <summary>Whether a variant is one of the gallery's, and not a file with the same text.</summary>
    public static bool Holds(AlgorithmDefinition algorithm) => algorithm.Variant is { Path: null } && NameOf(algorithm) is not null;

    private static AlgorithmDefinition Read(string name)
    {
        using var reader = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream($"variants/{name}.toml")!);
        return VariantFile.Parse(reader.ReadToEnd().ReplaceLineEndings("\n"), Prefix + name, name);
    }
}
