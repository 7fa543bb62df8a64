using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>Draws swarms and their landmarks into a viewport.</summary>
internal readonly struct SwarmLayers(Frame frame, Viewport view, int lane)
{
    private const int TrailedParticles = 100;

    /// <summary>A mark's radius: large in a large panel, small in a crowd.</summary>
    public float Size { get; init; } = Math.Clamp(Math.Min(view.Area.Width, view.Area.Height) / (frame.Stage is null ? 62 : 52), 3.4f, 6);

    /// <summary>False in the shared view, where a particle has its own task's colour.</summary>
    public bool BySource { get; init; } = true;

    public float Opacity { get; init; } = 1;

    private Canvas Canvas => frame.Canvas;

    /// <summary>A landmark's place or, off screen, that of its arrowhead: on the edge, clear of the captions along the top and bottom.</summary>
    public static Vector2 WhereShown(Viewport view, ReadOnlySpan<double> point) =>
        view.ToScreen(point) is var place && view.Area.Contains(place) ? place : view.ToEdge(place, 5, Math.Min(28, view.Area.Height / 4));

    /// <summary>Where a particle is drawn in this frame.</summary>
    public Vector2 PlaceOf(int task, int particle) =>
        view.ToScreen(frame.Before(lane).Tasks[task].Position(particle), frame.Run(lane).Tasks[task].Position(particle), frame.Travel);

    public void Trails(int task)
    {
        if (frame.Run(lane).Tasks[task].IsSampled)
            return;

        IReadOnlyList<Snapshot> recent = frame.Recent;
        for (int i = 0; i < Math.Min(frame.Run(lane).Tasks[task].Count, TrailedParticles) && recent.Count > 1; i++)
        {
            // A trail is of a fixed length on screen, since a particle can cross the whole view in one move.
            Vector2 head = PlaceOf(task, i);
            float left = 9 * Size;
            for (int age = 2; age <= recent.Count && left > 1 && view.Area.Contains(head); age++)
            {
                Vector2 step = view.ToScreen(recent[^age].Run(lane).Tasks[task].Position(i)) - head;
                float length = Math.Min(step.Length(), left);
                if (length < 0.5f)
                    continue;
                Vector2 tail = head + (Vector2.Normalize(step) * length);
                Canvas.Line(head, tail, 0.36f * Size, ColourOf(task, i).Fade(Opacity * (0.2f + (0.3f * left / (9 * Size)))));
                (head, left) = (tail, left - length);
            }
        }
    }

    public void PersonalBests(int task)
    {
        TaskSnapshot swarm = frame.Bests(lane).Tasks[task];
        float radius = (frame.Stage is null ? 0.75f : 1.1f) * Crowded(swarm.Count);
        Rgba ink = frame.Theme.Ink.Fade((frame.Stage is null ? 0.6f : 1) * Opacity);
        for (int i = 0; i < swarm.Count; i++)
        {
            if (view.ToScreen(swarm.Best(i)) is var place && view.Area.Contains(place))
                Canvas.Mark(Shape.Ring, place, radius, ink);
        }
    }

    /// <summary>Returns how many are off screen. Those show as specks on the edge, in their direction.</summary>
    public int Particles(int task, int limit = int.MaxValue)
    {
        TaskSnapshot swarm = frame.Run(lane).Tasks[task];
        float radius = Crowded(swarm.Count);
        TaskSnapshot judged = frame.Travel < 0.5f ? frame.Before(lane).Tasks[task] : swarm;
        List<int> ringed = frame.Phase is Phase.Evaluate or Phase.Select ? swarm.Successes() : [];
        int offScreen = 0;
        for (int i = 0; i < Math.Min(swarm.Count, limit); i++)
        {
            Vector2 place = PlaceOf(task, i);
            if (!view.Area.Contains(place))
            {
                offScreen++;
                if (view.Lift is not SurfaceLift)
                    Canvas.Mark(Shape.Diamond, view.ToEdge(place, 1, 1), 0.8f * radius, ColourOf(task, i).Fade(0.8f * Opacity));
                continue;
            }

            if (ringed.Contains(i))
                Canvas.Mark(Shape.Ring, place, 2 * radius, frame.Theme.Ink);

            // A projection can put a particle on ground that it is not on, so it shows for itself whether it is feasible.
            bool crossed = BySource && !swarm.IsCloud && Values.IsInfeasible(judged.Violations[i]);
            (Shape shape, float size) = crossed ? (Shape.Saltire, 1.3f * radius) : (Shape.Disc, radius);
            if (BySource)
                Canvas.Mark(shape, place, size + (crossed ? 2.4f : 1.4f), frame.Theme.Background.Fade(Opacity));
            Canvas.Mark(shape, place, size, ColourOf(task, i).Fade(Opacity));
        }

        return offScreen;
    }

    /// <summary>Writes a large swarm into one picture, which is far cheaper than a quad each. Returns how many are off screen.</summary>
    [MethodImpl(Jit.Hot)]
    public int Cloud(int task, Picture picture)
    {
        TaskSnapshot from = frame.Before(lane).Tasks[task], to = frame.Run(lane).Tasks[task];
        float travel = frame.Travel, zoom = to.Count < 20_000 ? 0.5f : 1;
        Span<uint> pixels = MemoryMarshal.Cast<Rgba, uint>(picture.Rewrite((int)(view.Area.Width * zoom), (int)(view.Area.Height * zoom)));
        pixels.Clear();
        Span<uint> colours = stackalloc uint[frame.TaskCount];
        for (int k = 0; k < colours.Length; k++)
            colours[k] = Unsafe.BitCast<Rgba, uint>(frame.Colour(k).Fade(0));
        (uint faint, uint solid) = (Unsafe.BitCast<Rgba, uint>(new(0, 0, 0, 150)), Unsafe.BitCast<Rgba, uint>(new(0, 0, 0)));

        ReadOnlySpan<double> starts = from.Positions, ends = to.Positions, centre = view.Camera.Centre, u = view.Camera.Basis.U, v = view.Camera.Basis.V;
        (int width, int height, int offScreen) = (picture.Width, picture.Height, 0);
        (int left, int right, int top, int bottom) = (width, 0, height, 0);
        ReadOnlySpan<int> sources = to.Sources;
        (double scaleX, double scaleY) = (view.ScaleX * zoom, view.ScaleY * zoom);
        for (int i = 0, at = 0; i < to.Count; i++)
        {
            double a = 0, b = 0;
            for (int d = 0; d < centre.Length; d++, at++)
            {
                double offset = starts[at] - centre[d] + (travel * (ends[at] - starts[at]));
                (a, b) = (a + (offset * u[d]), b + (offset * v[d]));
            }

            double x = (0.5 * width) + (a * scaleX), y = (0.5 * height) - (b * scaleY);
            if (!(x >= 0 && x < width && y >= 0 && y < height))
            {
                offScreen++;
                continue;
            }

            // A second particle makes its pixel opaque, so density shows.
            (int column, int row) = (double.ConvertToIntegerNative<int>(x), double.ConvertToIntegerNative<int>(y));
            ref uint pixel = ref pixels[(row * width) + column];
            pixel = colours[sources[i]] | (pixel == 0 ? faint : solid);
            (left, right, top, bottom) = (Math.Min(left, column), Math.Max(right, column), Math.Min(top, row), Math.Max(bottom, row));
        }

        // Clear pixels cost as much to draw as any, so only the box around the points is.
        Rect part = new((float)left / width, (float)top / height, (right + 1f - left) / width, (bottom + 1f - top) / height), area = view.Area;
        if (offScreen < to.Count)
            Canvas.Image(picture, new Rect(area.X + (part.X * area.Width), area.Y + (part.Y * area.Height), part.Width * area.Width, part.Height * area.Height), part);
        return offScreen;
    }

    /// <summary>A gbest or an optimum. Off screen it becomes an arrowhead on the edge.</summary>
    public void Landmark(Shape shape, ReadOnlySpan<double> point, float size, Rgba colour)
    {
        Vector2 place = view.ToScreen(point);
        float radius = size * Size;
        if (!view.Area.Contains(place))
        {
            Canvas.Arrowhead(WhereShown(view, point), place - view.Area.Centre, 1.1f * radius, colour);
            return;
        }

        if (shape is Shape.Star)
            Canvas.Mark(shape, place, radius + 5.5f, frame.Theme.Ink);
        if (shape is not Shape.Cross)
            Canvas.Mark(shape, place, radius + 2.5f, frame.Theme.Background);
        else if (frame.Stage is not null)
            Canvas.Mark(Shape.Ring, place, 0.8f * radius, colour);
        Canvas.Mark(shape, place, radius, colour);
    }

    /// <summary>The particle nearest the pointer, if one is near.</summary>
    public int? Pick(int task, Vector2 pointer, float within)
    {
        (int? nearest, float least) = (null, within);
        for (int i = 0; i < frame.Run(lane).Tasks[task].Count; i++)
        {
            if (Vector2.Distance(PlaceOf(task, i), pointer) is var distance && distance < least)
                (nearest, least) = (i, distance);
        }

        return nearest;
    }

    private float Crowded(int count) => Math.Max(1.5f, Size * Math.Min(1, MathF.Pow(60f / count, 0.33f)));

    private Rgba ColourOf(int task, int particle) => frame.Colour(BySource ? frame.Run(lane).Tasks[task].Sources[particle] : task);
}
