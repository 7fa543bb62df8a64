using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// A noisy task's answer. Its best draw is only the luckiest, so the point is an average, and its value is measured
/// afresh.
/// </summary>
internal sealed class NoiseAverage(Ledger ledger)
{
    private const int MostDraws = 400;

    private readonly double[] _point = new double[ledger.Task.Dimension];
    private double _standardError = double.NaN;
    private int _draws;

    /// <summary>The evaluations to keep for <see cref="Confirm"/>.</summary>
    public int Cost => (int)Math.Min(ledger.Budget / 2, Math.Clamp(ledger.Budget / 10, 10, MostDraws));

    /// <summary>The fresh evaluations that the record is the mean of.</summary>
    public int Draws => _draws;

    public double? StandardError => double.IsFinite(_standardError) ? _standardError : null;

    public void Choose(double[] point) => point.CopyTo(_point, 0);

    public void Confirm()
    {
        EvaluatedPoint[] all = ledger.Measure([.. Enumerable.Repeat(_point, Cost)]);
        EvaluatedPoint[] draws = [.. all.Where(draw => draw.Outputs().All(double.IsFinite))];
        if (draws.Length == 0)
            return;

        double mean = draws.Average(draw => draw.Value);
        double squares = draws.Sum(draw => (draw.Value - mean) * (draw.Value - mean));
        _draws = draws.Length;
        _standardError = Math.Sqrt(squares / (_draws - 1) / _draws);
        ledger.NoteViolations([.. ledger.Task.Constraints.Select((_, c) => draws.Average(draw => draw.Levels[c]))]);
        ledger.Declare(_point, ledger.KeyOf(mean, ledger.Violations.Sum()));
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(_point);
        state.Exchange(ref _standardError);
        state.Exchange(ref _draws);
    }
}
