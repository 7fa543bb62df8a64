using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>The different places at which starts have ended as low as the record.</summary>
internal sealed class EqualMinima(int dimension, LocalAxes axes)
{
    private const int Most = Trust.MostPlaces;

    /// <summary>
    /// The search goes on until this many starts for each known place have ended at none that was new. If the places are
    /// equally easy to find, that misses one about once in a hundred solves.
    /// </summary>
    private const int RepeatsForEach = 6;

    /// <summary>Places differ if some coordinate does by this share of its size, or of its axis near 0.</summary>
    private const double Apart = 1e-3;

    private readonly double[] _places = new double[Most * dimension];
    private int _count, _repeats;

    /// <summary>Whether more starts are unlikely to add a place.</summary>
    public bool AreAllFound => _count is <= 1 or Most || _repeats >= RepeatsForEach * _count;

    private IEnumerable<double[]> All => _places.Chunk(dimension).Take(_count);

    public void Note(double[] x)
    {
        _repeats++;
        if (_count == Most || !All.All(place => Differ(place, x)))
            return;
        x.CopyTo(_places, _count++ * dimension);
        _repeats = 0;
    }

    public IEnumerable<double[]> Beside(double[] x) => All.Where(place => Differ(place, x)).Take(Most - 1);

    public void Clear() => _count = _repeats = 0;

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(_places);
        state.Exchange(ref _count);
        state.Exchange(ref _repeats);
    }

    private bool Differ(double[] x, double[] other) => axes.Whole.Any(d => x[d] != other[d]) || axes.Smooth.Any(d =>
        Math.Abs(axes.Gap(d, x[d], other[d])) > Apart * Math.Max(axes.Size(x, d), Math.Min(axes.Range(d), 1)));
}
