using System.Runtime.InteropServices;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Maps;

/// <summary>Aims the camera of each map on show, before the panels look through it.</summary>
internal static class CameraWork
{
    /// <summary>The camera judges a swarm by at most this many particles.</summary>
    private const int SampleSize = 200;

    /// <summary>The view is sized to this share of a swarm, since a few particles are always being flung far away.</summary>
    private const double ShareInView = 0.8, Headroom = 1.45, EllipseHeadroom = 1.2;

    /// <summary>However fast the run, easing never leaves less in view.</summary>
    private const double LeastShareInView = 0.6;

    /// <summary>Above this many generations a second the camera eases faster, to keep up.</summary>
    private const double UnhurriedSpeed = 30, MostHaste = 4;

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
            object view = (frame.Run(key.Lane).History, frame.Generation, frame.Options.Projection, frame.Options.Framing, map.Camera.Manual, subject);
            map.Settle(view, camera => AimOne(camera, double.PositiveInfinity), frame.Seconds);
        }
        else
        {
            double haste = Math.Clamp(frame.Playback.Speed / UnhurriedSpeed, 1, MostHaste);
            map.Follow(camera => AimOne(camera, haste * frame.Seconds));
        }

        map.ShareHeld = map.Camera.Basis.ShareHeld(Sample(frame, key), frame.AxesOf(key));

        void AimOne(Camera camera, double seconds)
        {
            Turn(frame, key, camera.Basis, seconds);
            if (frame.Options.Framing is { } framing)
                camera.Hold(framing.Centre, framing.Reach, seconds);
            else if (shared)
                FollowAll(frame, camera, seconds);
            else
                FollowTask(frame, key, camera, seconds);
        }
    }

    /// <summary>Turns the plane a little or, given endless time, from a fixed start all the way.</summary>
    private static void Turn(Frame frame, MapKey key, Basis basis, double seconds)
    {
        Projection projection = frame.ProjectionOf(key);
        if (projection.Plane == PlaneKind.Coordinates)
        {
            basis.UseCoordinates(projection.X, projection.Y);
            return;
        }

        int task = key == MapKey.Shared ? frame.Options.Task : key.Task;
        int[] used = frame.AxesOf(key);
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
        Projection projection = frame.ProjectionOf(key);
        TaskSnapshot swarm = frame.Run(key.Lane).Tasks[key.Task];
        double[] subject = [.. swarm.GlobalBest];
        double[] partner = [.. frame.Run(key.Lane).Tasks[projection.PartnerOf(key.Task, frame.TaskCount)].GlobalBest];


        // Without a boundary, a move may be further away than the camera can go.
        ParticleMove? move = ParticleMove.Picked(frame, key) is { } picked && !IsOutOfReach(picked) ? picked : null;
        double[][] mustShow = projection.Plane == PlaneKind.Gbests ? [subject, partner] : [];
        if (move is not null)
        {
            // In many dimensions, targets are too far off to show them all. Only lbest has no mark of its own on the edge.
            IEnumerable<VelocityTerm> aimed = move.Terms.Where(term => frame.Problem.Dimension <= 2 || term.Kind == TermKind.Neighbours);
            mustShow = [.. move.Corners, move.Reached, .. aimed.Select(term => term.Target).OfType<double[]>()];
        }

        if (mustShow.Length > 0)
            subject = [.. subject.Select((_, d) => (mustShow.Min(point => point[d]) + mustShow.Max(point => point[d])) / 2)];

        double reach = move is null ? ReachFor(camera, swarm, subject) : 0;
        foreach (double[] point in mustShow)
            reach = Math.Max(reach, 1.35 * Distance(camera, point, camera.Project(subject)));
        camera.Follow(subject, reach, withinBox: projection.Plane == PlaneKind.Coordinates && move is null, seconds);
        if (move is null && double.IsFinite(seconds))
            camera.Include(subject, Math.Max(0.75 * reach / Headroom, Quantile(camera, swarm, subject, LeastShareInView)));
    }

    private static bool IsOutOfReach(ParticleMove move) =>
        move.Parameters.MovesByRule && move.Corners.Any(corner => corner.Any(x => !(Math.Abs(x - 0.5) < 1_000)));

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

    /// <summary>One particle that has flown far from the box would decide a plane alone, so it counts as just outside.</summary>
    private static ReadOnlySpan<double> Sample(Frame frame, MapKey key) => frame.Run(key.Lane).Parameters.Boundary == BoundaryRule.None
        ? Array.ConvertAll(FirstPositions(frame, key).ToArray(), unit => Math.Clamp(unit, -1, 2))
        : FirstPositions(frame, key);

    private static ReadOnlySpan<double> FirstPositions(Frame frame, MapKey key)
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

    /// <summary>The reach around a point that shows most of a swarm, and its ellipse or else its pbests.</summary>
    private static double ReachFor(Camera camera, TaskSnapshot swarm, ReadOnlySpan<double> around)
    {
        double particles = Headroom * Quantile(camera, swarm, around, ShareInView);
        if (Ellipse.Of(swarm, camera) is not { } ellipse)
            return Math.Max(particles, Headroom * Quantile(camera, swarm, around, 0.5, ofBests: true));

        (double a, double b) = camera.Project(around);
        double across = Math.Abs(ellipse.Centre.A - a) + ellipse.HalfWidth;
        double up = Math.Abs(ellipse.Centre.B - b) + ellipse.HalfHeight;
        return Math.Max(particles, EllipseHeadroom * Math.Max(across, up));
    }

    /// <summary>The distance from a point within which a share of the particles are, or of their pbests.</summary>
    private static double Quantile(Camera camera, TaskSnapshot swarm, ReadOnlySpan<double> around, double share, bool ofBests = false)
    {
        Span<double> distances = stackalloc double[Math.Min(swarm.Count, SampleSize)];
        (double, double) middle = camera.Project(around);
        for (int i = 0; i < distances.Length; i++)
            distances[i] = Distance(camera, ofBests ? swarm.Best(i) : swarm.Position(i), middle);
        distances.Sort();
        return distances[(int)(share * distances.Length)];
    }

    /// <summary>Along the farther axis.</summary>
    private static double Distance(Camera camera, ReadOnlySpan<double> point, (double A, double B) from)
    {
        (double a, double b) = camera.Project(point);
        return Math.Max(Math.Abs(a - from.A), Math.Abs(b - from.B));
    }
}
