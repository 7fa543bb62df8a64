namespace SaMTPSO.Problems.Fits;

/// <summary>
/// One model on several data sets that share some parameters. Its rows are theirs, one set after another.
/// </summary>
/// <param name="sets">The data sets.</param>
/// <param name="origins">For each coordinate, the model's parameter that it is a value of.</param>
internal sealed class JointCurve(FitData[] sets, int[] origins) : FitCurve
{
    /// <summary>More curves than this cannot be told apart in one picture.</summary>
    private const int MostCurves = 12;

    private readonly FormulaCurve[] _curves = [.. sets.Select(set => new FormulaCurve(set.Model, set.Columns))];

    public override string Output => First.Output;

    public override Weighting Weighting => First.Weighting;

    public override bool HasMeasurements => First.HasMeasurements;

    public override string? Input => sets.Length <= MostCurves ? First.Input : null;

    public override double[] Inputs => field ??= Input is null ? [] : Stack(curve => curve.Inputs);

    public override double[] Observed => field ??= Stack(curve => curve.Observed);

    public override double[] ResidualScales => field ??= Stack(curve => curve.ResidualScales);

    public override double[]? RowFactors => First.RowFactors is null ? null : Stack(curve => curve.RowFactors!);

    public override IReadOnlyList<double[]> InputColumns =>
        field ??= [.. First.InputColumns.Select((_, column) => Stack(curve => curve.InputColumns[column]))];

    public override IReadOnlyList<int> LinearParameters =>
        field ??= [.. Enumerable.Range(0, origins.Length).Where(d => First.LinearParameters.Contains(origins[d]))];

    public override bool HasExactSlopes => First.HasExactSlopes;

    /// <summary>All have the same formula, so any can speak for them.</summary>
    private FormulaCurve First => _curves[0];

    public override bool HasSlope(int parameter) => First.HasSlope(origins[parameter]);

    public override IReadOnlyList<(string Label, FitCurve Curve, double[] Point)> DataSetsAt(double[] point) =>
        [.. sets.Select((set, i) => (set.Label, (FitCurve)_curves[i], set.ParametersAt(point)))];

    public override double[] Predict(ReadOnlySpan<double> point) => Stack(point, (curve, own) => curve.Predict(own));

    public override double[] Predict(ReadOnlySpan<double> point, double[] inputs) =>
        throw new NotSupportedException("Each data set has a curve of its own.");

    public override double[] Residuals(ReadOnlySpan<double> point) =>
        Stack(point, (curve, own) => curve.Residuals(own));

    public override double[] ResidualSlopes(ReadOnlySpan<double> point, int parameter)
    {
        int own = origins[parameter];
        return Stack(point, (curve, at) => curve.ResidualSlopes(at, own), set => set.Coordinates[own] == parameter);
    }

    private double[] Stack(Func<FormulaCurve, double[]> rowsOf) => [.. _curves.SelectMany(rowsOf)];

    /// <summary>The rows of a data set that is not <paramref name="wanted"/> are 0.</summary>
    private double[] Stack(
        ReadOnlySpan<double> point, Func<FormulaCurve, double[], double[]> rowsOf, Predicate<FitData>? wanted = null)
    {
        double[] rows = new double[Observed.Length];
        for (int i = 0, first = 0; i < sets.Length; first += sets[i++].Columns.Rows)
        {
            if (wanted?.Invoke(sets[i]) ?? true)
                rowsOf(_curves[i], sets[i].ParametersAt(point)).CopyTo(rows, first);
        }

        return rows;
    }
}
