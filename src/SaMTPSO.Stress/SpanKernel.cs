using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Spans;

namespace SaMTPSO.Stress;

/// <summary>Your own kernel over spans of float or double, beside a plain reference in double.</summary>
/// <remarks>
/// Both run in child processes, so they may capture only numbers, strings and arrays of them, and see no static state
/// that a test has set.
/// </remarks>
[RequiresUnreferencedCode(PackedDelegate.NeedsReflection)]
[RequiresDynamicCode(PackedDelegate.NeedsReflection)]
public sealed class SpanKernel
{
    private readonly Type _element;
    private readonly Delegate _kernel;
    private readonly object _reference;

    private SpanKernel(Type element, Delegate kernel, object reference)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        ArgumentNullException.ThrowIfNull(reference);
        _element = element == typeof(float) || element == typeof(double)
            ? element
            : throw new InvalidInputException($"A kernel's elements must be float or double, not {element.Name}.");
        _kernel = kernel;
        _reference = reference;
    }

    /// <summary>result[i] = f(x[i]), against an elementary function of higher precision.</summary>
    public static SpanKernel Map<T>(Action<ReadOnlySpan<T>, Span<T>> kernel, ReferenceFunction reference)
        where T : unmanaged, IFloatingPointIeee754<T> => new(typeof(T), kernel, reference);

    /// <summary>result[i] = f(x[i])</summary>
    public static SpanKernel Map<T>(Action<ReadOnlySpan<T>, Span<T>> kernel, Func<double, double> reference)
        where T : unmanaged, IFloatingPointIeee754<T> => new(typeof(T), kernel, reference);

    /// <summary>result[i] = f(x[i], y[i])</summary>
    public static SpanKernel Zip<T>(Action<ReadOnlySpan<T>, ReadOnlySpan<T>, Span<T>> kernel, Func<double, double, double> reference)
        where T : unmanaged, IFloatingPointIeee754<T> => new(typeof(T), kernel, reference);

    /// <summary>One number from a span, such as its sum.</summary>
    public static SpanKernel Reduce<T>(Func<ReadOnlySpan<T>, T> kernel, Func<double[], double> reference)
        where T : unmanaged, IFloatingPointIeee754<T> => new(typeof(T), kernel, reference);

    /// <summary>One number from two spans of one length, such as their dot product.</summary>
    public static SpanKernel Reduce<T>(Func<ReadOnlySpan<T>, ReadOnlySpan<T>, T> kernel, Func<double[], double[], double> reference)
        where T : unmanaged, IFloatingPointIeee754<T> => new(typeof(T), kernel, reference);

    /// <summary>
    /// Stresses the kernel at each width, widest first. One whose instructions it lacks is left out of the reports.
    /// </summary>
    /// <exception cref="StressException">It crashed, hung, strayed from its buffers or was wrong.</exception>
    /// <exception cref="InvalidInputException">An option is out of range, or the kernel cannot be sent to a child process.</exception>
    public IReadOnlyList<KernelReport> Check(StressOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new StressOptions();
        SimdWidth[] widths = options.Width == SimdWidth.Auto ? [.. Widths.Available.Reverse()] : [Widths.Resolve(Names.Widths.Check(options.Width))];
        var job = new StressJob(["kernel"], options.Seed, Require.InRange(options.Seconds, 0, 1e7, "Seconds")) { Span = Pack(options) };
        List<KernelReport> reports = [];
        foreach ((int i, SimdWidth width) in widths.Index())
        {
            var supervisor = new Supervisor(() => ManagedHost.Describe(width), cancellation)
            {
                Progress = done => options.Progress?.Report((i + done) / widths.Length),
            };
            Findings findings = supervisor.Run(job with { Widths = [width] });
            cancellation.ThrowIfCancellationRequested();
            if (findings.Failures is [Failure failure, ..])
                throw new StressException($"At width {Names.Widths.Of(width)}, the kernel failed {failure.Message}.");
            reports.AddRange(findings.Kernels.Select(result =>
                new KernelReport(width, result.Cases, result.Errors.Worst, result.Errors.WorstAt, result.ElementsPerSecond)));
        }

        return reports.Count > 0 ? reports : throw new StressException("The kernel threw PlatformNotSupportedException at every width, so nothing was checked.");
    }

    private SpanJob Pack(StressOptions options)
    {
        var job = new SpanJob(
            _element == typeof(float), options.Ulps, options.SignedZeros, options.Exhaustive, options.Range?.From, options.Range?.To, options.SpecialPoints)
        {
            Kernel = PackedDelegate.Pack(_kernel),
            ReferenceName = (_reference as ReferenceFunction)?.Name,
            Reference = _reference is Delegate own ? PackedDelegate.Pack(own) : null,
        };
        return job.Checked(takesOneNumber: _reference is ReferenceFunction or Func<double, double>);
    }
}
