using SaMTPSO.IO.ProblemFiles;
using SaMTPSO.IO.Toml;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO.Variants;

/// <summary>Warns of what a variant's file says that cannot change a run, since that is most likely a slip.</summary>
internal static class IdleLines
{
    /// <param name="file">The variant's.</param>
    /// <param name="algorithm">What it was read as.</param>
    /// <param name="namesRead">The inputs and constants on which its formulas depend.</param>
    public static IEnumerable<string> In(TomlTable file, AlgorithmDefinition algorithm, IReadOnlySet<string> namesRead)
    {
        Variant variant = algorithm.Variant!;
        SettingField[] given = [.. VariantFile.SettingKeys.Where(setting => file[setting.Name] is not null)];
        if (variant.Rules is null && given.Length == 0)
            yield return $"{file.File}: it has no rule and no setting, so it runs as {variant.Base.Name} does.";
        foreach (SettingField setting in given.Where(setting => !algorithm.Knobs.HasFlag(setting.Knob)))
            yield return $"{file[setting.Name]!.Place}: {setting.Name} changes nothing, since {WhyIdle(setting, variant)}.";
        foreach (TomlValue rule in file.Values.Where(value => variant.IgnoresSources && value.Key is ("weight" or "focus")))
            yield return $"{rule.Place}: {rule.Key} changes nothing, since the velocity reads neither source nor own.";
        foreach (TomlValue constant in Definitions.Named(file, "constants").Where(constant => !namesRead.Contains(constant.Key)))
            yield return $"{constant.Place}: no formula reads the constant {constant.Key}.";
    }

    private static string WhyIdle(SettingField setting, Variant variant)
    {
        if (!variant.Base.Knobs.HasFlag(setting.Knob))
            return $"{variant.Base.Name} has no {setting.Name}";

        string input = setting.Knob switch
        {
            Knobs.Neighbours => "lbest",
            Knobs.Inertia => "w",
            _ when variant.IgnoresSources && (setting.Knob & (Knobs.Transfer | Knobs.Adaptation)) != 0 => "source",
            _ => setting.Name,
        };
        return $"no formula reads {input}";
    }
}
