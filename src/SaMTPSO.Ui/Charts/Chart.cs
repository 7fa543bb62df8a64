using System.Runtime.InteropServices;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Charts;

/// <summary>A plot with its axes set, and the strokes that charts are made of.</summary>
internal readonly record struct Chart(Frame Frame, Rect Plot, GenerationAxis Across, ValueAxis Up)
{
    public const float TitleHeight = 20;

    /// <summary>Draws the grid and its labels. The plot is the area less the gutter on its left.</summary>
    public static Chart Begin(Frame frame, Rect area, (double From, double To) range, ValueAxis up, float gutterWidth = GenerationAxis.Gutter)
    {
        Rect gutter = area.CutLeft(gutterWidth);
        foreach ((float height, string text) in up.Ticks(area.Height))
        {
            float y = area.Bottom - (height * area.Height);
            frame.Canvas.Fill(area with { Y = y, Height = 1 }, frame.Theme.Line.Fade(0.6f));
            frame.Canvas.Text(text, new Rect(gutter.X, y - 8, gutter.Width - 6, 16), 13, frame.Theme.Muted, Align.Right);
        }

        return new Chart(frame, area, new GenerationAxis(range.From, range.To, area.X, Math.Max(1, area.Width)), up);
    }

    /// <summary>Cuts a title's row off an area, with room below for the top label of an axis. Returns the rest of the row.</summary>
    public static Rect Title(Frame frame, ref Rect area, string title, float size = 15)
    {
        Rect row = area.CutTop(TitleHeight + size - 15, 6);
        row.CutLeft(frame.Canvas.Text(title, row, size, frame.Theme.Ink, bold: true), 12);
        return row;
    }

    /// <summary>An entry of a key, at the right end of a title's row.</summary>
    public static void Key(Frame frame, ref Rect row, string name, Rgba colour, bool dashed = false)
    {
        if (row.Width < frame.Canvas.Measure(name, 13) + 30)
            return;

        row.CutRight(frame.Canvas.Text(name, row, 13, frame.Theme.Muted, Align.Right), 5);
        Rect swatch = row.CutRight(22, 12);
        Stroke(frame.Canvas, [swatch.Centre with { X = swatch.X }, swatch.Centre with { X = swatch.Right }], colour, dashed);
    }

    public static void Stroke(Canvas canvas, ReadOnlySpan<Vector2> points, Rgba colour, bool dashed, float width = 2.6f)
    {
        if (dashed)
            canvas.Dashes(points, width - 0.6f, colour);
        else
            canvas.Polyline(points, width, colour);
    }

    public float Y(double value) => Plot.Bottom - (Up.Height(value) * Plot.Height);

    /// <summary>Points that are not finite are left out.</summary>
    public void Curve(IEnumerable<(double At, double Value)> points, Rgba colour, bool dashed = false, bool endsInDot = false)
    {
        List<Vector2> places = [];
        foreach ((double at, double value) in points)
        {
            // Past the ends, a point only has to give the curve its direction.
            if (double.IsFinite(value))
                places.Add(new Vector2(Math.Clamp(Across.X(at), Plot.X - Plot.Width, Plot.Right + Plot.Width), Y(value)));
        }

        Frame.Canvas.Clip(Plot.Inset(0, -5));
        Stroke(Frame.Canvas, CollectionsMarshal.AsSpan(places), colour, dashed, Frame.Stage is null ? 2.6f : 4.2f);
        if (endsInDot && places.Count > 0)
            Frame.Canvas.Mark(Shape.Disc, places[^1], 3.5f, colour);
        Frame.Canvas.Clip(null);
    }

    /// <summary>Fills between two values over a stretch of generations.</summary>
    public void Bar(double from, double to, double low, double high, Rgba colour)
    {
        float left = Math.Max(Plot.X, Across.X(from)), right = Math.Min(Plot.Right, Across.X(to));
        if (double.IsFinite(low) && double.IsFinite(high))
            Frame.Canvas.Fill(new Rect(left, Y(high), right - left, Y(low) - Y(high)), colour);
    }

    /// <summary>Marks the generation on show. A click or a drag goes to another.</summary>
    public void Cursor(string id)
    {
        float x = Across.X(Frame.Generation);
        if (x >= Plot.X && x <= Plot.Right)
            Frame.Canvas.Fill(Plot with { X = x - 1, Width = 2 }, Frame.Theme.Ink);

        Gui gui = Frame.Gui;
        if (gui.Holds(id, Plot) && (gui.JustPressed || gui.MouseMove.X != 0))
            Frame.Post(new SeekGeneration((int)Math.Clamp(Math.Round(Across.At(gui.Mouse.X)), 1, Frame.Playback.End)));
    }
}
