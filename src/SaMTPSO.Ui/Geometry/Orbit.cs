using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Geometry;

/// <summary>Where a surface is seen from, in radians: round from the front, and up from the ground.</summary>
internal sealed record Orbit(float Azimuth, float Elevation)
{
    public static Orbit Usual { get; } = new(0.5f, 0.9f);

    public Orbit Turn(float round, float up) => new((Azimuth + round) % MathF.Tau, Math.Clamp(Elevation + up, 0.25f, 1.45f));
}

/// <summary>A parallel projection, into an area, of ground from −1 to 1 each way and heights from 0 to 1. It fits at every azimuth.</summary>
internal readonly struct SurfaceLens
{
    /// <summary>The height of the highest peak, where the ground is 2 wide.</summary>
    public const float Tallest = 0.95f;

    private const float Diagonal = 2.83f, MostWidening = 1.9f, MostRaising = 1.2f;

    private readonly float _sin, _cos;

    public SurfaceLens(Orbit orbit, Rect area)
    {
        (_sin, _cos) = MathF.SinCos(orbit.Azimuth);
        (float depth, float rise) = MathF.SinCos(orbit.Elevation);
        float wide = area.Width / Diagonal, high = area.Height / ((Diagonal * depth) + (Tallest * rise));
        Across = Math.Min(wide, MostWidening * high);
        float up = Math.Min(high, MostRaising * wide);
        Away = up * depth;
        Rise = up * rise * Tallest;
        Foot = area.Centre + new Vector2(0, Rise / 2);
    }

    /// <summary>Where the middle of the ground is.</summary>
    public Vector2 Foot { get; }

    /// <summary>On screen, a unit sideways.</summary>
    public float Across { get; }

    /// <summary>A unit away from the eye.</summary>
    public float Away { get; }

    /// <summary>A unit of height.</summary>
    public float Rise { get; }

    public Vector2 ToScreen(Vector2 ground, float height)
    {
        float sideways = (ground.X * _cos) - (ground.Y * _sin), away = (ground.X * _sin) + (ground.Y * _cos);
        return Foot + new Vector2(sideways * Across, -(away * Away) - (height * Rise));
    }

    public Vector2 ToGround(float sideways, float away) => new((sideways * _cos) + (away * _sin), (away * _cos) - (sideways * _sin));
}
