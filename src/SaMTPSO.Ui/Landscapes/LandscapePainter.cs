using System.Collections.Concurrent;
using System.Diagnostics;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>
/// Paints a run's landscapes in turn, resting between them so that it leaves time to the run and the frames.
/// </summary>
internal sealed class LandscapePainter : IDisposable
{
    private const double RestForWork = 4;

    private readonly ConcurrentQueue<(Job Painting, bool Urgent)> _orders = new();
    private readonly Job _job;

    public LandscapePainter(IJobRunner runner)
    {
        _job = new Job("Landscapes", Serve()) { IsLowPriority = true };
        runner.Start(_job);
    }

    /// <summary>The painter pumps the job that it returns. It does not rest after an urgent one.</summary>
    public Job Order(Painting painting, Slice slice, bool urgent)
    {
        var order = new Job("Painting", painting.Paint(slice));
        _orders.Enqueue((order, urgent));
        _job.Wake();
        return order;
    }

    public void Dispose() => _job.Cancel();

    private IEnumerable<Rest> Serve()
    {
        while (true)
        {
            bool hasWork = _orders.TryDequeue(out (Job Painting, bool Urgent) order);
            foreach (Rest rest in hasWork ? Paint(order.Painting, order.Urgent) : [Rest.UntilWoken])
                yield return rest;
        }
    }

    private static IEnumerable<Rest> Paint(Job painting, bool urgent)
    {
        var work = new Stopwatch();
        try
        {
            while (!painting.IsOver)
            {
                work.Start();
                painting.Pump();
                work.Stop();
                yield return Rest.None;
            }
        }
        finally
        {
            // If the painter is stopped half-way, the painting still has buffers to free.
            painting.Cancel();
            painting.Pump();
        }

        // A new order wakes the painter, but does not shorten its rest.
        TimeSpan owed = urgent ? TimeSpan.Zero : RestForWork * work.Elapsed;
        for (var rested = Stopwatch.StartNew(); owed - rested.Elapsed is { Ticks: > 0 } left;)
            yield return new Rest(left);
    }
}
