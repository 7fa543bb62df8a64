using System.Collections.Concurrent;
using System.Diagnostics;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>Paints landscapes on a thread of its own, resting between them so that it leaves the cores to the run and the frames.</summary>
internal sealed class LandscapeWorker : IDisposable
{
    private const double RestForWork = 4;

    private readonly BlockingCollection<(Slice Slice, Painting Painting, bool Urgent, TaskCompletionSource Done)> _orders = [];

    public LandscapeWorker() => new Thread(Serve) { IsBackground = true, Name = "Landscapes", Priority = ThreadPriority.BelowNormal }.Start();

    public Task Paint(Slice slice, Painting painting, bool urgent)
    {
        var done = new TaskCompletionSource();
        _orders.Add((slice, painting, urgent, done));
        return done.Task;
    }

    public void Dispose() => _orders.CompleteAdding();

    private void Serve()
    {
        foreach ((Slice slice, Painting painting, bool urgent, TaskCompletionSource done) in _orders.GetConsumingEnumerable())
        {
            long start = Stopwatch.GetTimestamp();
            try
            {
                painting.Paint(slice);
                done.SetResult();
            }
            catch (Exception exception)
            {
                done.SetException(exception);
            }

            if (!urgent)
                Thread.Sleep(RestForWork * Stopwatch.GetElapsedTime(start));
        }
    }
}
