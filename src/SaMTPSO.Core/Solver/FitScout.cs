using SaMTPSO.Problems;

namespace SaMTPSO.Solver;

/// <summary>
/// Finds a promising start for a fit, among guesses from its data. The parameters that enter linearly are solved for at
/// each guess, so only the others need be guessed well.
/// </summary>
internal sealed class FitScout
{
    private const int GuessesForEach = 8, MostGuesses = 64;

    private readonly Ledger _ledger;
    private readonly SearchBox _box;
    private readonly DataGuesses _guesses;
    private readonly int[] _linear, _guessed;

    public FitScout(Ledger ledger, LocalAxes axes, SearchBox box)
    {
        _ledger = ledger;
        _box = box;
        _guesses = new DataGuesses(ledger);
        _linear = [.. axes.Smooth.Intersect(ledger.Task.Curve!.LinearParameters)];
        _guessed = [.. axes.Smooth.Except(_linear)];
    }

    /// <summary>The evaluations that it takes.</summary>
    public int Cost => Guesses * (1 + _linear.Length);

    private int Guesses => _guessed.Length == 0 ? 1 : Math.Min(MostGuesses, GuessesForEach * (1 + _guessed.Length));

    /// <summary>
    /// Half of its guesses are whole new ones, and the rest change one or two numbers of the best so far. Given a point
    /// to begin from, all of them change that point, as when one peak of a model is misplaced.
    /// </summary>
    public double[] Find(double[]? from)
    {
        double[]? best = null;
        double least = double.PositiveInfinity;
        for (int i = 0; i < Guesses; i++)
        {
            double[] x = from is not null ? Changed(from) : i < Guesses / 2 || best is null ? Fresh() : Changed(best);
            double sum = SolveLinear(x);
            if (sum < least || best is null)
                (best, least) = (x, double.IsNaN(sum) ? double.PositiveInfinity : sum);
        }

        return best!;
    }

    private double[] Fresh()
    {
        double[] x = _box.Draw(ofAnySize: false);
        foreach (int d in _guessed)
            x[d] = _guesses.For(d) ?? x[d];
        return x;
    }

    private double[] Changed(double[] point)
    {
        double[] x = [.. point], fresh = Fresh();
        for (int changes = 0; changes < 2 && _guessed.Length > 0; changes++)
        {
            int d = _guessed[_ledger.Random.NextIndex(_guessed.Length)];
            x[d] = fresh[d];
        }

        return x;
    }

    /// <summary>Gives the linear parameters their best values within their bounds, and returns the sum of squares.</summary>
    private double SolveLinear(double[] x)
    {
        OptimizationTask task = _ledger.Task;

        // From 0, a small answer loses no digits.
        foreach (int d in _linear)
            x[d] = Math.Clamp(0, task.Lower[d], task.Upper[d]);
        double[] residuals = _ledger.Residuals([x])[0];
        List<(int D, double[] Slopes)> free = [.. _linear.Select(d => (d, _ledger.ExactSlopes(x, d)))];
        while (free.Count > 0)
        {
            double[][] columns = [.. free.Select(it => it.Slopes)];
            double[] step = new FitJacobian(columns, residuals, error: 0, rounding: new double[residuals.Length]).GaussNewtonStep();
            if (!step.All(double.IsFinite))
                return double.NaN;

            // The first that would cross a bound is held on it, and the others are solved for again.
            double[] wanted = [.. free.Select((it, k) => x[it.D] + step[k])];
            double[] allowed = [.. free.Select((it, k) => Math.Clamp(wanted[k], task.Lower[it.D], task.Upper[it.D]))];
            int held = Enumerable.Range(0, free.Count).FirstOrDefault(k => allowed[k] != wanted[k], -1);
            for (int k = free.Count - 1; k >= 0; k--)
            {
                if (held >= 0 && k != held)
                    continue;
                LinearAlgebra.AddScaled(residuals, allowed[k] - x[free[k].D], free[k].Slopes);
                x[free[k].D] = allowed[k];
                free.RemoveAt(k);
            }
        }

        return LinearAlgebra.Dot(residuals, residuals);
    }
}
