using Microsoft.Extensions.ObjectPool;

namespace SaMTPSO.Ui.Simulation;

/// <summary>Carries snapshots from the simulation's thread to the renderer's. Neither ever waits: the oldest unread one is dropped.</summary>
internal sealed class SnapshotChannel(int depth)
{
    private readonly DefaultObjectPool<Snapshot> _pool = new(new DefaultPooledObjectPolicy<Snapshot>(), 3 * depth);
    private readonly Queue<Snapshot> _unread = new();
    private readonly Lock _gate = new();

    /// <summary>How many consecutive generations the renderer can use, for trails and motion.</summary>
    public int Depth => depth;

    public bool IsEmpty
    {
        get
        {
            lock (_gate)
                return _unread.Count == 0;
        }
    }

    public Snapshot Rent() => _pool.Get();

    public void Return(Snapshot snapshot) => _pool.Return(snapshot);

    /// <summary>The renderer sees all of them or none.</summary>
    public void Send(params ReadOnlySpan<Snapshot> snapshots)
    {
        lock (_gate)
        {
            foreach (Snapshot snapshot in snapshots)
                _unread.Enqueue(snapshot);
            while (_unread.Count > depth)
                Return(_unread.Dequeue());
        }
    }

    public void ReceiveInto(List<Snapshot> received)
    {
        lock (_gate)
        {
            received.AddRange(_unread);
            _unread.Clear();
        }
    }
}
