using SaMTPSO.Stress.Numbers;
using SaMTPSO.Stress.Spans;

namespace SaMTPSO.Stress;

/// <summary>What to stress, and for how long. It is all that a child process is told.</summary>
/// <param name="Parts">Kernels and other checks, by name, in the order that they run.</param>
/// <param name="Seed">Decides every case.</param>
/// <param name="Seconds">For all parts together.</param>
internal sealed record StressJob(IReadOnlyList<string> Parts, long Seed, double Seconds)
{
    public IReadOnlyList<SimdWidth> Widths { get; init; } = [];

    public int Threads { get; init; }

    /// <summary>Someone's own kernel, in place of ours.</summary>
    public SpanJob? Span { get; init; }

    /// <summary>One case in place of as many as there is time for.</summary>
    public Case? Case { get; init; }

    /// <summary>Or only these arguments, each by itself.</summary>
    public IReadOnlyList<Point>? Points { get; init; }

    /// <summary>The case has crashed, so smaller ones are tried first.</summary>
    public bool Shrinks { get; init; }

    /// <summary>The parts that have been done already, by a child that then crashed.</summary>
    public int Skip { get; init; }

    /// <summary>Whether throughput is measured at many lengths.</summary>
    public bool TimesLengths { get; init; }

    /// <summary>The command that a failure adds its case to, if there is one.</summary>
    public string? Command { get; init; }
}
