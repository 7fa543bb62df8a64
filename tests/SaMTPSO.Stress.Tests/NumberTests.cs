using CsCheck;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Tests;

public class NumberTests
{
    /// <summary>The true values, (high + low)·2^power, are from mpmath at 1,400 bits.</summary>
    [Theory]
    [InlineData("exp", 1e-20, 1.0, 1e-20, 0)]
    [InlineData("exp", 0.3466, 1.4142509118505286, 2.7279123184e-17, 0)]
    [InlineData("exp", -708.9, 1.2087245500834618, 2.07174266327e-17, -1023)]
    [InlineData("exp", -744.0, 1.5528188953751163, 4.93426401906e-17, -1074)]
    [InlineData("exp", 709.78, 1.9945815663715338, 9.20768233481e-17, 1023)]
    [InlineData("exp2", 0.1, 1.0717734625362931, 3.72281339867e-17, 0)]
    [InlineData("exp2", -1070.3, 1.6245047927125222, 1.20488175246e-17, -1071)]
    [InlineData("expm1", 1e-09, 1.073741824536871, -7.99282397607e-17, -30)]
    [InlineData("expm1", -0.36, -1.2092946957158757, -6.68646982223e-17, -2)]
    [InlineData("expm1", 40.5, 1.3464392664822729, -1.00533566931e-16, 58)]
    [InlineData("log", 1.0000000000000002, 1.9999999999999998, 3.28692043842e-32, -53)]
    [InlineData("log", 0.7071, -1.386332721487768, 9.26251681195e-17, -2)]
    [InlineData("log", 5e-324, -1.4539845154714477, -8.63758660336e-17, 9)]
    [InlineData("log", 1.7e+308, 1.3861852283070863, 6.04226977695e-17, 9)]
    [InlineData("log2", 3.0, 1.584962500721156, 1.05797812401e-16, 0)]
    [InlineData("log10", 0.999, -1.7797602263764651, -3.52421693573e-17, -12)]
    [InlineData("log1p", 1e-17, 1.4411518807585588, -7.20575940379e-18, -57)]
    [InlineData("log1p", -0.999999, -1.7269388197419397, -5.92379398519e-17, 3)]
    [InlineData("log1p", 0.26, 1.8488937677070931, -3.69745418581e-17, -3)]
    [InlineData("sin", 0.5, 1.917702154416812, -2.04158794422e-17, -2)]
    [InlineData("sin", 3.141592653589793, 1.1030637736600981, -2.69744883982e-17, -53)]
    [InlineData("sin", 1e+22, -1.7044016995343776, -1.35613651794e-17, -1)]
    [InlineData("sin", -1.7e+308, 1.1905121697264154, -5.03205611331e-17, -1)]
    [InlineData("cos", 1.5707963267948966, 1.1030637736600981, -2.69744883982e-17, -54)]
    [InlineData("cos", 5.319372648326541e+255, -1.0807868779467176, 1.00812741707e-17, -61)]
    [InlineData("tan", 1.5707963267948966, 1.8131317950581949, -2.70930237088e-17, 53)]
    [InlineData("tan", -2.0, 1.0925199316307594, 5.14474184609e-17, 1)]
    [InlineData("sinpi", 0.46350713491603135, 1.9868707495742506, -9.78428492406e-17, -1)]
    [InlineData("sinpi", -1000.9999999999999, -1.5707963267948966, -6.1232339924e-17, -42)]
    [InlineData("sinpi", 3e-320, 1.1642914180052018, -5.69626049775e-17, -1060)]
    [InlineData("cospi", 0.49999999999999994, 1.5707963267948966, 6.12323399574e-17, -53)]
    [InlineData("cospi", 2251799813685249.0, -1.0, 0, 0)]
    [InlineData("tanh", 1e-08, 1.34217728, -4.47392426667e-17, -27)]
    [InlineData("tanh", -3.0, -1.990109507373461, 2.59837857271e-17, -1)]
    [InlineData("sqrt", 2.0, 1.4142135623730951, -9.66729331345e-17, 0)]
    [InlineData("sqrt", 3e-320, 1.2175474836736349, -5.60015773532e-17, -531)]
    public void A_reference_is_right_to_ninety_bits(string name, double x, double high, double low, int power)
    {
        Precise value = ReferenceFunction.All.Single(reference => reference.Name == name).At(x, Precision.Double);
        DoubleDouble difference = value.Digits.Scaled(value.Power - power) - new DoubleDouble(high, low);
        Assert.InRange(Math.Abs(difference.High), 0, Math.ScaleB(1, -89));
    }

    [Fact]
    public void Every_reference_is_close_to_libm_over_its_hard_arguments()
    {
        foreach (ReferenceFunction reference in ReferenceFunction.All)
        {
            var arguments = new Arguments(reference.Domain, Precision.Single, default);
            foreach (double x in arguments.Landmarks.Concat(Enumerable.Range(0, 2_000).Select(_ => arguments.Next())))
            {
                // A float's reference is libm's, and a double's is our own.
                double quick = Precision.Single.Round(reference.At(x, Precision.Single).Rounded);
                var promise = new Promise(Precision.Single, reference.Domain, _ => 0, 0) { SignedZeros = true };
                Assert.True(promise.Error(reference.At(x, Precision.Double), quick) < 0.501, $"{reference.Name}({x})");
            }
        }
    }

    [Theory]
    [InlineData(1, 0.25, 1, 0.25)]
    [InlineData(1, -0.25, 1, 0.5)] // Just under a power of two, the last place is half the size.
    [InlineData(1, 0, 1.0000000000000004, 2)]
    [InlineData(0, 0, 1e-323, 2)]
    [InlineData(double.NaN, 0, double.NaN, 0)]
    [InlineData(double.NaN, 0, double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData(double.PositiveInfinity, 0, double.NegativeInfinity, double.PositiveInfinity)]
    [InlineData(double.MaxValue, 0, double.PositiveInfinity, double.PositiveInfinity)]
    public void Errors_are_fractions_of_the_last_place(double high, double lowInEpsilons, double actual, double ulps) =>
        Assert.Equal(ulps, new Precise(new DoubleDouble(high, Math.ScaleB(lowInEpsilons, -52))).UlpsFrom(actual, Precision.Double));

    [Fact]
    public void A_step_is_the_next_number() => Expect.ForAll(Gen.Double.Where(x => double.IsFinite(x) && x > 0), 2_000, x =>
    {
        Assert.Equal(Math.BitIncrement(x), Precision.Double.Step(x, 1));
        Assert.Equal(-Math.BitDecrement(x), Precision.Double.Step(-x, -1));
    });

    [Fact]
    public void The_search_climbs_a_narrow_hill_that_chance_would_not()
    {
        // The error is 1 ULP more for each halving of the distance from the top.
        const double Top = 12.3456789;
        var search = new ErrorSearch(new Promise(Precision.Double, Domain.Anywhere, _ => 1, Limit: 100), seed: 1);
        var errors = new ErrorProfile(-100, 100);
        for (int i = 0; i < search.LeastBatches; i++)
        {
            Point[] batch = search.NextBatch();
            search.Judge(batch, [.. batch.Select(point => 1 + Math.ScaleB(Height(point.X), -52))], errors);
        }

        Assert.Equal(Top, errors.WorstAt, tolerance: 1e-9);

        static double Height(double x) => double.MaxNumber(0, Math.Min(60, 8 - Math.Floor(Math.Log2(Math.Abs(x - Top)))));
    }
}
