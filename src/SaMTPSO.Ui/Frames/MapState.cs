using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Landscapes;

namespace SaMTPSO.Ui.Frames;

/// <summary>What a map keeps from frame to frame.</summary>
internal sealed class MapState(int dimension, LandscapePainter painter)
{
    private const double SettlingSeconds = 0.6;

    private (object Key, Camera From, Camera To)? _rest;
    private double _settled;
    private bool _aimed;

    public Camera Camera { get; } = new(dimension);

    /// <summary>The share of the swarm's variance that the camera's plane holds.</summary>
    public double ShareHeld { get; set; }

    public Landscape Landscape { get; } = new(painter);

    /// <summary>The points of a swarm too large to draw one by one.</summary>
    public Picture Cloud { get; } = new();

    public Picture Chances { get; } = new();

    /// <summary>While the run plays, the camera carries on from where it is, so that it never flips or jumps.</summary>
    public void Follow(Action<Camera> aim)
    {
        _rest = null;
        _aimed = true;
        aim(Camera);
    }

    /// <summary>While it is paused, the camera glides to where a new one would be put, which owes nothing to the way here.</summary>
    /// <param name="key">All that the aim depends on.</param>
    /// <param name="aim">Aims a new camera fully.</param>
    /// <param name="seconds">Since the last frame.</param>
    public void Settle(object key, Action<Camera> aim, double seconds)
    {
        if (_rest is not { } rest || !rest.Key.Equals(key))
        {
            var goal = new Camera(dimension);
            aim(goal);
            _rest = rest = (key, Camera.Copy(), goal);
            _settled = _aimed ? 0 : 1;
            _aimed = true;
        }

        _settled = Math.Min(1, _settled + (seconds / SettlingSeconds));
        Camera.Blend(rest.From, rest.To, 1 - ((1 - _settled) * (1 - _settled)));
    }
}
