using SaMTPSO.Problems.Fits;
using SaMTPSO.Ui.Geometry;

namespace SaMTPSO.Ui.Frames;

/// <summary>
/// What the picture of a fit keeps for a whole run: its axes, the rows that it draws, and where it samples a curve.
/// </summary>
internal sealed class FitPlot
{
    /// <summary>More rows than this are thinned.</summary>
    public const int SampleSize = 600;

    private const int CurveSteps = 160, CellsAcross = 24;

    private readonly FitCurve _curve;
    private (double[] Point, double[] Values) _predicted = ([], []);

    public FitPlot(FitCurve curve)
    {
        _curve = curve;
        double[] across = curve.Input is null ? curve.Observed : curve.Inputs;
        Up = MapAxis.Around(curve.Observed, margin: 0.1);
        Across = curve.Input is null ? Up : MapAxis.Around(across, margin: 0.04);
        Rows = Thin(across, curve.Observed);

        // Only within the data, since a model may have no value beyond them.
        float first = Across.PlaceOf(across.Min()), last = Across.PlaceOf(across.Max());
        Samples = [.. Enumerable.Range(0, CurveSteps + 1).Select(step => Across.ValueAt(float.Lerp(first, last, (float)step / CurveSteps)))];
        Samples[0] = across.Min();
        Samples[^1] = across.Max();
    }

    /// <summary>The input or, where there are several, the observed values.</summary>
    public MapAxis Across { get; }

    public MapAxis Up { get; }

    public int[] Rows { get; }

    /// <summary>Inputs that are evenly spaced on the screen.</summary>
    public double[] Samples { get; }

    /// <summary>The model at every row. The last answer is kept, since gbest seldom changes between frames.</summary>
    public double[] Predict(double[] point)
    {
        if (!point.SequenceEqual(_predicted.Point))
            _predicted = (point, _curve.Predict(point));
        return _predicted.Values;
    }

    /// <summary>
    /// An even sample, which shows where the data are dense, and a row for each part of the plot that it misses, which
    /// keeps outliers.
    /// </summary>
    private int[] Thin(double[] across, double[] up)
    {
        if (up.Length <= SampleSize)
            return [.. Enumerable.Range(0, up.Length)];

        // Steps of the golden ratio fall in with no period that the rows may have.
        const double Golden = 0.6180339887498949;
        SortedSet<int> rows = [.. Enumerable.Range(0, SampleSize).Select(i => (int)(i * Golden % 1 * up.Length))];
        HashSet<(int, int)> covered = [.. rows.Select(CellOf)];
        rows.UnionWith(Enumerable.Range(0, up.Length).Where(row => covered.Add(CellOf(row))));
        return [.. rows];

        (int, int) CellOf(int row) => (Cell(Across.PlaceOf(across[row])), Cell(Up.PlaceOf(up[row])));
        static int Cell(float place) => (int)((place + 1) / 2 * CellsAcross);
    }
}
