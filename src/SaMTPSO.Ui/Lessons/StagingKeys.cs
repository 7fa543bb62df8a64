using SaMTPSO.IO.Toml;
using SaMTPSO.Problems;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Lessons;

/// <summary>Reads the keys with which a lesson's step directs the eye: its panels, view, camera and highlights.</summary>
internal static class StagingKeys
{
    private const string HighlightSyntax =
        "particle:N, arc:SOURCE:TASK, term:NAME, gbest, other-gbests, optimum, diagonal or ellipse";

    /// <summary>In the order of <see cref="Parts"/>' bits.</summary>
    private static readonly string[] PartNames =
        ["map", "maps", "arcs", "shared", "error", "errors", "scores", "equation", "odds", "memory", "probabilities", "knobs", "coordinates"];

    private static readonly NameTable<Term> Terms = new("term", ["inertia", "cognitive", "social", "transfer", "counts", "sr", "epsilon", "bp", "p"]);

    public static string[] Kept { get; } = ["panels", "view", "camera"];

    /// <summary>The keys that later steps keep. <paramref name="sameProblem"/> is whether a frame given earlier still means anything.</summary>
    public static LessonStep ReadKept(TomlTable table, LessonStep step, bool sameProblem)
    {
        Framing? kept = sameProblem || step.Framing is null ? step.Framing : Framing.Box(step.Spec.Problem);
        return step with
        {
            Stage = table["panels"] is { } panels ? ReadStage(panels) : step.Stage,
            Surface = table["view"]?.Read(IsSurface) ?? step.Surface,
            Framing = table["camera"] is { } camera ? ReadFraming(camera, step) : kept,
        };
    }

    public static Highlights ReadHighlights(TomlValue? value, LessonStep step) =>
        value?.Items.Aggregate(Highlights.None, (earlier, item) => item.Read(text => Add(earlier, text, step))) ?? Highlights.None;

    /// <summary>A point given in the selected task's own coordinates, as a place in the shared space.</summary>
    public static double[] ReadPlace(TomlValue value, IEnumerable<TomlValue> coordinates, LessonStep step)
    {
        double[] point = [.. coordinates.Select(item => item.Number())];
        return step.Spec.Problem.Tasks[step.Task].WhyOutside(point) is { } why
            ? throw value.Error($"{value.Key} is no point of the task's box: {why}.")
            : PlaceOf(point, step);
    }

    /// <summary>Coordinates that the selected task does not read are in the middle of the box.</summary>
    public static double[] PlaceOf(double[] point, LessonStep step)
    {
        (Problem problem, Settings settings) = (step.Spec.Problem, step.Spec.Settings);
        AxisMap map = problem.MapOf(step.Task, settings.Mirror ? AxisMap.ChooseMirrored(problem.Dimension, settings.Seed) : []);
        return Array.ConvertAll(map.ToUnit(point, beside: Framing.Box(problem).Centre), unit => Math.Clamp(unit, 0, 1));
    }

    private static Stage? ReadStage(TomlValue panels)
    {
        if (panels.Items is [var only] && Word(only.Text) == "usual")
            return null;

        Parts parts = panels.Items.Aggregate(Parts.None, (chosen, item) => chosen | item.Read(PartNamed));
        return (parts & ~(Parts.Knobs | Parts.Probabilities)) != Parts.None
            ? new Stage(parts)
            : throw panels.Error("panels leaves nothing to look at; add one such as \"maps\", or write panels = \"usual\".");
    }

    private static Parts PartNamed(string name) => Array.IndexOf(PartNames, Word(name)) is >= 0 and int bit
        ? (Parts)(1 << bit)
        : throw new InvalidInputException($"unknown panel '{name}'; {Spelling.Advice(name, PartNames)}");

    private static bool IsSurface(string name) => Word(name) switch
    {
        "flat" or "2d" => false,
        "surface" or "3d" => true,
        _ => throw new InvalidInputException($"unknown view '{name}'; write \"flat\" or \"3d\"."),
    };

    private static Framing? ReadFraming(TomlValue camera, LessonStep step)
    {
        OptimizationTask task = step.Spec.Problem.Tasks[step.Task];
        if (!camera.IsList && Word(camera.Text) is "follow" or "box")
            return Word(camera.Text) == "box" ? Framing.Box(step.Spec.Problem) : null;
        if (!camera.IsList || camera.Items.Count != task.Dimension + 1)
            throw camera.Error("camera is \"follow\", \"box\", or a list of the centre's coordinates and then a half-width, such as [1, -2, 0.5].");

        double reach = camera.Items[^1].Number() / (task.Upper[0] - task.Lower[0]);
        return reach is >= Camera.ClosestReach and <= Camera.FarthestReach
            ? new Framing(ReadPlace(camera, camera.Items.SkipLast(1), step), reach)
            : throw camera.Error("the camera's half-width must be above 0, and at most eight times the box's width.");
    }

    private static Highlights Add(Highlights earlier, string text, LessonStep step)
    {
        int tasks = step.Spec.Problem.Tasks.Count;
        return Word(text).Split(':', StringSplitOptions.TrimEntries) switch
        {
            ["particle", string number] => earlier with { Particle = Index(number, step.Spec.Check().Particles) },
            ["arc", string source, string task] when source != task => earlier with { Arc = (Index(source, tasks), Index(task, tasks)) },
            ["term", string name] => earlier with { Term = Terms.Parse(name) },
            ["gbest"] => earlier with { GlobalBest = true },
            ["other-gbests"] => earlier with { OtherBests = true },
            ["optimum"] => earlier with { Optimum = true },
            ["diagonal"] => earlier with { Diagonal = true },
            ["ellipse"] => earlier with { Ellipse = true },
            _ => throw new InvalidInputException($"cannot highlight '{text}'; write {HighlightSyntax}."),
        };

        int Index(string number, int count)
        {
            string what = $"A number in '{text}'";
            return Require.InRange(new Typed(number, what).Int32(), 1, count, what) - 1;
        }
    }

    private static string Word(string text) => text.Trim().ToLowerInvariant();
}
