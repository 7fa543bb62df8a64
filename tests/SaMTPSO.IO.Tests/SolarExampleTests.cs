using CsCheck;

namespace SaMTPSO.IO.Tests;

public class SolarExampleTests
{
    private readonly Problem _example = ProblemFile.Read(Path.Combine(Checkout.Root, "examples/solar/solar.toml"));
    private readonly Problem _pepvm = Problem.Named("pepvm");

    [Fact]
    public void It_has_the_parameters_and_curves_of_pepvm_and_no_warning()
    {
        Assert.Empty(_example.Warnings);
        Assert.Equal(_pepvm.Tasks.Select(task => task.Name), _example.Tasks.Select(task => task.Name));
        foreach ((OptimizationTask expected, OptimizationTask actual) in _pepvm.Tasks.Zip(_example.Tasks))
        {
            Assert.Equal(expected.Parameters, actual.Parameters);
            Assert.Equal(expected.Curve!.Inputs, actual.Curve!.Inputs);
            Assert.Equal(expected.Curve.Observed, actual.Curve.Observed);
        }
    }

    /// <summary>Points keep off the lower bounds, where the module's exponential overflows.</summary>
    [Fact]
    public void Its_sums_of_squares_give_the_values_of_pepvm() =>
        Expect.ForAll(Gen.Select(Gen.Int[0, 2], Gen.Double[0.1, 1].Array[7]), 200, sample =>
        {
            (int t, double[] shares) = sample;
            OptimizationTask task = _pepvm.Tasks[t];
            double[] point = [.. task.Parameters.Zip(shares, (p, share) => double.Lerp(p.Lower, p.Upper, share))];
            double meanSquare = _example.Tasks[t].Evaluate(point)[0] / task.Curve!.Observed.Length;
            Expect.Close(1, Math.Sqrt(meanSquare) / task.Evaluate(point)[0], 1e-11);
        });
}
