using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace SaMTPSO.Analysis.Tests;

public class StabilityTests
{
    [Fact]
    public void Two_equal_pulls_have_the_published_limit() => Expect.ForAll(Gen.Int[-99, 99], 100, percent =>
    {
        double w = percent / 100.0;
        Expect.Close(24 * (1 - (w * w)) / (7 - (5 * w)), Stability.Of(w, 1.5, 1.5, 0).PullLimit, 1e-12);
    });

    /// <summary>With x′ = a·x − w·y and y′ = x, where a = 1 + w − Σ c·r, the means of x², x·y and y² follow a linear map.</summary>
    [Fact]
    public void Any_pulls_are_stable_exactly_if_the_second_moments_shrink() =>
        Expect.ForAll(Gen.Select(Gen.Int[-130, 130], Gen.Int[0, 300].Array[3]), 500, sample =>
        {
            double w = sample.Item1 / 100.0;
            double[] c = [.. sample.Item2.Select(percent => percent / 100.0)];
            double a = 1 + w - (c.Sum() / 2), aSquared = (a * a) + c.Sum(pull => pull * pull / 12);
            double[,] map = { { aSquared, -2 * w * a, w * w }, { a, -w, 0 }, { 1, 0, 0 } };
            double radius = Matrix<double>.Build.DenseOfArray(map).Evd().EigenValues.Max(value => value.Magnitude);
            if (Math.Abs(radius - 1) > 1e-6)
                Assert.Equal(radius < 1, Stability.Of(w, c[0], c[1], c[2]).IsStable);
        });

    [Theory]
    [InlineData(Algorithm.Mfpso)]
    [InlineData(Algorithm.SamtDe)]
    [InlineData(Algorithm.Mfea)]
    public void Nothing_is_claimed_of_moves_that_the_theory_does_not_cover(Algorithm algorithm) =>
        Assert.Null(Stability.Of(new Settings { Algorithm = algorithm }.Resolve(Problem.Named("demo:trio")), generation: 2));
}
