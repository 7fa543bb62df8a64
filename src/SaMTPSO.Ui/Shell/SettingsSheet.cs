using SaMTPSO.IO;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Panels;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>The sheet of settings and constants, in as many columns as they take. A change starts another run.</summary>
internal static class SettingsSheet
{
    private const int LongestColumn = 18, ColumnWidth = 476, ColumnGap = 20;

    public static (int Width, int Rows) Size(Frame frame)
    {
        (int columns, int rows) = Shape(Dials(frame).Length);
        return (columns * ColumnWidth, rows);
    }

    public static void Draw(Frame frame, Rect area)
    {
        Dial[] dials = Dials(frame);
        (int columns, int length) = Shape(dials.Length);
        Queue<Rect> rows = new(Enumerable.Range(0, columns).SelectMany(column => Popups.Rows(area.Cell(column, columns, 1, ColumnGap), length)));
        foreach (Dial dial in dials)
        {
            if (SettingRows.Draw(frame, rows.Dequeue(), dial) is not { } value)
                continue;

            bool isBudget = dial.Id == "generations";
            Change(frame, settings => dial.Field.Apply(isBudget ? settings with { Evaluations = null } : settings, dial.TextFor(value)));
        }

        DrawSwitches(frame, rows.Last());
    }

    /// <summary>The switches take a row too.</summary>
    private static (int Columns, int Rows) Shape(int dials)
    {
        int columns = (dials / LongestColumn) + 1;
        return (columns, (dials / columns) + 1);
    }

    private static void DrawSwitches(Frame frame, Rect last)
    {
        bool hasFocus = frame.Spec.Runs().Any(run => run.Knobs.HasFlag(Knobs.FocusSearch));
        int buttons = hasFocus ? 3 : 2;
        if (hasFocus && frame.Gui.Button("Focus search", last.Cell(0, buttons, 1, 6), frame.Start.FocusSearch))
            Change(frame, settings => settings with { FocusSearch = !settings.FocusSearch });
        if (frame.Gui.Button("Mirror", last.Cell(buttons - 2, buttons, 1, 6), frame.Start.Mirror, "Reverse half of the axes"))
            Change(frame, settings => settings with { Mirror = !settings.Mirror });
        if (frame.Gui.Button("Defaults", last.Cell(buttons - 1, buttons, 1, 6)))
            Change(frame, old => new Settings { Definition = old.Definition, Simd = old.Simd, Threads = old.Threads });
    }

    /// <summary>Those that can change one of the runs on show. One that only the rival has shows the rival's value.</summary>
    private static Dial[] Dials(Frame frame)
    {
        string[] always = ["seed", "particles", "generations"];
        IEnumerable<Dial> tunable = frame.Spec.Runs().SelectMany(Dial.Tunable).DistinctBy(dial => dial.Id);
        return
        [
            .. always.Select(name => Dial.Of(SettingFields.Named(name), frame.Start)),
            .. tunable.OrderBy(dial => dial.IsConstant ? -1 : SettingFields.Tunable.IndexOf(dial.Field)),
        ];
    }

    private static void Change(Frame frame, Func<Settings, Settings> change) =>
        frame.Post(new ChangeRun(spec => spec with { Settings = change(spec.Settings) }));
}
