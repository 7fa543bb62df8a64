using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>One task's curves under each column: its best, any violation, its transfer and its focus.</summary>
internal sealed class TaskCharts
{
    /// <summary>More bands than this hide each other, and in grey the lines too.</summary>
    public const int MostBands = 4;

    private const float PageWidth = 720, PageHeight = 165, PrintHeight = 140;

    private readonly string[] _labels;
    private readonly Series[] _all, _own;

    public TaskCharts(IReadOnlyList<(string Label, TaskRecord[] Runs)> columns)
    {
        _labels = [.. columns.Select(column => column.Label)];
        _all =
        [
            .. from column in columns.Index()
               let runs = Array.FindAll(column.Item.Runs, run => run.History.Length > 0)
               where runs.Length > 0
               select new Series(column.Index, runs),
        ];

        // Histories from a CSV file hold nothing but the best.
        _own = [.. _all.Where(series => series.Runs.All(run => !double.IsNaN(run.History[0].OtherShare)))];
    }

    public bool IsEmpty => _all.Length == 0;

    private bool IsViolated =>
        _own.SelectMany(series => series.Runs).Any(run => run.History.Any(sample => sample.Violation > 0));

    /// <summary>All of them side by side, over one legend.</summary>
    public Drawing Together()
    {
        Chart[] charts = [.. Charts()];
        float width = Math.Min(PageWidth / charts.Length, PageWidth / 2);
        var row = Drawing.Row(
            [.. charts.Select(chart => Drawing.Stack(Drawing.Space(width, 2), chart.Draw(width - 8, PageHeight)))]);
        return Drawing.Stack(row, LegendOf(charts[0], row.Width));
    }

    /// <summary>Each by itself, as wide as a column, under a title and over its own legend.</summary>
    public IEnumerable<(string Name, Drawing Drawing)> Apart(string title) =>
        from chart in Charts()
        select (chart.Name, Drawing.Stack(
            Drawing.Title(title, Drawing.ColumnWidth),
            chart.Draw(Drawing.ColumnWidth, PrintHeight),
            LegendOf(chart, Drawing.ColumnWidth)));

    private Drawing LegendOf(Chart chart, float width) =>
        Legend.Of([.. chart.Curves.Select(curve => (curve.Column, LabelOf(curve)))], width);

    private string LabelOf(Curve curve) => _labels[curve.Column] + (curve.Points.Length == 0 ? " (no curve)" : "");

    private IEnumerable<Chart> Charts()
    {
        bool maximize = _all.Any(series => series.Runs[0].Maximize);
        bool constrained = _all.Any(series => series.Runs[0].IsConstrained);
        Chart best = Medians(
            "best", _all, sample => sample.Best, maximize ? double.NegativeInfinity : double.PositiveInfinity);
        yield return best with { Lack = constrained ? "no feasible point in most runs" : "no finite value in most runs" };
        if (IsViolated)
            yield return Medians("violation", _own, sample => sample.Violation, double.PositiveInfinity);
        if (_own.Length == 0)
            yield break;

        yield return Shares("transfer", "% from other tasks", sample => sample.OtherShare);
        yield return Shares("focus", "% of time in focus", sample => sample.FocusShare);
    }

    /// <summary>A run without a value counts as the worst, so a median or a quartile starts once enough runs have one.</summary>
    private static Chart Medians(string name, Series[] drawn, Func<Sample, double> of, double worst)
    {
        var scale = new ValueScale(drawn.SelectMany(series => series.Runs).SelectMany(run => run.History).Select(of));
        Curve[] curves = [.. drawn.Select(CurveOf)];
        return new Chart(name, Across(drawn), scale.AxisFor($"median {name}", curves), curves) { Lack = "not finite" };

        Curve CurveOf(Series series)
        {
            IEnumerable<(double X, double Y)> medians = series.Samples.Select(at => (Evaluations(at), Quantile(at, 0.5)));
            IEnumerable<(double X, double Low, double High)> quartiles = drawn.Length > MostBands
                ? []
                : series.Samples.Select(at => (Evaluations(at), Quantile(at, 0.25), Quantile(at, 0.75)));
            return new Curve(series.Column, [.. medians.Where(point => double.IsFinite(point.Y))])
            {
                Band = [.. quartiles.Where(at => double.IsFinite(at.Low) && double.IsFinite(at.High))],
            };
        }

        double Quantile(Sample[] at, double share) =>
            Contrast.Quantile(at.Select(of).Select(value => double.IsFinite(value) ? scale.HeightOf(value) : worst), share);
    }

    /// <summary>The first sample is taken before any move.</summary>
    private Chart Shares(string name, string title, Func<Sample, double> of)
    {
        IEnumerable<Curve> curves =
            from series in _own
            let means = series.Samples.Skip(1).Select(at => (Evaluations(at), 100 * at.Average(of)))
            select new Curve(series.Column, [.. means]);
        return new Chart(name, Across(_own), Axis.Linear(title, 0, 100), [.. curves]);
    }

    /// <summary>A chart spans the whole runs of the columns that it draws, though a curve may start late.</summary>
    private static Axis Across(Series[] drawn)
    {
        double[] counts = [.. drawn.SelectMany(series => series.Samples, (_, at) => Evaluations(at)).DefaultIfEmpty()];
        return Axis.Counting("evaluations", counts.Min(), counts.Max());
    }

    private static double Evaluations(Sample[] at) => at.Average(sample => (double)sample.Evaluations);

    /// <summary>One column's runs.</summary>
    private sealed record Series(int Column, TaskRecord[] Runs)
    {
        /// <summary>By sample, then run. A run that ended early keeps its last value.</summary>
        public IEnumerable<Sample[]> Samples =>
            from i in Enumerable.Range(0, Runs.Max(run => run.History.Length))
            select Array.ConvertAll(Runs, run => run.History[Math.Min(i, run.History.Length - 1)]);
    }
}
