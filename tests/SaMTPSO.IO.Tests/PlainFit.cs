namespace SaMTPSO.IO.Tests;

/// <summary>Gauss and Newton's method from the true parameters, by the normal equations, in units where that is safe.</summary>
internal sealed class PlainFit
{
    private const double Step = 1e-5;

    private readonly double[][] _covariance;

    public PlainFit(FitFamily family, double[] t, double[] y)
    {
        Parameters = family.Truth;
        double[][] inverse = [];
        for (int turn = 0; turn < 40; turn++)
        {
            double[] residuals = [.. y.Zip(Predict(Parameters), (seen, model) => seen - model)];
            double[][] columns = SlopesOf(Predict, Step);
            inverse = Invert([.. columns.Select(a => columns.Select(b => Dot(a, b)).ToArray())]);
            double[] gradient = [.. columns.Select(column => Dot(column, residuals))];
            Parameters = [.. Parameters.Zip(inverse, (p, row) => p + Dot(row, gradient))];
            SumOfSquares = Dot(residuals, residuals);
        }

        double variance = SumOfSquares / (t.Length - Parameters.Length);
        _covariance = [.. inverse.Select(row => row.Select(entry => entry * variance).ToArray())];

        double[] Predict(double[] p) => [.. t.Select(time => family.Model(p, time))];
    }

    public double[] Parameters { get; }

    public double SumOfSquares { get; }

    /// <summary>The standard errors of linear functions of the parameters.</summary>
    public double[] ErrorsOf(Func<double[], double[]> convert)
    {
        double[][] columns = SlopesOf(convert, step: 1);
        IEnumerable<double[]> rows = Parameters.Select((_, i) => columns.Select(column => column[i]).ToArray());
        return [.. rows.Select(row => Math.Sqrt(Dot(row, [.. _covariance.Select(entries => Dot(entries, row))])))];
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    /// <summary>By Gauss and Jordan. A positive definite matrix needs no pivoting.</summary>
    private static double[][] Invert(double[][] matrix)
    {
        int n = matrix.Length;
        double[][] rows = [.. matrix.Select((row, i) => (double[])[.. row, .. row.Select((_, j) => i == j ? 1.0 : 0)])];
        for (int i = 0; i < n; i++)
        {
            double[] pivot = [.. rows[i].Select(entry => entry / rows[i][i])];
            rows = [.. rows.Select((row, k) => k == i ? pivot : [.. row.Zip(pivot, (entry, part) => entry - (row[i] * part))])];
        }

        return [.. rows.Select(row => row[n..])];
    }

    private double[][] SlopesOf(Func<double[], double[]> function, double step)
    {
        return [.. Parameters.Select((_, k) => At(k, step).Zip(At(k, -step), (up, down) => (up - down) / (2 * step)).ToArray())];

        double[] At(int k, double offset) => function([.. Parameters.Select((p, j) => j == k ? p + offset : p)]);
    }
}
