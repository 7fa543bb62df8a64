using SaMTPSO.Problems.Fits;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Viewer.Hosting;

/// <summary>
/// A library user's model, behind the gate of their other functions. Where it throws, it has no curve.
/// </summary>
internal sealed class GuardedCurve(FitCurve curve, Lock gate) : FitCurve, ISharedCurve
{
    public override string Output => curve.Output;

    public override string? Input => curve.Input;

    public override double[] Inputs => curve.Inputs;

    public override double[] Observed => curve.Observed;

    public void InOneTurn(Action predict)
    {
        lock (gate)
            predict();
    }

    public override double[] Predict(ReadOnlySpan<double> point) => Predict(point, Inputs);

    public override double[] Predict(ReadOnlySpan<double> point, double[] inputs)
    {
        try
        {
            lock (gate)
                return curve.Predict(point, inputs);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A picture asks between the rows, where the search never does.
            return Array.ConvertAll(inputs, _ => double.NaN);
        }
    }
}
