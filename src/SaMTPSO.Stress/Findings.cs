using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress;

internal readonly record struct Speed(int Length, double ElementsPerSecond);

/// <summary>How one kernel fared at one width.</summary>
/// <param name="Kernel">Its name.</param>
/// <param name="Width">Auto for a native kernel, which chooses its own.</param>
/// <param name="Cases">Of different shapes and placements.</param>
/// <param name="Errors">Over the cases and the search.</param>
/// <param name="Limit">In ULPs, where one bound holds for every result.</param>
/// <param name="ElementsPerSecond">At the usual length.</param>
/// <param name="Speeds">At many lengths, if they were asked for.</param>
internal sealed record KernelResult(
    string Kernel, SimdWidth Width, int Cases, ErrorProfile Errors, double? Limit, double ElementsPerSecond, IReadOnlyList<Speed> Speeds);

internal sealed record GeneratorResult(SimdWidth Width, double Uniformity, double Dependence);

/// <summary>What went wrong, and the command that does exactly that again.</summary>
internal sealed record Failure(string Part, string Message, string? Replay);

/// <summary>What some parts of a job have shown.</summary>
internal sealed record Findings
{
    public List<KernelResult> Kernels { get; init; } = [];

    public List<GeneratorResult> Generators { get; init; } = [];

    public List<Failure> Failures { get; init; } = [];

    public int SoakRuns { get; set; }

    public int PlainRuns { get; set; }

    /// <summary>Why the job could not be done, if its input was at fault.</summary>
    public string? Refusal { get; set; }

    public Findings Unrefused() => Refusal is null ? this : throw new InvalidInputException(Refusal);

    public void Add(Findings more)
    {
        Kernels.AddRange(more.Kernels);
        Generators.AddRange(more.Generators);
        Failures.AddRange(more.Failures);
        SoakRuns += more.SoakRuns;
        PlainRuns += more.PlainRuns;
        Refusal ??= more.Refusal;
    }
}
