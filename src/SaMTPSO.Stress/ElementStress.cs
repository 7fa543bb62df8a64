using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress;

/// <summary>Runs an <see cref="ErrorSearch"/> on a kernel, and shrinks a failure to one element.</summary>
/// <param name="run">The part.</param>
/// <param name="promise">What the kernel must give.</param>
/// <param name="evaluate">Calls it on a batch.</param>
/// <param name="errors">Takes every error.</param>
internal sealed class ElementStress(PartRun run, Promise promise, Func<Point[], double[]> evaluate, ErrorProfile errors)
{
    private readonly ErrorSearch _search = new(promise, run.Job.Seed);

    /// <summary>For a share of the part's time, or only at the points that the job names.</summary>
    public void Search(double share)
    {
        if (run.IsReplay)
        {
            run.Record(TryEachAlone(run.Job.Points ?? []));
            return;
        }

        foreach (int _ in run.Count(_search.LeastBatches, share))
            Try(_search.NextBatch());
    }

    /// <summary>Records a failure, if the batch has one.</summary>
    public void Try(Point[] batch)
    {
        int worst = 0;
        if (Try(batch, index => worst = index) is { } failure)
            run.Record(TryEachAlone([batch[worst], .. batch]) ?? failure);
    }

    private Failure? TryEachAlone(IEnumerable<Point> points) =>
        points.Select(point => Try([point], _ => { })).FirstOrDefault(failure => failure is not null);

    private Failure? Try(Point[] batch, Action<int> onWorst)
    {
        string situation = batch is [Point point] ? $"with the one element {promise.Show(point)}" : Invariant($"among {batch.Length} elements");
        return run.Try(new Attempt(situation, Points: batch), () =>
        {
            double[] results = evaluate(batch);
            if (_search.Judge(batch, results, errors) is not (>= 0 and int worst))
                return;
            onWorst(worst);
            string which = batch.Length == 1 ? "the result" : Invariant($"element {worst}, for {promise.Show(batch[worst])},");
            throw new StressException($"{which} {promise.Contrast(batch[worst], results[worst])}");
        });
    }
}
