using SaMTPSO.IO;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Plans;

/// <summary>Something that a plan may give one or several values: a setting, or a constant of a variant.</summary>
/// <param name="Key">What a plan holds its values under. A constant's is one that no setting can have.</param>
/// <param name="Name">What a label calls it.</param>
/// <param name="ValueIn">Its value as text; null where that depends on the problem.</param>
/// <param name="Apply">The settings with it read from text.</param>
/// <param name="CanChange">Whether it can change the result of a run with these settings.</param>
internal sealed record Factor(
    string Key, string Name, Func<Settings, string?> ValueIn, Func<Settings, string, Settings> Apply, Func<Settings, bool> CanChange)
{
    private const string ConstantPrefix = "set ";

    private static readonly Factor[] OfSettings = [.. SettingFields.Deciding.Where(setting => setting.Name != "set").Select(OfSetting)];

    public static string KeyOfConstant(string name) => ConstantPrefix + name;

    public static bool IsConstant(string key) => key.StartsWith(ConstantPrefix, StringComparison.Ordinal);

    public static Factor Of(string key) => IsConstant(key) ? OfConstant(key[ConstantPrefix.Length..]) : OfSettings.First(it => it.Key == key);

    /// <summary>Settings in the order of the options, and then constants by name.</summary>
    public static IEnumerable<Factor> InOrder(IEnumerable<string> keys) =>
        OfSettings.Where(setting => keys.Contains(setting.Key)).Concat(keys.Where(IsConstant).Order(StringComparer.Ordinal).Select(Of));

    /// <summary>All that decides an algorithm's runs, its name and their seed included.</summary>
    public static IEnumerable<Factor> Deciding(AlgorithmDefinition algorithm) => OfSettings.Concat(algorithm.Constants.Names.Select(OfConstant));

    private static Factor OfSetting(SettingField setting) => new(
        setting.Name,
        setting.Name,
        settings => setting.Get(settings) ?? setting.WhenUnset,
        (settings, text) => setting.Apply(settings, text),
        setting.CanChange);

    private static Factor OfConstant(string name) => new(
        KeyOfConstant(name),
        name,
        settings => (settings.Constants[name] ?? settings.Definition.Constants[name]) is { } value ? Invariant($"{value:R}") : null,
        (settings, text) => settings with { Constants = settings.Constants.With(name, new Typed(text, $"The constant {name}").Number()) },
        settings => settings.Definition.Constants[name] is not null);
}
