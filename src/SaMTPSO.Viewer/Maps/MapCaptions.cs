using SaMTPSO.Analysis;
using SaMTPSO.Problems;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;

namespace SaMTPSO.Viewer.Maps;

/// <summary>The words on a map: which plane it is, how large it is, and what is out of sight.</summary>
internal static class MapCaptions
{
    private const float Line = 20, Margin = 6;

    /// <summary><paramref name="task"/> is null for the shared view, which has no landscape and no units but the box's.</summary>
    public static void Draw(Frame frame, Viewport view, int? task, int offScreen)
    {
        Rect inside = view.Area.Inset(Margin);
        if (inside.Height < 3 * Line)
            return;

        OptimizationTask? owner = task is null ? null : frame.Problem.Tasks[task.Value];
        bool sliced = owner is { Dimension: > 2, Objective: VectorObjective } && frame.Options.Layers.HasFlag(Layers.Landscape);
        Projection projection = frame.Options.Projection;
        bool roomy = inside.Width > 260;
        string plane = projection.Plane switch
        {
            PlaneKind.Coordinates when frame.Problem.Dimension == 1 => "x1 →",
            PlaneKind.Coordinates => Invariant($"x{projection.X + 1} →  x{projection.Y + 1} ↑"),
            PlaneKind.Gbests when frame.TaskCount > 1 => Invariant($"{(roomy ? "towards" : "to")} gbest {projection.PartnerOf(task ?? frame.Options.Task, frame.TaskCount) + 1} →"),
            _ => roomy ? "principal components" : "PCA",
        };
        if (!frame.Options.Presenting || frame.Problem.Dimension > 2)
            frame.Label(sliced ? Invariant($"{(roomy ? $"slice of {owner!.Dimension}D" : "slice")} · {plane}") : plane, inside.CutTop(Line, 2), Align.Left);
        if (owner?.Objective is OutsideObjective && roomy)
            frame.Label("a command: no landscape", inside.CutTop(Line, 2), Align.Left);
        if (view.Camera.Manual)
            frame.Label("C follows the swarm", inside.CutTop(Line), Align.Left);

        Rect bottom = inside.CutBottom(Line);
        bottom.CutLeft(ScaleBar(frame, view, bottom, owner), 4);
        string away = Invariant($"{offScreen:N0} off screen");
        if (offScreen > 0 && !frame.Options.Presenting && bottom.Width > 0.85f * frame.Canvas.Measure(away, 13) + 11)
            frame.Label(away, bottom, Align.Right);
    }

    /// <summary>In the task's own units where all its axes have the same; otherwise in widths of the box. Returns the width used.</summary>
    private static float ScaleBar(Frame frame, Viewport view, Rect row, OptimizationTask? task)
    {
        double range = task is null ? 0 : task.Upper[0] - task.Lower[0];
        for (int d = 1; d < task?.Dimension; d++)
            range = task.Upper[d] - task.Lower[d] == range ? range : 0;
        bool ownUnits = range is > 1e-200 and < 1e200;

        double length = Numbers.Round125(Math.Min(60, row.Width / 5) / view.ScaleX * (ownUnits ? range : 1));
        float bar = (float)(length / (ownUnits ? range : 1) * view.ScaleX);
        string text = Numbers.Short(length) + (ownUnits ? "" : " of the box");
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
