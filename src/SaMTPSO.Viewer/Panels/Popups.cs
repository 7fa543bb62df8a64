using SaMTPSO.IO;
using SaMTPSO.Problems;
using SaMTPSO.Simulation;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Lessons;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>The sheets that open over the panels. A click outside one closes it.</summary>
internal static class Popups
{
    private const float Pad = 14, Row = 30;

    public static void Draw(Scene scene)
    {
        (string opener, float width, int rows, Action<Scene, Rect> content) = scene.Options.Popup switch
        {
            Popup.Problem => ("problem", 560, Demos.All.Count + 5, Problems),
            Popup.Algorithm => ("algorithm", 340, Names.Algorithms.All.Length + 1, Algorithms),
            Popup.Settings => ("Settings", 440, SettingFields.Tunable.Length + 4, Settings),
            Popup.View => ("View", 400, 7, View),
            Popup.Lessons => ("Lessons", 560, LessonFile.BuiltIn.Count, Lessons),
            Popup.Question => ("", 820, (2 * Math.Min(scene.App.Question?.Commands.Count ?? 0, 8)) + 3, Question),
            Popup.Export => ("Export", 400, 3, Export),
            _ => ("", 900, ((Shortcuts.All.Count + 1) / 2) + 1, (Action<Scene, Rect>)Help),
        };

        Rect screen = scene.Canvas.Bounds.Inset(8);
        Rect box = Rect.Around(screen.Centre, Math.Min(width, screen.Width), Math.Min((rows * (Row + 4)) + (2 * Pad) - 4, screen.Height));
        if (scene.Gui.Places.TryGetValue(opener, out Rect button))
            box = box with { X = Math.Min(button.X, screen.Right - box.Width), Y = Math.Min(button.Bottom + 6, screen.Bottom - box.Height) };

        scene.Canvas.Fill(box.Inset(-2), scene.Theme.Muted, 12);
        scene.Canvas.Fill(box, scene.Theme.Background, 10);
        content(scene, box.Inset(Pad));
        if (scene.Gui.JustPressed && !box.Contains(scene.Gui.Mouse))
            scene.Options.Popup = Popup.None;
    }

    /// <summary>Rows that share the sheet's height, so that they shrink in a small window.</summary>
    private static Queue<Rect> Rows(Rect area, int count) => new(Enumerable.Range(0, count).Select(i => area.Cell(i, 1, count, 4)));

    private static void Problems(Scene scene, Rect area)
    {
        Queue<Rect> rows = Rows(area, Demos.All.Count + 5);
        foreach (Demo demo in Demos.All)
        {
            Rect row = rows.Dequeue();
            Offer(demo.Name, demo.Name, row.CutLeft(144, 10), null);
            scene.Canvas.Text(demo.Description, row, 14, scene.Theme.Muted);
        }

        foreach (IGrouping<string, SuiteProblem> suite in Suites.All.GroupBy(problem => problem.Suite))
        {
            Rect row = rows.Dequeue();
            scene.Canvas.Text(Invariant($"{suite.Key}: {suite.First().Tasks.Length} tasks"), row.CutLeft(144, 10), 15, scene.Theme.Ink, Align.Centre);
            foreach (SuiteProblem problem in suite)
                Offer(problem.Name, Invariant($"{problem.Number}"), row.Cell(problem.Number - 1, 10, 1, 3), string.Join(", ", problem.Tasks.Select(task => Names.Functions.Of(task.Function)).Distinct()));
        }

        Rect arms = rows.Dequeue();
        scene.Canvas.Text("arm: K arms", arms.CutLeft(144, 10), 15, scene.Theme.Ink, Align.Centre);
        foreach ((int i, int count) in ((int[])[2, 3, 6, 20, 50]).Index())
            Offer(Invariant($"arm:{count}"), Invariant($"{count}"), arms.Cell(i, 10, 1, 3), null);
        scene.Canvas.Text("For a problem of your own, drop its .toml file on the window.", rows.Dequeue(), 14, scene.Theme.Muted, Align.Centre);

        void Offer(string name, string label, Rect place, string? hint)
        {
            if (scene.Gui.Button(label, place, name == scene.Session.Problem.Name, hint, id: name))
                scene.App.OpenProblem(name);
        }
    }

    private static void Algorithms(Scene scene, Rect area)
    {
        RunSpec spec = scene.Session.Spec;
        Queue<Rect> rows = Rows(area, Names.Algorithms.All.Length + 1);
        Rect heading = rows.Dequeue();
        scene.Canvas.Text("Run", heading.Cell(0, 2, 1, 10), 15, scene.Theme.Muted, Align.Centre);
        scene.Canvas.Text("Side by side with", heading.Cell(1, 2, 1, 10), 15, scene.Theme.Muted, Align.Centre);
        foreach (string name in Names.Algorithms.All)
        {
            (Rect row, Algorithm algorithm) = (rows.Dequeue(), Names.Algorithms.Parse(name));
            if (scene.Gui.Button(name, row.Cell(0, 2, 1, 10), spec.Settings.Algorithm == algorithm))
                scene.App.Change(spec with { Settings = spec.Settings with { Algorithm = algorithm } });
            if (scene.Gui.Button(name, row.Cell(1, 2, 1, 10), spec.Rival == algorithm, id: $"rival {name}"))
                scene.App.Change(spec with { Rival = spec.Rival == algorithm ? null : algorithm });
        }
    }

    private static void Settings(Scene scene, Rect area)
    {
        RunSpec spec = scene.Session.Spec;
        var parameters = new Parameters(spec.Problem, spec.Settings);
        Queue<Rect> rows = Rows(area, SettingFields.Tunable.Length + 4);
        foreach (SettingField field in (SettingField[])[SettingFields.Named("seed"), SettingFields.Named("particles"), SettingFields.Named("generations"), .. SettingFields.Tunable])
        {
            Settings basis = field.Name == "generations" ? spec.Settings with { Evaluations = null } : spec.Settings;
            if (SettingRows.Draw(scene, rows.Dequeue(), field, parameters.ToSettings() with { Generations = parameters.Generations }) is { } value)
                scene.App.Try(() => scene.App.Change(spec with { Settings = field.Apply(basis, value) }));
        }

        Rect last = rows.Dequeue();
        if (scene.Gui.Button("Focus search", last.Cell(0, 3, 1, 6), spec.Settings.FocusSearch))
            scene.App.Change(spec with { Settings = spec.Settings with { FocusSearch = !spec.Settings.FocusSearch } });
        if (scene.Gui.Button("Mirror", last.Cell(1, 3, 1, 6), spec.Settings.Mirror, "Reverse half of the axes"))
            scene.App.Change(spec with { Settings = spec.Settings with { Mirror = !spec.Settings.Mirror } });
        if (scene.Gui.Button("Defaults", last.Cell(2, 3, 1, 6)))
            scene.App.Change(spec with { Settings = new Settings { Algorithm = spec.Settings.Algorithm, Simd = spec.Settings.Simd, Threads = spec.Settings.Threads } });
    }

    private static void View(Scene scene, Rect area)
    {
        (Gui gui, ViewOptions options, int dimension) = (scene.Gui, scene.Options, scene.Session.Problem.Dimension);
        Queue<Rect> rows = Rows(area, 7);
        if (gui.Choose("plane", ["coordinates", "principal components", "two gbests"], (int)options.Projection.Plane, rows.Dequeue()) is { } plane)
            options.Projection = options.Projection with { Plane = (PlaneKind)plane };

        Rect axes = rows.Dequeue();
        if (gui.Stepper("across", Invariant($"across: x{options.Projection.X + 1}"), axes.Cell(0, 2, 1, 10)) is not 0 and int across)
            options.Projection = options.Projection.StepAxis(across: true, across, dimension);
        if (gui.Stepper("up", Invariant($"up: x{options.Projection.Y + 1}"), axes.Cell(1, 2, 1, 10)) is not 0 and int up)
            options.Projection = options.Projection.StepAxis(across: false, up, dimension);
        if (gui.Stepper("partner", Invariant($"the other gbest: task {(options.Projection.Partner % scene.TaskCount) + 1}"), rows.Dequeue()) is not 0 and int by)
            options.Projection = options.Projection with { Plane = PlaneKind.Gbests, Partner = (options.Projection.Partner + by + scene.TaskCount) % scene.TaskCount };

        options.Shared = (gui.Choose("layout", ["a panel for each task", "one shared view"], options.Shared ? 1 : 0, rows.Dequeue()) ?? (options.Shared ? 1 : 0)) == 1;
        options.Light = (gui.Choose("theme", ["dark", "light"], options.Light ? 1 : 0, rows.Dequeue()) ?? (options.Light ? 1 : 0)) == 1;
        scene.App.Rescale(gui.Stepper("scale", $"size of text and controls: {Numbers.Percent(options.UiScale)}", rows.Dequeue()));

        Rect last = rows.Dequeue();
        options.FullScreen ^= gui.Button("Full screen", last.Cell(0, 3, 1, 6), options.FullScreen);
        if (gui.Button("Present", last.Cell(1, 3, 1, 6), hint: "Large type and no controls; Esc leaves"))
            (options.Presenting, options.Popup) = (true, Popup.None);
        if (gui.Button("Screenshot", last.Cell(2, 3, 1, 6)))
            (scene.App.Request, options.Popup) = (new ScreenshotRequest(), Popup.None);
    }

    private static void Lessons(Scene scene, Rect area)
    {
        Queue<Rect> rows = Rows(area, LessonFile.BuiltIn.Count);
        foreach (string name in LessonFile.BuiltIn)
        {
            Rect row = rows.Dequeue();
            if (scene.Gui.Button(name, row.CutLeft(170, 10)))
                scene.App.Try(() => scene.App.OpenLesson(LessonFile.Load(name, dataFolder: null)));
            scene.Canvas.Text(LessonFile.TitleOf(name), row, 15, scene.Theme.Muted);
        }
    }

    /// <summary>A command that does not fit cannot be judged, so it cannot be agreed to here.</summary>
    private static void Question(Scene scene, Rect area)
    {
        string[] commands = [.. scene.App.Question?.Commands ?? []];
        scene.Canvas.Text("This file runs programs on your computer. Start them only if you trust it.", area.CutTop(Row, 4), 18, scene.Theme.Ink, bold: true);
        Rect buttons = area.CutBottom(Row, 6);
        bool fits = commands.Sum(command => scene.Canvas.ParagraphHeight(command, area.Width, 14) + 6) <= area.Height
            && commands.SelectMany(command => command.Split(' ')).All(word => scene.Canvas.Measure(word, 14) <= area.Width);
        foreach (string line in fits ? commands : ["Its commands are too long to show. Read the file, and then name it on the command line."])
            area.CutTop(scene.Canvas.Paragraph(line, area, 14, scene.Theme.Ink), 6);
        if (scene.Gui.Button("Do not start", buttons.CutRight(150, 8), on: true))
            scene.App.Answer(yes: false);
        if (fits && scene.Gui.Button("Start", buttons.CutRight(150)))
            scene.App.Answer(yes: true);
    }

    private static void Export(Scene scene, Rect area)
    {
        (double from, double to) = Debugger.TimelinePanel.Range(scene);
        (int first, int last) = ((int)Math.Max(1, Math.Ceiling(from)), (int)to);
        Queue<Rect> rows = Rows(area, 3);
        scene.Canvas.Text(Invariant($"Export generations {first:N0} to {last:N0}"), rows.Dequeue(), 17, scene.Theme.Ink, bold: true);
        scene.Canvas.Text("Zoom the timeline to choose another range.", rows.Dequeue(), 15, scene.Theme.Muted);
        if (scene.Gui.Choose("export", ["PNG frames", "GIF", "MP4"], -1, rows.Dequeue()) is { } format)
            (scene.App.Request, scene.Options.Popup) = (new ExportRequest(first, last, ((string[])["", ".gif", ".mp4"])[format]), Popup.None);
    }

    private static void Help(Scene scene, Rect area)
    {
        int rows = (Shortcuts.All.Count + 1) / 2;
        scene.Canvas.Text("Drag a map to pan, use the wheel to zoom, and click a particle to take its move apart.", area.CutBottom(area.Height / (rows + 1)), 16, scene.Theme.Muted);
        foreach ((int i, Shortcut shortcut) in Shortcuts.All.Index())
        {
            Rect row = area.Cell(i / rows, 2, 1, 16).Cell(i % rows, 1, rows, 0);
            scene.Canvas.Text(shortcut.Label, row.CutLeft(row.Width * 0.3f, 12), 16, scene.Theme.Ink, Align.Right, bold: true);
            scene.Canvas.Text(shortcut.Meaning, row, 16, scene.Theme.Muted);
        }
    }
}
