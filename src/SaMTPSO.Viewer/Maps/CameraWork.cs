using System.Runtime.InteropServices;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Maps;

/// <summary>Aims the camera of each map on show, before the panels look through it.</summary>
internal static class CameraWork
{
    /// <summary>The camera judges a swarm by at most this many particles.</summary>
    private const int SampleSize = 200;

    /// <summary>The view is sized to this share of a swarm, since a few particles are always being flung far away.</summary>
    private const double ShareInView = 0.8, Headroom = 1.45;

    private const double TurnEasing = 1.2;
    private const int StepsToTurnFully = 30;

    public static void AimAll(Frame frame, Layout layout)
    {
        for (int i = 0; i < layout.Panels.Count; i++)
            Aim(frame, new MapKey(i / layout.Count, layout.First + (i % layout.Count)));
        if (!layout.Shared.IsEmpty)
            Aim(frame, MapKey.Shared);
    }

    private static void Aim(Frame frame, MapKey key)
    {
        MapState map = frame.Maps[key];
        bool shared = key == MapKey.Shared;
        if (frame.Playback.IsStill)
        {
            object subject = shared ? (frame.Options.Task, frame.Shown) : (frame.Picked(key.Lane, key.Task), frame.Previous is null);
            object view = (frame.Run(key.Lane).History, frame.Generation, frame.Options.Projection, map.Camera.Manual, subject);
            map.Settle(view, camera => AimOne(camera, double.PositiveInfinity), frame.Seconds);
        }
        else
        {
            map.Follow(camera => AimOne(camera, frame.Seconds));
        }

        map.ShareHeld = map.Camera.Basis.ShareHeld(Sample(frame, key), CoordinatesUsed(frame, key));

        void AimOne(Camera camera, double seconds)
        {
            Turn(frame, key, camera.Basis, seconds);
            if (shared)
                FollowAll(frame, camera, seconds);
            else
                FollowTask(frame, key, camera, seconds);
        }
    }

    /// <summary>Turns the plane a little or, given endless time, from a fixed start all the way.</summary>
    private static void Turn(Frame frame, MapKey key, Basis basis, double seconds)
    {
        Projection projection = frame.Options.Projection;
        if (projection.Plane == PlaneKind.Coordinates)
        {
            basis.UseCoordinates(projection.X, projection.Y);
            return;
        }

        int task = key == MapKey.Shared ? frame.Options.Task : key.Task, used = CoordinatesUsed(frame, key);
        ReadOnlySpan<double> points = Sample(frame, key);
        ReadOnlySpan<double> own = frame.Run(key.Lane).Tasks[task].GlobalBest;
        ReadOnlySpan<double> partner = frame.Run(key.Lane).Tasks[projection.PartnerOf(task, frame.TaskCount)].GlobalBest;
        double pull = 1 - Math.Exp(-seconds / TurnEasing);
        bool fully = pull > 0.99;
        if (fully)
            basis.UseGeneralPosition(used);
        for (int step = 0; step < (fully ? StepsToTurnFully : 1); step++)
        {
            if (projection.Plane == PlaneKind.Principal || !basis.TurnToLine(own, partner, points, pull))
                basis.TurnToPrincipal(points, used, pull);
        }
    }

    private static void FollowTask(Frame frame, MapKey key, Camera camera, double seconds)
    {
        Projection projection = frame.Options.Projection;
        TaskSnapshot swarm = frame.Run(key.Lane).Tasks[key.Task];
        double[] subject = [.. swarm.GlobalBest];
        double[] partner = [.. frame.Run(key.Lane).Tasks[projection.PartnerOf(key.Task, frame.TaskCount)].GlobalBest];

        var move = ParticleMove.Picked(frame, key);
        double[][] mustShow = move?.Corners ?? (projection.Plane == PlaneKind.Gbests ? [subject, partner] : []);
        if (mustShow.Length > 0)
            subject = [.. subject.Select((_, d) => (mustShow.Min(point => point[d]) + mustShow.Max(point => point[d])) / 2)];

        double reach = move is null ? ReachFor(camera, swarm, subject) : 0;
        foreach (double[] point in mustShow)
            reach = Math.Max(reach, 1.5 * Distance(camera, point, camera.Project(subject)));
        camera.Follow(subject, reach, withinBox: projection.Plane == PlaneKind.Coordinates && move is null, seconds);
    }

    private static void FollowAll(Frame frame, Camera camera, double seconds)
    {
        IReadOnlyList<TaskSnapshot> swarms = frame.Run().Tasks;
        double[] middle = [.. Enumerable.Range(0, frame.Problem.Dimension).Select(d => swarms.Average(swarm => swarm.GlobalBest[d]))];
        (double, double) centre = camera.Project(middle);
        double reach = 1.4 * swarms.Max(swarm => Distance(camera, swarm.GlobalBest, centre));
        foreach (int task in frame.Coloured)
            reach = Math.Max(reach, ReachFor(camera, swarms[task], middle));
        camera.Follow(middle, reach, frame.Options.Projection.Plane == PlaneKind.Coordinates, seconds);
    }

    /// <summary>The coordinates past a task's own mean nothing to it.</summary>
    private static int CoordinatesUsed(Frame frame, MapKey key) => key == MapKey.Shared
        ? frame.Problem.Dimension
        : Math.Min(frame.Problem.Dimension, Math.Max(2, frame.Problem.Tasks[key.Task].Dimension));

    private static ReadOnlySpan<double> Sample(Frame frame, MapKey key)
    {
        IReadOnlyList<TaskSnapshot> swarms = frame.Run(key.Lane).Tasks;
        if (key != MapKey.Shared)
            return First(swarms[key.Task], SampleSize);

        List<double> sample = [];
        foreach (TaskSnapshot swarm in swarms)
            sample.AddRange(First(swarm, SampleSize / swarms.Count));
        return CollectionsMarshal.AsSpan(sample);

        ReadOnlySpan<double> First(TaskSnapshot swarm, int count) => swarm.Positions[..(Math.Clamp(count, 1, swarm.Count) * frame.Problem.Dimension)];
    }

    /// <summary>The reach around a point that shows most of a swarm and its pbests.</summary>
    private static double ReachFor(Camera camera, TaskSnapshot swarm, ReadOnlySpan<double> around)
    {
        int count = Math.Min(swarm.Count, SampleSize);
        Span<double> positions = stackalloc double[count], bests = stackalloc double[count];
        (double, double) middle = camera.Project(around);
        for (int i = 0; i < count; i++)
        {
            positions[i] = Distance(camera, swarm.Position(i), middle);
            bests[i] = Distance(camera, swarm.Best(i), middle);
        }

        positions.Sort();
        bests.Sort();
        return Headroom * Math.Max(positions[(int)(ShareInView * count)], bests[count / 2]);
    }

    /// <summary>Along the farther axis.</summary>
    private static double Distance(Camera camera, ReadOnlySpan<double> point, (double A, double B) from)
    {
        (double a, double b) = camera.Project(point);
        return Math.Max(Math.Abs(a - from.A), Math.Abs(b - from.B));
    }
}
