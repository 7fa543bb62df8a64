using SaMTPSO.Analysis;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;

namespace SaMTPSO.Viewer.Maps;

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
    /// <param name="optimumOff">How far the optimum is from the slice, in the shared space, if it is drawn and can be off it.</param>
    public static void Draw(Frame frame, Viewport view, MapKey key, int offScreen, double? optimumOff = null)
    {
        Rect inside = view.Area.Inset(Margin);
        if (inside.Height < 3 * Line)
            return;

        OptimizationTask? owner = key == MapKey.Shared ? null : frame.Problem.Tasks[key.Task];
        Ruler ruler = owner is null ? Ruler.OfBox(frame.Problem.Dimension) : Ruler.Of(owner);

        // Each line has its wordings, longest first.
        List<string[]> lines = [];
        if (!frame.Options.Presenting || frame.Problem.Dimension > 2)
            lines.Add(PlaneCaptions(frame, key, owner));
        if (optimumOff * ruler.UnitsInBox is { } off)
        {
            string brief = $"optimum {Numbers.Short(off)} off";
            if (inside.Height >= RoomForTwoLines || lines.Count == 0)
                lines.Add([$"the optimum is {ruler.Text(off)} off this plane", $"{brief} plane", brief]);
            else
                lines[0] = [.. lines[0].Select(plane => $"{plane} · {brief}"), .. lines[0]];
        }

        if (owner is { Objective.IsCheap: false })
            lines.Add(["no landscape: evaluated only for the search", "no landscape"]);
        if (view.Camera.Manual)
            lines.Add(["C follows the swarm", "C follows"]);
        foreach (string[] wordings in lines.Take((int)(inside.Height / (Line + 2)) - 1))
        {
            if (wordings.FirstOrDefault(text => (0.92f * frame.Canvas.Measure(text, 13)) + 11 <= inside.Width) is { } fitting)
                frame.Label(fitting, inside.CutTop(Line, 2), Align.Left);
        }

        Rect bottom = inside.CutBottom(Line);
        bottom.CutLeft(ScaleBar(frame, view, bottom, ruler), 4);
        string away = Invariant($"{offScreen:N0} off screen");
        if (offScreen > 0 && !frame.Options.Presenting && bottom.Width > 0.85f * frame.Canvas.Measure(away, 13) + 11)
            frame.Label(away, bottom, Align.Right);
    }

    private static string[] PlaneCaptions(Frame frame, MapKey key, OptimizationTask? owner)
    {
        Projection projection = frame.Options.Projection;
        int partner = projection.PartnerOf(owner is null ? frame.Options.Task : key.Task, frame.TaskCount);
        string plane = projection.Plane switch
        {
            PlaneKind.Coordinates when frame.Problem.Dimension == 1 => "x1 →",
            PlaneKind.Coordinates => Invariant($"x{projection.X + 1} →  x{projection.Y + 1} ↑"),
            PlaneKind.Gbests when frame.TaskCount > 1 => Invariant($"to gbest {partner + 1} →"),
            _ => "PCA",
        };
        int dimension = owner?.Dimension ?? frame.Problem.Dimension;
        if (dimension <= 2)
            return [plane];

        double held = frame.Maps[key].ShareHeld;
        bool sliced = owner is { Objective.IsCheap: true } && frame.Options.Layers.HasFlag(Layers.Landscape);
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
