using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Panels;

/// <summary>A row of controls for a setting or a constant, as the settings popup and the what-if tab both show it.</summary>
internal static class SettingRows
{
    private const float LabelWidth = 104, ChoicePadding = 12;

    /// <summary>Returns the new value once one is chosen. A slider's value counts when it is let go.</summary>
    public static string? Draw(Frame frame, Rect row, Dial dial)
    {
        Gui gui = frame.Gui;
        string id = $"setting {dial.Id}";

        float width = LabelWidthOf(frame, row, dial);
        string label = dial.IsConstant ? Coordinates.Shortened(dial.Label) : dial.Label;
        Rgba ink = dial.IsConstant ? frame.Theme.Ink : frame.Theme.Muted;
        frame.Canvas.Text(label, row.CutLeft(width, 4), Controls.TextSize, ink, bold: dial.IsConstant);
        if (dial.Choices is { } choices)
            return gui.Choose(id, choices, (int)dial.Place, row) is { } chosen ? choices[chosen] : null;

        Rect box = row.CutRight(76, 6).Inset(0, 2);
        string? moved = gui.Slider(id, dial.Place, dial.Range, row) is { } place ? dial.ValueAt(place) : null;
        return gui.Field($"{id} value", moved ?? dial.Brief, box) ?? (gui.Released(id) && moved != dial.Value ? moved : null);
    }

    /// <summary>A long row of choices takes the room that its label does not need, or in a narrow column all of it.</summary>
    private static float LabelWidthOf(Frame frame, Rect row, Dial dial)
    {
        float spare = row.Width - 4 - (dial.Choices ?? []).Sum(choice => frame.Canvas.Measure(choice, Controls.TextSize) + ChoicePadding);
        float needed = frame.Canvas.Measure(dial.Label, Controls.TextSize) + 3;
        return spare >= LabelWidth ? LabelWidth : spare >= needed ? needed : 0;
    }
}
