using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>How one start of a task's CMA-ES is going, and whether it is time for the next.</summary>
internal struct StartRecord
{
    /// <summary>Values this close, relative to their size, differ only by rounding.</summary>
    private const double Level = 1e-13;

    /// <summary>Ties among a few samples can be chance, or a step of a staircase, so they must last.</summary>
    private const int LevelGenerations = 5;

    private const int StalledGenerations = 100;

    private double _best, _bestMedian;
    private long _sinceProgress, _level;

    /// <summary>The starts before this one.</summary>
    public long Restarts { get; private set; }

    public static StartRecord First => new() { _best = double.PositiveInfinity, _bestMedian = double.PositiveInfinity };

    public readonly StartRecord Next => First with { Restarts = Restarts + 1 };

    /// <summary>Whether the latest generation had the start's best value or its best median.</summary>
    public readonly bool HasProgressed => _sinceProgress == 0;

    /// <summary>
    /// Whether the values are flat, or neither their best nor their median has improved for a long time.
    /// </summary>
    public readonly bool IsOver(int dimension, int samples) =>
        _level >= LevelGenerations || _sinceProgress > StalledGenerations + (30L * dimension / samples);

    [MethodImpl(HotScalar)]
    public void Note(ReadOnlySpan<Ranked> ranking)
    {
        double best = ranking[0].Value, median = ranking[ranking.Length / 2].Value;
        bool isLevel = ranking.Length > 1 && (median == best || median - best <= Level * Math.Abs(best));
        _level = isLevel ? _level + 1 : 0;
        _sinceProgress = best < _best || median < _bestMedian ? 0 : _sinceProgress + 1;
        _best = Math.Min(_best, best);
        _bestMedian = Math.Min(_bestMedian, median);
    }
}
