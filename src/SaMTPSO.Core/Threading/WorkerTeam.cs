using System.Runtime.ExceptionServices;

namespace SaMTPSO.Threading;

/// <summary>Work that falls into independent tiles.</summary>
internal interface ITiledWork
{
    /// <summary><paramref name="thread"/> counts from 0 and picks the scratch space.</summary>
    void RunTile(int tile, int thread);
}

/// <summary>Shares tiles among the calling thread and some waiting ones. Unlike <c>Parallel.For</c>, a round allocates nothing.</summary>
internal sealed class WorkerTeam : IDisposable
{
    private readonly ITiledWork _work;
    private readonly Thread[] _helpers;
    private readonly Barrier? _barrier;
    private int _tiles;
    private int _taken;
    private bool _disposed;
    private ExceptionDispatchInfo? _failure;

    public WorkerTeam(ITiledWork work, int threads)
    {
        _work = work;
        _barrier = threads > 1 ? new Barrier(threads) : null;
        _helpers = new Thread[threads - 1];
        for (int i = 0; i < _helpers.Length; i++)
        {
            int thread = i + 1;
            _helpers[i] = new Thread(() => Serve(_barrier!, thread)) { IsBackground = true, Name = "SaMTPSO worker" };
            _helpers[i].Start();
        }
    }

    /// <summary>One round on a team made for it. Items are started in order.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        using var team = new WorkerTeam(new Loop(body), threads);
        team.Run(count);
    }

    /// <summary>Returns when every tile is done. A tile's exception reaches the caller, and no more tiles are started.</summary>
    [MethodImpl(HotScalar)]
    public void Run(int tiles)
    {
        if (_barrier is null)
        {
            for (int tile = 0; tile < tiles; tile++)
                _work.RunTile(tile, 0);
            return;
        }

        (_tiles, _taken, _failure) = (tiles, 0, null);
        _barrier.SignalAndWait();
        TakeTiles(0);
        _barrier.SignalAndWait();
        _failure?.Throw();
    }

    public void Dispose()
    {
        if (_disposed)
            return;
        _disposed = true;
        _barrier?.SignalAndWait();
        foreach (Thread helper in _helpers)
            helper.Join();
        _barrier?.Dispose();
    }

    private void Serve(Barrier barrier, int thread)
    {
        barrier.SignalAndWait();
        while (!_disposed)
        {
            TakeTiles(thread);
            barrier.SignalAndWait();
            barrier.SignalAndWait();
        }
    }

    [MethodImpl(HotScalar)]
    private void TakeTiles(int thread)
    {
        try
        {
            for (int tile; (tile = Interlocked.Increment(ref _taken) - 1) < _tiles;)
                _work.RunTile(tile, thread);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
            Volatile.Write(ref _taken, _tiles);
        }
    }

    private sealed class Loop(Action<int> body) : ITiledWork
    {
        public void RunTile(int tile, int thread) => body(tile);
    }
}
