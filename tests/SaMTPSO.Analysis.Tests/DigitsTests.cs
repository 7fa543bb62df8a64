using System.Globalization;
using CsCheck;

namespace SaMTPSO.Analysis.Tests;

public class DigitsTests
{
    private static readonly Gen<double> AnySize = Gen.Select(Gen.Double[-10, 10], Gen.Int[-250, 250], (x, power) => x * Math.Pow(10, power));

    [Theory]
    [InlineData(1004.75, "1004.75")]
    [InlineData(-6961.813875580138, "-6961.813876")]
    [InlineData(123456789.125, "123456789.125")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(2.5e-19, "2.5e-19")]
    [InlineData(42, "42")]
    [InlineData(-0.0, "0")]
    public void A_value_is_written_as_a_person_would(double value, string text) => Assert.Equal(text, Digits.Value(value));

    [Fact]
    public void A_value_of_any_size_reads_back_to_nine_digits() =>
        Expect.ForAll(AnySize, 2_000, value => Assert.InRange(Math.Abs(Parse(Digits.Value(value)) - value), 0, 1e-9 * Math.Abs(value)));

    [Fact]
    public void A_coordinate_reads_back_to_a_small_part_of_its_bounds_however_narrow() =>
        Expect.ForAll(Gen.Select(AnySize, Gen.Double[0, 9]), 2_000, sample =>
        {
            (double value, double narrowness) = sample;
            double width = Math.Abs(value) * Math.Pow(10, -narrowness);
            Assert.InRange(Math.Abs(Parse(Digits.Coordinate(value, width)) - value), 0, 1e-5 * width);
        });

    [Fact]
    public void Two_close_numbers_keep_their_order_in_print() =>
        Expect.ForAll(Gen.Select(Gen.Double[1e-9, 1e9], Gen.Double[0, 13]), 2_000, sample =>
        {
            (double value, double closeness) = sample;
            (string lower, string higher) = Digits.Pair(value, value * (1 + Math.Pow(10, -closeness)));
            Assert.True(Parse(lower) < Parse(higher), $"{lower} and {higher}");
        });

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
