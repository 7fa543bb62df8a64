using System.Runtime.ExceptionServices;

namespace SaMTPSO.Threading;

/// <summary>Work that falls into independent tiles.</summary>
internal interface ITiledWork
{
    /// <summary><paramref name="thread"/> counts from 0 and picks the scratch space.</summary>
    void RunTile(int tile, int thread);
}

/// <summary>Shares tiles among the calling thread and some waiting ones. Unlike <c>Parallel.For</c>, a round allocates nothing.</summary>
/// <remarks>
/// Each thread starts on a range of its own, the same in every round, so that a tile stays in one core's caches.
/// When that is done, it helps with the others.
/// </remarks>
internal sealed class WorkerTeam : IDisposable
{
    private const int Spacing = 32;

    private readonly ITiledWork _work;
    private readonly Thread[] _helpers;
    private readonly int _ranges;

    /// <summary>Not a <see cref="Barrier"/>, which allocates in whichever round first blocks on it.</summary>
    private readonly SemaphoreSlim _started = new(0), _finished = new(0);

    /// <summary>For each range, how many of its tiles have been taken. The counts are cache lines apart.</summary>
    private readonly int[] _taken;
    private int _tiles;
    private bool _disposed;
    private ExceptionDispatchInfo? _failure;

    /// <summary>With <paramref name="inOrder"/>, all threads share one range.</summary>
    public WorkerTeam(ITiledWork work, int threads, bool inOrder = false)
    {
        _work = work;
        _ranges = inOrder ? 1 : threads;
        _taken = new int[(_ranges + 1) * Spacing];
        _helpers = new Thread[threads - 1];
        for (int i = 0; i < _helpers.Length; i++)
        {
            int thread = i + 1;
            _helpers[i] = new Thread(() => Serve(thread)) { IsBackground = true, Name = "SaMTPSO worker" };
            _helpers[i].Start();
        }
    }

    /// <summary>One round on a team made for it. Items are started in order.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        using var team = new WorkerTeam(new Loop(body), threads, inOrder: true);
        team.Run(count);
    }

    /// <summary>Returns when every tile is done. A tile's exception reaches the caller, and no more tiles are started.</summary>
    [MethodImpl(HotScalar)]
    public void Run(int tiles)
    {
        if (_helpers.Length == 0)
        {
            for (int tile = 0; tile < tiles; tile++)
                _work.RunTile(tile, 0);
            return;
        }

        _tiles = tiles;
        _failure = null;
        Array.Clear(_taken);
        _started.Release(_helpers.Length);
        TakeTiles(0);
        for (int i = 0; i < _helpers.Length; i++)
            _finished.Wait();
        _failure?.Throw();
    }

    public void Dispose()
    {
        if (_disposed)
            return;
        _disposed = true;
        _started.Release(_helpers.Length + 1);
        foreach (Thread helper in _helpers)
            helper.Join();
        _started.Dispose();
        _finished.Dispose();
    }

    private void Serve(int thread)
    {
        _started.Wait();
        while (!_disposed)
        {
            TakeTiles(thread);
            _finished.Release();
            _started.Wait();
        }
    }

    [MethodImpl(HotScalar)]
    private void TakeTiles(int thread)
    {
        try
        {
            for (int turn = 0; turn < _ranges; turn++)
            {
                int range = (thread + turn) % _ranges, first = StartOf(range), length = StartOf(range + 1) - first;
                ref int taken = ref _taken[(range + 1) * Spacing];
                for (int place; Volatile.Read(ref _failure) is null && (place = Interlocked.Increment(ref taken) - 1) < length;)
                    _work.RunTile(first + place, thread);
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    [MethodImpl(Inline)]
    private int StartOf(int range) => (int)((long)_tiles * range / _ranges);

    private sealed class Loop(Action<int> body) : ITiledWork
    {
        public void RunTile(int tile, int thread) => body(tile);
    }
}
