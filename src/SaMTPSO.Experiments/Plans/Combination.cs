using SaMTPSO.IO;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Plans;

/// <summary>One of a plan's algorithms, with one value of each setting that the plan gives.</summary>
/// <param name="Algorithm">The algorithm.</param>
/// <param name="Seed">Of the first run.</param>
/// <param name="Values">By setting, as text.</param>
internal sealed record Combination(AlgorithmDefinition Algorithm, long Seed, IReadOnlyDictionary<string, string> Values)
{
    public Settings Settings { get; } = Plan.Fields
        .Where(setting => Values.ContainsKey(setting.Name))
        .Aggregate(new Settings { Definition = Algorithm, Seed = Seed }, (settings, setting) => setting.Apply(settings, Values[setting.Name]));

    /// <summary>Whether the setting can change a run's result.</summary>
    public bool Heeds(string setting) => SettingFields.Named(setting).CanChange(Settings);

    /// <summary>The algorithm's name and the values of some settings, as in "samtpso-s1 lp=2".</summary>
    public string Label(Func<string, bool> names) => string.Join(' ', [
        Algorithm.Name,
        .. from setting in Plan.Fields
           where names(setting.Name)
           let value = ValueOf(setting, Settings)
           where value is not null
           select $"{setting.Name}={value}",
    ]);

    /// <summary>The same, with some settings left to their defaults.</summary>
    public Combination Without(Func<string, bool> drops) =>
        new(Algorithm, Seed, Values.Where(value => !drops(value.Key)).ToDictionary());

    /// <summary>Whether every setting is the other's, even those that the algorithm ignores.</summary>
    public bool IsSpeltLike(Combination other) =>
        SettingFields.Deciding.All(setting => setting.Get(Settings) == setting.Get(other.Settings));

    /// <summary>
    /// The first setting that makes a run of the same algorithm differ from this one's on any of the problems; null if
    /// none does. Spelling out a default is no difference.
    /// </summary>
    public SettingDifference? DifferenceTo(Combination other, IEnumerable<Problem> problems) => (
        from problem in problems
        let ours = Settings.Resolve(problem).ToSettings()
        let theirs = other.Settings.Resolve(problem).ToSettings()
        from setting in SettingFields.Deciding
        where (setting.CanChange(ours) || setting.CanChange(theirs)) && setting.Get(ours) != setting.Get(theirs)
        select new SettingDifference(setting.Name, ValueOf(setting, ours), ValueOf(setting, theirs))).FirstOrDefault();

    private static string? ValueOf(SettingField setting, Settings settings) =>
        setting.Get(settings) ?? (setting.Placeholder is null ? "false" : null);
}

/// <summary>Two values of one setting. A null is unset.</summary>
internal sealed record SettingDifference(string Setting, string? Stored, string? Wanted)
{
    public override string ToString() => $"{Setting} = {Stored ?? "unset"}, not {Wanted ?? "unset"}";
}
