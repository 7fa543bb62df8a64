using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// Fits the steps of finite differences to an objective's own response. The usual step is a small part of its number,
/// which is far too long for a narrow dip at 5·10⁹, or for one at 10⁻¹² between bounds of 0 and 1.
/// </summary>
internal sealed class StepStretches(LocalAxes axes)
{
    /// <summary>The share of the value that the bend over a step should be, and the share at which it is too much.</summary>
    private const double WantedBend = 1e-9, TooMuchBend = 1e-5;

    /// <summary>Beside a bend of this many times its size, a value is as good as 0.</summary>
    private const double BendOfAZero = 1e9;

    private const double GreatestChange = 1e3;
    private const int MostChanges = 5;

    /// <summary>What the latest slopes say that the factors should become.</summary>
    private readonly double[] _wanted = new double[axes.Smooth.Length];
    private int _changes;

    /// <summary>What each smooth coordinate's usual step is multiplied by.</summary>
    public double[] Factors { get; } = new double[axes.Smooth.Length];

    public bool HaveChanged => _changes > 0;

    public void Reset()
    {
        Array.Fill(Factors, 1);
        Array.Fill(_wanted, 1);
        _changes = 0;
    }

    /// <summary>Looks at central differences that were taken with these factors, and returns whether none was too long.</summary>
    public bool Judge(Slopes slopes, EvaluatedPoint at)
    {
        double value = Math.Abs(at.Value);
        foreach ((int k, int d) in axes.Smooth.Index())
        {
            double step = Slopes.CentralStep * axes.Size(at.X, d) * Factors[k];
            double least = Math.Max(1 / GreatestChange, GreatestChange * axes.ShortestStep(at.X, d) / step);
            double bend = slopes.Bends[k] / value;
            bool shrinks = bend is > TooMuchBend and < BendOfAZero && least < 1;
            _wanted[k] = Factors[k] * (shrinks ? Math.Max(least, Math.Sqrt(WantedBend / bend)) : 1);
        }

        return slopes.Bends.All(bend => bend <= TooMuchBend * value);
    }

    /// <summary>Returns whether any step has changed.</summary>
    public bool Adapt()
    {
        if (_changes == MostChanges || _wanted.SequenceEqual(Factors))
            return false;
        _wanted.CopyTo(Factors, 0);
        _changes++;
        return true;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(Factors);
        state.Exchange<double>(_wanted);
        state.Exchange(ref _changes);
    }
}
