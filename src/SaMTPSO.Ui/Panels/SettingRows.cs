using SaMTPSO.IO;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Panels;

/// <summary>A row of controls for a setting, as the settings popup and the what-if tab both show it.</summary>
internal static class SettingRows
{
    private static readonly Dictionary<string, (string Label, SliderRange? Range)> Rows = new()
    {
        ["seed"] = ("seed", new(1, 100, Whole: true)),
        ["particles"] = ("swarm size", new(1, 100_000, Logarithmic: true, Whole: true)),
        ["generations"] = ("generations", new(10, 100_000, Logarithmic: true, Whole: true)),
        ["w-start"] = ("w at the start", new(0, 1.2)),
        ["w-end"] = ("w at the end", new(0, 1.2)),
        ["c1"] = ("c1, cognitive", new(0, 3)),
        ["c2"] = ("c2, social", new(0, 3)),
        ["c3"] = ("c3, transfer", new(0, 3)),
        ["bp"] = ("bp", new(0.0001, 1, Logarithmic: true)),
        ["lp"] = ("LP", new(1, 50, Whole: true)),
        ["boundary"] = ("boundary", null),
    };

    public static bool Has(SettingField field) => Rows.ContainsKey(field.Name);

    public static SliderRange RangeOf(SettingField field) => Rows[field.Name].Range!;

    /// <summary>Returns the new value as text once one is chosen. A slider's value counts when it is let go.</summary>
    public static string? Draw(Frame frame, Rect row, SettingField field, Settings settings)
    {
        (string label, SliderRange? range) = Rows[field.Name];
        string value = field.Get(settings)!, id = $"setting {field.Name}";
        if (range is null)
            return frame.Gui.Choose(id, field.Choices!, Array.IndexOf(field.Choices!, value), row) is { } chosen ? field.Choices![chosen] : null;

        frame.Canvas.Text(label, row.CutLeft(104, 4), Controls.TextSize, frame.Theme.Muted);
        Rect box = row.CutRight(76, 6).Inset(0, 2);
        string? moved = frame.Gui.Slider(id, new Typed(value, label).Number(), range, row) is { } slid ? Invariant($"{slid}") : null;
        return frame.Gui.Field($"{id} value", moved ?? value, box) ?? (frame.Gui.Released(id) && moved != value ? moved : null);
    }
}
