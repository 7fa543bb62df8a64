using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Kernels;
using SaMTPSO.Stress.Runs;

namespace SaMTPSO.Stress;

/// <summary>The parts of <c>samtpso stress</c>: each of our kernels, the generator, and whole runs.</summary>
internal static class OwnParts
{
    public const string Generator = "generator", Plain = "plain", Soak = "soak";

    private const double RunShare = 0.9;

    public static IReadOnlyList<string> All { get; } = [.. KernelCheck.All.Select(check => check.Name), Generator, Plain, Soak];

    /// <summary>The kernels that are functions of one number.</summary>
    public static IEnumerable<string> Elementary => KernelCheck.All.Where(check => check is IElementaryCheck).Select(check => check.Name);

    public static void Stress(PartRun run)
    {
        switch (run.Name)
        {
            case Generator: StressGenerator(run); break;
            case Plain: StressPlain(run); break;
            case Soak: StressSoak(run); break;
            default: new KernelStress(run, KernelCheck.All.Single(check => check.Name == run.Name)).Run(); break;
        }
    }

    private static void StressGenerator(PartRun run)
    {
        const double Limit = GeneratorStatistics.Limit;
        foreach (SimdWidth width in run.Job.Widths.TakeWhile(_ => !run.IsCancelled))
        {
            run.Record(run.Try(new Attempt($"at width {Names.Widths.Of(width)}"), () =>
            {
                double[][] series = GeneratorStatistics.Sample(run.Job.Seed, width);
                double uniformity = GeneratorStatistics.Uniformity(series), dependence = GeneratorStatistics.Dependence(series);
                run.Findings.Generators.Add(new GeneratorResult(width, uniformity, dependence));
                if (!(Math.Max(uniformity, dependence) < Limit))
                    throw new StressException(Invariant($"{uniformity:F1} σ from uniform and {dependence:F1} σ from independent; the limit is {Limit}"));
            }));
        }
    }

    private static void StressPlain(PartRun run)
    {
        IReadOnlyList<SimdWidth> widths = run.Job.Widths;
        run.Findings.PlainRuns = run.TryAll(run.Cases(RandomRun.Sweep, RunShare), Try, @case => Draw(@case).Within(@case));

        RandomRun Draw(Case @case) => RandomRun.Of(run.Job.Seed, @case, PlainRun.ManyParticles);

        Failure? Try(Case @case)
        {
            // The soak shows that widths agree, so one is enough here.
            RandomRun random = Draw(@case);
            SimdWidth width = widths[^(1 + (@case.Number / RandomRun.Sweep % widths.Count))];
            return run.Try(new Attempt($"{random} at width {Names.Widths.Of(width)}", @case), () => PlainRun.Check(random, width));
        }
    }

    private static void StressSoak(PartRun run)
    {
        StressJob job = run.Job;

        // A race seldom shows twice alike, so a failure is not shrunk.
        run.TryAll(run.Cases(2, RunShare), Try, _ => []);

        Failure? Try(Case @case)
        {
            var random = RandomRun.Of(job.Seed, @case, Runs.Soak.ManyParticles);
            return run.Try(new Attempt("sharing tiles", @case), () => Runs.Soak.CheckSharing(job.Threads))
                ?? run.Try(new Attempt($"{random}", @case), () => run.Findings.SoakRuns += Runs.Soak.Run(random, job.Widths, job.Threads));
        }
    }
}
