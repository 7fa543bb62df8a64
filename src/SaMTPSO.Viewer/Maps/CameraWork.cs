using System.Runtime.InteropServices;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Maps;

/// <summary>Aims the camera of each map on show, before the panels look through it.</summary>
internal static class CameraWork
{
    public static void AimAll(Frame frame, Layout layout)
    {
        for (int i = 0; i < layout.Panels.Count; i++)
            AimAtTask(frame, new MapKey(i / layout.Count, layout.First + (i % layout.Count)));
        if (!layout.Shared.IsEmpty)
            AimAtAll(frame);
    }

    private static void AimAtTask(Frame frame, MapKey key)
    {
        MapState map = frame.Maps[key];
        Projection projection = frame.Options.Projection;
        TaskSnapshot swarm = frame.Run(key.Lane).Tasks[key.Task];
        double[] subject = [.. swarm.GlobalBest];
        double[] partner = [.. frame.Run(key.Lane).Tasks[projection.PartnerOf(key.Task, frame.TaskCount)].GlobalBest];
        int used = Math.Min(subject.Length, Math.Max(2, frame.Problem.Tasks[key.Task].Dimension));
        map.Turn(projection, map.Sample(swarm), used, subject, partner, frame.Seconds);

        ParticleMove? move = ParticleMove.Picked(frame, key);
        double[][] mustShow = move?.Corners ?? (projection.Plane == PlaneKind.Gbests ? [subject, partner] : []);
        if (mustShow.Length > 0)
            subject = [.. subject.Select((_, d) => (mustShow.Min(point => point[d]) + mustShow.Max(point => point[d])) / 2)];

        double reach = move is null ? map.ReachFor(swarm, subject) : 0;
        foreach (double[] point in mustShow)
            reach = Math.Max(reach, 1.5 * map.Distance(point, map.Camera.Project(subject)));
        map.Camera.Follow(subject, reach, withinBox: projection.Plane == PlaneKind.Coordinates && move is null, frame.Seconds);
    }

    private static void AimAtAll(Frame frame)
    {
        MapState map = frame.Maps[MapKey.Shared];
        Projection projection = frame.Options.Projection;
        IReadOnlyList<TaskSnapshot> swarms = frame.Run().Tasks;
        int dimension = frame.Problem.Dimension;
        List<double> sample = [];
        foreach (TaskSnapshot swarm in swarms)
            sample.AddRange(swarm.Positions[..(Math.Clamp(MapState.SampleSize / swarms.Count, 1, swarm.Count) * dimension)]);

        TaskSnapshot selected = swarms[frame.Options.Task];
        TaskSnapshot partner = swarms[projection.PartnerOf(frame.Options.Task, swarms.Count)];
        map.Turn(projection, CollectionsMarshal.AsSpan(sample), dimension, selected.GlobalBest, partner.GlobalBest, frame.Seconds);

        double[] middle = [.. Enumerable.Range(0, dimension).Select(d => swarms.Average(swarm => swarm.GlobalBest[d]))];
        (double, double) centre = map.Camera.Project(middle);
        double reach = 1.4 * swarms.Max(swarm => map.Distance(swarm.GlobalBest, centre));
        foreach (int task in frame.Coloured)
            reach = Math.Max(reach, map.ReachFor(swarms[task], middle));
        map.Camera.Follow(middle, reach, projection.Plane == PlaneKind.Coordinates, frame.Seconds);
    }
}
