using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Maps;

/// <summary>Names things on a map, each name beside its thing and clear of the others. They are drawn last.</summary>
internal sealed class Callouts(Rect area)
{
    private const float Size = 16, Height = 23;

    private readonly List<(string Text, Vector2 Place, float Radius, Rgba Colour)> _wanted = [];
    private readonly List<Rect> _taken = [];
    private readonly List<Vector2> _spared = [];

    public void Add(string text, Vector2 place, float radius, Rgba colour)
    {
        if (!area.Contains(place))
            return;
        _wanted.Add((text, place, radius, colour));
        Avoid(Rect.Around(place, 1.4f * radius, 1.4f * radius));
    }

    public void Avoid(Rect box) => _taken.Add(box);

    public void Avoid(Vector2 from, Vector2 to)
    {
        for (int i = 0; i <= 12; i++)
            Avoid(Rect.Around(Vector2.Lerp(from, to, i / 12f), 8, 8));
    }

    /// <summary>A point that is covered only if there is no better place.</summary>
    public void Spare(Vector2 point) => _spared.Add(point);

    public void Draw(Frame frame)
    {
        List<(string Text, Rect Box, Rgba Colour)> placed = [];
        foreach ((string text, Vector2 place, float radius, Rgba colour) in _wanted)
        {
            float width = frame.Canvas.Measure(text, Size, bold: true) + 14;
            Rect[] free = [.. Candidates(place, radius, width).Where(IsFree)];
            if (free.Length == 0)
                continue;

            Rect box = free.MinBy(candidate => Cost(candidate, place));
            Avoid(box.Inset(-2));
            Vector2 nearest = Nearest(box, place);
            frame.Canvas.Line(place + (Vector2.Normalize(nearest - place) * radius), nearest, 2, colour);
            placed.Add((text, box, colour));
        }

        // No name is crossed by another's line.
        foreach ((string text, Rect box, Rgba colour) in placed)
        {
            frame.Canvas.Fill(box, colour, 6);
            frame.Canvas.Text(text, box, Size, frame.Theme.Background, Align.Centre, bold: true);
        }
    }

    private static IEnumerable<Rect> Candidates(Vector2 place, float radius, float width) =>
        from gap in (float[])[6, 24, 50, 85]
        from eighth in (int[])[1, 7, 3, 5, 0, 4, 2, 6]
        let way = new Vector2(MathF.Sin(eighth * MathF.PI / 4), -MathF.Cos(eighth * MathF.PI / 4))
        let corner = new Vector2(MathF.Round(way.X) * width, MathF.Round(way.Y) * Height) / 2
        select Rect.Around(place + (way * (radius + gap)) + corner, width, Height);

    private static Vector2 Nearest(Rect box, Vector2 point) => Vector2.Clamp(point, new(box.X, box.Y), new(box.Right, box.Bottom));

    private static float Distance(Rect box, Vector2 point) => Vector2.Distance(point, Nearest(box, point));

    /// <summary>Worst is a place beside another thing that is named, which the name would seem to belong to.</summary>
    private int Cost(Rect box, Vector2 place) =>
        (100 * _wanted.Count(other => Distance(box, other.Place) < Distance(box, place) + 8 && Vector2.Distance(other.Place, place) > 8))
        + _spared.Count(box.Inset(-4).Contains);

    private bool IsFree(Rect box) =>
        area.Inset(3).Contains(new(box.X, box.Y))
        && area.Inset(3).Contains(new(box.Right, box.Bottom))
        && _taken.TrueForAll(other => other.Intersect(box).IsEmpty);
}
