using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// Stresses one of our kernels at each of a job's widths: its cases, the search for its worst error, and its speed.
/// </summary>
internal sealed class KernelStress(PartRun run, KernelCheck check)
{
    private const double CheckShare = 0.8, SearchShare = 0.6, TimingShare = 0.1;

    /// <summary>
    /// Numbers of particles: the paper's 50, its neighbours in whole vectors, and on out of the first-level cache.
    /// </summary>
    private static readonly int[] Lengths = [1, 2, 4, 8, 12, 16, 24, 32, 48, 50, 64, 128, 256, 1_024];

    private readonly IReadOnlyList<SimdWidth> _widths = run.Job.Widths;

    /// <summary>All widths must give the same bits, and so have the same errors.</summary>
    private readonly ErrorProfile _errors = new(check.Span.From, check.Span.To);

    public void Run()
    {
        var elementary = check as IElementaryCheck;
        double searchShare = elementary is null ? 0 : SearchShare;
        if (elementary is not null)
            new ElementStress(run, elementary.Promise, batch => Evaluate(elementary, batch), _errors).Search(searchShare);
        int cases = run.TryAll(run.Cases(Shape.Sweep, CheckShare - searchShare), Try, @case => Shape.Within(run.Job.Seed, @case));

        foreach (SimdWidth width in run.HasFailed ? [] : _widths)
        {
            run.Mark(new Attempt($"at width {Names.Widths.Of(width)}, while it was timed"));
            double seconds = run.IsReplay ? 0 : run.Seconds * TimingShare / _widths.Count;
            Speed[] speeds = run.Job.TimesLengths ? [.. Lengths.Select(length => new Speed(length, Time(width, length, 0.002)))] : [];
            run.Findings.Kernels.Add(new(check.Name, width, cases, _errors, elementary?.Promise.Limit, Time(width, Workbench.UsualParticles, seconds), speeds));
        }
    }

    private static int Lanes(SimdWidth width) => 1 << Widths.All.TakeWhile(narrower => narrower != width).Count();

    private Failure? Try(Case @case)
    {
        Trial? first = null;
        foreach (SimdWidth width in _widths)
        {
            using var trial = new Trial(run.Job.Seed, @case, Lanes(width), first is null ? _errors : new(0, 1), first);
            var attempt = new Attempt($"at width {Names.Widths.Of(width)} ({Shape.Of(run.Job.Seed, @case)})", @case);
            Failure? failure = run.Try(attempt, () => check.Check(trial, width));
            if (trial.Arena.FindDamage() is { } damage)
                return PartRun.Describe(run.Job, run.Name, attempt, damage);
            if (failure is not null)
                return failure;
            first ??= trial;
        }

        return null;
    }

    private double[] Evaluate(IElementaryCheck elementary, Point[] batch)
    {
        double[] x = Array.ConvertAll(batch, point => point.X), first = elementary.Evaluate(x, _widths[0]);
        foreach (SimdWidth width in _widths.Skip(1))
        {
            double[] results = elementary.Evaluate(x, width);
            for (int i = 0; i < x.Length; i++)
            {
                if (Trial.HaveTheSameBits(results[i], first[i]))
                    continue;
                string place = Invariant($"at width {Names.Widths.Of(width)}, lane {i % Lanes(width)}, for {elementary.Promise.Show(batch[i])},");
                throw new StressException($"{place} {Precision.Double.Contrast(results[i], first[i])}, as at the first width");
            }
        }

        return first;
    }

    private double Time(SimdWidth width, int particles, double seconds)
    {
        using var bench = new Workbench(particles);
        return Throughput.Measure(check.Prepare(bench, width), particles * Workbench.Dimension, seconds);
    }
}
