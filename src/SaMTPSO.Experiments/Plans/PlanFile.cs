using SaMTPSO.IO;
using SaMTPSO.IO.Toml;

namespace SaMTPSO.Experiments.Plans;

/// <summary>Plans as TOML, whether a user or an experiment wrote them. docs/reference/experiments.md describes the format.</summary>
internal static class PlanFile
{
    /// <summary>A plan is written in format 1 wherever that can say it, so that older releases read it.</summary>
    private const int NewestFormat = 2;

    private static readonly string[] KeysOfStoredPlans = ["names", "fingerprints", "data-folder", "addition", "varied", "columns"];

    public static Plan Read(string path) => Read(TomlTable.Read(path), path);

    public static StoredPlan ReadStored(string path)
    {
        var file = TomlTable.Read(path);
        Plan plan = Read(file, path);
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

        return toml.ToString();

        void Line(string key, IEnumerable<string> texts) => toml.Line(key, TomlWriter.List(texts.Select(TomlWriter.Quote)));
    }

    private static string[] Texts(TomlValue list) => [.. list.Items.Select(item => item.Text)];

    private static Placement? ReadPlacement(TomlTable file, Plan plan)
    {
        if (file["columns"] is not { } columns)
            return null;
        if (columns.Items.Count != plan.Combinations().Count)
            throw columns.Error("the plan is damaged: it needs a column for each combination of an algorithm and values. Restore the file.");
        return new Placement(file.Required("addition", "0").Integer(0, int.MaxValue - 1), Texts(file.Required("varied", "[]")), Texts(columns));
    }

    private static Plan Read(TomlTable file, string path)
    {
        file.RefuseViewersFile(wanted: "plan");
        file.RequireFormat(NewestFormat);
        file.AllowOnly(["format", "problems", "algorithms", "runs", "seed", .. KeysOfStoredPlans, .. Plan.Fields.Select(setting => setting.Name)]);
        Dictionary<string, string[]> values = [];
        foreach (SettingField field in Plan.Fields)
        {
            if (file[field.Name] is not { } given)
                continue;
            values[field.Name] = Texts(given);
            given.Blame(() => Array.ConvertAll(values[field.Name], value => field.Apply(new Settings(), value)));
        }

        return new Plan(
            [.. Plan.Expand(Texts(file.Required("problems", "[\"cec17\"]"))).Select(name => ProblemLoader.Locate(name, relativeTo: path))],
            [.. file.Required("algorithms", "[\"samtpso-s1\", \"pso\"]").Items.Select(item => item.Read(AlgorithmCatalog.Named))],
            file["runs"]?.Integer(1, Limits.Runs) ?? Plan.UsualRuns)
        {
            Seed = file["seed"]?.Read(text => new Typed(text, "seed").Int64()) ?? 1,
            Values = values,
        };
    }
}
