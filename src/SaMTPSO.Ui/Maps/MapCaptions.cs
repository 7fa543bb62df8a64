using SaMTPSO.Analysis;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>The words on a map: which plane it is, how large it is, and what is out of sight.</summary>
internal static class MapCaptions
{
    private const float Line = 20, Margin = 6;

    /// <summary>On a lower map, a second line would hide too much of the swarm.</summary>
    private const float RoomForTwoLines = 200;

    /// <param name="frame">The frame.</param>
    /// <param name="view">The map.</param>
    /// <param name="key">Which it is. The shared view has no landscape, and no units but the box's.</param>
    /// <param name="offScreen">How many particles are out of sight.</param>
    /// <param name="axes">Whether it has them, and its note on what they measure from. Without, it gets a scale bar.</param>
    /// <param name="optimumOff">How far the optimum is from the slice, in the shared space, if it is drawn and can be off it.</param>
    /// <returns>The parts of the map that its words take.</returns>
    public static List<Rect> Draw(
        Frame frame, Viewport view, MapKey key, int offScreen, (bool Drawn, string? Note) axes = default, double? optimumOff = null)
    {
        Rect inside = view.Area.Inset(Margin);
        if (inside.Height < 3 * Line)
            return [];

        OptimizationTask? owner = key == MapKey.Shared ? null : frame.Problem.Tasks[key.Task];
        var ruler = Ruler.Of(frame, key);

        // Each line has its wordings, longest first.
        List<string[]> lines = [];
        bool surface = view.Lift is SurfaceLift;
        if (frame.Problem.Dimension > 2 || !(frame.Options.Presenting || surface))
            lines.Add(PlaneCaptions(frame, key, owner, surface));

        if (frame.Stage is null && optimumOff * ruler.UnitsInBox is { } off)
        {
            string brief = $"optimum {Numbers.Short(off)} off";
            if (inside.Height >= RoomForTwoLines || lines.Count == 0)
                lines.Add([$"the optimum is {ruler.Text(off)} off this plane", $"{brief} plane", brief]);
            else
                lines[0] = [.. lines[0].Select(plane => $"{plane} · {brief}"), .. lines[0]];
        }

        if (owner?.IsCheap == false)
            lines.Add(["no landscape: evaluated only for the search", "no landscape"]);
        if (view.Camera.Manual || (frame.Options.Framing is not null && frame.Lesson is null))
            lines.Add(["C follows the swarm", "C follows"]);
        foreach (string[] wordings in lines.Take((int)(inside.Height / (Line + 2)) - 1))
        {
            if (wordings.FirstOrDefault(text => (0.92f * frame.Canvas.Measure(text, 13)) + 11 <= inside.Width) is { } fitting)
                frame.Label(fitting, inside.CutTop(Line, 2), Align.Left);
        }

        List<Rect> words = [view.Area with { Height = inside.Y - view.Area.Y }];
        Rect bottom = inside.CutBottom(Line);
        if (Footnote(frame, view, axes.Note) is { } note)
        {
            // A surface's numbers are along its bottom.
            float size = frame.Stage is null ? 13 : 17;
            Rect place = surface ? inside.CutTop(Line) : bottom.CutLeft(frame.Canvas.Measure(note, size) + 12, 4);
            words.Add(frame.Label(note, place, Align.Left, size, frame.Stage is null ? null : frame.Theme.Ink));
        }

        if (surface || frame.Options.Framing is { IsBox: true })
            return words;

        if (!axes.Drawn)
            bottom.CutLeft(ScaleBar(frame, view, bottom, ruler), 4);
        string away = Invariant($"{offScreen:N0} off screen");
        if (offScreen > 0 && !frame.Options.Presenting && bottom.Width > 0.85f * frame.Canvas.Measure(away, 13) + 11)
            words.Add(frame.Label(away, bottom, Align.Right));
        return words;
    }

    /// <summary>A class is told of the zoom, since any landscape is a smooth bowl from close enough.</summary>
    private static string? Footnote(Frame frame, Viewport view, string? ofAxes)
    {
        if (frame.Stage is null)
            return ofAxes;

        double zoom = Numbers.Round125(Camera.BoxReach / view.Camera.Reach);
        return zoom switch
        {
            < 10 => null,
            < 1e6 => Invariant($"zoomed in {zoom:N0}×"),
            _ => Invariant($"zoomed in {zoom:0e0}×"),
        };
    }

    private static string[] PlaneCaptions(Frame frame, MapKey key, OptimizationTask? owner, bool surface)
    {
        Projection projection = frame.ProjectionOf(key);
        int partner = projection.PartnerOf(owner is null ? frame.Options.Task : key.Task, frame.TaskCount);
        string across = frame.AxisName(key, projection.X), up = projection.Y < 0 ? "value" : frame.AxisName(key, projection.Y);
        string plane = projection.Plane switch
        {
            PlaneKind.Coordinates when surface => $"{across} and {up}",
            PlaneKind.Coordinates => $"{across} →  {up} ↑",
            PlaneKind.Gbests when frame.TaskCount > 1 => Invariant($"to gbest {partner + 1}{(surface ? "" : " →")}"),
            _ => "PCA",
        };
        int dimension = owner?.Dimension ?? frame.Problem.Dimension;
        if (dimension <= 2)
            return [plane];

        double held = frame.Maps[key].ShareHeld;
        bool sliced = owner?.IsCheap == true && frame.Options.Layers.HasFlag(Layers.Landscape);
        if (frame.Stage is not null)
            return [projection.Plane == PlaneKind.Coordinates ? Invariant($"2 of {dimension} coordinates") : Invariant($"a slice of {dimension} dimensions")];

        string whole = sliced ? Invariant($"slice of {dimension}D · {plane}") : plane, share = Numbers.Percent(held);
        return double.IsFinite(held)
            ? [$"{whole} · {share} of the swarm's spread", $"{whole} · {share} of spread", $"{plane} · {share} of spread", $"{plane} · {share}", plane]
            : [whole, plane];
    }

    /// <summary>Returns the width used.</summary>
    private static float ScaleBar(Frame frame, Viewport view, Rect row, Ruler ruler)
    {
        double length = Numbers.Round125(Math.Min(60, row.Width / 5) / view.ScaleX * ruler.UnitsInBox);
        float bar = (float)(length / ruler.UnitsInBox * view.ScaleX);
        string text = ruler.Text(length);
        Rect box = row.CutLeft(bar + frame.Canvas.Measure(text, 13) + 19);
        float used = box.Width;
        frame.Canvas.Fill(box, frame.Theme.Background.Fade(0.78f), 4);
        box.CutLeft(6);
        Rect line = box.CutLeft(bar, 6);
        frame.Canvas.Fill(line.Inset(0, 9), frame.Theme.Ink);
        frame.Canvas.Fill(line.Inset(0, 6) with { Width = 1.5f }, frame.Theme.Ink);
        frame.Canvas.Fill(line.Inset(0, 6) with { X = line.Right - 1.5f, Width = 1.5f }, frame.Theme.Ink);
        frame.Canvas.Text(text, box, 13, frame.Theme.Ink);
        return used;
    }
}
