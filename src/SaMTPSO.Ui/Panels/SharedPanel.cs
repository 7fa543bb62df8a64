using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels;

/// <summary>All swarms in the one space that they share, each in its own colour.</summary>
internal static class SharedPanel
{
    private const int ParticleBudget = 1_000, GridLines = 4;

    public static void Draw(Frame frame, Rect area)
    {
        frame.Canvas.Text("All swarms, one space", area.CutTop(28), 17, frame.Theme.Ink, bold: true);
        if (area.Width < 8 || area.Height < 8)
            return;
        MapState map = frame.Maps[MapKey.Shared];

        bool coordinates = frame.ProjectionOf(MapKey.Shared).Plane == PlaneKind.Coordinates;
        var view = new Viewport(map.Camera, area, coordinates);
        float size = Math.Clamp(Math.Min(area.Width, area.Height) / (frame.Stage is null ? 90 : 56), 2.6f, 5.5f);
        var layers = new SwarmLayers(frame, view, 0) { BySource = false, Size = size };
        frame.Canvas.Clip(area);
        for (int i = 0; i <= GridLines && coordinates; i++)
        {
            frame.Canvas.Line(Corner(frame, view, (double)i / GridLines, 0), Corner(frame, view, (double)i / GridLines, 1), 1, frame.Theme.Line);
            frame.Canvas.Line(Corner(frame, view, 0, (double)i / GridLines), Corner(frame, view, 1, (double)i / GridLines), 1, frame.Theme.Line);
        }

        foreach (int task in frame.Coloured)
            EllipseLayer.Draw(frame, view, new MapKey(0, task), width: 0.7f * size, frame.Colour(task));

        // Coloured tasks go last, on top of the grey ones.
        int offScreen = 0;
        foreach (int task in Enumerable.Range(0, frame.TaskCount).Except(frame.Coloured).Concat(frame.Coloured))
        {
            if (HasTrails(frame) && frame.Options.Layers.HasFlag(Layers.Trails) && frame.Coloured.Contains(task))
                layers.Trails(task);
            offScreen += frame.Options.Layers.HasFlag(Layers.Particles) ? layers.Particles(task, ParticleBudget / frame.TaskCount) : 0;
        }

        foreach (int task in frame.Options.Layers.HasFlag(Layers.GlobalBest) ? frame.Coloured : [])
            layers.Landmark(Shape.Star, frame.Bests().Tasks[task].GlobalBest, 2.8f, frame.Colour(task));
        frame.Canvas.Clip(null);
        frame.Canvas.Frame(area, 1, frame.Theme.Line);
        MapCaptions.Draw(frame, view, MapKey.Shared, offScreen);
        view.Steer(frame, MapKey.Shared, "shared map");
    }

    /// <summary>They would smother a small panel.</summary>
    public static bool HasTrails(Frame frame) => frame.Options.Shared || frame.Stage is not null;

    private static Vector2 Corner(Frame frame, Viewport view, double x, double y)
    {
        ReadOnlySpan<double> centre = view.Camera.Centre;
        Projection projection = frame.Options.Projection;
        return view.ToScreen((x - centre[projection.X], y - (projection.Y < centre.Length ? centre[projection.Y] : 0.5)));
    }
}
