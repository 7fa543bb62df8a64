using System.Globalization;
using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class NamedParameterTests
{
    private static readonly Settings Short = new() { Generations = 60, Particles = 20 };

    [Fact]
    public void A_tick_stands_where_the_search_has_its_number() => Expect.ForAll(
        Gen.Select(Gen.Int[0, 3], Gen.Bool, Gen.Double[0.2, 0.8], Gen.Double[0.01, 0.5], Gen.Int[1, 6]), 2_000, sample =>
        {
            (int kind, bool mirrored, double middle, double half, int decades) = sample;
            var parameter = new Parameter("p", 2, 3 * Math.Pow(10, decades)) { IsLogarithmic = kind % 2 == 1, IsInteger = kind >= 2 };
            var task = new OptimizationTask("one", [parameter], x => x[0]);
            var map = AxisMap.Onto(task, [mirrored]);
            (float Place, string Text)[] ticks = [.. MapAxis.Along(task, map, 0, middle, half).Ticks(0.25f)];
            Assert.NotEmpty(ticks);
            foreach ((float place, string text) in ticks)
            {
                double searched = map.ToTask(0, Math.Clamp(middle + (place * half), 0, 1));
                Assert.Equal(searched, double.Parse(text, CultureInfo.InvariantCulture), 1e-4 * searched);
            }
        });

    [Fact]
    public void Each_map_has_only_its_own_tasks_names_and_a_best_has_its_digits()
    {
        using var driver = new Driver(Examples.Spec(Short, Examples.Gears), at: 60);
        Assert.Equal(3, driver.Canvas.Texts.Count(text => text.Text.StartsWith("teeth →  rate ↑", StringComparison.Ordinal)));
        Assert.Contains("width →  value ↑", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Contains("teeth = 31 ", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Contains("1004.75", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.DoesNotContain("x1", driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("named maps");
    }

    [Fact]
    public void The_inspector_lists_the_parameters_that_Solve_reports()
    {
        using var driver = new Driver(Examples.Spec(Short, Examples.Gears), at: 60);
        driver.Options = driver.Options with { Debugging = true, Tab = InspectorTab.Space, Task = 1 };
        driver.Settle();
        IReadOnlyDictionary<string, double> found = new Problem("gears", Examples.Gears).Solve(Short).Tasks[1].Parameters;
        string expected = FormattableString.Invariant($"width {found["width"]:g15} rate {found["rate"]:g15} teeth {found["teeth"]}");
        Assert.Contains(expected, driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("the Space tab");
    }

    [Fact]
    public void The_particle_under_the_pointer_tells_its_parameters()
    {
        using var driver = new Driver(Examples.Spec(new() { Particles = 1 }, Examples.Gears[0]));
        driver.Frame(new Input { Mouse = driver.PixelOfParticle(0, 0) });
        double teeth = new Problem("gear", Examples.Gears[0]).Solve(new() { Particles = 1, Generations = 1 }).Tasks[0].X[0];
        Assert.StartsWith(FormattableString.Invariant($"teeth = {teeth}   rate = "), driver.App.Gui.Hint, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1_004.75, 6, "1004.75")]
    [InlineData(-6_961.81388, 6, "-6961.81")]
    [InlineData(1_296_000, 3, "1296000")]
    [InlineData(999.96, 4, "1000")]
    [InlineData(3.2302e-7, 3, "3.23e-7")]
    [InlineData(double.NaN, 6, "none")]
    public void A_value_keeps_its_digits(double value, int digits, string text) => Assert.Equal(text, Values.Digits(value, digits));

    [Fact]
    public void A_warning_is_shown_at_the_start_and_stays_in_the_Why_tab()
    {
        using var driver = new Driver(Examples.Spec(Short, new OptimizationTask("wide", 2, -1e21, 1e21, x => Math.Abs(x[0] - 3))));
        Assert.Contains("too wide", driver.Canvas.Words, StringComparison.Ordinal);
        driver.Frame(seconds: 600);
        Assert.DoesNotContain("Warning", driver.Canvas.Words, StringComparison.Ordinal);

        driver.Options = driver.Options with { Debugging = true, Tab = InspectorTab.Why };
        driver.Settle();
        Assert.Contains("Warning: In task 'wide'", driver.Canvas.Words, StringComparison.Ordinal);
    }
}
