using System.Runtime.InteropServices;

namespace SaMTPSO.Simd;

/// <summary>Owns zeroed native buffers, aligned to cache lines, and frees them together.</summary>
internal unsafe class NativeArena : IDisposable
{
    private const int CacheLine = 64;
    private readonly List<nint> _allocations = [];

    ~NativeArena() => Free();

    public virtual LaneBuffer Allocate(int particles, int rows)
    {
        nuint bytes = (nuint)LaneBuffer.Padded(particles) * (nuint)rows * sizeof(double);
        void* memory = NativeMemory.AlignedAlloc(bytes, CacheLine);
        _allocations.Add((nint)memory);
        NativeMemory.Clear(memory, bytes);
        return new LaneBuffer((double*)memory, rows);
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void Free()
    {
        foreach (nint memory in _allocations)
            NativeMemory.AlignedFree((void*)memory);
        _allocations.Clear();
    }
}
