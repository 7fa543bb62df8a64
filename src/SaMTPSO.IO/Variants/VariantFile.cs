using System.Security.Cryptography;
using System.Text;
using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.IO.ProblemFiles;
using SaMTPSO.IO.Toml;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.IO.Variants;

/// <summary>Reads a variant from the text of its file. docs/reference/variants.md describes the format.</summary>
internal static class VariantFile
{
    /// <summary>In characters. A replay holds two variants, and a saved state names the constants of one.</summary>
    public const int SizeLimit = 64 << 10, ConstantLimit = 32, LongestConstantName = 40;

    private const int Format = 1;

    private static readonly string[] RuleKeys = ["velocity", "weight", "focus"];

    /// <summary>A weight or a focus is first tried with these numbers of tasks, since it may suit only some.</summary>
    private static readonly int[] TrialSizes = [2, 3, 4, 5, 8, 50];

    private static IEnumerable<SettingField> SettingKeys => SettingFields.All.Where(setting => setting.Name is not ("algorithm" or "set"));

    /// <param name="text">The whole file.</param>
    /// <param name="file">What messages call it.</param>
    /// <param name="name">The variant's name, unless the text gives one.</param>
    /// <param name="path">Its full path, if it is a file of its own that can be read again.</param>
    public static AlgorithmDefinition Parse(string text, string file, string name, string? path = null)
    {
        var table = TomlTable.Parse(text, file);
        table.RefuseViewersFile(wanted: "variant");
        if (table["task"] is not null)
            throw table.Error("this is a problem, not a variant; give it as the PROBLEM.");
        if (text.Length > SizeLimit)
            throw table.Error(Invariant($"a variant has at most {SizeLimit:N0} characters; shorten it."));
        table.RequireFormat(Format);
        if (table["algorithm"] is { } misnamed)
            throw misnamed.Error($"a variant names the algorithm that it changes as its base; write base = \"{misnamed.Text}\".");
        table.AllowOnly(["format", "name", "base", .. RuleKeys, "dialect", "constants", .. SettingKeys.Select(setting => setting.Name)]);

        AlgorithmDefinition basis = table["base"]?.Read(AlgorithmCatalog.Named) ?? new Settings().Definition;
        RuleConstants constants = ReadConstants(table);
        Dialect? dialect = table["dialect"]?.Read(Dialects.Parse);
        List<string> warnings = [];
        var compiler = new RuleCompiler(constants.Names, dialect);
        VelocityFormula? velocity = table["velocity"] is { } line ? Keep(line, line.Blame(() => compiler.Velocity(SourceOf(line))), warnings) : null;
        (SourcesFormula Formula, RuleProgram Trial)? weight = ReadOfSources(table["weight"], compiler.Weight, warnings);
        (SourcesFormula Formula, RuleProgram Trial)? focus = ReadOfSources(table["focus"], compiler.Focus, warnings);
        var rules = new CustomRules(velocity, weight is null ? null : new(weight.Value.Formula), focus is null ? null : new(focus.Value.Formula));

        var variant = new Variant
        {
            Name = table["name"]?.Read(CheckedName) ?? table.Blame(() => CheckedName(name)),
            Base = basis,
            Rules = RuleKeys.Any(key => table[key] is not null) ? rules : null,
            UsesBaseProbability = weight is null || weight.Value.Trial.Names.Contains("bp") || focus?.Trial.Names.Contains("bp") == true,
            Constants = constants,
            Preset = ReadPreset(table, basis),
            Text = text,
            Path = path,
            RulesDigest = DigestOf(table, basis, dialect),
            Warnings = warnings,
        };
        AlgorithmDefinition definition = table.Blame(variant.Define);
        warnings.AddRange(IdleSettings(table, definition));
        return definition;
    }

    private static string CheckedName(string name) => AlgorithmCatalog.Names.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase)
        ? throw new InvalidInputException($"'{name}' is the name of a built-in algorithm; add a line such as name = \"my-{name}\".")
        : Variant.CheckedName(name);

    private static RuleSource SourceOf(TomlValue rule) => new(rule.Place, rule.Text.Trim('\n'));

    private static T Keep<T>(TomlValue rule, Compiled<T> compiled, List<string> warnings)
    {
        warnings.AddRange(compiled.Warnings.Select(warning => $"{rule.Place}: {warning}"));
        return compiled.Result;
    }

    private static (SourcesFormula, RuleProgram)? ReadOfSources(TomlValue? rule, Func<string, int, Compiled<RuleProgram>> compile, List<string> warnings)
    {
        if (rule is null)
            return null;

        RuleSource source = SourceOf(rule);
        var formula = new SourcesFormula(source, tasks =>
            TomlValue.Blame($"{rule.Place}, with {Phrases.Count(tasks, "task")}", () => compile(source.Formula!, tasks).Result));
        InvalidInputException? firstMistake = null;
        foreach (int tasks in TrialSizes)
        {
            try
            {
                return (formula, Keep(rule, rule.Blame(() => compile(source.Formula!, tasks)), warnings));
            }
            catch (InvalidInputException mistake)
            {
                firstMistake ??= mistake;
            }
        }

        throw firstMistake!;
    }

    private static RuleConstants ReadConstants(TomlTable table)
    {
        TomlValue[] entries = [.. Definitions.Named(table, "constants")];
        if (entries.Length > ConstantLimit)
            throw entries[ConstantLimit].Error(Invariant($"a variant has at most {ConstantLimit} constants; write the others into its formulas."));
        foreach (TomlValue entry in entries)
        {
            bool isKey = RuleKeys.Contains(entry.Key) || entry.Key is "name" or "base" || SettingKeys.Any(setting => setting.Name == entry.Key);
            if (isKey)
                throw entry.Error($"'{entry.Key}' is a key of the variant, not a constant; move its line above [constants].");
            if (RuleInputs.Reserved.Contains(entry.Key))
                throw entry.Error($"'{entry.Key}' already has a meaning in the rules; give the constant another name{HintFor(entry.Key)}.");
            if (entry.Key.Length > LongestConstantName)
                throw entry.Error(Invariant($"a constant's name has at most {LongestConstantName} characters; shorten it."));
            if (entry.IsList)
                throw entry.Error($"a constant has one value; to try several, give an experiment --set {entry.Key}=1,2,3.");
        }

        IReadOnlyDictionary<string, double> values = Definitions.None.With(table, new FormulaCompiler()).Constants;
        return new([.. entries.Select(entry => entry.Key)], [.. entries.Select(entry => values[entry.Key])]);

        static string HintFor(string name) => name == "w" ? ", or set w-start and w-end above [constants]" : "";
    }

    private static Settings ReadPreset(TomlTable table, AlgorithmDefinition basis)
    {
        var preset = new Settings { Definition = basis };
        foreach (SettingField setting in SettingKeys)
            preset = table[setting.Name]?.Read(text => setting.Apply(preset, text)) ?? preset;

        // Any problem will do to find a value that is out of range, while its file can still be named.
        table.Blame(() => preset.Resolve(new Problem("any", new OptimizationTask("any", 1, 0, 1, _ => 0))));
        return preset;
    }

    /// <summary>A setting or a constant that nothing reads is most likely a slip.</summary>
    private static IEnumerable<string> IdleSettings(TomlTable table, AlgorithmDefinition definition)
    {
        foreach (SettingField setting in SettingKeys.Where(setting => !definition.Knobs.HasFlag(setting.Knob)))
        {
            if (table[setting.Name] is not { } value)
                continue;
            string why = definition.Variant!.Base.Knobs.HasFlag(setting.Knob) ? "no formula reads" : $"{definition.Variant.Base.Name} has no";
            string what = setting.Knob switch { Knobs.Neighbours => "lbest", Knobs.Inertia => "w", _ => setting.Name };
            yield return $"{value.Place}: {setting.Name} changes nothing, since {why} {what}.";
        }

        string formulas = string.Join('\n', RuleKeys.Select(key => table[key]?.Text).Concat(Definitions.Named(table, "constants").Select(it => it.Text)));
        foreach (TomlValue constant in Definitions.Named(table, "constants"))
        {
            if (!formulas.Contains(constant.Key, StringComparison.OrdinalIgnoreCase))
                yield return $"{constant.Place}: no formula reads the constant {constant.Key}.";
        }
    }

    private static string DigestOf(TomlTable table, AlgorithmDefinition basis, Dialect? dialect)
    {
        IEnumerable<string> rules = RuleKeys.Select(key => table[key] is { } rule ? Essence(rule.Text) : "");
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', [basis.Name, dialect?.Name ?? "", .. rules])));
        return Convert.ToHexStringLower(digest.AsSpan(0, 6));

        // Indentation can change what a text of several lines means, so only a single line loses its spaces.
        static string Essence(string formula) =>
            formula.Trim().Contains('\n', StringComparison.Ordinal) ? formula.Trim() : RuleSource.Flatten(formula, "").Replace(" ", "", StringComparison.Ordinal);
    }
}
