namespace SaMTPSO.Core.Tests;

public class PepvmTests
{
    private static readonly Problem Pepvm = Problem.Named("pepvm");

    [Theory]
    [InlineData(0, 9.8602188e-4, new[] { 0.76077553, 3.2302081e-7, 0.036377093, 53.718524, 1.4811836 })]
    [InlineData(1, 9.8248485e-4, new[] { 0.76078108, 2.2597431e-7, 0.036740430, 55.485440, 1.4510168, 7.4934708e-7, 2 })]
    [InlineData(2, 2.4250749e-3, new[] { 1.0305143, 3.4822630e-6, 1.2012710, 981.98224, 48.642835 })]
    public void The_best_known_point_has_its_value_and_its_curve_passes_through_the_data(int t, double value, double[] point)
    {
        OptimizationTask task = Pepvm.Tasks[t];
        Expect.Close(1, task.Evaluate(point)[0] / value, 1e-7);

        double[] drawn = task.Curve!.Predict(point, task.Curve.Inputs);
        double meanSquare = drawn.Zip(task.Curve.Observed, (a, b) => (a - b) * (a - b)).Average();
        Expect.Close(1, Math.Sqrt(meanSquare) / value, 1e-7);
    }

    [Fact]
    public void The_tasks_share_the_first_diodes_axes()
    {
        Assert.Equal(["Iph", "I0", "Rs", "Rsh", "a", "I02", "a2"], Pepvm.AxisNames);
        Assert.Equal([0, 1, 2, 3, 4], Pepvm.AxesOf(2));
    }

    [Fact]
    public void The_differential_search_finds_the_single_diodes_certified_minimum() =>
        Assert.InRange(Pepvm.Solve(new() { Algorithm = Algorithm.SamtDe }).Tasks[0].Best!.Value, 9.8602e-4, 9.8603e-4);
}
