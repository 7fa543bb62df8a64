using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Widgets;

internal enum Icon
{
    Play,
    Pause,
    StepForward,
    StepBack,
    Restart,
    Left,
    Right,
}

/// <summary>The values that a slider covers. It rounds them, so that what is shown is exactly what is used.</summary>
internal sealed record SliderRange(double Lowest, double Highest, bool Logarithmic = false, bool Whole = false)
{
    public float ShareOf(double value) => (float)Math.Clamp(Logarithmic ? Math.Log(value / Lowest) / Math.Log(Highest / Lowest) : (value - Lowest) / (Highest - Lowest), 0, 1);

    public double ValueAt(float share)
    {
        double value = Logarithmic ? Lowest * Math.Pow(Highest / Lowest, share) : Lowest + ((Highest - Lowest) * share);
        double step = Math.Pow(10, Math.Floor(Math.Log10(Highest - Lowest)) - 2);
        string rounded = Logarithmic ? Invariant($"{value:G2}") : Invariant($"{Math.Round(value / step) * step:G6}");

        // Adding 0 turns −0 into 0.
        value = new Typed(rounded, "").Number() + 0.0;
        return Whole ? Math.Round(value) + 0.0 : value;
    }
}

/// <summary>The widgets.</summary>
internal static class Controls
{
    public const float TextSize = 15, Height = 30;

    public static bool Button(this Gui gui, string label, Rect area, bool on = false, string? hint = null, string? id = null)
    {
        bool clicked = gui.Face(id ?? label, area, on, hint);
        gui.Canvas.Text(label, area.Inset(5, 0), TextSize, on ? gui.Theme.Background : gui.Theme.Ink, Align.Centre);
        return clicked;
    }

    public static bool IconButton(this Gui gui, string id, Icon icon, Rect area, string? hint = null)
    {
        bool clicked = gui.Face(id, area, on: false, hint);
        (Canvas canvas, Vector2 c, Rgba ink) = (gui.Canvas, area.Centre, gui.Theme.Ink);
        float way = icon is Icon.StepBack or Icon.Restart or Icon.Left ? -1 : 1;
        if (icon is Icon.Pause)
        {
            canvas.Fill(Rect.Around(c - new Vector2(4, 0), 4, 14), ink);
            canvas.Fill(Rect.Around(c + new Vector2(4, 0), 4, 14), ink);
        }
        else if (icon is Icon.Left or Icon.Right)
        {
            canvas.Polyline([c + new Vector2(-3 * way, -6), c + new Vector2(3 * way, 0), c + new Vector2(-3 * way, 6)], 2, ink);
        }
        else if (icon is Icon.Restart)
        {
            canvas.Fill(Rect.Around(c - new Vector2(8, 0), 2, 12), ink);
            canvas.Arrowhead(c - new Vector2(6, 0), -Vector2.UnitX, 7, ink, 0.75f);
            canvas.Arrowhead(c + new Vector2(1, 0), -Vector2.UnitX, 7, ink, 0.75f);
        }
        else
        {
            canvas.Arrowhead(c + new Vector2(way * (icon is Icon.Play ? 7 : 3), 0), new Vector2(way, 0), icon is Icon.Play ? 12 : 8, ink, 0.62f);
            if (icon is not Icon.Play)
                canvas.Fill(Rect.Around(c + new Vector2(5 * way, 0), 2, 12), ink);
        }

        return clicked;
    }

    /// <summary>A button that opens a list.</summary>
    public static bool Picker(this Gui gui, string id, string label, Rect area, string? hint = null)
    {
        bool clicked = gui.Face(id, area, on: false, hint);
        gui.Canvas.Arrowhead(area.CutRight(22).Centre + new Vector2(-1, 3), Vector2.UnitY, 5, gui.Theme.Muted, 0.85f);
        area.CutLeft(9);
        gui.Canvas.Text(label, area, TextSize, gui.Theme.Ink, bold: true);
        return clicked;
    }

    /// <summary>A row of choices. Returns the one newly clicked.</summary>
    public static int? Choose(this Gui gui, string id, IReadOnlyList<string> choices, int chosen, Rect area)
    {
        int? clicked = null;
        float spare = area.Width - (3 * (choices.Count - 1)) - choices.Sum(choice => gui.Canvas.Measure(choice, TextSize));
        for (int i = 0; i < choices.Count; i++)
        {
            Rect cell = area.CutLeft(gui.Canvas.Measure(choices[i], TextSize) + (spare / choices.Count), 3);
            clicked = gui.Button(choices[i], cell, i == chosen, id: $"{id} {choices[i]}") && i != chosen ? i : clicked;
        }

        return clicked;
    }

    /// <summary>A value between two arrows. Returns −1, 0 or 1.</summary>
    public static int Stepper(this Gui gui, string id, string label, Rect area)
    {
        int step = (gui.IconButton($"{id} down", Icon.Left, area.CutLeft(28)) ? -1 : 0) + (gui.IconButton($"{id} up", Icon.Right, area.CutRight(28)) ? 1 : 0);
        gui.Canvas.Text(label, area.Inset(4, 0), TextSize, gui.Theme.Ink, Align.Centre);
        return step;
    }

    /// <summary>Returns the value under the handle while it is held, and in the frame in which it is let go.</summary>
    public static double? Slider(this Gui gui, string id, double value, SliderRange range, Rect area)
    {
        Rect track = area.Inset(8, (area.Height - 4) / 2);
        bool held = gui.Holds(id, area);
        if (held)
            gui.Sliding = range.ValueAt(Math.Clamp((gui.Mouse.X - track.X) / track.Width, 0, 1));
        double? moved = held || gui.Released(id) ? gui.Sliding : null;

        float filled = track.Width * range.ShareOf(moved ?? value);
        gui.Canvas.Fill(track, gui.Theme.Line, 2);
        gui.Canvas.Fill(track with { Width = filled }, gui.Theme.Muted, 2);
        gui.Canvas.Mark(Shape.Disc, new Vector2(track.X + filled, track.Centre.Y), held || gui.Hovers(area) ? 8 : 7, gui.Theme.Ink);
        return moved;
    }

    /// <summary>A value that can be clicked and typed over. Returns the new text on Enter.</summary>
    public static string? Field(this Gui gui, string id, string shown, Rect area)
    {
        string? typed = gui.Typing?.Id == id ? gui.Typing.Value.Text : null;
        string? entered = null;
        foreach (string key in typed is null ? [] : gui.Keys)
        {
            entered = key == "Enter" && typed is { Length: > 0 } ? typed : entered;
            typed = typed is null || key is "Enter" or "Esc" ? null
                : key == "Backspace" ? typed[..Math.Max(0, typed.Length - 1)]
                : key.Length == 1 && typed.Length < 20 ? typed + key.ToLowerInvariant()
                : typed;
            gui.Typing = typed is null ? null : (id, typed);
        }

        if (gui.Clicked(id, area))
            gui.Typing = (id, "");
        if (gui.Hovers(area))
            gui.Hint = "Click, type a value and press Enter";
        gui.Canvas.Frame(area, 1, typed is null ? gui.Theme.Line : gui.Theme.Ink);
        gui.Canvas.Text(typed is null ? shown : typed + "|", area.Inset(6, 0), TextSize, gui.Theme.Ink, Align.Right);
        return entered;
    }

    private static bool Face(this Gui gui, string id, Rect area, bool on, string? hint)
    {
        bool hovered = gui.Hovers(area);
        gui.Hint = hovered ? hint : gui.Hint;
        gui.Canvas.Fill(area, on ? gui.Theme.Ink : hovered ? gui.Theme.Line : gui.Theme.Surface, 6);
        return gui.Clicked(id, area);
    }
}
