using CsCheck;
using static System.FormattableString;

namespace SaMTPSO.IO.Tests;

/// <summary>A change of units or origin changes a fit's answer and standard errors only as the mathematics says.</summary>
public sealed class FitUnitsTests : IDisposable
{
    private const int Rows = 25;
    private const string Letters = "abcd";

    /// <summary>Seconds and milliseconds since 1970, each with a spacing of rows that a logger might have.</summary>
    private static readonly (double Origin, double T)[] Timestamps = [(1.7e9, 10), (1.7e9, 3_600), (1.7e12, 1e4), (1.7e12, 6e5)];

    private readonly ScratchFolder _folder = new();

    public enum BoundsStyle
    {
        /// <summary>Ten times the parameter's size.</summary>
        Scaled,

        /// <summary>Ten million times its size.</summary>
        Wide,

        /// <summary>To 1 for a parameter however small, as someone who has not thought about it would write.</summary>
        AtLeastOne,
    }

    public static TheoryData<string> Families => [.. FitFamilies.All.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Families))]
    public void A_formula_gives_the_same_fit_in_any_units(string name) => Check(name, cases: 4, asFormula: true);

    [Slow]
    [Theory]
    [MemberData(nameof(Families))]
    public void A_formula_does_so_in_many_more(string name) => Check(name, cases: 40, asFormula: true);

    [Slow]
    [Theory]
    [MemberData(nameof(Families))]
    public void A_callers_model_does_so_too(string name) => Check(name, cases: 15, asFormula: false);

    private static Parameter Bounded(FitFamily family, int k, double value, Units units, BoundsStyle style)
    {
        string name = $"{Letters[k]}";
        if (k == family.Place && units.Origin != 0)
        {
            double reach = style == BoundsStyle.Scaled ? 20 * units.T : units.Origin / 10;
            return new Parameter(name, units.Origin - reach, units.Origin + reach);
        }

        // A pure number has no units to be wrong about.
        bool isPure = family.Convert(family.Truth, new(2, 3, 0))[k] == family.Truth[k];
        double most = Math.Abs(value) * (style == BoundsStyle.Wide && !isPure ? 1e7 : 10);
        most = style == BoundsStyle.AtLeastOne ? Math.Max(1, most) : most;

        // Beyond half the rate of its rows, a frequency has aliases that fit as well.
        most = family.Formula.Contains("cos(c", StringComparison.Ordinal) && name == "c" ? 3 * value : most;
        return new Parameter(name, family.Formula.StartsWith("a + ", StringComparison.Ordinal) ? -most : 0, most);
    }

    private void Check(string name, int cases, bool asFormula)
    {
        FitFamily family = FitFamilies.All[name];
        Gen<double> anyUnit = Gen.Int[-12, 12].Select(power => Math.Pow(10, power));
        Gen<Units> rescaled = Gen.Select(anyUnit, anyUnit, (t, y) => new Units(t, y, 0));
        Gen<Units> shifted = Gen.Select(Gen.Int[0, Timestamps.Length - 1].Select(i => Timestamps[i]), anyUnit, (clock, y) => new Units(clock.T, y, clock.Origin));
        Gen<Units> changes = family.CanShift ? Gen.OneOf(rescaled, shifted) : rescaled;
        Expect.ForAll(Gen.Select(changes, Gen.Enum<BoundsStyle>(), Gen.Int[1, 1_000_000]), cases, sample =>
        {
            (Units units, BoundsStyle style, int seed) = sample;
            var noise = new Random(seed);
            double[] t = [.. Enumerable.Range(1, Rows).Select(row => row * 0.4)];
            double[] y = [.. t.Select(time => family.Model(family.Truth, time) + (0.1 * (noise.NextDouble() - 0.5)))];
            var plain = new PlainFit(family, t, y);
            double[] right = family.Convert(plain.Parameters, units), errors = plain.ErrorsOf(p => family.Convert(p, units));

            Parameter[] parameters = [.. right.Select((value, k) => Bounded(family, k, value, units, style))];
            double[] inputs = [.. t.Select(time => units.Origin + (units.T * time))], measured = [.. y.Select(value => units.Y * value)];
            Problem problem = asFormula
                ? ProblemOf(family, parameters, inputs, measured)
                : new("fit", OptimizationTask.Fit("fit", parameters, inputs, measured, (p, at) => family.Model([.. p], at)));
            TaskResult fit = problem.Solve(new Settings { Algorithm = Algorithm.Auto, Seed = seed }).Tasks[0];

            Expect.Close(1, fit.Best!.Value / (plain.SumOfSquares * units.Y * units.Y), 1e-5, "the sum of squares");
            Assert.Empty(fit.Trust!.OnLowerBound.Concat(fit.Trust.OnUpperBound));
            Assert.Equal(Doubts.None, fit.Trust.Doubts);
            Assert.Empty(fit.Trust.OtherBests);
            Assert.InRange(fit.Trust.StartsAtBest, 2, fit.Trust.Starts);
            for (int k = 0; k < right.Length; k++)
            {
                Expect.Close(0, (fit.X[k] - right[k]) / errors[k], 0.02, $"{Letters[k]}, in standard errors");
                Expect.Close(1, fit.Trust.StandardErrors[k] / errors[k], 2e-3, $"the error of {Letters[k]}");
            }
        });
    }

    private Problem ProblemOf(FitFamily family, Parameter[] parameters, double[] t, double[] y)
    {
        _folder.Write("data.csv", "t,y\n" + string.Concat(t.Zip(y, (time, value) => Invariant($"{time:R},{value:R}\n"))));
        string bounds = string.Concat(parameters.Select(p => Invariant($"{p.Name} = [{p.Lower:E16}, {p.Upper:E16}]\n")));
        string text = $"[parameters]\n{bounds}[[task]]\ndata = 'data.csv'\nfit = 'y = {family.Formula}'";
        return ProblemLoader.Load(_folder.Write("fit.toml", text), null);
    }
}
