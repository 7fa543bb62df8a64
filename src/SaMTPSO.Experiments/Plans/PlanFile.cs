using SaMTPSO.IO;
using SaMTPSO.IO.Toml;

namespace SaMTPSO.Experiments.Plans;

/// <summary>A plan as an experiment's folder keeps it: with what each problem turned out to be.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Names">Each problem's own name.</param>
/// <param name="Fingerprints">Of each problem's definition and data.</param>
/// <param name="DataFolder">Where the official data was, for the commands that replay a run.</param>
internal sealed record StoredPlan(Plan Plan, IReadOnlyList<string> Names, IReadOnlyList<string> Fingerprints, string? DataFolder);

/// <summary>Plans as TOML, whether a user or an experiment wrote them. docs/reference/experiments.md describes the format.</summary>
internal static class PlanFile
{
    private const int Format = 1;

    public static Plan Read(string path) => Read(TomlTable.Read(path), path);

    public static StoredPlan ReadStored(string path)
    {
        var file = TomlTable.Read(path);
        Plan plan = Read(file, path);
        string[] names = Texts(file.Required("names", "[]")), fingerprints = Texts(file.Required("fingerprints", "[]"));
        return names.Length == plan.Problems.Count && fingerprints.Length == names.Length
            ? new StoredPlan(plan, names, fingerprints, file["data-folder"]?.Text)
            : throw file.Error("the plan is damaged: it needs a name and a fingerprint for each problem. Restore the file.");
    }

    public static string Write(StoredPlan stored)
    {
        Plan plan = stored.Plan;
        var toml = new TomlWriter("A SaMTPSO.Sim experiment. Resume it with: samtpso experiment --plan FILE --out DIR");
        toml.Line("format", Format);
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
        return toml.ToString();

        void Line(string key, IEnumerable<string> texts) => toml.Line(key, TomlWriter.List(texts.Select(TomlWriter.Quote)));
    }

    private static string[] Texts(TomlValue list) => [.. list.Items.Select(item => item.Text)];

    private static Plan Read(TomlTable file, string path)
    {
        file.RefuseViewersFile(wanted: "plan");
        file.RequireFormat(Format);
        file.AllowOnly(["format", "problems", "algorithms", "runs", "seed", "names", "fingerprints", "data-folder", .. Plan.Fields.Select(setting => setting.Name)]);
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
