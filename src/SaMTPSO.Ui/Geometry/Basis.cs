using static SaMTPSO.Problems.LinearAlgebra;

namespace SaMTPSO.Ui.Geometry;

/// <summary>Two perpendicular unit vectors of the shared space: across and up on the screen. In one dimension, up is zero.</summary>
internal sealed class Basis
{
    private readonly double[] _u, _v, _nextU, _nextV, _mean;

    public Basis(int dimension)
    {
        (_u, _v, _nextU, _nextV, _mean) = (new double[dimension], new double[dimension], new double[dimension], new double[dimension], new double[dimension]);
        UseCoordinates(0, 1);
    }

    public ReadOnlySpan<double> U => _u;

    public ReadOnlySpan<double> V => _v;

    public bool IsLine => !V.ContainsAnyExcept(0);

    /// <summary>A <paramref name="y"/> that is no coordinate makes a line.</summary>
    public void UseCoordinates(int x, int y)
    {
        for (int d = 0; d < _u.Length; d++)
            (_u[d], _v[d]) = (d == x ? 1 : 0, d == y ? 1 : 0);
    }

    /// <summary>A start that favours no coordinate: across is near the box's diagonal, and up zigzags.</summary>
    public void UseGeneralPosition(ReadOnlySpan<int> used)
    {
        Array.Clear(_nextU);
        Array.Clear(_nextV);
        for (int i = 0; i < used.Length; i++)
        {
            double ripple = 0.1 * Math.Sin(i + 1);
            _nextU[used[i]] = 1 + ripple;
            _nextV[used[i]] = (i % 2 == 0 ? -1 : 1) + ripple;
        }

        Approach(1);
    }

    /// <summary>Becomes a blend of two others. At a share of 1 it is the second exactly.</summary>
    public void Blend(Basis from, Basis to, double share)
    {
        Basis start = share < 1 ? from : to;
        start._u.CopyTo(_u, 0);
        start._v.CopyTo(_v, 0);
        to._u.CopyTo(_nextU, 0);
        to._v.CopyTo(_nextV, 0);
        if (share < 1)
            Approach(share);
    }

    /// <summary>The share of the points' variance, over the axes used, that lies in the plane; NaN if they have none.</summary>
    public double ShareHeld(ReadOnlySpan<double> points, ReadOnlySpan<int> used)
    {
        int n = _u.Length;
        FindMean(points, used);
        double held = 0, all = 0;
        for (int start = 0; start < points.Length; start += n)
        {
            double a = 0, b = 0;
            foreach (int d in used)
            {
                double offset = points[start + d] - points[d] - _mean[d];
                a += offset * _u[d];
                b += offset * _v[d];
                all += offset * offset;
            }

            held += (a * a) + (b * b);
        }

        return held / all;
    }

    /// <summary>How far a point is from the parallel plane through another.</summary>
    public double DistanceOff(ReadOnlySpan<double> point, ReadOnlySpan<double> onPlane)
    {
        double[] offset = [.. point];
        for (int d = 0; d < offset.Length; d++)
            offset[d] -= onPlane[d];
        RemoveComponent(offset, _u);
        RemoveComponent(offset, _v);
        return Math.Sqrt(Dot(offset, offset));
    }

    /// <summary>
    /// Turns part of the way towards the points' principal plane, by one step of subspace iteration. The axes stay as near to
    /// the old ones as that plane allows, so the picture never flips or spins as a fresh eigendecomposition's would.
    /// </summary>
    /// <param name="points">One after another.</param>
    /// <param name="used">The axes that count; the rest mean nothing to the task.</param>
    /// <param name="pull">From 0, to stay, to 1, for the whole step.</param>
    public void TurnToPrincipal(ReadOnlySpan<double> points, ReadOnlySpan<int> used, double pull)
    {
        Spread(points, used);

        // Points on a line settle only one axis.
        if (!Orthonormalize(_nextU, _nextV))
            _v.CopyTo(_nextV, 0);
        if (!Orthonormalize(_nextU, _nextV))
            return;

        // Of all the axes in the new plane, the nearest to the old: a rotation, after a reflection if need be.
        double uu = Dot(_nextU, _u), uv = Dot(_nextU, _v), vu = Dot(_nextV, _u), vv = Dot(_nextV, _v);
        double sign = (uu * vv) - (uv * vu) < 0 ? -1 : 1;
        (double sin, double cos) = Math.SinCos(Math.Atan2((sign * vu) - uv, uu + (sign * vv)));
        for (int d = 0; d < _u.Length; d++)
            (_nextU[d], _nextV[d]) = ((cos * _nextU[d]) + (sin * sign * _nextV[d]), (cos * sign * _nextV[d]) - (sin * _nextU[d]));
        Approach(pull);
    }

    /// <summary>Points across from one point to another, and turns up towards the points' widest direction from that line. False if they coincide.</summary>
    public bool TurnToLine(ReadOnlySpan<double> from, ReadOnlySpan<double> to, ReadOnlySpan<double> points, double pull)
    {
        Spread(points, [.. Enumerable.Range(0, _u.Length)]);
        for (int d = 0; d < _u.Length; d++)
            _nextU[d] = to[d] - from[d];
        if (Normalize(_nextU) == 0)
            return false;

        // Across is exact at once, so that both points are always on the plane.
        if (!Orthonormalize(_nextU, _nextV))
            _v.CopyTo(_nextV, 0);
        _nextU.CopyTo(_u, 0);
        for (int d = 0; !Orthonormalize(_u, _v) && d < _u.Length; d++)
        {
            Array.Clear(_v);
            _v[d] = _u.Length > 1 ? 1 : 0;
        }

        Approach(pull);
        return true;
    }

    private static bool Orthonormalize(double[] u, double[] v)
    {
        if (Normalize(u) == 0 || Normalize(v) == 0)
            return false;
        RemoveComponent(v, u);
        return Normalize(v) > 1e-6;
    }

    private void Approach(double pull)
    {
        for (int d = 0; d < _u.Length; d++)
            (_nextU[d], _nextV[d]) = (_u[d] + (pull * (_nextU[d] - _u[d])), _v[d] + (pull * (_nextV[d] - _v[d])));
        if (!Orthonormalize(_nextU, _nextV))
            return;
        _nextU.CopyTo(_u, 0);
        _nextV.CopyTo(_v, 0);
    }

    /// <summary>As an offset from the first point, which keeps its precision in a swarm that has shrunk to nearly nothing.</summary>
    private void FindMean(ReadOnlySpan<double> points, ReadOnlySpan<int> used)
    {
        int n = _u.Length, count = points.Length / n;
        Array.Clear(_mean);
        for (int i = 0; i < count; i++)
        {
            foreach (int d in used)
                _mean[d] += (points[(i * n) + d] - points[d]) / count;
        }
    }

    /// <summary>The next axes become the covariance matrix times the present ones, without forming that matrix.</summary>
    private void Spread(ReadOnlySpan<double> points, ReadOnlySpan<int> used)
    {
        int n = _u.Length, count = points.Length / n;
        FindMean(points, used);
        Array.Clear(_nextU);
        Array.Clear(_nextV);
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<double> point = points.Slice(i * n, n);
            double a = 0, b = 0;
            foreach (int d in used)
                (a, b) = (a + ((point[d] - points[d] - _mean[d]) * _u[d]), b + ((point[d] - points[d] - _mean[d]) * _v[d]));
            foreach (int d in used)
                (_nextU[d], _nextV[d]) = (_nextU[d] + (a * (point[d] - points[d] - _mean[d])), _nextV[d] + (b * (point[d] - points[d] - _mean[d])));
        }
    }
}
