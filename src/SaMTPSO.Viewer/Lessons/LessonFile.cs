using System.Collections.Concurrent;
using SaMTPSO.IO;
using SaMTPSO.IO.Toml;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Lessons;

/// <summary>Reads a lesson from TOML. A step keeps whatever it does not set from the one before. docs/lecturing.md describes the format.</summary>
internal static class LessonFile
{
    public const int StepLimit = 100, CaptionLimit = 300;

    private const int Format = 1;

    /// <summary>How long the search for a step's event may take before the lesson is refused.</summary>
    private static readonly TimeSpan SearchLimit = TimeSpan.FromSeconds(20);

    private static readonly string[] SharedKeys = ["problem", "compare", "speed", "hide", "projection", "shared", "inspector", "task", "particle", .. SettingFields.Keys];
    private static readonly string[] LayerNames = ["particles", "trails", "pbests", "gbest", "other-gbests", "optimum", "landscape"];
    private static readonly ConcurrentDictionary<string, string> Titles = [];

    public static IReadOnlyList<string> BuiltIn { get; } = ["one-swarm", "helpful-transfer", "misleading-transfer", "focus-search", "s1-vs-s2", "boundaries"];

    public static string TitleOf(string builtIn) => Titles.GetOrAdd(builtIn, name => Open(name)["title"]!.Text);

    /// <summary>Built-in lessons always use stand-in data, since their captions were checked against it.</summary>
    public static Lesson Load(string nameOrPath, string? dataFolder)
    {
        string name = nameOrPath.Trim().ToLowerInvariant();
        if (BuiltIn.Contains(name))
            return Read(Open(name), dataFolder: null);
        return File.Exists(nameOrPath) || Path.HasExtension(nameOrPath)
            ? Read(TomlTable.Read(nameOrPath), dataFolder)
            : throw new InvalidInputException($"There is no lesson or file '{nameOrPath}'; {Spelling.Advice(name, BuiltIn)}");
    }

    private static TomlTable Open(string builtIn)
    {
        using var reader = new StreamReader(typeof(LessonFile).Assembly.GetManifestResourceStream($"{builtIn}.toml")!);
        return TomlTable.Parse(reader.ReadToEnd(), builtIn);
    }

    private static Lesson Read(TomlTable file, string? dataFolder)
    {
        file.RequireFormat(Format);
        if (file["step"] is null && file["problem"] is null && file["task"] is not null)
            throw file.Error("this is a problem, not a lesson; open it without --lesson, or name it in a lesson's problem = \"FILE\".");
        file.AllowOnly(["format", "title", "step", .. SharedKeys]);
        string title = file.Required("title", "\"My lesson\"").Text;
        file.Required("problem", "\"demo:related\"");
        if (file.Sections("step").Count is 0 or > StepLimit)
            throw file.Error(Invariant($"a lesson has from 1 to {StepLimit} steps; begin each with [[step]]."));

        List<LessonStep> steps = [];
        LessonStep step = ReadShared(file, null, dataFolder);
        foreach (TomlTable table in file.Sections("step"))
        {
            table.AllowOnly(["caption", "until", .. SharedKeys]);
            step = ReadShared(table, step, dataFolder);
            TomlValue caption = table.Required("caption", "\"What to watch for.\"");
            if (caption.Text.Length > CaptionLimit)
                throw caption.Error(Invariant($"a caption has at most {CaptionLimit} characters; split this one over two steps."));

            int until = table["until"]?.Read(text => FindMoment(step, Breakpoint.Parse(text, step.Spec.Problem.Tasks.Count))) ?? step.From;
            steps.Add(step = step with { Until = until, Caption = caption.Text.Replace("{generation}", Invariant($"{until:N0}"), StringComparison.Ordinal) });
        }

        return new Lesson(title, steps);
    }

    /// <summary>A change of problem, settings or rival starts a new run; otherwise the step goes on from the last one's moment.</summary>
    private static LessonStep ReadShared(TomlTable table, LessonStep? last, string? dataFolder)
    {
        RunSpec spec = table["problem"] is { } given && ProblemLoader.Locate(given.Text, relativeTo: table.File) is var name && name != last?.Spec.ProblemName
            ? new RunSpec(name, given.Blame(() => ProblemLoader.Load(name, dataFolder)), (last?.Spec.Settings ?? new()) with { Generations = null, Evaluations = null }) { Rival = last?.Spec.Rival }
            : last!.Spec;
        spec = spec with
        {
            Settings = SettingFields.Read(table, spec.Settings),
            Rival = table["compare"] is not { } rival ? spec.Rival : IsNone(rival) ? null : rival.Read(Names.Algorithms.Parse),
        };
        int particles = table.Blame(spec.Check).Particles;
        if (!spec.IsCheap)
            throw table.Error("a lesson cannot start commands; use a problem of functions and formulas.");

        LessonStep step = last is null ? new(spec) : spec == last.Spec ? last with { From = last.Until } : last with { Spec = spec, From = 1, Until = 1, Particle = null };
        int tasks = spec.Problem.Tasks.Count;
        return step with
        {
            Speed = table["speed"]?.Read(text => Require.InRange(new Typed(text, "speed").Number(), 0.05, 1e6, "speed")) ?? step.Speed,
            Layers = table["hide"]?.Items.Aggregate(Layers.All, (shown, item) => shown & ~item.Read(LayerNamed)) ?? step.Layers,
            Plane = table["projection"]?.Read(Projection.Names.Parse) ?? step.Plane,
            Shared = table["shared"]?.Boolean() ?? step.Shared,
            Inspector = table["inspector"] is not { } tab ? step.Inspector : IsNone(tab) ? null : tab.Read(TabNamed),
            Task = table["task"]?.Integer(1, tasks) - 1 ?? Math.Min(step.Task, tasks - 1),
            Particle = table["particle"]?.Integer(1, RunSnapshot.ParticlesShown(spec.Problem, particles)) - 1 ?? step.Particle,
        };
    }

    private static bool IsNone(TomlValue value) => value.Text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);

    private static Layers LayerNamed(string name) => Array.IndexOf(LayerNames, name.Trim().ToLowerInvariant()) is >= 0 and int bit
        ? (Layers)(1 << bit)
        : throw new InvalidInputException($"unknown layer '{name}'; {Spelling.Advice(name, LayerNames)}");

    private static InspectorTab TabNamed(string name) => new NameTable<InspectorTab>("inspector", ["why", "task", "particle", "space"]).Parse(name);

    /// <summary>Runs ahead now, so that a step whose event never comes is found when the lesson opens, and not in front of a class.</summary>
    private static int FindMoment(LessonStep step, Breakpoint until)
    {
        if (until.Kind == BreakKind.Generation)
            return Require.InRange((int)until.Value, step.From, step.Spec.Check().Generations, "This step's generation");

        using var timeline = new Timeline(step.Spec.Problem, step.Spec.Settings, []);
        while (timeline.Optimizer.Elapsed < SearchLimit && timeline.Step())
        {
            if (timeline.Generation > step.From && until.Hit(timeline) is not null)
                return timeline.Generation;
        }

        throw new InvalidInputException(Invariant($"from generation {step.From} to {timeline.Generation} it never happens that {until.Describe()}; try another seed, or give a generation."));
    }
}
