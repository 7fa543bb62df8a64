using System.Diagnostics;

namespace SaMTPSO.Stress;

/// <summary>How one kernel fared at one width.</summary>
internal sealed record KernelResult(string Kernel, SimdWidth Width, int Cases, double WorstUlps, double CoordinatesPerSecond);

internal sealed record GeneratorResult(SimdWidth Width, double Uniformity, double Dependence);

/// <summary>What went wrong, and the command that does exactly that again.</summary>
internal sealed record Failure(string Part, string Message, string Replay);

/// <summary>One run of <c>samtpso stress</c>. Each part stops at its first failure; the others go on.</summary>
internal sealed class StressRun(long seed, double seconds, IReadOnlyList<SimdWidth> widths, int threads)
{
    public const string GeneratorPart = "generator", SoakPart = "soak";

    private const double CheckShare = 0.45, TimingShare = 0.2, SoakShare = 0.35;

    private readonly Stopwatch _clock = new();

    public IReadOnlyList<KernelCheck> Checks { get; init; } = KernelCheck.All;

    /// <summary>One kernel's name, <see cref="GeneratorPart"/> or <see cref="SoakPart"/>; null for everything.</summary>
    public string? Only { get; init; }

    /// <summary>One case in place of as many as there is time for.</summary>
    public int? Case { get; init; }

    public List<KernelResult> Kernels { get; } = [];

    public List<GeneratorResult> Generators { get; } = [];

    public List<Failure> Failures { get; } = [];

    public int SoakRuns { get; private set; }

    public double Progress => Math.Min(0.99, _clock.Elapsed.TotalSeconds / seconds);

    public void Run(CancellationToken cancellation)
    {
        _clock.Start();
        KernelCheck[] checks = [.. Checks.Where(check => Includes(check.Name))];
        foreach (KernelCheck check in checks.TakeWhile(_ => !cancellation.IsCancellationRequested))
            RunKernel(check, seconds / checks.Length / (Only is null ? 1 : CheckShare + TimingShare), cancellation);
        foreach (SimdWidth width in Includes(GeneratorPart) && !cancellation.IsCancellationRequested ? widths : [])
            RunGenerator(width);
        if (Includes(SoakPart))
            RunSoak(seconds * (Only is null ? SoakShare : 1), cancellation);
    }

    /// <summary>The fastest of many short bursts, since whatever else the machine does can only slow one down.</summary>
    private static double Throughput(KernelCheck check, SimdWidth width, double budget, CancellationToken cancellation)
    {
        const int Calls = 8;
        using var arena = new NativeArena();
        Action call = check.Prepare(arena, width);
        call();
        long fastest = long.MaxValue;
        var clock = Stopwatch.StartNew();
        for (int burst = 0; burst < 5 || (clock.Elapsed.TotalSeconds < Math.Min(budget, 1) && !cancellation.IsCancellationRequested); burst++)
        {
            long start = Stopwatch.GetTimestamp();
            for (int i = 0; i < Calls; i++)
                call();
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - start);
        }

        return (double)Calls * KernelCheck.Particles * KernelCheck.Dimension * Stopwatch.Frequency / Math.Max(1, fastest);
    }

    private bool Includes(string part) => Only is null || Only == part;

    /// <summary>At least <paramref name="least"/> cases however short the time, so that a quick run still covers every shape.</summary>
    private IEnumerable<int> Cases(int least, double budget, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        return Case is { } only ? [only] : Enumerable.Range(0, int.MaxValue).TakeWhile(number => (number < least || clock.Elapsed.TotalSeconds < budget) && !cancellation.IsCancellationRequested);
    }

    private void RunKernel(KernelCheck check, double budget, CancellationToken cancellation)
    {
        double[] worst = new double[widths.Count];
        int cases = 0;
        foreach (int number in Cases(Trial.Sweep, budget * CheckShare, cancellation))
        {
            ulong? firstHash = null;
            foreach ((int i, SimdWidth width) in widths.Index())
            {
                using var trial = new Trial(seed, number);
                string? wrong = Attempt(() => check.Check(trial, width));
                wrong = trial.Arena.FindDamage() ?? wrong ?? (trial.Hash == (firstHash ??= trial.Hash) ? null : $"its bits differ from those at width {Names.Widths.Of(widths[0])}");
                if (wrong is not null)
                {
                    Fail(check.Name, $"at width {Names.Widths.Of(width)} ({trial.Shape}): {wrong}", number);
                    return;
                }

                worst[i] = Math.Max(worst[i], trial.WorstUlps);
            }

            cases++;
        }

        foreach ((int i, SimdWidth width) in widths.Index())
            Kernels.Add(new KernelResult(check.Name, width, cases, worst[i], Throughput(check, width, Case is null ? budget * TimingShare / widths.Count : 0, cancellation)));
    }

    private void RunGenerator(SimdWidth width)
    {
        double[][] series = GeneratorStatistics.Sample(seed, width);
        var result = new GeneratorResult(width, GeneratorStatistics.Uniformity(series), GeneratorStatistics.Dependence(series));
        Generators.Add(result);
        if (!(Math.Max(result.Uniformity, result.Dependence) < GeneratorStatistics.Limit))
            Fail(GeneratorPart, Invariant($"at width {Names.Widths.Of(width)}: {result.Uniformity:F1} σ from uniform and {result.Dependence:F1} σ from independent; the limit is {GeneratorStatistics.Limit}"), 0);
    }

    private void RunSoak(double budget, CancellationToken cancellation)
    {
        foreach (int number in Cases(2, budget, cancellation))
        {
            if (Attempt(() => SoakRuns += Soak.Run(seed, number, widths, threads)) is { } wrong)
            {
                Fail(SoakPart, wrong, number);
                return;
            }
        }
    }

    private static string? Attempt(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception failure)
        {
            return failure is StressException ? failure.Message : $"it threw {failure.GetType().Name}: {failure.Message}";
        }
    }

    private void Fail(string part, string message, int number) => Failures.Add(new Failure(part, message, Invariant($"samtpso stress --seed {seed} --only {part} --case {number}")));
}
