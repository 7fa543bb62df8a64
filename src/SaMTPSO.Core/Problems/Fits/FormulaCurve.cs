namespace SaMTPSO.Problems.Fits;

/// <summary>A compiled model on one data set.</summary>
internal sealed class FormulaCurve(FitModel model, DataColumns data) : FitCurve
{
    public override string Output => model.OutputName;

    public override Weighting Weighting => model.Weighting;

    public override bool HasMeasurements => model.HasMeasurements;

    public override string? Input => model.Input?.Name;

    public override double[] Inputs => field ??= model.Input is { } input ? data[input.Column].ToArray() : [];

    public override double[] Observed => field ??= model.Observed.Evaluate(new double[model.Parameters], data);

    public override IReadOnlyList<double[]> InputColumns => field ??=
        [.. model.Model.InputsRead.Where(row => row >= model.Parameters)
            .Select(row => data[row - model.Parameters].ToArray())];

    public override IReadOnlyList<int> LinearParameters => model.Slopes?.Linear ?? [];

    public override bool HasExactSlopes => model.Slopes is not null;

    public override double[] ResidualScales => field ??= Weighted(Observed);

    public override double[]? RowFactors => model.CommonFactor is { } factor
        ? Weighted(factor.Evaluate(new double[model.Parameters], data))
        : Weighting == Weighting.None ? null : [.. RootWeights];

    private ReadOnlySpan<double> RootWeights => data[data.Count - 1];

    /// <summary>The rows from the least input to the greatest.</summary>
    private int[] Order => field ??= [.. Enumerable.Range(0, Inputs.Length).OrderBy(row => Inputs[row])];

    private double[] SortedInputs => field ??= [.. Order.Select(row => Inputs[row])];

    public override double[] Residuals(ReadOnlySpan<double> point) => model.Residual.Evaluate(point, data);

    public override double[] ResidualSlopes(ReadOnlySpan<double> point, int parameter) =>
        model.Slopes!.At(point, parameter, data);

    public override bool HasSlope(int parameter) => model.Slopes?.HasSlope(parameter) ?? true;

    public override double[] Predict(ReadOnlySpan<double> point) => model.Model.Evaluate(point, data);

    public override double[] Predict(ReadOnlySpan<double> point, double[] inputs)
    {
        int column = model.Input!.Value.Column;
        double[][] columns = [.. Enumerable.Range(0, data.Count)
            .Select(c => c == column || !model.IsImplicit ? inputs : Interpolate(c, inputs))];
        return inputs.Length == 0 ? [] : model.Model.Evaluate(point, new DataColumns(columns));
    }

    private double[] Weighted(double[] values) =>
        Weighting == Weighting.None ? values : [.. values.Select((value, row) => value * RootWeights[row])];

    /// <summary>
    /// A model that reads its own measurement needs that between the rows too, and gets it from straight lines.
    /// </summary>
    private double[] Interpolate(int column, double[] inputs)
    {
        double[] sorted = SortedInputs;
        return Array.ConvertAll(inputs, x =>
        {
            int found = Array.BinarySearch(sorted, x), above = Math.Min(found >= 0 ? found : ~found, sorted.Length - 1);
            int below = Math.Max(0, above - 1);
            double share = sorted[above] > sorted[below]
                ? Math.Clamp((x - sorted[below]) / (sorted[above] - sorted[below]), 0, 1) : 1;
            return double.Lerp(data[column][Order[below]], data[column][Order[above]], share);
        });
    }
}
