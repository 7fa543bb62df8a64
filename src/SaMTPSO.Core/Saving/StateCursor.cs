using System.Runtime.InteropServices;
using SaMTPSO.Simd;

namespace SaMTPSO.Saving;

/// <summary>
/// Walks pages of bytes, and copies each value that it is shown to them or from them. Each part of a run lists its
/// contents once, and the cursor's direction decides whether they are saved or loaded, so the two cannot drift apart.
/// </summary>
internal unsafe ref struct StateCursor(List<byte[]> pages, bool saving, int format)
{
    private int _page;
    private Span<byte> _rest;

    /// <summary>The bytes passed so far. A cursor over no pages only counts them.</summary>
    public long Length { get; private set; }

    public readonly bool IsLoading => !saving;

    /// <summary>Of the bytes. A state that was saved by an earlier release lacks what later formats added.</summary>
    public readonly int Format => format;

    public void Exchange<TValue>(scoped ref TValue value)
        where TValue : unmanaged => Exchange(new Span<TValue>(ref value));

    public void Exchange<TValue>(scoped Span<TValue> values)
        where TValue : unmanaged
    {
        fixed (TValue* start = &MemoryMarshal.GetReference(values))
            Exchange((byte*)start, (long)values.Length * sizeof(TValue));
    }

    /// <summary>Leaves out the padding, which is the one thing that differs between widths.</summary>
    [MethodImpl(Hot)]
    public void Exchange(LaneBuffer buffer, int particles)
    {
        int whole = particles & -LaneBuffer.Block;
        Exchange((byte*)buffer.Data, (long)whole * buffer.Rows * sizeof(double));
        double* tail = buffer.From(whole).Data;
        for (int row = 0; row < buffer.Rows && whole < particles; row++)
            Exchange((byte*)(tail + (row * LaneBuffer.Block)), (particles - whole) * sizeof(double));
    }

    [MethodImpl(Hot)]
    private void Exchange(byte* live, long length)
    {
        Length += length;
        while (length > 0 && pages.Count > 0)
        {
            if (_rest.IsEmpty)
                _rest = pages[_page++];
            var part = new Span<byte>(live, (int)Math.Min(length, _rest.Length));
            if (saving)
                part.CopyTo(_rest);
            else
                _rest[..part.Length].CopyTo(part);
            _rest = _rest[part.Length..];
            live += part.Length;
            length -= part.Length;
        }
    }
}
