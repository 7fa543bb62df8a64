using SaMTPSO.IO;
using SaMTPSO.IO.Variants;
using SaMTPSO.Rules;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>The settings that a user has given, as against those that a run takes from its algorithm or its variant's file.</summary>
/// <param name="Texts">Each one's value, as its option takes it.</param>
/// <param name="Constants">The constants that were given.</param>
internal sealed record GivenSettings(IReadOnlyList<(SettingField Field, string Text)> Texts, RuleConstants Constants)
{
    /// <summary>One that is the default of every algorithm on show does not count.</summary>
    public static GivenSettings Of(RunSpec spec)
    {
        IEnumerable<(SettingField Field, string Text)> given =
            from setting in VariantFile.SettingKeys
            from algorithm in spec.Algorithms
            let settings = spec.Settings with { Definition = algorithm }
            let text = setting.Get(settings)
            where text is not null && text != setting.Get(settings.Defaults)
            select (setting, text);
        return new([.. given.Distinct()], spec.Settings.Constants);
    }

    /// <summary>The settings whose defaults differ between two algorithms.</summary>
    public static IEnumerable<SettingField> Between(AlgorithmDefinition first, AlgorithmDefinition second)
    {
        Settings one = new() { Definition = first }, other = new() { Definition = second };
        SettingField[] differing = [.. VariantFile.SettingKeys.Where(setting => setting.Get(one) != setting.Get(other))];

        // A budget of either kind replaces the other.
        SettingField[] budgets = [SettingFields.Named("generations"), SettingFields.Named("evaluations")];
        return differing.Intersect(budgets).Any() ? differing.Union(budgets) : differing;
    }

    /// <summary>Each as "c1 = 2".</summary>
    public IEnumerable<string> Describe() => Texts.Select(given => $"{given.Field.Name} = {given.Text}")
        .Concat(Constants.Names.Select(name => Invariant($"{name} = {Constants[name]}")));

    public GivenSettings Without(IEnumerable<SettingField> settings) =>
        this with { Texts = [.. Texts.ExceptBy(settings, given => given.Field)] };

    public GivenSettings KeepingConstants(Func<string, bool> keeps) => this with
    {
        Constants = Constants.Names.Where(keeps).Aggregate(RuleConstants.None, (kept, name) => kept.With(name, Constants[name]!.Value)),
    };

    public Settings On(AlgorithmDefinition algorithm) => Texts.Aggregate(
        new Settings { Definition = algorithm, Constants = Constants },
        (settings, given) => given.Field.Apply(settings, given.Text));
}
