using SaMTPSO.IO.Toml;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO.Variants;

/// <summary>Turns what a user calls an algorithm into the algorithm: a built-in one's name, or a variant's file.</summary>
internal static class AlgorithmLoader
{
    public static bool IsFile(string name) => name.Trim().EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    /// <summary>One of the catalogue or of the gallery, which need no file.</summary>
    public static AlgorithmDefinition BuiltIn(string name) => Gallery.Find(name) ?? AlgorithmCatalog.Named(name, otherwise: Gallery.Advice);

    /// <param name="name">What the user typed.</param>
    /// <param name="relativeTo">The file that the name stands in, if it was not typed on the command line.</param>
    public static AlgorithmDefinition Load(string name, string? relativeTo = null)
    {
        if (!IsFile(name))
        {
            return NearlyNamed(name.Trim(), relativeTo) is { } meant
                ? throw new InvalidInputException($"Unknown algorithm '{name}'; did you mean '{meant}'?")
                : BuiltIn(name);
        }

        string path = ProblemLoader.Locate(name.Trim(), relativeTo), shown = relativeTo is null ? name.Trim() : path;
        return VariantFile.Parse(UserFile.ReadText(shown, TomlTable.SizeLimit), shown, Path.GetFileNameWithoutExtension(path), path);
    }

    /// <summary>What gives this algorithm again on a command line; null for a variant that has no file.</summary>
    public static string? NameOf(AlgorithmDefinition algorithm) =>
        algorithm.Variant is { } variant ? variant.Path ?? Gallery.NameOf(algorithm) : algorithm.Name;

    /// <summary>The variant that a name would be with its extension, or with the gallery's prefix; null if there is none.</summary>
    private static string? NearlyNamed(string name, string? relativeTo)
    {
        if (AlgorithmCatalog.Names.Contains(name, StringComparer.OrdinalIgnoreCase) || name.Any(char.IsControl))
            return null;
        return File.Exists(ProblemLoader.Locate($"{name}.toml", relativeTo)) ? $"{name}.toml" : Gallery.FullName(name);
    }
}
