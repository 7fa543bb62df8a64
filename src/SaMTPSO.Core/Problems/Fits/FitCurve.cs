using static System.FormattableString;

namespace SaMTPSO.Problems.Fits;

/// <summary>A fit's data and its model, row by row. Any thread may use it.</summary>
internal abstract class FitCurve
{
    public abstract string Output { get; }

    /// <summary>Whether the task's value is the root of the mean square, and not the sum of squares.</summary>
    public bool IsRootMeanSquare { get; init; }

    /// <summary>What the data is drawn against; null where the model has no one such column.</summary>
    public abstract string? Input { get; }

    /// <summary>In each row; empty without an <see cref="Input"/>.</summary>
    public abstract double[] Inputs { get; }

    public abstract double[] Observed { get; }

    /// <summary>The model in each row, for a point in the task's own coordinates.</summary>
    public abstract double[] Predict(ReadOnlySpan<double> point);

    /// <summary>The model anywhere. It needs an <see cref="Input"/>.</summary>
    public abstract double[] Predict(ReadOnlySpan<double> point, double[] inputs);

    public double[] Residuals(ReadOnlySpan<double> point)
    {
        double[] residuals = Predict(point), observed = Observed;
        for (int row = 0; row < residuals.Length; row++)
            residuals[row] = observed[row] - residuals[row];
        return residuals;
    }

    /// <summary>Every column that the model reads. Their ranges suggest values for its parameters.</summary>
    public virtual IReadOnlyList<double[]> InputColumns => [Inputs];

    /// <summary>Parameters that the residuals are known to be linear in, all at once.</summary>
    public virtual IReadOnlyList<int> LinearParameters => [];

    /// <summary>Whether <see cref="ResidualSlopes"/> can be asked.</summary>
    public virtual bool HasExactSlopes => false;

    /// <summary>The derivative of each of the <see cref="Residuals"/> along one parameter.</summary>
    public virtual double[] ResidualSlopes(ReadOnlySpan<double> point, int parameter) => throw new NotSupportedException();

    /// <summary>False for a parameter that is known to act only through comparisons and rounding, or not at all.</summary>
    public virtual bool HasSlope(int parameter) => true;

    /// <summary>The size of the numbers whose difference each residual is, which sets how much of it is rounding.</summary>
    public virtual double[] ResidualScales => Observed;

    /// <summary>The variance of a residual, which scales the standard errors.</summary>
    public virtual double ResidualVariance(double sumOfSquares, int degreesOfFreedom) =>
        degreesOfFreedom > 0 ? sumOfSquares / degreesOfFreedom : double.NaN;

    /// <summary>R², from the task's value. Null if the measurements are all the same.</summary>
    public double? RSquared(double value)
    {
        double mean = Observed.Average(), total = Observed.Sum(y => (y - mean) * (y - mean));
        double residual = IsRootMeanSquare ? value * value * Observed.Length : value;
        return total > 0 ? 1 - (residual / total) : null;
    }
}

internal sealed class FormulaCurve(FitModel model, DataColumns data) : FitCurve
{
    public override string Output => model.OutputName;

    public override string? Input => model.Input?.Name;

    public override double[] Inputs => field ??= model.Input is { } input ? data[input.Column].ToArray() : [];

    public override double[] Observed => field ??= model.Observed.Evaluate(new double[model.Parameters], data);

    public override IReadOnlyList<double[]> InputColumns => field ??=
        [.. model.Model.InputsRead.Where(row => row >= model.Parameters).Select(row => data[row - model.Parameters].ToArray())];

    public override IReadOnlyList<int> LinearParameters => model.Slopes?.Linear ?? [];

    public override bool HasExactSlopes => model.Slopes is not null;

    /// <summary>The rows from the least input to the greatest.</summary>
    private int[] Order => field ??= [.. Enumerable.Range(0, Inputs.Length).OrderBy(row => Inputs[row])];

    private double[] SortedInputs => field ??= [.. Order.Select(row => Inputs[row])];

    public override double[] ResidualSlopes(ReadOnlySpan<double> point, int parameter) => model.Slopes!.At(point, parameter, data);

    public override bool HasSlope(int parameter) => model.Slopes?.HasSlope(parameter) ?? true;

    public override double[] Predict(ReadOnlySpan<double> point) => model.Model.Evaluate(point, data);

    public override double[] Predict(ReadOnlySpan<double> point, double[] inputs)
    {
        int column = model.Input!.Value.Column;
        double[][] columns = [.. Enumerable.Range(0, data.Count).Select(c => c == column || !model.IsImplicit ? inputs : Interpolate(c, inputs))];
        return inputs.Length == 0 ? [] : model.Model.Evaluate(point, new DataColumns(columns));
    }

    /// <summary>
    /// An implicit model needs the other columns between the rows too, and gets them from straight lines.
    /// </summary>
    private double[] Interpolate(int column, double[] inputs)
    {
        double[] sorted = SortedInputs;
        return Array.ConvertAll(inputs, x =>
        {
            int found = Array.BinarySearch(sorted, x), above = Math.Min(found >= 0 ? found : ~found, sorted.Length - 1), below = Math.Max(0, above - 1);
            double share = sorted[above] > sorted[below] ? Math.Clamp((x - sorted[below]) / (sorted[above] - sorted[below]), 0, 1) : 1;
            return double.Lerp(data[column][Order[below]], data[column][Order[above]], share);
        });
    }
}

/// <summary>A library user's model of one input.</summary>
internal sealed class CallerCurve : FitCurve
{
    private readonly Func<ReadOnlySpan<double>, double, double> _model;
    private readonly Lock _gate = new();

    public CallerCurve(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Func<ReadOnlySpan<double>, double, double> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (x.Length != y.Length || x.IsEmpty)
            throw new InvalidInputException(Invariant($"A fit has {x.Length} inputs and {y.Length} measurements; give one of each for every row, and at least one row."));
        Inputs = Require.Finite(x, "Each input of a fit");
        Observed = Require.Finite(y, "Each measurement of a fit");
        _model = model;
    }

    public override string Output => "y";

    public override string Input => "x";

    public override double[] Inputs { get; }

    public override double[] Observed { get; }

    public double SumOfSquares(ReadOnlySpan<double> point)
    {
        double sum = 0;
        lock (_gate)
        {
            for (int row = 0; row < Inputs.Length; row++)
            {
                double residual = Observed[row] - _model(point, Inputs[row]);
                sum += residual * residual;
            }
        }

        return sum;
    }

    public override double[] Predict(ReadOnlySpan<double> point) => Predict(point, Inputs);

    public override double[] Predict(ReadOnlySpan<double> point, double[] inputs)
    {
        double[] predicted = new double[inputs.Length];
        lock (_gate)
        {
            for (int i = 0; i < inputs.Length; i++)
                predicted[i] = _model(point, inputs[i]);
        }

        return predicted;
    }
}
