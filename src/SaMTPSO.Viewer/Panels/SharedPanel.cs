using System.Runtime.InteropServices;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Panels;

/// <summary>All swarms in the one space that they share, each in its own colour.</summary>
internal static class SharedPanel
{
    private const int ParticleBudget = 1_000, GridLines = 4;

    public static void Draw(Scene scene, Rect area)
    {
        scene.Canvas.Text("All swarms, one space", area.CutTop(28), 17, scene.Theme.Ink, bold: true);
        if (area.Width < 8 || area.Height < 8)
            return;
        MapState map = scene.Session.Map(0, -1);
        Aim(scene, map);

        bool coordinates = scene.Options.Projection.Plane == PlaneKind.Coordinates;
        var view = new Viewport(map.Camera, area, coordinates);
        var layers = new SwarmLayers(scene, view, 0) { BySource = false, Size = Math.Clamp(Math.Min(area.Width, area.Height) / 90, 2.6f, 5.5f) };
        scene.Canvas.Clip(area);
        for (int i = 0; i <= GridLines && coordinates; i++)
        {
            scene.Canvas.Line(Corner(scene, view, (double)i / GridLines, 0), Corner(scene, view, (double)i / GridLines, 1), 1, scene.Theme.Surface);
            scene.Canvas.Line(Corner(scene, view, 0, (double)i / GridLines), Corner(scene, view, 1, (double)i / GridLines), 1, scene.Theme.Surface);
        }

        // Coloured tasks go last, on top of the grey ones.
        int offScreen = 0;
        foreach (int task in Enumerable.Range(0, scene.TaskCount).Except(scene.Coloured).Concat(scene.Coloured))
        {
            if (scene.Options.Shared && scene.Options.Layers.HasFlag(Layers.Trails) && scene.Coloured.Contains(task))
                layers.Trails(task);
            offScreen += scene.Options.Layers.HasFlag(Layers.Particles) ? layers.Particles(task, ParticleBudget / scene.TaskCount) : 0;
        }

        foreach (int task in scene.Options.Layers.HasFlag(Layers.GlobalBest) ? scene.Coloured : [])
            layers.Landmark(Shape.Star, scene.Bests().Tasks[task].GlobalBest, 2.8f, scene.Colour(task));
        scene.Canvas.Clip(null);
        scene.Canvas.Frame(area, 1, scene.Theme.Line);
        MapCaptions.Draw(scene, view, null, offScreen);
        view.Steer(scene.Gui, "shared map");
    }

    private static Vector2 Corner(Scene scene, Viewport view, double x, double y)
    {
        ReadOnlySpan<double> centre = view.Camera.Centre;
        Projection projection = scene.Options.Projection;
        return view.ToScreen((x - centre[projection.X], y - (projection.Y < centre.Length ? centre[projection.Y] : 0.5)));
    }

    private static void Aim(Scene scene, MapState map)
    {
        TaskSnapshot[] swarms = scene.Run().Tasks;
        List<double> sample = [];
        foreach (TaskSnapshot swarm in swarms)
            sample.AddRange(swarm.Positions[..(Math.Clamp(MapState.SampleSize / swarms.Length, 1, swarm.Count) * swarm.GlobalBest.Length)]);

        Projection projection = scene.Options.Projection;
        int selected = scene.Options.Task;
        map.Turn(projection, CollectionsMarshal.AsSpan(sample), scene.Session.Problem.Dimension, swarms[selected].GlobalBest, swarms[projection.PartnerOf(selected, swarms.Length)].GlobalBest, scene.Seconds);

        double[] middle = [.. swarms[0].GlobalBest.Select((_, d) => swarms.Average(swarm => swarm.GlobalBest[d]))];
        (double, double) centre = map.Camera.Project(middle);
        double reach = 1.4 * swarms.Max(swarm => map.Distance(swarm.GlobalBest, centre));
        foreach (int task in scene.Coloured)
            reach = Math.Max(reach, map.ReachFor(swarms[task], middle));
        map.Camera.Follow(middle, reach, projection.Plane == PlaneKind.Coordinates, scene.Seconds);
    }
}
