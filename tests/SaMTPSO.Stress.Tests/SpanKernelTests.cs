using SaMTPSO.Simd;
using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Spans;

namespace SaMTPSO.Stress.Tests;

public class SpanKernelTests
{
    private static readonly StressOptions Quick = new() { Seconds = 0, Width = Widths.Best };

    [Slow]
    [Fact]
    public void A_right_reduce_passes_at_every_width_of_the_machine()
    {
        IReadOnlyList<KernelReport> reports = SpanKernel.Reduce<float>(SampleKernels.Dot, Dot).Check(new() { Seconds = 0 });
        Assert.Equal(Widths.Available.Reverse(), reports.Select(report => report.Width));
        Assert.All(reports, report => Assert.True(report is { Cases: > 3_000, WorstUlps: > 0, ElementsPerSecond: > 0 }));
    }

    [Fact]
    public void A_read_past_the_end_is_caught_though_the_result_is_right()
    {
        string message = Fails(SpanKernel.Reduce<float>(SampleKernels.DotThatReadsPastTheEnd, Dot), Quick);
        Assert.Matches(@"at length 1 .*x ending at a no-access page.*crashed on a memory access in .*DotThatReadsPastTheEnd", message);
    }

    [Fact]
    public void A_zip_that_rounds_correctly_has_no_error() =>
        Assert.Equal(0, SpanKernel.Zip<double>(SampleKernels.Add, (x, y) => x + y).Check(Quick with { Ulps = 0, SignedZeros = true })[0].WorstUlps);

    [Slow]
    [Theory]
    [InlineData("drops a tail", @"at length 7 .*never wrote result\[6\]")]
    [InlineData("writes past the end", "at length 3 .*wrote past the end of result")]
    [InlineData("reads before the start", "at length 1 .*x starting at a no-access page.*crashed")]
    [InlineData("writes to its input", "at length 1 .*read-only inputs.*crashed")]
    [InlineData("needs alignment", @"at length 1 .*x 8, result 24 bytes into a cache line.*is 0 \(0x0{16}\), but must be")]
    [InlineData("crashes on a denormal", @"at length 1 \(x = \[-?[\d.]+E-3\d\d\]\): it crashed")]
    [InlineData("loses the sign of zero", @"but must be -0 \(0x80{15}\)")]
    [InlineData("throws", "at length 5 .*threw InvalidOperationException: too long")]
    public void A_fault_is_named_at_its_smallest_case(string fault, string pattern) =>
        Assert.Matches(pattern, Fails(Copy(fault), Quick with { SignedZeros = true }));

    [Slow]
    [Fact]
    public void A_fault_in_the_scalar_fallback_is_found() =>
        Assert.StartsWith("At width scalar,", Fails(Copy("is wrong without vectors"), new() { Seconds = 0 }), StringComparison.Ordinal);

    [Slow]
    [Fact]
    public void A_hang_is_a_failure()
    {
        string fault = "hangs";
        var span = new SpanJob(IsSingle: false, null, false, false, null, null, [])
        {
            Kernel = PackedDelegate.Pack((Action<ReadOnlySpan<double>, Span<double>>)((x, result) => SampleKernels.Copy(fault, x, result))),
            ReferenceName = "exp",
        };
        var supervisor = new Supervisor(() => ManagedHost.Describe(Widths.Best), CancellationToken.None) { Patience = TimeSpan.FromSeconds(1) };
        Findings findings = supervisor.Run(new StressJob(["kernel"], Seed: 1, Seconds: 0) { Span = span, Widths = [Widths.Best] });
        Assert.EndsWith("it did not return within 1 s", Assert.Single(findings.Failures).Message, StringComparison.Ordinal);
    }

    [Slow]
    [Fact]
    public void A_range_keeps_other_arguments_away_and_a_special_point_is_tried()
    {
        var kernel = SpanKernel.Map<double>((x, result) => SampleKernels.Map(x, result, a => a is >= 1 and <= 2 and not 1.2345 ? Math.Sqrt(a) : 0), ReferenceFunction.Sqrt);
        Assert.InRange(kernel.Check(Quick with { Range = (1, 2), Ulps = 0.5 })[0].WorstUlps, 0.49, 0.5);
        Assert.Contains("x = 1.2345 ", Fails(kernel, Quick with { Range = (1, 2), SpecialPoints = [1.2345] }), StringComparison.Ordinal);
    }

    [Slow]
    [Fact]
    public void Only_an_exhaustive_check_finds_one_wrong_float()
    {
        var kernel = SpanKernel.Map<float>((x, result) => SampleKernels.Map(x, result, a => a == 1.7182817f ? 1.31f : MathF.Sqrt(a)), Math.Sqrt);
        Assert.Single(kernel.Check(Quick with { Range = (1, 2) }));
        Assert.Contains("x = 1.7182817 ", Fails(kernel, Quick with { Range = (1, 2), Exhaustive = true }), StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_checked_is_refused()
    {
        List<int> state = [];
        Expect.Refusal(() => SpanKernel.Map<double>((x, result) => state.Add(x.Length), x => x).Check(Quick), "cannot be sent 'state'");
        Expect.Refusal(() => Copy("").Check(Quick with { Exhaustive = true }), "one float");
        Expect.Refusal(() => Copy("").Check(Quick with { Range = (2, 1) }), "holds no numbers");
        Expect.Refusal(() => Copy("").Check(Quick with { Ulps = -1 }), "0 or more");
        Expect.Refusal(() => SpanKernel.Map<Half>((x, result) => x.CopyTo(result), x => x), "float or double");
    }

    private static double Dot(double[] x, double[] y) => x.Zip(y, (a, b) => a * b).Sum();

    private static SpanKernel Copy(string fault) => SpanKernel.Map<double>((x, result) => SampleKernels.Copy(fault, x, result), x => x);

    private static string Fails(SpanKernel kernel, StressOptions options) => Assert.Throws<StressException>(() => kernel.Check(options)).Message;
}
