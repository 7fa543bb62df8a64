namespace SaMTPSO.Ui.Geometry;

/// <summary>
/// Looks at a plane of the shared space, and follows a swarm down through its orders of magnitude. Its centre is a point of the
/// whole space, not of the plane, so that at a zoom of 10¹⁰ a slight turn of the plane does not fling the swarm out of view.
/// </summary>
internal sealed class Camera(int dimension)
{
    /// <summary>The whole box and a thin margin.</summary>
    public const double BoxReach = 0.53;

    /// <summary>Any closer, and neighbouring doubles are many pixels apart.</summary>
    public const double ClosestReach = 2e-15;

    public const double FarthestReach = 8;

    private const double Easing = 0.35;

    private readonly double[] _centre = [.. Enumerable.Repeat(0.5, dimension)];
    private readonly double[] _goal = new double[dimension];
    private double _goalReach;

    public Basis Basis { get; } = new(dimension);

    public ReadOnlySpan<double> Centre => _centre;

    /// <summary>From the centre to the nearer edge of the view.</summary>
    public double Reach { get; private set; } = BoxReach;

    /// <summary>Set by panning or zooming; the camera then stays where it was put.</summary>
    public bool Manual { get; set; }

    /// <summary>A point's place on the plane, from the centre.</summary>
    public (double A, double B) Project(ReadOnlySpan<double> point)
    {
        ReadOnlySpan<double> u = Basis.U, v = Basis.V;
        double a = 0, b = 0;
        for (int d = 0; d < _centre.Length; d++)
        {
            double offset = point[d] - _centre[d];
            (a, b) = (a + (offset * u[d]), b + (offset * v[d]));
        }

        return (a, b);
    }

    /// <summary>Eases towards a view of <paramref name="reach"/> around the subject. Small changes are ignored, so the view is mostly still.</summary>
    /// <param name="subject">The point to keep in view.</param>
    /// <param name="reach">How much to show around it.</param>
    /// <param name="withinBox">Whether the axes are coordinates, so that there is nothing to see past 0 and 1.</param>
    /// <param name="seconds">Since the last frame.</param>
    public void Follow(ReadOnlySpan<double> subject, double reach, bool withinBox, double seconds)
    {
        if (Manual)
        {
            _goalReach = 0;
            return;
        }

        reach = withinBox && reach > 0.6 * BoxReach ? BoxReach : Math.Clamp(reach, ClosestReach, FarthestReach);
        double pull = _goalReach == 0 && Reach == BoxReach ? 1 : 1 - Math.Exp(-seconds / Easing);
        (double a, double b) = Project(subject);
        (double goalA, double goalB) = Project(_goal);
        bool rezoom = pull == 1 || reach > 1.25 * _goalReach || reach < 0.55 * _goalReach || (withinBox && _goalReach > BoxReach);
        if (rezoom || Math.Max(Math.Abs(a - goalA), Math.Abs(b - goalB)) > 0.4 * _goalReach)
        {
            _goalReach = rezoom ? reach : _goalReach;
            double margin = _goalReach * 0.5 / BoxReach;
            for (int d = 0; d < _goal.Length; d++)
                _goal[d] = withinBox ? Math.Clamp(subject[d], Math.Min(margin, 0.5), Math.Max(1 - margin, 0.5)) : subject[d];
        }

        Approach(pull);
    }

    /// <summary>Eases towards exactly this view.</summary>
    public void Hold(ReadOnlySpan<double> centre, double reach, double seconds)
    {
        if (Manual)
            return;

        centre.CopyTo(_goal);
        _goalReach = reach;
        Approach(1 - Math.Exp(-seconds / Easing));
    }

    /// <summary>Zooms out at once if easing has left a subject, with this much round it, out of view.</summary>
    public void Include(ReadOnlySpan<double> subject, double reach)
    {
        (double a, double b) = Project(subject);
        double needed = Math.Max(Math.Abs(a), Math.Abs(b)) + reach;
        if (!Manual && needed > Reach)
            Reach = Math.Min(needed, Math.Max(Reach, Math.Max(_goalReach, BoxReach)));
    }

    /// <summary>Takes a place between two other cameras; at a share of 1, exactly the second's. A manual camera only turns.</summary>
    public void Blend(Camera from, Camera to, double share)
    {
        Basis.Blend(from.Basis, to.Basis, share);
        if (Manual)
            return;

        double zoom = Math.Pow(to.Reach / from.Reach, share), left = (1 - share) * Math.Min(1, zoom);
        for (int d = 0; d < _centre.Length; d++)
            _goal[d] = _centre[d] = to._centre[d] + (left * (from._centre[d] - to._centre[d]));
        _goalReach = Reach = share < 1 ? from.Reach * zoom : to.Reach;
    }

    public Camera Copy()
    {
        var copy = new Camera(_centre.Length);
        copy.Blend(this, this, 1);
        return copy;
    }

    public void Pan(double a, double b)
    {
        Manual = true;
        for (int d = 0; d < _centre.Length; d++)
            _centre[d] += (a * Basis.U[d]) + (b * Basis.V[d]);
    }

    /// <summary>Zooms about a place on the plane, which stays where it is on screen. A factor below 1 goes closer.</summary>
    public void Zoom(double factor, double a, double b)
    {
        factor = Math.Clamp(Reach * factor, ClosestReach, FarthestReach) / Reach;
        Pan(a * (1 - factor), b * (1 - factor));
        Reach *= factor;
    }

    private void Approach(double pull)
    {
        // Zooming in shrinks the distance left to pan by as much, so that on screen the pan never falls behind.
        double zoom = Math.Pow(_goalReach / Reach, pull), left = (1 - pull) * Math.Min(1, zoom);
        for (int d = 0; d < _centre.Length; d++)
            _centre[d] = _goal[d] + (left * (_centre[d] - _goal[d]));
        Reach = pull == 1 ? _goalReach : Reach * zoom;
    }
}
