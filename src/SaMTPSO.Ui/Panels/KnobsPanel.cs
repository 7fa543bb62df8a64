using SaMTPSO.IO;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Panels;

/// <summary>Sliders that change the run as it flies. The one for w holds it steady from then on, by setting both of its ends.</summary>
internal static class KnobsPanel
{
    private static readonly (string Label, string[] Fields)[] Knobs =
        [("w", ["w-start", "w-end"]), ("c1", ["c1"]), ("c2", ["c2"]), ("c3", ["c3"]), ("bp", ["bp"]), ("LP", ["lp"])];

    public static void Draw(Frame frame, Rect area)
    {
        Parameters parameters = frame.Run().Parameters;
        (string Label, string[] Fields)[] knobs = [.. Knobs.Where(knob => SettingFields.Named(knob.Fields[0]).AppliesTo(parameters))];
        if (knobs.Length == 0)
            frame.Canvas.Text($"{parameters.Definition.Title} has nothing to tune.", area, 17, frame.Theme.Muted, Align.Centre);
        foreach ((int i, (string label, string[] fields)) in knobs.Index())
        {
            SettingField field = SettingFields.Named(fields[0]);
            double value = label == "w"
                ? Math.Round(parameters.Inertia(frame.Generation), 2)
                : new Typed(field.Get(parameters.ToSettings())!, label).Number();
            Rect cell = area.Cell(i, knobs.Length, 1, 8);
            frame.Canvas.Fill(cell, frame.Theme.Surface, 6);
            Rect words = cell.CutTop(24).Inset(9, 0);
            double? moved = frame.Gui.Slider($"knob {label}", value, SettingRows.RangeOf(field), cell.Inset(2, 0));
            frame.Canvas.Text(label, words.CutLeft(28), 17, frame.Theme.Ink, bold: true);
            frame.Canvas.Text(Invariant($"{moved ?? value:0.####}"), words, 17, frame.Theme.Ink, Align.Right);
            if (moved is not null && moved != value)
                frame.Post(new Intervene([.. fields.Select(name => new SettingEdit(frame.Generation, name, Invariant($"{moved}")))]));
        }
    }
}
