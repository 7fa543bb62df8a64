using System.Collections.Concurrent;
using System.Text;
using SaMTPSO.IO;
using SaMTPSO.IO.Toml;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Lessons;

/// <summary>Reads a lesson from TOML. A step keeps whatever it does not set from the one before. docs/reference/lessons.md describes the format.</summary>
internal static class LessonFile
{
    public const int StepLimit = 100, CaptionLimit = 300;

    private const int Format = 2;

    /// <summary>How long the search for a step's event may take before the lesson is refused.</summary>
    private static readonly TimeSpan SearchLimit = TimeSpan.FromSeconds(20);

    private static readonly string[] SharedKeys =
        ["problem", "compare", "speed", "hide", "projection", "shared", "inspector", "task", "particle", .. StagingKeys.Kept, .. SettingFields.Keys];

    private static readonly string[] StepKeys = ["caption", "until", "question", "highlight", "optimum", "label", "against"];
    private static readonly string[] LayerNames =
        ["particles", "trails", "pbests", "gbest", "other-gbests", "optimum", "landscape", "ellipse", "neighbours"];

    private static readonly ConcurrentDictionary<string, string> Titles = [];

    public static IReadOnlyList<string> BuiltIn { get; } =
    [
        "one-swarm", "helpful-transfer", "misleading-transfer", "moving-optimum", "s1-vs-s2", "focus-search", "boundaries",
        "narrow-valley",
    ];

    public static string TitleOf(string builtIn) => Titles.GetOrAdd(builtIn, name => Open(name)["title"]!.Text);

    /// <summary>Built-in lessons always use stand-in data, since their captions were checked against it.</summary>
    public static Lesson Load(string nameOrPath, IFiles files)
    {
        string name = nameOrPath.Trim().ToLowerInvariant();
        if (BuiltIn.Contains(name))
            return Read(Open(name), files, standIn: true);
        return files.Exists(nameOrPath) || Path.HasExtension(nameOrPath)
            ? Read(files.Read(nameOrPath), files, standIn: false)
            : throw new InvalidInputException($"There is no lesson or file '{nameOrPath}'; {Spelling.Advice(name, BuiltIn)}");
    }

    private static TomlTable Open(string builtIn)
    {
        using Stream resource = typeof(LessonFile).Assembly.GetManifestResourceStream($"{builtIn}.toml")!;
        byte[] text = new byte[resource.Length];
        resource.ReadExactly(text);
        return TomlTable.Parse(Encoding.UTF8.GetString(text), builtIn);
    }

    private static Lesson Read(TomlTable file, IFiles files, bool standIn)
    {
        file.RefuseViewersFile(wanted: "lesson");
        file.RequireFormat(Format);
        if (file["step"] is null && file["problem"] is null && file["task"] is not null)
            throw file.Error("this is a problem, not a lesson; open it without --lesson, or name it in a lesson's problem = \"FILE\".");
        file.AllowOnly(["format", "title", "step", .. SharedKeys]);
        string title = file.Required("title", "\"My lesson\"").Text;
        file.Required("problem", "\"demo:related\"");
        if (file.Sections("step").Count is 0 or > StepLimit)
            throw file.Error(Invariant($"a lesson has from 1 to {StepLimit} steps; begin each with [[step]]."));

        // A variant's file is read once, so that steps which name it again go on with the same run.
        Dictionary<string, AlgorithmDefinition> algorithms = [];
        AlgorithmDefinition AlgorithmNamed(string name) =>
            algorithms[name] = algorithms.GetValueOrDefault(name) ?? files.LoadAlgorithm(name, relativeTo: file.File);

        List<LessonStep> steps = [];
        LessonStep step = ReadShared(file, null, RunOf(file, null, files, standIn), AlgorithmNamed);
        foreach (TomlTable table in file.Sections("step"))
        {
            table.AllowOnly([.. StepKeys, .. SharedKeys]);
            step = ReadShared(table, step, RunOf(table, step.Spec, files, standIn), AlgorithmNamed);
            step = ReadOwn(table, step, steps);
            if (table["optimum"] is { } optimum)
                step = WithEdits(step, [.. ScriptedDrag.Read(optimum, step)], steps);
            steps.Add(step);
        }

        return new Lesson(title, steps);
    }

    /// <summary>The keys that a step keeps to itself.</summary>
    private static LessonStep ReadOwn(TomlTable table, LessonStep step, List<LessonStep> earlier)
    {
        int until = table["until"]?.Read(text => FindMoment(step, Breakpoint.Parse(text, step.Spec.Problem.Tasks.Count))) ?? step.From;
        if (table["optimum"] is not null && table["until"] is { IsNumber: false } moment)
            throw moment.Error("a step that moves an optimum ends at a generation; give 'until' a number.");

        string caption = Words(table.Required("caption", "\"What to watch for.\""));

        // A label belongs to a run.
        string? kept = earlier is [.., var last] && ReferenceEquals(last.Spec, step.Spec) ? last.Stage?.Label : null;
        return step with
        {
            Until = until,
            Caption = caption.Replace("{generation}", Invariant($"{until:N0}"), StringComparison.Ordinal),
            Question = table["question"] is { } question ? Words(question) : null,
            Highlights = StagingKeys.ReadHighlights(table["highlight"], step),
            Stage = step.Stage is null ? null : step.Stage with
            {
                Label = table["label"] is { } label ? Words(label) : kept,
                Against = table["against"] is { } against ? ScoresOf(against, step, earlier) : null,
            },
        };
    }

    private static string Words(TomlValue value) => value.Text.Length <= CaptionLimit
        ? value.Text
        : throw value.Error(Invariant($"a {value.Key} has at most {CaptionLimit} characters; split this one over two steps."));

    private static (string, double[]) ScoresOf(TomlValue against, LessonStep step, List<LessonStep> earlier)
    {
        int number = against.Integer(1, StepLimit), tasks = step.Spec.Problem.Tasks.Count;
        if (earlier.ElementAtOrDefault(number - 1) is not { } other || other.Spec.Problem.Tasks.Count != tasks)
            throw against.Error("against must be the number of an earlier step that has as many tasks as this one.");

        using var timeline = new Timeline(other.Spec.Problem, other.Spec.Settings, other.Spec.Edits);
        while (timeline.Generation < other.Until && timeline.Step())
        {
            if (timeline.Optimizer.Elapsed > SearchLimit)
                throw against.Error(Invariant($"step {number} takes over {SearchLimit.TotalSeconds} s to run; shorten it."));
        }

        return (other.Stage?.Label ?? Invariant($"step {number}"), [.. Enumerable.Range(0, tasks).Select(task => timeline.View(task).BestValue)]);
    }

    /// <summary>The run's earlier steps get the edits too, which lie in their future, so that all still share one run.</summary>
    private static LessonStep WithEdits(LessonStep step, Edit[] edits, List<LessonStep> earlier)
    {
        RunSpec edited = step.Spec with { Edits = [.. step.Spec.Edits, .. edits] };
        for (int i = 0; i < earlier.Count; i++)
            earlier[i] = ReferenceEquals(earlier[i].Spec, step.Spec) ? earlier[i] with { Spec = edited } : earlier[i];
        return step with { Spec = edited };
    }

    /// <summary>The last run, or one of the problem that the table names.</summary>
    private static RunSpec RunOf(TomlTable table, RunSpec? last, IFiles files, bool standIn)
    {
        if (table["problem"] is not { } given)
            return last!;

        string name = files.Locate(given.Text, relativeTo: table.File);
        if (name == last?.ProblemName)
            return last;

        Problem problem = given.Blame(() => files.LoadProblem(name, standIn));
        return last?.WithProblem(name, problem) ?? new RunSpec(name, problem, new Settings());
    }

    /// <summary>A change of problem, settings or rival starts a new run; otherwise the step goes on from the last one's moment.</summary>
    private static LessonStep ReadShared(TomlTable table, LessonStep? last, RunSpec spec, Func<string, AlgorithmDefinition> algorithmNamed)
    {
        spec = spec with
        {
            Settings = SettingFields.Read(table, spec.Settings, algorithmNamed),
            Rival = table["compare"] is not { } rival ? spec.Rival : IsNone(rival) ? null : rival.Read(algorithmNamed),
        };
        table["set"]?.Read(text => SettingFields.Named("set").Apply(new Settings(), text).RequireConstantsIn(spec.Algorithms));
        int particles = table.Blame(spec.Check).Particles;
        if (!spec.IsCheap)
            throw table.Error("a lesson cannot start commands; use a problem of functions and formulas.");

        LessonStep step = last switch
        {
            null => new(spec),
            _ when spec == last.Spec => last with { From = last.Until },
            _ => last with { Spec = spec with { Edits = [] }, From = 1, Until = 1, Particle = null },
        };
        int tasks = spec.Problem.Tasks.Count;
        step = step with
        {
            Speed = table["speed"]?.Read(text => Require.InRange(new Typed(text, "speed").Number(), 0.05, 1e6, "speed")) ?? step.Speed,
            Layers = table["hide"]?.Items.Aggregate(Layers.All, (shown, item) => shown & ~item.Read(LayerNamed)) ?? step.Layers,
            Plane = table["projection"]?.Read(Projection.Names.Parse) ?? step.Plane,
            Shared = table["shared"]?.Boolean() ?? step.Shared,
            Inspector = table["inspector"] is not { } tab ? step.Inspector : IsNone(tab) ? null : tab.Read(TabNamed),
            Task = table["task"]?.Integer(1, tasks) - 1 ?? Math.Min(step.Task, tasks - 1),
            Particle = table["particle"]?.Integer(1, RunSnapshot.ParticlesShown(spec.Problem, particles)) - 1 ?? step.Particle,
        };
        return StagingKeys.ReadKept(table, step, sameProblem: spec.Problem == last?.Spec.Problem);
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

        using var timeline = new Timeline(step.Spec.Problem, step.Spec.Settings, step.Spec.Edits);
        while (timeline.Optimizer.Elapsed < SearchLimit && timeline.Step())
        {
            if (timeline.Generation > step.From && until.Hit(timeline) is not null)
                return timeline.Generation;
        }

        if (timeline.Halt is { } halt)
            throw new InvalidInputException(halt.Message);
        throw new InvalidInputException(Invariant($"from generation {step.From} to {timeline.Generation} it never happens that {until.Describe()}; try another seed, or give a generation."));
    }
}
