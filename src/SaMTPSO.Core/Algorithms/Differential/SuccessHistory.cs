using SaMTPSO.Saving;
using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Differential;

/// <summary>SHADE's memory of the F and CR that have worked lately for one task (Tanabe and Fukunaga, 2013).</summary>
internal sealed class SuccessHistory
{
    private const int Length = 6;
    private const double Spread = 0.1;

    private readonly double[] _scales = new double[Length], _crossovers = new double[Length];
    private int _next;

    // Sums over this generation's successes, each weighted by its gain.
    private double _weight, _scaleSum, _scaleSquares, _crossoverSum;

    public SuccessHistory()
    {
        Array.Fill(_scales, 0.5);
        Array.Fill(_crossovers, 0.5);
    }

    /// <summary>F from a Cauchy distribution and CR from a nearly normal one, about a remembered pair.</summary>
    [MethodImpl(Hot)]
    public (double Scale, double Crossover) Draw(ref SplitMix random)
    {
        int slot = random.NextIndex(Length);
        double scale = 0;
        while (!(scale > 0))
        {
            // The slope of a random point in a half disc is Cauchy.
            double x = 1 - random.NextUniform(), y = (2 * random.NextUniform()) - 1;
            scale = (x * x) + (y * y) <= 1 ? _scales[slot] + (Spread * y / x) : 0;
        }

        double bell = 2 * (random.NextUniform() + random.NextUniform() + random.NextUniform() - 1.5);
        return (Math.Min(scale, 1), Math.Clamp(_crossovers[slot] + (Spread * bell), 0, 1));
    }

    /// <summary>The weight is from 0 to 1.</summary>
    [MethodImpl(Inline)]
    public void Note(double scale, double crossover, double weight)
    {
        _weight += weight;
        _scaleSum += weight * scale;
        _scaleSquares += weight * scale * scale;
        _crossoverSum += weight * crossover;
    }

    /// <summary>Replaces the oldest pair by the means of what was noted. F's is a Lehmer mean, which resists shrinking steps.</summary>
    [MethodImpl(Hot)]
    public void EndGeneration()
    {
        if (_scaleSum > 0)
        {
            _scales[_next] = _scaleSquares / _scaleSum;
            _crossovers[_next] = _crossoverSum / _weight;
            _next = (_next + 1) % Length;
        }

        _weight = _scaleSum = _scaleSquares = _crossoverSum = 0;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(_scales);
        state.Exchange<double>(_crossovers);
        state.Exchange(ref _next);
    }
}
