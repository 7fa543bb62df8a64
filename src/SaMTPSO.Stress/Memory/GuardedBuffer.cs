using System.Collections.Concurrent;

namespace SaMTPSO.Stress.Memory;

/// <summary>Which end of a buffer touches a no-access page.</summary>
internal enum Flush
{
    Neither,
    Start,
    End,
}

/// <summary>A buffer between no-access pages. An end that does not touch one has poison beside it.</summary>
internal sealed unsafe class GuardedBuffer : IDisposable
{
    public const int Capacity = 1 << 20;

    /// <summary>More than a block of particles, so that a kernel which strays by one cannot jump over it.</summary>
    private const int Guard = 1 << 16;

    private const int Room = Capacity + (2 * Guard);

    private static readonly ConcurrentStack<GuardedBuffer> Spare = [];
    private static int MadeSoFar;

    private readonly byte* _floor;
    private int _bytes, _before, _after;
    private bool _isReadOnly;

    private GuardedBuffer()
    {
        _floor = Pages.Reserve(Room + (2 * Guard)) + Guard;
        Pages.Protect(_floor, Room, Access.ReadWrite);
        Poison = 0x7FF8_0000 | (uint)Interlocked.Increment(ref MadeSoFar);
    }

    public byte* Start { get; private set; }

    /// <summary>
    /// A NaN as a float and, twice over, as a double. Each buffer has its own, so that copying it shows too.
    /// </summary>
    public uint Poison { get; }

    /// <summary>
    /// The buffer is full of poison. Without a flush end, it starts <paramref name="offset"/> bytes into a cache line.
    /// </summary>
    public static GuardedBuffer Place(int bytes, Flush flush, int offset = 0, int margin = 512)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bytes, Capacity);
        GuardedBuffer buffer = Spare.TryPop(out GuardedBuffer? spare) ? spare : new GuardedBuffer();
        buffer._bytes = bytes;
        buffer._before = flush == Flush.Start ? 0 : margin;
        buffer._after = flush == Flush.End ? 0 : margin;
        buffer.Start = buffer._floor + flush switch { Flush.Start => 0, Flush.End => Room - bytes, _ => Guard + offset };
        buffer.Words(-buffer._before, bytes + buffer._after).Fill(buffer.Poison);
        return buffer;
    }

    public void MakeReadOnly()
    {
        _isReadOnly = _bytes > 0;
        if (_isReadOnly)
            Pages.Protect(Start, _bytes, Access.Read);
    }

    /// <summary>Null if the poison on both sides is whole.</summary>
    public string? FindDamage() =>
        !IsPoison(-_before, 0) ? "before the start" : !IsPoison(_bytes, _bytes + _after) ? "past the end" : null;

    /// <summary>Of the bytes between two offsets.</summary>
    public bool IsPoison(int from, int to) => !Words(from, to).ContainsAnyExcept(Poison);

    public void Dispose()
    {
        if (_isReadOnly)
            Pages.Protect(Start, _bytes, Access.ReadWrite);
        _isReadOnly = false;
        Spare.Push(this);
    }

    private Span<uint> Words(int from, int to) => new(Start + from, (to - from) / sizeof(uint));
}
