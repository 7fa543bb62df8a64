using static SaMTPSO.Problems.LinearAlgebra;

namespace SaMTPSO.Solver;

/// <summary>
/// Measures a fit's Jacobian. A formula's slopes are exact. A caller's model gets finite differences, with steps that
/// are chosen from how its residuals respond, so that neither its units nor its bounds matter.
/// </summary>
internal sealed class ResidualSlopes(Ledger ledger, LocalAxes axes, int mostTries)
{
    /// <summary>A double's relative precision.</summary>
    public const double Precision = 1.1e-16;

    /// <summary>
    /// The share by which the slope should change over a step. The error that this leaves is about its square, and any
    /// noise in the model shows in it too.
    /// </summary>
    private const double WantedBend = 1e-5;

    /// <summary>A step with a bend within this factor of that is kept. Otherwise it changes by up to the second.</summary>
    private const double Leeway = 30, GreatestChange = 1e4;

    /// <summary>The step that last suited each coordinate; 0 before there is one.</summary>
    public double[] Steps { get; } = new double[axes.Smooth.Length];

    /// <summary>The most evaluations that it takes. An exact slope counts as one.</summary>
    public int Cost => 1 + (axes.Smooth.Length * (ledger.Task.Curve!.HasExactSlopes ? 1 : 2 * mostTries));

    public FitJacobian At(double[] x)
    {
        double[] residuals = ledger.Residuals([x])[0];
        bool areExact = ledger.Task.Curve!.HasExactSlopes;
        Column[] columns = [.. axes.Smooth.Select((_, k) => areExact ? Exact(x, k) : Measured(x, k, residuals))];

        // A residual is only as exact as the measurement, and as each parameter's last bit lets it be.
        double[] rounding = [.. ledger.Task.Curve!.ResidualScales.Select(scale => Precision * Math.Abs(scale))];
        foreach ((int k, int d) in axes.Smooth.Index())
        {
            double lastBit = Precision * axes.Magnitude(x, d);
            for (int row = 0; row < rounding.Length; row++)
                rounding[row] += lastBit * Math.Abs(columns[k].Slopes[row]);
        }

        double error = columns.Select(column => column.Error).DefaultIfEmpty().Max();
        return new FitJacobian([.. columns.Select(column => column.Slopes)], residuals, error, rounding);
    }

    /// <summary>A row with no finite slope, as √x has none at 0, is left out, and puts the column in doubt.</summary>
    private Column Exact(double[] x, int k)
    {
        int d = axes.Smooth[k];
        double[] slopes = ledger.ExactSlopes(x, d);
        double error = slopes.All(double.IsFinite) ? Precision : 1;
        foreach (ref double slope in slopes.AsSpan())
            slope = !double.IsFinite(slope) ? 0 : axes.IsLogarithmic(d) ? slope * x[d] : slope;
        return new Column(slopes, error);
    }

    private Column Measured(double[] x, int k, double[] residuals)
    {
        int d = axes.Smooth[k];
        double shortest = axes.ShortestStep(x, d), longest = axes.LongestStep(d);
        double step = Steps[k] > 0 ? Steps[k] : WantedBend * (axes.Magnitude(x, d) is > 0 and double size ? size : longest);
        Column? best = null;
        for (int tries = 0; tries < mostTries; tries++)
        {
            step = Math.Min(Math.Max(step, shortest), longest);
            (Column column, double change) = Difference(x, d, step, residuals);
            best = best is null || column.Error <= best.Error ? column : best;
            if (change is > 1 / Leeway and < Leeway || step == (change < 1 ? shortest : longest))
                break;
            step *= change;
        }

        Steps[k] = step;
        return best!;
    }

    /// <summary>One central difference, and the factor by which its step should change.</summary>
    private (Column Column, double Change) Difference(double[] x, int d, double step, double[] centre)
    {
        double[][] probes = axes.Probes(x, d, step, isCentral: true), outputs = ledger.Residuals(probes);
        double near = axes.Gap(d, x[d], probes[0][d]), far = axes.Gap(d, x[d], probes[1][d]);
        double[] slopes = new double[centre.Length], bends = new double[centre.Length];
        for (int row = 0; row < centre.Length; row++)
        {
            double nearSlope = (outputs[0][row] - centre[row]) / near, farSlope = (outputs[1][row] - centre[row]) / far;
            slopes[row] = Slopes.Extrapolate(near, nearSlope, far, farSlope);
            bends[row] = farSlope - nearSlope;
        }

        double slope = Length(slopes), bend = Length(bends);
        double rounding = Precision * (Length(ledger.Task.Curve!.ResidualScales) + Length(centre)) / step;
        if (!double.IsFinite(bend))
            return (new Column(slopes, Error: 1), 1 / GreatestChange);

        // A model that does not respond at all may need a longer step. If it never does, its slope is truly 0.
        if (slope + bend <= 100 * rounding)
            return (new Column(new double[centre.Length], Error: step == axes.LongestStep(d) ? 0 : 1), GreatestChange);

        double share = Math.Max(0, bend - (8 * rounding)) / slope;
        double error = Math.Min(1, (share < WantedBend * Leeway ? share * share : share) + (rounding / slope));
        return (new Column(slopes, error), Math.Clamp(WantedBend / share, 1 / GreatestChange, GreatestChange));
    }

    /// <summary>The slope of each residual along one coordinate, and about how wrong they are, as a share of them.</summary>
    private sealed record Column(double[] Slopes, double Error);
}
