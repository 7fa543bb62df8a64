using SaMTPSO.Suites;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>The sheets that open over the panels. A click outside one closes it.</summary>
internal static class Popups
{
    private const float Pad = 14, Row = 30, NameWidth = 170;

    private static readonly CatalogEntry[][] SuiteRows = [.. Catalog.Entries.GroupBy(entry => entry.Suite, (_, suite) => suite.ToArray())];

    /// <summary>The demos, the suites, the arms and a note.</summary>
    private static int ProblemRows => Demos.All.Count + SuiteRows.Length + 2;

    public static void Draw(Frame frame)
    {
        (string opener, float width, int rows, Action<Frame, Rect> content) = frame.Options.Popup switch
        {
            Popup.Problem => ("problem", 670, ProblemRows, Problems),
            Popup.Algorithm => ("algorithm", AlgorithmSheet.Width, AlgorithmSheet.RowCount(frame), AlgorithmSheet.Draw),
            Popup.Settings when SettingsSheet.Size(frame) is var size => ("Settings", size.Width, size.Rows, SettingsSheet.Draw),
            Popup.View => ("View", 400, ViewSheet.RowCount, ViewSheet.Draw),
            Popup.Lessons => ("Lessons", 560, LessonFile.BuiltIn.Count, Lessons),
            Popup.Question => ("", 820, (2 * Math.Min(frame.CommandsInQuestion.Count, 8)) + 3, Question),
            Popup.Export => ("Export", 400, 3, Export),
            _ => ("", 900, ((Shortcuts.All.Count + 1) / 2) + 1, (Action<Frame, Rect>)Help),
        };

        Rect screen = frame.Canvas.Bounds.Inset(8);
        Rect box = Rect.Around(screen.Centre, Math.Min(width, screen.Width), Math.Min((rows * (Row + 4)) + (2 * Pad) - 4, screen.Height));
        if (frame.Gui.Places.TryGetValue(opener, out Rect button))
            box = box with { X = Math.Min(button.X, screen.Right - box.Width), Y = Math.Min(button.Bottom + 6, screen.Bottom - box.Height) };

        frame.Canvas.Fill(box.Inset(-2), frame.Theme.Muted, 12);
        frame.Canvas.Fill(box, frame.Theme.Background, 10);
        content(frame, box.Inset(Pad));
        if (frame.Gui.JustPressed && !box.Contains(frame.Gui.Mouse))
            frame.Change(view => view with { Popup = Popup.None });
    }

    /// <summary>Rows that share the sheet's height, so that they shrink in a small window.</summary>
    public static Queue<Rect> Rows(Rect area, int count) => new(Enumerable.Range(0, count).Select(i => area.Cell(i, 1, count, 4)));

    private static void Problems(Frame frame, Rect area)
    {
        Queue<Rect> rows = Rows(area, ProblemRows);
        foreach (Demo demo in Demos.All)
        {
            Rect row = rows.Dequeue();
            Offer(demo.Name, demo.Name, row.CutLeft(NameWidth, 10), null);
            frame.Canvas.Text(demo.Description, row, 14, frame.Theme.Muted);
        }

        foreach (CatalogEntry[] suite in SuiteRows)
        {
            Rect row = rows.Dequeue();
            string title = Invariant($"{suite[0].Suite}: {suite[0].TaskNames.Count} tasks");
            frame.Canvas.Text(title, row.CutLeft(NameWidth, 10), 15, frame.Theme.Ink, Align.Centre);
            foreach (CatalogEntry problem in suite)
            {
                string tasks = string.Join(", ", problem.TaskNames.Distinct());
                if (suite.Length == 1)
                    Offer(problem.Name, tasks, row, hint: null);
                else
                    Offer(problem.Name, Invariant($"{problem.Number}"), row.Cell(problem.Number - 1, 10, 1, 3), tasks);
            }
        }

        Rect arms = rows.Dequeue();
        frame.Canvas.Text("arm: K arms", arms.CutLeft(NameWidth, 10), 15, frame.Theme.Ink, Align.Centre);
        foreach ((int i, int count) in ((int[])[2, 3, 6, 20, 50]).Index())
            Offer(Invariant($"arm:{count}"), Invariant($"{count}"), arms.Cell(i, 10, 1, 3), null);
        frame.Canvas.Text("For a problem of your own, drop its .toml file on the window.", rows.Dequeue(), 14, frame.Theme.Muted, Align.Centre);

        void Offer(string name, string label, Rect place, string? hint)
        {
            if (frame.Gui.Button(label, place, name == frame.Problem.Name, hint, id: name))
                frame.Post(new OpenProblem(name));
        }
    }

    private static void Lessons(Frame frame, Rect area)
    {
        Queue<Rect> rows = Rows(area, LessonFile.BuiltIn.Count);
        foreach (string name in LessonFile.BuiltIn)
        {
            Rect row = rows.Dequeue();
            if (frame.Gui.Button(name, row.CutLeft(170, 10)))
                frame.Post(new OpenLesson(name));
            frame.Canvas.Text(LessonFile.TitleOf(name), row, 15, frame.Theme.Muted);
        }
    }

    /// <summary>A command that does not fit cannot be judged, so it cannot be agreed to here.</summary>
    private static void Question(Frame frame, Rect area)
    {
        string[] commands = [.. frame.CommandsInQuestion];
        frame.Canvas.Text("This file runs programs on your computer. Start them only if you trust it.", area.CutTop(Row, 4), 18, frame.Theme.Ink, bold: true);
        Rect buttons = area.CutBottom(Row, 6);
        bool fits = commands.Sum(command => frame.Canvas.ParagraphHeight(command, area.Width, 14) + 6) <= area.Height
            && commands.SelectMany(command => command.Split(' ')).All(word => frame.Canvas.Measure(word, 14) <= area.Width);
        foreach (string line in fits ? commands : ["Its commands are too long to show. Read the file, and then name it on the command line."])
            area.CutTop(frame.Canvas.Paragraph(line, area, 14, frame.Theme.Ink), 6);
        if (frame.Gui.Button("Do not start", buttons.CutRight(150, 8), on: true))
            frame.Post(new Answer(Yes: false));
        if (fits && frame.Gui.Button("Start", buttons.CutRight(150)))
            frame.Post(new Answer(Yes: true));
    }

    private static void Export(Frame frame, Rect area)
    {
        (double from, double to) = frame.Range;
        (int first, int last) = ((int)Math.Max(1, Math.Ceiling(from)), (int)to);
        Queue<Rect> rows = Rows(area, 3);
        frame.Canvas.Text(Invariant($"Export generations {first:N0} to {last:N0}"), rows.Dequeue(), 17, frame.Theme.Ink, bold: true);
        frame.Canvas.Text("Zoom the timeline to choose another range.", rows.Dequeue(), 15, frame.Theme.Muted);
        if (frame.Gui.Choose("export", ["PNG frames", "GIF", "MP4"], -1, rows.Dequeue()) is { } format)
        {
            frame.Post(new ExportRequest(first, last, ((string[])["", ".gif", ".mp4"])[format]));
            frame.Post(new TogglePopup(Popup.Export));
        }
    }

    private static void Help(Frame frame, Rect area)
    {
        int rows = (Shortcuts.All.Count + 1) / 2;
        const string Mouse = "Drag an optimum, a particle or a map; the wheel zooms. Click an arc to cut it, or a particle to take its move apart.";
        frame.Canvas.Text(Mouse, area.CutBottom(area.Height / (rows + 1)), 16, frame.Theme.Muted);
        foreach ((int i, Shortcut shortcut) in Shortcuts.All.Index())
        {
            Rect row = area.Cell(i / rows, 2, 1, 16).Cell(i % rows, 1, rows, 0);
            frame.Canvas.Text(shortcut.Label, row.CutLeft(row.Width * 0.3f, 12), 16, frame.Theme.Ink, Align.Right, bold: true);
            frame.Canvas.Text(shortcut.Meaning, row, 16, frame.Theme.Muted);
        }
    }
}
