using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Simd;

namespace SaMTPSO.Solver;

internal enum RoundKind
{
    None,

    /// <summary>An independent start, in the whole box or as much of it as has digits.</summary>
    Start,

    /// <summary>What is left of the budget, spent around the record.</summary>
    Sequel,

    /// <summary>The one round of the noisy tasks.</summary>
    Noisy,
}

/// <summary>One run of SaMT-ES or SaMT-DE within a solve. It has no padding, so it can be captured as it is.</summary>
/// <param name="Kind">What it is for.</param>
/// <param name="Algorithm">Which runs it.</param>
/// <param name="Number">The rounds before it.</param>
/// <param name="Particles">Of each task.</param>
/// <param name="Usual">The evaluations of each task, unless one of them is setting a record.</param>
/// <param name="Most">The evaluations of each task in any case.</param>
internal readonly record struct RoundPlan(RoundKind Kind, Algorithm Algorithm, int Number, int Particles, long Usual, long Most)
{
    /// <summary>
    /// Each start is this many times as large as the one before: small ones are cheap, and large ones see past more
    /// local minima.
    /// </summary>
    private const double Growth = 1.6;

    /// <summary>Of particles times coordinates, over all tasks.</summary>
    private const double MostNumbers = 2e7;

    /// <summary>The next start of some tasks, or a sequel if too little is left for one.</summary>
    /// <param name="searches">The tasks that take part.</param>
    /// <param name="number">The rounds so far.</param>
    /// <param name="starts">Those of them that were starts.</param>
    /// <param name="favourite">The algorithm that has done best, which gets the last and largest start.</param>
    public static RoundPlan Next(TaskSearch[] searches, int number, int starts, Algorithm? favourite)
    {
        var sizes = new Sizes(searches);
        long left = sizes.Left;
        if (searches[0].Ledger.Task.IsNoisy)
        {
            // Noise averages out over many samples, and a short run never stalls into a restart.
            int many = sizes.Fit(Math.Max(Math.Sqrt(left), left / sizes.Generations));
            return new(RoundKind.Noisy, Algorithm.SamtEs, number, many, left, left);
        }

        if (starts > 0 && left < Math.Min(sizes.Smallest, sizes.Budget / 2))
            return new(RoundKind.Sequel, Algorithm.SamtEs, number, sizes.Fit(0), left, left);

        double nominal = sizes.Smallest * ScalarMath.Exp(starts * ScalarMath.Log(Growth));
        bool isLast = left < nominal * (1 + Growth + (Growth * Growth)) * sizes.Impatience;
        Algorithm inTurn = starts % 2 == 0 ? Algorithm.SamtEs : Algorithm.SamtDe;
        Algorithm algorithm = isLast ? favourite ?? inTurn : inTurn;
        long room = Math.Max(1, left - Math.Max(sizes.ForPolish, sizes.ForGambles));
        long size = isLast ? room : Math.Min(room, (long)nominal);
        if (algorithm == Algorithm.SamtDe)
            return new(RoundKind.Start, algorithm, number, sizes.Fit(0.9 * Math.Sqrt(size)), size, size);

        int samples = sizes.Fit(size / sizes.Generations);
        return new(RoundKind.Start, algorithm, number, samples, Math.Min(room, 2 * size), Math.Min(room, 4 * size));
    }

    private sealed class Sizes(TaskSearch[] searches)
    {
        private readonly int _dimension = searches.Max(search => search.Ledger.Task.Dimension);

        public long Left { get; } = searches.Min(search => search.Available);

        public long Budget => searches[0].Ledger.Budget;

        public double Generations => Rates.GenerationsToCloseIn(_dimension);

        /// <summary>The evaluations of the smallest start that is worth making.</summary>
        public double Smallest => Fewest * Generations;

        /// <summary>In many dimensions small starts seldom succeed, so the large last one comes sooner.</summary>
        public double Impatience => Math.Max(1, _dimension / 12.0);

        /// <summary>A tenth of what is left, but between 25 and 200 steps of a descent, and at most half.</summary>
        public long ForPolish => searches.Any(search => search.CanDescend)
            ? (long)Math.Max(Math.Min(0.1 * Left, 200.0 * (_dimension + 2)), Math.Min(0.5 * Left, 25.0 * (_dimension + 2)))
            : 0;

        /// <summary>Only fits keep any back.</summary>
        public long ForGambles => searches.All(search => search.CanDescend && search.Ledger.Task.Curve is not null) ? Left * 2 / 3 : 0;

        private int Fewest => Rates.UsualSamples(_dimension);

        /// <summary>A population near this size that has room for the starting points, and fits in memory.</summary>
        public int Fit(double wanted)
        {
            double affordable = MostNumbers / searches.Length / _dimension;
            int starts = searches.Max(search => search.Ledger.Task.Starts.Count);
            return Math.Max(Math.Max(Fewest, starts), (int)Math.Min(wanted, affordable));
        }
    }
}
