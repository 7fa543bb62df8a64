using SaMTPSO.IO;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Panels;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>The sheets that start another run: the choice of algorithm, and its settings.</summary>
internal static class RunSheets
{
    public static int AlgorithmRows(Frame frame) => Choices(frame).Count() + 1;

    public static int SettingRowCount(Frame frame) => Fields(frame).Length + 1;

    public static void Algorithms(Frame frame, Rect area)
    {
        Queue<Rect> rows = Popups.Rows(area, AlgorithmRows(frame));
        Rect heading = rows.Dequeue();
        frame.Canvas.Text("Run", heading.Cell(0, 2, 1, 10), 15, frame.Theme.Muted, Align.Centre);
        frame.Canvas.Text("Side by side with", heading.Cell(1, 2, 1, 10), 15, frame.Theme.Muted, Align.Centre);
        foreach (AlgorithmDefinition algorithm in Choices(frame))
        {
            Rect row = rows.Dequeue();
            if (frame.Gui.Button(algorithm.Name, row.Cell(0, 2, 1, 10), frame.Start.Definition == algorithm))
                Change(frame, settings => settings with { Definition = algorithm });

            bool isRival = frame.Spec.Rival == algorithm;
            if (frame.Gui.Button(algorithm.Name, row.Cell(1, 2, 1, 10), isRival, id: $"rival {algorithm.Name}"))
                frame.Post(new ChangeRun(spec => spec with { Rival = isRival ? null : algorithm }));
        }
    }

    public static void Settings(Frame frame, Rect area)
    {
        Queue<Rect> rows = Popups.Rows(area, SettingRowCount(frame));
        foreach (SettingField field in Fields(frame))
        {
            // A setting that only the rival has shows the rival's default.
            Parameters owner = frame.Spec.Runs().First(field.AppliesTo);
            Settings shown = owner.ToSettings() with { Generations = owner.Generations };
            if (SettingRows.Draw(frame, rows.Dequeue(), field, shown) is not { } value)
                continue;

            bool isBudget = field.Name == "generations";
            Change(frame, settings => field.Apply(isBudget ? settings with { Evaluations = null } : settings, value));
        }

        Rect last = rows.Dequeue();
        bool hasFocus = frame.Spec.Runs().Any(run => run.Knobs.HasFlag(Knobs.FocusSearch));
        int buttons = hasFocus ? 3 : 2;
        if (hasFocus && frame.Gui.Button("Focus search", last.Cell(0, buttons, 1, 6), frame.Start.FocusSearch))
            Change(frame, settings => settings with { FocusSearch = !settings.FocusSearch });
        if (frame.Gui.Button("Mirror", last.Cell(buttons - 2, buttons, 1, 6), frame.Start.Mirror, "Reverse half of the axes"))
            Change(frame, settings => settings with { Mirror = !settings.Mirror });
        if (frame.Gui.Button("Defaults", last.Cell(buttons - 1, buttons, 1, 6)))
            Change(frame, old => new Settings { Definition = old.Definition, Simd = old.Simd, Threads = old.Threads });
    }

    /// <summary>The built-in algorithms, and any other that is on show.</summary>
    private static IEnumerable<AlgorithmDefinition> Choices(Frame frame) =>
        AlgorithmCatalog.WithSwarms.Union([frame.Start.Definition, frame.Spec.Rival ?? frame.Start.Definition]);

    /// <summary>Those that can change one of the runs on show.</summary>
    private static SettingField[] Fields(Frame frame)
    {
        Parameters[] runs = frame.Spec.Runs();
        string[] always = ["seed", "particles", "generations"];
        return [.. always.Select(SettingFields.Named), .. SettingFields.Tunable.Where(SettingRows.Has).Where(field => runs.Any(field.AppliesTo))];
    }

    private static void Change(Frame frame, Func<Settings, Settings> change) =>
        frame.Post(new ChangeRun(spec => spec with { Settings = change(spec.Settings) }));
}
