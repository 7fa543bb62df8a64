using SaMTPSO.Experiments.Reports;
using SaMTPSO.Stress;
using SaMTPSO.Stress.Numbers;
using ScottPlot;
using ScottPlot.TickGenerators;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>
/// A stress run as a document, with each kernel's error against its argument and its speed against its length.
/// </summary>
internal static class StressPage
{
    public const string FileName = "stress.html";

    private const string Method = "Each point is the worst error in its band of arguments; for a kernel of many inputs, the argument is one of them. " +
        "The dashed line is the limit. Every width of a built-in kernel has the same bits, so their errors are drawn once.";

    private static readonly int[] MarkedPowers = [-300, -30, -3, 0, 3, 30, 300];

    public static IReadOnlyList<Block> Describe(StressJob job, Findings findings)
    {
        List<Block> blocks = [new Heading(1, findings.Failures.Count == 0 ? "Stress: no failure" : $"Stress: {Phrases.Count(findings.Failures.Count, "failure")}")];
        foreach (Failure failure in findings.Failures)
            blocks.AddRange([new Heading(3, $"{failure.Part} failed"), new CommandLine($"{failure.Message}\n\n{failure.Replay}")]);
        if (findings.Kernels.Count > 0)
            blocks.AddRange([new Paragraph(StressOutput.Legend(job)), StressOutput.Kernels(job, findings), new Paragraph(Method)]);
        blocks.AddRange(StressOutput.Notes(job, findings).Select(note => new Paragraph(note)));
        foreach (IGrouping<string, KernelResult> kernel in findings.Kernels.GroupBy(result => result.Kernel))
        {
            string caption = kernel.First().Errors.Samples == 0 ? "Every result is exact." : Invariant($"The worst error is {kernel.First().Errors.Worst:N2} ULPs.");
            blocks.AddRange([new Heading(2, kernel.Key), new Figure(caption, new(() => Draw([.. kernel], isNative: job.Span is not null)))]);
        }

        return blocks;
    }

    private static byte[] Draw(KernelResult[] widths, bool isNative)
    {
        ErrorProfile errors = widths[0].Errors;
        using Plot usual = Errors(widths[0], "argument", errors.ByArgument, place => double.Lerp(errors.From, errors.To, place));
        using Plot everywhere = Errors(widths[0], "size of the argument", errors.ByMagnitude, place => place);
        everywhere.Axes.Bottom.TickGenerator = new NumericManual(
            [.. MarkedPowers.Select(power => ErrorProfile.PlaceOf(power))], [.. MarkedPowers.Select(power => power == 0 ? "1" : Invariant($"1e{power}"))]);
        using Plot speed = Speeds(widths, isNative);
        string[] labels = isNative ? [] : [.. widths.Select(result => result.Width == SimdWidth.Scalar ? "scalar" : $"{Names.Widths.Of(result.Width)} bits")];
        return Plots.Compose(errors.Samples == 0 ? [speed] : [usual, everywhere, speed], labels);
    }

    private static Plot Errors(KernelResult result, string across, double[] bins, Func<double, double> position)
    {
        Plot plot = Plots.Chart("worst error, in ULPs", across);
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { MinimumTickSpacing = 70, LabelFormatter = x => Invariant($"{x:G4}") };
        plot.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = y => Invariant($"{y:G5}") };
        Coordinates[] points = [.. bins.Index().Where(bin => bin.Item >= 0).Select(bin => new Coordinates(position((bin.Index + 0.5) / bins.Length), bin.Item))];
        if (points.Length > 0)
            plot.Add.ScatterPoints(points, Colors.Black).MarkerSize = 6;
        if (result.Limit is { } limit)
            plot.Add.HorizontalLine(limit, 2, Colors.Gray, LinePattern.Dashed);

        // A limit far above the errors would flatten them.
        double worst = Math.Max(result.Errors.Worst, 0.5), top = result.Limit <= 4 * worst ? Math.Max(worst, result.Limit.Value) : worst;
        plot.Axes.SetLimits(position(-0.06), position(1.06), -0.04 * top, 1.08 * top);
        return plot;
    }

    private static Plot Speeds(KernelResult[] widths, bool isNative)
    {
        Plot plot = Plots.Chart(isNative ? "million elements a second" : "million coordinates a second", isNative ? "length" : "particles, of 50 dimensions");
        foreach ((int i, KernelResult result) in widths.Index())
            Plots.Line(plot, [.. result.Speeds.Select(speed => Math.Log2(speed.Length))], [.. result.Speeds.Select(speed => speed.ElementsPerSecond / 1e6)], i);
        Plots.Mark(plot, [.. Enumerable.Range(0, widths.Length)]);
        double[] powers = [.. Enumerable.Range(0, 6).Select(i => (isNative ? 3.0 : 2.0) * i)];
        plot.Axes.Bottom.TickGenerator = new NumericManual(powers, [.. powers.Select(power => Invariant($"{Math.Pow(2, power):N0}"))]);
        plot.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = y => Invariant($"{y:N0}") };
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsY(0, plot.Axes.Left.Max);
        return plot;
    }
}
