using SaMTPSO.Problems;

namespace SaMTPSO.Solver;

/// <summary>
/// Finds a promising start for a fit, among guesses from its data. The parameters that enter linearly are solved for at
/// each guess, so only the others need be guessed well.
/// </summary>
internal sealed class FitScout(Ledger ledger, LocalAxes axes, SearchBox box)
{
    private const int GuessesForEach = 8, MostGuesses = 64;

    private readonly DataGuesses _guesses = new(ledger);
    private readonly LinearParts _parts = new(ledger, axes);

    /// <summary>The most evaluations that it takes.</summary>
    public int Cost => _parts.Known is { Length: int linear }
        ? GuessesAt(axes.Smooth.Length - linear) * (1 + linear)
        : _parts.Cost + (GuessesAt(axes.Smooth.Length) * axes.Smooth.Length);

    /// <summary>
    /// Half of its guesses are whole new ones, and the rest change one or two numbers of the best so far. Given a point
    /// to begin from, all of them change that point, as when one peak of a model is misplaced.
    /// </summary>
    public double[] Find(double[]? from)
    {
        int[] linear = _parts.Find(), guessed = [.. axes.Smooth.Except(linear)];
        int count = GuessesAt(guessed.Length);
        double[]? best = null;
        double least = double.PositiveInfinity;
        for (int i = 0; i < count; i++)
        {
            double[]? basis = from ?? (i < count / 2 ? null : best);
            double[] x = basis is null ? Fresh(guessed) : Changed(basis, guessed);
            double sum = SolveLinear(x, linear);
            if (sum < least || best is null)
                (best, least) = (x, double.IsNaN(sum) ? double.PositiveInfinity : sum);
        }

        return best!;
    }

    private static int GuessesAt(int parameters) => parameters == 0 ? 1 : Math.Min(MostGuesses, GuessesForEach * (1 + parameters));

    private double[] Fresh(int[] guessed)
    {
        double[] x = box.Draw(ofAnySize: false);
        foreach (int d in guessed)
            x[d] = _guesses.For(d) ?? x[d];
        return x;
    }

    private double[] Changed(double[] point, int[] guessed)
    {
        double[] x = [.. point], fresh = Fresh(guessed);
        for (int changes = 0; changes < 2 && guessed.Length > 0; changes++)
        {
            int d = guessed[ledger.Random.NextIndex(guessed.Length)];
            x[d] = fresh[d];
        }

        return x;
    }

    /// <summary>Gives the linear parameters their best values within their bounds, and returns the sum of squares.</summary>
    private double SolveLinear(double[] x, int[] linear)
    {
        OptimizationTask task = ledger.Task;

        // From 0, a small answer loses no digits.
        foreach (int d in linear)
            x[d] = Math.Clamp(0, task.Lower[d], task.Upper[d]);
        double[] residuals = ledger.Residuals([x])[0];
        List<(int D, double[] Slopes)> free = [.. linear.Select(d => (d, _parts.SlopesAt(x, d, residuals)))];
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
