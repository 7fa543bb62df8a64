using static System.FormattableString;

namespace SaMTPSO.Problems.Fits;

/// <summary>A library user's model of one input.</summary>
internal sealed class CallerCurve : FitCurve
{
    private readonly Func<ReadOnlySpan<double>, double, double> _model;
    private readonly Lock _gate = new();

    public CallerCurve(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Func<ReadOnlySpan<double>, double, double> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (x.Length != y.Length || x.IsEmpty)
        {
            throw new InvalidInputException(Invariant($"A fit has {x.Length} inputs and {y.Length} measurements; ")
                + "give one of each for every row, and at least one row.");
        }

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
