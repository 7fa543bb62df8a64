using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>The choice of an algorithm and of its rival: built-in ones on the left, and variants on the right.</summary>
internal static class AlgorithmSheet
{
    public const int Width = 700;

    /// <summary>A heading, the longer of the two lists, and a note.</summary>
    public static int RowCount(Frame frame) => Math.Max(AlgorithmCatalog.WithSwarms.Count, Variants(frame).Count()) + 2;

    public static void Draw(Frame frame, Rect area)
    {
        int rows = RowCount(frame);
        DrawList(frame, Popups.Rows(area.Cell(0, 2, 1, 36), rows), "Run", AlgorithmCatalog.WithSwarms);
        DrawList(frame, Popups.Rows(area.Cell(1, 2, 1, 36), rows), "Run a variant", Variants(frame));

        const string Note = "For a variant of your own, drop its .toml file on the window. Saving the file runs it again.";
        frame.Canvas.Text(Note, Popups.Rows(area, rows).Last(), 14, frame.Theme.Muted, Align.Centre);
    }

    private static IEnumerable<AlgorithmDefinition> Variants(Frame frame) => Gallery.All.Concat(frame.OwnAlgorithms);

    private static void DrawList(Frame frame, Queue<Rect> rows, string title, IEnumerable<AlgorithmDefinition> algorithms)
    {
        Rect heading = rows.Dequeue();
        frame.Canvas.Text(title, heading.Cell(0, 2, 1, 10), 15, frame.Theme.Muted, Align.Centre);
        frame.Canvas.Text("Side by side with", heading.Cell(1, 2, 1, 10), 15, frame.Theme.Muted, Align.Centre);
        foreach (AlgorithmDefinition algorithm in algorithms)
        {
            Rect row = rows.Dequeue();
            string id = IdOf(algorithm), label = algorithm.Variant?.Path is { } path ? Path.GetFileName(path) : algorithm.Name;
            string? hint = algorithm.Variant is null ? null : id;
            if (frame.Gui.Button(label, row.Cell(0, 2, 1, 10), IdOf(frame.Start.Definition) == id, hint, id))
                frame.Post(new ChooseAlgorithm(algorithm));

            bool isRival = frame.Spec.Rival is { } rival && IdOf(rival) == id;
            if (frame.Gui.Button(label, row.Cell(1, 2, 1, 10), isRival, hint, $"rival {id}"))
                frame.Post(new ChooseRival(isRival ? null : algorithm));
        }
    }

    /// <summary>A user's file may have the name of one of the gallery.</summary>
    private static string IdOf(AlgorithmDefinition algorithm) => algorithm.Variant?.Path ?? Gallery.NameOf(algorithm) ?? algorithm.Name;
}
