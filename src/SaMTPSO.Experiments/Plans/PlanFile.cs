using SaMTPSO.IO;
using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Plans;

/// <summary>Plans as TOML, whether a user or an experiment wrote them. docs/reference/experiments.md describes the format.</summary>
internal static class PlanFile
{
    /// <summary>A plan is written in format 1 wherever that can say it, so that older releases read it.</summary>
    private const int NewestFormat = 2;

    private static readonly string[] KeysOfStoredPlans = ["names", "fingerprints", "data-folder", "addition", "varied", "columns", "variant"];

    /// <param name="path">The file.</param>
    /// <param name="load">Finds an algorithm by its name and the plan's path, in place of <see cref="AlgorithmLoader.Load"/>.</param>
    public static Plan Read(string path, Func<string, string, AlgorithmDefinition>? load = null) =>
        Read(TomlTable.Read(path), path, load ?? AlgorithmLoader.Load);

    public static StoredPlan ReadStored(string path)
    {
        var file = TomlTable.Read(path);
        Plan plan = Read(file, path, (name, _) => AlgorithmCatalog.Named(name));
        string[] names = Texts(file.Required("names", "[]")), fingerprints = Texts(file.Required("fingerprints", "[]"));
        if (names.Length != plan.Problems.Count || fingerprints.Length != names.Length)
            throw file.Error("the plan is damaged: it needs a name and a fingerprint for each problem. Restore the file.");
        return new StoredPlan(plan, names, fingerprints, file["data-folder"]?.Text) { Placement = ReadPlacement(file, plan) };
    }

    public static string Write(StoredPlan stored)
    {
        Plan plan = stored.Plan;
        var toml = new TomlWriter("A SaMTPSO.Sim experiment. Resume it with: samtpso experiment --plan FILE --out DIR");
        toml.Line("format", stored.Placement is null ? 1 : NewestFormat);
        Line("problems", plan.Problems);
        Line("algorithms", plan.Algorithms.Select(algorithm => algorithm.Name));
        toml.Line("runs", plan.Runs);
        toml.Line("seed", plan.Seed);
        foreach (SettingField field in Plan.Fields.Where(setting => plan.Values.ContainsKey(setting.Name)))
            Line(field.Name, plan.Values[field.Name]);
        if (Factor.InOrder(plan.Values.Keys).Where(factor => Factor.IsConstant(factor.Key)).ToArray() is [_, ..] constants)
            Line("set", constants.Select(constant => $"{constant.Name}={string.Join(',', plan.Values[constant.Key])}"));
        Line("names", stored.Names);
        Line("fingerprints", stored.Fingerprints);
        if (stored.DataFolder is not null)
            toml.Line("data-folder", TomlWriter.Quote(stored.DataFolder));
        if (stored.Placement is { } placement)
        {
            toml.Line("addition", placement.Addition);
            Line("varied", placement.Varied);
            Line("columns", placement.Columns);
        }

        foreach (AlgorithmDefinition algorithm in plan.Variants)
            WriteVariant(toml, algorithm.Variant!);
        return toml.ToString();

        void Line(string key, IEnumerable<string> texts) => toml.Line(key, TomlWriter.List(texts.Select(TomlWriter.Quote)));
    }

    private static string[] Texts(TomlValue list) => [.. list.Items.Select(item => item.Text)];

    private static void WriteVariant(TomlWriter toml, Variant variant)
    {
        toml.Section("[[variant]]");
        toml.Line("name", TomlWriter.Quote(variant.Name));
        if (variant.Path is { } file)
            toml.Line("file", TomlWriter.Quote(file));
        toml.Line("text", TomlWriter.Quote(variant.Text!));
    }

    private static AlgorithmDefinition ReadVariant(TomlTable section)
    {
        section.AllowOnly("name", "file", "text");
        string name = section.Required("name", "\"mine\"").Text;
        return VariantFile.Parse(section.Required("text", "\"\"").Text, $"the variant {name}", name, section["file"]?.Text);
    }

    private static Placement? ReadPlacement(TomlTable file, Plan plan)
    {
        if (file["columns"] is not { } columns)
            return null;
        if (columns.Items.Count != plan.Combinations().Count)
            throw columns.Error("the plan is damaged: it needs a column for each combination of an algorithm and values. Restore the file.");
        return new Placement(file.Required("addition", "0").Integer(0, int.MaxValue - 1), Texts(file.Required("varied", "[]")), Texts(columns));
    }

    private static Plan Read(TomlTable file, string path, Func<string, string, AlgorithmDefinition> load)
    {
        file.RefuseViewersFile(wanted: "plan");
        if (file["algorithms"] is null && VariantFile.HasBaseOrRule(file))
            throw file.Error("this is a variant, not a plan; name it among --algorithms.");
        file.RequireFormat(NewestFormat);
        IEnumerable<string> settings = Plan.Fields.Select(setting => setting.Name);
        file.AllowOnly(["format", "problems", "algorithms", "runs", "seed", "set", .. KeysOfStoredPlans, .. settings]);
        Dictionary<string, string[]> values = file["set"] is { } constants ? ConstantLists.Read(constants) : [];
        foreach (SettingField field in Plan.Fields)
        {
            if (file[field.Name] is not { } given)
                continue;
            values[field.Name] = Texts(given);
            given.Blame(() => Array.ConvertAll(values[field.Name], value => field.Apply(new Settings(), value)));
        }

        AlgorithmDefinition[] held = [.. file.Sections("variant").Select(ReadVariant)];
        return new Plan(
            [.. Plan.Expand(Texts(file.Required("problems", "[\"cec17\"]"))).Select(name => ProblemLoader.Locate(name, relativeTo: path))],
            [.. file.Required("algorithms", "[\"samtpso-s1\", \"pso\"]").Items.Select(item => item.Read(AlgorithmNamed))],
            file["runs"]?.Integer(1, Limits.Runs) ?? Plan.UsualRuns)
        {
            Seed = file["seed"]?.Read(text => new Typed(text, "seed").Int64()) ?? 1,
            Values = values,
        };

        AlgorithmDefinition AlgorithmNamed(string name) => held.FirstOrDefault(variant => variant.Name == name) ?? load(name, path);
    }
}
