using SaMTPSO.Problems.Fits;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace SaMTPSO.Experiments.Reports;

/// <summary>
/// A fit's data with its curve, beside its residuals. A model of several columns is drawn against its own predictions.
/// </summary>
internal static class FitPlot
{
    private const int MostDots = 3_000, CurvePoints = 500;

    /// <summary>The chart library overflows on ranges beyond this.</summary>
    private const double Largest = 1e150;

    private static readonly Color Measured = Color.FromHex("#0072B2"), Fitted = Color.FromHex("#D55E00");

    public static byte[] Draw(FitCurve curve, double[] point)
    {
        if (!curve.HasMeasurements)
            return DrawEquation(curve, point);

        double[] predicted = curve.Predict(point), across = curve.Input is null ? predicted : curve.Inputs;
        string axis = curve.Input ?? $"fitted {curve.Output}";
        double[] drawable = [.. across.Where(IsDrawable).DefaultIfEmpty()];
        double first = drawable.Min(), last = drawable.Max();
        double[] line = [.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(first, last, i / (CurvePoints - 1.0)))];

        using Plot fit = Dots($"{curve.Output}: measured (dots) and fitted (line)", axis, across, curve.Observed);
        AddLine(fit, line, curve.Input is null ? line : curve.Predict(point, line));
        using Plot residuals = Dots(Weighted("measured − fitted", curve), axis, across, curve.Residuals(point));
        AddLine(residuals, [first, last], [0, 0]);
        return Plots.Compose([fit, residuals], labels: []);
    }

    /// <summary>An equation such as 0 = … has no curve to draw, but only how far each row is from meeting it.</summary>
    private static byte[] DrawEquation(FitCurve curve, double[] point)
    {
        double[] misses = curve.Residuals(point), rows = [.. misses.Select((_, row) => row + 1.0)];
        using Plot residuals = Dots(Weighted("left side − right side", curve), "row of the fit", rows, misses);
        AddLine(residuals, [1, rows.Length], [0, 0]);
        return Plots.Compose([residuals], labels: []);
    }

    private static string Weighted(string difference, FitCurve curve) => curve.Weighting switch
    {
        Weighting.Absolute => $"({difference}) / sigma",
        Weighting.Relative => $"{difference}, weighted",
        _ => difference,
    };

    private static Plot Dots(string title, string axis, double[] xs, double[] ys)
    {
        Plot plot = Plots.Chart(title, axis);
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { MinimumTickSpacing = 90, LabelFormatter = Tick };
        plot.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = Tick };
        int every = (xs.Length + MostDots - 1) / MostDots;
        Coordinates[] dots = [.. Points(xs, ys).Where((_, row) => row % every == 0)];
        if (dots.Length > 0)
            plot.Add.ScatterPoints(dots, dots.Length > 300 ? Measured.WithAlpha(0.5) : Measured).MarkerSize = dots.Length > 300 ? 4 : 8;
        return plot;
    }

    private static void AddLine(Plot plot, double[] xs, double[] ys)
    {
        if (Points(xs, ys).ToArray() is [_, ..] points)
            plot.Add.ScatterLine(points, Fitted).LineWidth = 2.5f;
    }

    private static IEnumerable<Coordinates> Points(double[] xs, double[] ys) =>
        xs.Zip(ys, (x, y) => new Coordinates(x, y)).Where(point => IsDrawable(point.X) && IsDrawable(point.Y));

    private static bool IsDrawable(double value) => Math.Abs(value) < Largest;

    private static string Tick(double value) => Invariant($"{value + 0.0:g10}");
}
