using System.Text.RegularExpressions;
using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.IO.ProblemFiles;
using SaMTPSO.IO.Toml;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Saving;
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

    /// <summary>The settings that a variant may give.</summary>
    public static IEnumerable<SettingField> SettingKeys => SettingFields.All.Where(setting => setting.Name is not ("algorithm" or "set"));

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
        RequireKnownKeys(table);

        AlgorithmDefinition basis = table["base"]?.Read(AlgorithmCatalog.Named) ?? new Settings().Definition;
        RuleConstants constants = ReadConstants(table);
        Dialect? dialect = table["dialect"]?.Read(Dialects.Parse);
        var reader = new RuleReader(new RuleCompiler(constants.Names, dialect));
        CustomRules? rules = reader.Read(table);
        List<string> warnings = reader.Warnings;

        var variant = new Variant
        {
            Name = table["name"]?.Read(CheckedName) ?? table.Blame(() => CheckedName(name)),
            Base = basis,
            Rules = rules,
            UsesBaseProbability = rules?.Weight is null || reader.NamesRead.Contains("bp"),
            Constants = constants,
            WholeConstants = [.. Definitions.Named(table, "constants").Where(entry => entry.Content is long).Select(entry => entry.Key)],
            Preset = ReadPreset(table, basis),
            Text = text,
            Path = path,
            RulesDigest = DigestOf(table, basis, dialect),
            Warnings = warnings,
        };
        AlgorithmDefinition definition = table.Blame(variant.Define);
        warnings.AddRange(IdleLines.In(table, definition, reader.NamesRead));
        return definition;
    }

    /// <summary>Whether a file of an unknown kind is meant as a variant, and not as a problem.</summary>
    public static bool IsMeantBy(TomlTable file) => (file["task"] ?? file["parameters"]) is null
        && (HasBaseOrRule(file) || SettingKeys.Any(setting => setting.Name != "generations" && file[setting.Name] is not null));

    public static bool HasBaseOrRule(TomlTable file) => RuleKeys.Append("base").Any(key => file[key] is not null);

    private static void RequireKnownKeys(TomlTable table)
    {
        string[] keys = ["format", "name", "base", .. RuleKeys, "dialect", "constants", .. SettingKeys.Select(setting => setting.Name)];
        if (table["algorithm"] is { } misnamed)
            throw misnamed.Error($"a variant names the algorithm that it changes as its base; write base = \"{misnamed.Text}\".");
        if ((table["w"] ?? table["inertia"]) is { } inertia)
            throw inertia.Error("the inertia has two settings; give w-start and w-end, with one value if it is to be constant.");
        if (table.Values.FirstOrDefault(value => !keys.Contains(value.Key) && IsInAFormula(value.Key)) is { IsNumber: true } constant)
            throw constant.Error("a constant stands in a table of its own; put this line at the end, under a line [constants].");
        table.AllowOnly(keys);

        bool IsInAFormula(string name) => RuleKeys.Any(key => table[key]?.Content is string text && Mentions(text, name));
    }

    private static bool Mentions(string formula, string name) =>
        Regex.IsMatch(formula, $@"\b{Regex.Escape(name.Replace('-', '_'))}\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static string CheckedName(string name) => AlgorithmCatalog.Names.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase)
        ? throw new InvalidInputException($"'{name}' is the name of a built-in algorithm; add a line such as name = \"my-{name}\".")
        : Variant.CheckedName(name);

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

            // A slider that moved the one would leave the other behind.
            if (entry.Content is string text && !entry.IsNumber && entries.Any(other => Mentions(text, other.Key)))
                throw entry.Error($"a constant cannot use another; work {entry.Key} out on a line of its own in the formula.");
            if (entry.IsList)
                throw entry.Error($"a constant has one value; to try several, give an experiment --set {entry.Key}=1,2,3.");
        }

        var formulas = new FormulaCompiler();
        return new([.. entries.Select(entry => entry.Key)], [.. entries.Select(entry => Definitions.None.Number(entry, formulas))]);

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

    private static string DigestOf(TomlTable table, AlgorithmDefinition basis, Dialect? dialect)
    {
        IEnumerable<string> rules = RuleKeys.Select(key => table[key] is { } rule ? Essence(rule.Text) : "");
        string meaning = string.Join('\0', [basis.Name, dialect?.Name ?? "", .. rules]);
        return Invariant($"{Checksum.AddNumbers(0, [.. meaning.Select(letter => (double)letter)]):x16}");

        // Comments and spaces do not count, but for indentation, which can change what a text of several lines means.
        static string Essence(string formula) => string.Join('\n',
            from line in formula.Trim().Split('\n')
            let code = line.Split('#')[0].TrimEnd()
            where code.Length > 0
            select code.Replace(" ", "", StringComparison.Ordinal).PadLeft(code.Length - code.TrimStart().Count(' ')));
    }
}
