namespace SaMTPSO.Stress.Memory;

/// <summary>
/// Gives a kernel <see cref="GuardedBuffer"/>s. Particles are zeroed up to the end of their last vector, and the rest of
/// the last block is poison, which the kernel must leave alone.
/// </summary>
/// <param name="lanes">Those of a vector.</param>
/// <param name="flush">The end of every buffer that touches a no-access page.</param>
/// <param name="offset">With neither, how far into a cache line each starts.</param>
internal sealed unsafe class GuardedArena(int lanes, Flush flush, int offset) : NativeArena
{
    private readonly List<Held> _held = [];

    public override LaneBuffer Allocate(int particles, int rows)
    {
        int inVectors = (particles + lanes - 1) / lanes * lanes;
        var buffer = new LaneBuffer(Place(LaneBuffer.Padded(particles) * rows, rows, inVectors), rows);
        for (int particle = 0; particle < inVectors; particle++)
        {
            for (int row = 0; row < rows; row++)
                buffer[particle, row] = 0;
        }

        return buffer;
    }

    /// <summary>A plain array, with no padding, that the kernel may only read.</summary>
    public double* Constant(ReadOnlySpan<double> values)
    {
        double* array = Place(values.Length, rows: 0, inVectors: 0);
        values.CopyTo(new Span<double>(array, values.Length));
        _held[^1].Buffer.MakeReadOnly();
        return array;
    }

    /// <summary>From now on, a write to any of these is a crash.</summary>
    public void MakeReadOnly(params ReadOnlySpan<LaneBuffer> buffers)
    {
        foreach (LaneBuffer buffer in buffers)
            _held.Find(held => held.Buffer.Start == buffer.Data)!.Buffer.MakeReadOnly();
    }

    /// <summary>Null if all poison is whole.</summary>
    public string? FindDamage()
    {
        foreach ((int i, Held held) in _held.Index())
        {
            if ((held.Buffer.FindDamage() ?? DamageToPadding(held)) is { } place)
                return Invariant($"it wrote {place} of buffer {i + 1} of {_held.Count}");
        }

        return null;
    }

    /// <summary>Hands the buffers back for the next case.</summary>
    public void Release()
    {
        _held.ForEach(held => held.Buffer.Dispose());
        _held.Clear();
    }

    private static string? DamageToPadding(Held held)
    {
        var buffer = new LaneBuffer((double*)held.Buffer.Start, held.Rows);
        for (int particle = held.InVectors; particle % LaneBuffer.Block != 0; particle++)
        {
            for (int row = 0; row < held.Rows; row++)
            {
                int place = (int)(buffer.Address(particle) + (row * LaneBuffer.Block) - buffer.Data) * sizeof(double);
                if (!held.Buffer.IsPoison(place, place + sizeof(double)))
                    return Invariant($"past its last vector, to particle {particle + 1} in the padding");
            }
        }

        return null;
    }

    private double* Place(int length, int rows, int inVectors)
    {
        // Two blocks of particles: as far as a kernel that works on pairs of vectors could plausibly stray.
        int margin = Math.Clamp(2 * LaneBuffer.Block * rows * sizeof(double), 512, 1 << 15);
        _held.Add(new Held(GuardedBuffer.Place(length * sizeof(double), flush, offset, margin), rows, inVectors));
        return (double*)_held[^1].Buffer.Start;
    }

    private sealed record Held(GuardedBuffer Buffer, int Rows, int InVectors);
}
