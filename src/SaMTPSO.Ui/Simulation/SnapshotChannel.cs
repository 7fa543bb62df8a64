using Microsoft.Extensions.ObjectPool;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// Carries snapshots from the simulator's job to the frames. Neither ever waits: the oldest unread one is dropped.
/// </summary>
internal sealed class SnapshotChannel(int depth)
{
    private readonly DefaultObjectPool<Snapshot> _pool = new(new DefaultPooledObjectPolicy<Snapshot>(), 3 * depth);

    // The array is replaced and never changed, so that no lock is needed.
    private Snapshot[] _unread = [];

    /// <summary>How many consecutive generations the renderer can use, for trails and motion.</summary>
    public int Depth => depth;

    public bool IsEmpty => Volatile.Read(ref _unread).Length == 0;

    public Snapshot Rent() => _pool.Get();

    public void Return(Snapshot snapshot) => _pool.Return(snapshot);

    /// <summary>The renderer sees all of them or none.</summary>
    public void Send(params ReadOnlySpan<Snapshot> snapshots)
    {
        Snapshot[] unread, all;
        do
        {
            unread = Volatile.Read(ref _unread);
            all = [.. unread, .. snapshots];
        }
        while (Interlocked.CompareExchange(ref _unread, [.. all.TakeLast(depth)], unread) != unread);

        foreach (Snapshot dropped in all.SkipLast(depth))
            Return(dropped);
    }

    /// <summary>All that is unread, oldest first.</summary>
    public Snapshot[] Receive() => Interlocked.Exchange(ref _unread, []);
}
