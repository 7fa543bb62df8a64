using System.Globalization;
using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.IO;

/// <summary>One member of <see cref="Settings"/> as text.</summary>
/// <param name="Name">Its key in files; with two dashes, its option.</param>
/// <param name="Placeholder">What help calls its value; null for a flag.</param>
/// <param name="Help">What it means.</param>
/// <param name="Get">Its value as text; null if it is unset.</param>
/// <param name="Set">The settings with it read from text.</param>
/// <param name="Choices">The words it takes, if it takes words.</param>
internal sealed record SettingField(string Name, string? Placeholder, string Help, Func<Settings, string?> Get, Func<Settings, Typed, Settings> Set, string[]? Choices = null)
{
    /// <summary>What an algorithm must have for this setting to change its result.</summary>
    public Knobs Knob { get; init; }

    public bool NeedsSwarms { get; init; }

    /// <summary>The value that it has while it is unset; null where that depends on the problem or the algorithm.</summary>
    public string? WhenUnset { get => field ?? (Placeholder is null ? "false" : null); init; }

    /// <summary>Whether its option may be given many times. Its text is then all of them, with spaces between.</summary>
    public bool Repeats { get; init; }

    /// <summary>For a flag, the option that undoes it where a variant's file sets it: <c>focus</c> for <c>no-focus</c>.</summary>
    public string Opposite => Name.StartsWith("no-", StringComparison.Ordinal) ? Name["no-".Length..] : $"no-{Name}";

    public bool AppliesTo(Parameters parameters) =>
        parameters.Knobs.HasFlag(Knob) && !(NeedsSwarms && parameters.Definition.IsSolver);

    /// <summary>As <see cref="AppliesTo"/>, on any problem. A solver has no swarms, but counts a generation as a swarm's evaluations.</summary>
    public bool CanChange(Settings settings) => settings.Definition.KnobsWhen(settings.Transfer).HasFlag(Knob)
        && !(NeedsSwarms && settings.Definition.IsSolver && settings.Generations is null);

    /// <summary><paramref name="what"/> is what an error calls the value.</summary>
    public Settings Apply(Settings settings, string text, string? what = null) => Set(settings, new Typed(text, what ?? Name));
}

/// <summary>The one table of settings behind options, sliders, lessons and replays, so that all of them spell a setting alike.</summary>
internal static class SettingFields
{
    /// <summary>A year, which also keeps the conversion to ticks in range.</summary>
    private const double LongestTimeLimit = 31_536_000;

    public const string NoLimit = "none";

    /// <summary>Those that can change in the middle of a run.</summary>
    public static SettingField[] Tunable { get; } =
    [
        Number("w-start", Knobs.Inertia, "The inertia at the start. Default: 0.9.",
            s => s.InertiaStart, (s, x) => s with { InertiaStart = x }),
        Number("w-end", Knobs.Inertia, "The inertia at the end. Default: 0.4.",
            s => s.InertiaEnd, (s, x) => s with { InertiaEnd = x }),
        Number("c1", Knobs.C1, $"The pull of a particle's own best. {Defaults(Knobs.C1, it => Text(it.DefaultPull))}",
            s => s.C1, (s, x) => s with { C1 = x }),
        Number("c2", Knobs.C2, $"The pull of the gbest that it follows. {Defaults(Knobs.C2, it => Text(it.DefaultPull))}",
            s => s.C2, (s, x) => s with { C2 = x }),
        Number("c3", Knobs.C3, $"The further pull of its source's gbest. {Defaults(Knobs.C3, it => Text(it.DefaultPull))}",
            s => s.C3, (s, x) => s with { C3 = x }),
        Number("bp", Knobs.BaseProbability, "The base probability added to every source's success rate. Default: 0.001.",
            s => s.BaseProbability, (s, x) => s with { BaseProbability = x }),
        new("lp", "N", "The generations that the success and failure memories hold. Default: 10.",
            s => Whole(s.LearningPeriod), (s, v) => s with { LearningPeriod = v.Int32() })
        { Knob = Knobs.LearningPeriod },
        new("boundary", "RULE", "The boundary rule. Default: the algorithm's own if it has one, else the problem's.",
            s => s.Boundary is { } rule ? Names.Boundaries.Of(rule) : null,
            (s, v) => s with { Boundary = Names.Boundaries.Parse(v.Text) },
            Names.Boundaries.All)
        { Knob = Knobs.Boundary },
        new("neighbours", "WHO", "Whose best a particle follows: the whole swarm's, or that of its neighbours. Default: all.",
            s => s.Neighbours == Neighbourhood.All && s.Defaults.Neighbours == s.Neighbours ? null : Names.Neighbourhoods.Of(s.Neighbours),
            (s, v) => s with { Neighbours = Names.Neighbourhoods.Parse(v.Text) },
            Names.Neighbourhoods.All)
        { Knob = Knobs.Neighbours, WhenUnset = Names.Neighbourhoods.Of(Neighbourhood.All) },
        new("v-max", "F", $"The most that a coordinate may move in a generation, in widths of the box. Default: {NoLimit}.",
            s => double.IsFinite(s.VelocityLimit) ? Text(s.VelocityLimit) : double.IsFinite(s.Defaults.VelocityLimit) ? NoLimit : null,
            (s, v) => s with { VelocityLimit = Limit(v) })
        { Knob = Knobs.VelocityLimit, WhenUnset = NoLimit },
        new("set", "NAME=X", "Give a constant of a variant another value. It may be repeated.",
            s => s.Constants.Count > 0 ? s.Constants.ToString() : null, (s, v) => s with { Constants = ConstantsText.Apply(s.Constants, v) })
        { Knob = Knobs.Constants, Repeats = true },
    ];

    /// <summary>Those that decide a run's result, and so are stored with it.</summary>
    public static SettingField[] Deciding { get; } =
    [
        new("algorithm", "NAME", $"A built-in algorithm, {Gallery.Advice}. Default: {new Settings().Definition.Name}.",
            s => s.Definition.Name, (s, v) => s with { Definition = AlgorithmLoader.BuiltIn(v.Text) }, AlgorithmCatalog.Names),
        new("seed", "S", "The seed; run i (from 0) has seed S + i. Default: 1.", s => Whole(s.Seed), (s, v) => s with { Seed = v.Int64() }),
        new("generations", "G", "The length of a run. Default: the problem's, or as many evaluations where a swarm shrinks.",
            s => Whole(s.Generations), (s, v) => s with { Generations = v.Int32() }),
        new("evaluations", "E", "The exact number of evaluations of each task, in place of --generations.", s => Whole(s.Evaluations), (s, v) => s with { Evaluations = v.Int64() }),
        new("target", "X", "Stop once every task's best is at least as good as X.", s => Text(s.Target), (s, v) => s with { Target = v.Number() }),
        new("particles", "N", $"The size of each task's swarm at the start. {Defaults(Knobs.None, it => it.UsualSize)}",
            s => Whole(s.Particles), (s, v) => s with { Particles = v.Int32() })
        { NeedsSwarms = true },
        .. Tunable,
        new("no-focus", null, "Switch focus search off, for ablations.",
            s => Switch(s, it => !it.FocusSearch), (s, v) => s with { FocusSearch = !v.Boolean() })
        { Knob = Knobs.FocusSearch },
        new("no-transfer", null, "Switch transfer off, for ablations.",
            s => Switch(s, it => !it.Transfer), (s, v) => s with { Transfer = !v.Boolean() })
        { Knob = Knobs.Transfer },
        new("mirror", null, "Reverse a seeded half of the axes, to expose a bias towards the box's diagonal.",
            s => Switch(s, it => it.Mirror), (s, v) => s with { Mirror = v.Boolean() }),
    ];

    public static SettingField[] All { get; } =
    [
        .. Deciding,
        new("time-limit", "SECONDS", "Stop a run after this long.",
            s => Text(s.TimeLimit?.TotalSeconds), (s, v) => s with { TimeLimit = TimeSpan.FromSeconds(Require.InRange(v.Number(), 0, LongestTimeLimit, v.What)) }),
        new("simd", "W", "The vector width; every width gives the same result.", s => Names.Widths.Of(s.Simd), (s, v) => s with { Simd = Names.Widths.Parse(v.Text) }, Names.Widths.All),
        new("threads", "N", "The most threads to use. Default: one for each core.", s => Whole(s.Threads), (s, v) => s with { Threads = v.Int32() }),
    ];

    public static IEnumerable<string> Keys => Deciding.Select(setting => setting.Name);

    public static SettingField Named(string name) => All.First(field => field.Name == name);

    /// <summary>Whether they use what came with variants, so that a file which stores them needs its newer format.</summary>
    public static bool HasLaterSettings(Settings settings) =>
        settings.Neighbours != Neighbourhood.All || double.IsFinite(settings.VelocityLimit) || settings.Constants.Count > 0
        || settings.Boundary == BoundaryRule.None || settings.InertiaStart < 0 || settings.InertiaEnd < 0;

    /// <summary>The settings with those that the table gives. A new budget replaces the old one, of either kind.</summary>
    /// <remarks>It opens no file itself: <paramref name="algorithmNamed"/> finds the algorithm.</remarks>
    public static Settings Read(TomlTable table, Settings settings, Func<string, AlgorithmDefinition> algorithmNamed)
    {
        if (table["algorithm"] is { } algorithm)
            settings = settings with { Definition = algorithm.Read(algorithmNamed) };
        if (table["generations"] is not null || table["evaluations"] is not null)
            settings = settings with { Generations = null, Evaluations = null };
        foreach (SettingField field in Deciding.Where(field => field.Name != "algorithm"))
            settings = table[field.Name]?.Read(text => field.Apply(settings, text)) ?? settings;
        return settings;
    }

    public static void Write(TomlWriter toml, Settings settings)
    {
        foreach (SettingField field in Deciding)
        {
            if (field.Get(settings) is { } value)
                toml.Line(field.Name, value is "true" or "false" || (field.Name != "algorithm" && IsNumber(value)) ? value : TomlWriter.Quote(value));
        }
    }

    private static bool IsNumber(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out _);

    private static SettingField Number(
        string name, Knobs knob, string help, Func<Settings, double?> get, Func<Settings, double, Settings> set) =>
        new(name, "X", help, settings => Text(get(settings)), (settings, value) => set(settings, value.Number())) { Knob = knob };

    /// <summary>The defaults of the algorithms that have a knob: the commonest, and then the others by name.</summary>
    private static string Defaults(Knobs knob, Func<AlgorithmDefinition, string?> value)
    {
        IGrouping<string?, AlgorithmDefinition>[] groups = [.. AlgorithmCatalog.WithSwarms.Where(it => it.Knobs.HasFlag(knob)).GroupBy(value)];
        IGrouping<string?, AlgorithmDefinition> commonest = groups.MaxBy(group => group.Count())!;
        IEnumerable<string> others = groups
            .Where(group => group != commonest)
            .Select(group => $"; {group.Key} in {string.Join(" and ", group.Select(it => it.Name))}");
        return $"Default: {commonest.Key}{string.Concat(others)}.";
    }

    private static double Limit(Typed value) =>
        value.Text.Trim().ToLowerInvariant() is NoLimit or "inf" or "infinity" ? double.PositiveInfinity : value.Number();

    /// <summary>A switch that is off needs saying only where a variant has it on.</summary>
    private static string? Switch(Settings settings, Func<Settings, bool> isOn) => isOn(settings) ? "true" : isOn(settings.Defaults) ? "false" : null;

    private static string? Text(double? value) => value is null ? null : Invariant($"{value:R}");

    private static string? Whole(long? value) => value is null ? null : Invariant($"{value}");
}
