using SaMTPSO.IO;
using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Files;

/// <summary>A run and a place in it.</summary>
/// <param name="Spec">The run.</param>
/// <param name="Generation">The generation on show.</param>
/// <param name="Task">The selected task.</param>
/// <param name="Breakpoints">Those that were set.</param>
/// <param name="Bests">Each task's best in that generation, by which a replay knows that it has reproduced the run. Empty for no check.</param>
internal sealed record Replay(RunSpec Spec, int Generation, int Task, IReadOnlyList<Breakpoint> Breakpoints, IReadOnlyList<double> Bests);

/// <summary>A replay as TOML. It holds no state: the seed gives the same bits on every machine. docs/reference/debugging.md describes the format.</summary>
internal static class ReplayFile
{
    /// <summary>
    /// Format 2 adds what is moved by hand, and format 3 variants and the settings that came with them. A replay is
    /// written in the lowest format that holds it, which earlier releases open.
    /// </summary>
    private const int Format = 3;

    /// <summary>The last line of the file. TOML that is cut short is often still valid TOML, and this tells.</summary>
    private const string LastKey = "complete";

    /// <summary>Lists the settings that were given for the rival too, where they look like the main algorithm's defaults.</summary>
    private const string ImposedKey = "compare-settings";

    private static readonly string[] AlgorithmKeys = ["algorithm", "compare"];

    public static void Write(string path, Replay replay, IFiles files)
    {
        RunSpec spec = replay.Spec;
        var toml = new TomlWriter("A SaMTPSO.Sim replay. Open it with: samtpso view --replay FILE");
        toml.Line("format", FormatOf(spec));
        toml.Line("problem", TomlWriter.Quote(files.NameWithin(path, spec.ProblemName)));
        toml.Line("data", TomlWriter.Quote(Names.Data.Of(spec.Problem.Data)));
        SettingFields.Write(toml, spec.Check().ToSettings() with { Constants = spec.Settings.Constants });
        if (spec.Rival is { } rival)
            toml.Line("compare", TomlWriter.Quote(rival.Name));
        if (ImposedOnRival(spec) is [_, ..] imposed)
            toml.Line(ImposedKey, TomlWriter.List(imposed.Select(TomlWriter.Quote)));
        foreach ((string key, AlgorithmDefinition algorithm) in AlgorithmKeys.Zip(spec.Algorithms))
        {
            if (algorithm.Variant?.Text is { } text)
                toml.Line(TextKeyOf(key), TomlWriter.Quote(text));
        }

        toml.Line("break", TomlWriter.List(replay.Breakpoints.Select(breakpoint => TomlWriter.Quote(breakpoint.ToString()))));
        foreach (Edit edit in spec.Edits)
            WriteEdit(toml, edit);

        toml.Section("[position]");
        toml.Line("generation", replay.Generation);
        toml.Line("task", replay.Task + 1);
        toml.Line("bests", TomlWriter.List(replay.Bests.Select(best => double.IsFinite(best) ? TomlWriter.Quote(Invariant($"{best:R}")) : "\"none\"")));
        toml.Line(LastKey, "true");
        files.Write(path, toml.ToString());
    }

    public static Replay Read(string path, IFiles files)
    {
        TomlTable file = files.Read(path);
        file.RefuseViewersFile(wanted: "replay");
        file.RequireFormat(Format);
        if (file.Sections("position") is not [var position] || position[LastKey]?.Text != "true")
            throw file.Error("this is not a whole replay: its [position] section is missing or cut short. Copy the file again.");
        file.AllowOnly(["format", "problem", "data", "compare", ImposedKey, "break", "edit", "position",
            .. AlgorithmKeys.Select(TextKeyOf), .. SettingFields.Keys]);
        position.AllowOnly("generation", "task", "bests", LastKey);

        // A replay made on stand-in data stays on it, even if the official files are at hand.
        TomlValue name = file.Required("problem", "\"cec17:1\""), data = file.Required("data", "\"stand-in\"");
        bool official = data.Read(Names.Data.Parse) == ProblemData.Official;
        if (official && !files.HasOfficialData)
            throw file.Error($"this replay was made on the official data of {name.Text}; add --data DIR, or set SAMTPSO_DATA.");
        string located = files.Locate(name.Text, relativeTo: path);
        Problem problem = name.Blame(() => files.LoadProblem(located, standIn: !official));

        int tasks = problem.Tasks.Count;
        Settings settings = SettingFields.Read(file, new Settings(), algorithm => ReadAlgorithm(file["algorithm-text"], algorithm));
        var spec = new RunSpec(located, problem, settings)
        {
            Rival = file["compare"]?.Read(rival => ReadAlgorithm(file["compare-text"], rival)),
            Edits = [.. file.Sections("edit").Select(edit => ReadEdit(edit, tasks)).OrderBy(edit => edit.Generation)],
        };
        Parameters parameters = file.Blame(spec.Check);
        int generations = parameters.Generations;

        // The file spells out one algorithm's defaults, which must not become a rival's or a later choice's.
        spec = spec with { Settings = (file[ImposedKey]?.Items ?? []).Aggregate(Sparse(spec), Impose) };
        file.Blame(spec.Check);
        return new Replay(
            spec,
            position.Required("generation", "1").Integer(1, generations),
            position.Required("task", "1").Integer(1, tasks) - 1,
            [.. file["break"]?.Items.Select(item => item.Read(text => Breakpoint.Parse(text, tasks))) ?? []],
            position.Required("bests", "[]").Items is { Count: > 0 } bests
                ? [.. bests.Select(best => best.Text == "none" ? double.PositiveInfinity : best.Number())]
                : throw position.Error("the replay has lost its bests. Copy the file again."));
    }

    private static string TextKeyOf(string key) => $"{key}-text";

    private static Settings Sparse(RunSpec spec) => spec.Check().ToSparseSettings(spec.Problem) with { Constants = spec.Settings.Constants };

    /// <summary>Each as NAME=VALUE. There are none if the rival comes out the same without them.</summary>
    private static string[] ImposedOnRival(RunSpec spec) => spec.Rival is { } rival && !HasSameRun(spec, rival)
        ? [.. GivenSettings.Of(spec).Texts.IntersectBy(SettingFields.Deciding, it => it.Field).Select(it => $"{it.Field.Name}={it.Text}")]
        : [];

    private static bool HasSameRun(RunSpec spec, AlgorithmDefinition rival)
    {
        try
        {
            return (Sparse(spec) with { Definition = rival }).Resolve(spec.Problem) == spec.Runs()[1];
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static Settings Impose(Settings settings, TomlValue item) => item.Read(text =>
        text.Split('=', 2) is [string name, string value] && name != "algorithm" && SettingFields.Keys.Contains(name)
            ? SettingFields.Named(name).Apply(settings, value)
            : throw new InvalidInputException($"'{text}' is no setting with its value, such as \"particles=50\". Copy the file again."));

    private static int FormatOf(RunSpec spec)
    {
        Parameters start = spec.Check();
        IEnumerable<Parameters> all = spec.Edits.Select(edit => edit.Check(spec.Problem, start)).Concat(spec.Runs());
        bool hasNewEdit = spec.Edits.Any(edit => edit is SettingEdit { Name: "neighbours" or "v-max" });
        bool hasNewRun = all.Any(run => run.Definition.Variant is not null || SettingFields.HasLaterSettings(run.ToSettings()));
        if (hasNewEdit || hasNewRun || ImposedOnRival(spec).Length > 0)
            return 3;
        return spec.Edits.Any(edit => edit is PlaceEdit) ? 2 : 1;
    }

    /// <summary>A variant comes from the text that the replay holds, and never from a file.</summary>
    private static AlgorithmDefinition ReadAlgorithm(TomlValue? text, string name) =>
        text is null ? AlgorithmCatalog.Named(name) : VariantFile.Parse(text.Text, $"the variant {name}", name);

    private static void WriteEdit(TomlWriter toml, Edit edit)
    {
        toml.Section("[[edit]]");
        toml.Line("generation", edit.Generation);
        switch (edit)
        {
            case FocusEdit focus:
                toml.Line("task", focus.Task + 1);
                toml.Line("focus", TomlWriter.Quote(Names.FocusModes.Of(focus.Mode)));
                break;
            case BanEdit ban:
                toml.Line("task", ban.Task + 1);
                toml.Line(ban.Banned ? "ban" : "allow", ban.Source + 1);
                break;
            case PlaceEdit moved:
                toml.Line("task", moved.Task + 1);
                if (moved is ParticleEdit particle)
                    toml.Line("particle", particle.Particle + 1);
                toml.Line(moved is OptimumEdit ? "optimum" : "place", TomlWriter.List(moved.Place.Select(unit => Invariant($"{unit:R}"))));
                break;
            case SettingEdit setting:
                toml.Line(setting.Name, TomlWriter.Quote(setting.Value));
                break;
        }
    }

    private static Edit ReadEdit(TomlTable table, int tasks)
    {
        table.AllowOnly(["generation", "task", "focus", "ban", "allow", "optimum", "particle", "place", .. SettingFields.Tunable.Select(field => field.Name)]);
        int generation = table.Required("generation", "100").Integer(1, Limits.Generations);
        if (table.Values.Where(value => value.Key is not ("generation" or "task" or "particle")).ToList() is not [var change])
            throw table.Error("an edit must make exactly one change; give each its own [[edit]].");
        return change.Key switch
        {
            "focus" => new FocusEdit(generation, Task(), change.Read(Names.FocusModes.Parse)),
            "ban" or "allow" => new BanEdit(generation, Task(), change.Integer(1, tasks) - 1, change.Key == "ban"),
            "optimum" => new OptimumEdit(generation, Task(), Place()),
            "place" => new ParticleEdit(generation, Task(), table.Required("particle", "1").Integer(1, int.MaxValue) - 1, Place()),
            _ => new SettingEdit(generation, change.Key, change.Text),
        };

        double[] Place() => [.. change.Items.Select(unit => unit.Number())];
        int Task() => table.Required("task", "1").Integer(1, tasks) - 1;
    }
}
