namespace SaMTPSO.Simd;

/// <summary>
/// <see cref="Rows"/> doubles for each particle, in blocks of eight particles. Within a block, row r of all eight
/// fills one cache line, and row r + 1 the next. A vector of any width loads whole from that line, so the layout
/// is the same at every width, and a kernel walks memory in order.
/// </summary>
/// <remarks>The lanes that pad the last block hold harmless numbers, which kernels may compute on and nothing reads.</remarks>
internal readonly unsafe struct LaneBuffer(double* data, int rows)
{
    public const int Block = 8;

    public double* Data { get; } = data;

    public int Rows { get; } = rows;

    /// <summary>The distance from a block to the next.</summary>
    public nint BlockBytes { [MethodImpl(Inline)] get => (nint)Rows * Block * sizeof(double); }

    public ref double this[int particle, int row = 0] { [MethodImpl(Inline)] get => ref Address(particle)[row * Block]; }

    /// <summary>The number of particles rounded up to whole blocks.</summary>
    public static int Padded(int particles) => (particles + Block - 1) & -Block;

    /// <summary>The rows of the vector of particles that starts at <paramref name="particle"/>.</summary>
    [MethodImpl(Inline)]
    public Column<T> At<T>(int particle)
        where T : unmanaged, ILanes<T> => new(Address(particle));

    /// <summary>The rest of the buffer from a block boundary on.</summary>
    [MethodImpl(Inline)]
    public LaneBuffer From(int particle) => new(Data + ((nint)particle * Rows), Rows);

    /// <summary>Copies out one particle's first rows.</summary>
    [MethodImpl(HotScalar)]
    public void Read(int particle, Span<double> rows)
    {
        double* source = Address(particle);
        for (int row = 0; row < rows.Length; row++)
            rows[row] = source[row * Block];
    }

    /// <summary>Copies out the first particles, one after another, as many as fit.</summary>
    [MethodImpl(HotScalar)]
    public void ReadAll(Span<double> particles)
    {
        for (int particle = 0, i = 0; i < particles.Length; particle++)
        {
            double* source = Address(particle);
            for (int row = 0; row < Rows; row++)
                particles[i++] = source[row * Block];
        }
    }

    /// <summary>Overwrites one particle's first rows.</summary>
    [MethodImpl(HotScalar)]
    public void Write(int particle, ReadOnlySpan<double> rows)
    {
        double* target = Address(particle);
        for (int row = 0; row < rows.Length; row++)
            target[row * Block] = rows[row];
    }

    /// <summary>Copies one particle over one of another buffer.</summary>
    [MethodImpl(HotScalar)]
    public void CopyTo(int particle, LaneBuffer target, int targetParticle)
    {
        double* from = Address(particle), to = target.Address(targetParticle);
        for (int offset = 0; offset < Rows * Block; offset += Block)
            to[offset] = from[offset];
    }

    /// <summary>A particle's first row. Its next is <see cref="Block"/> doubles on.</summary>
    [MethodImpl(Inline)]
    public double* Address(int particle) => Data + ((nint)(particle & -Block) * Rows) + (particle & (Block - 1));
}

/// <summary>The rows of one vector of particles in a <see cref="LaneBuffer"/>.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Column<T>(double* top)
    where T : unmanaged, ILanes<T>
{
    public T this[nint row]
    {
        [MethodImpl(Inline)]
        get => T.Load(top + (row * LaneBuffer.Block));
        [MethodImpl(Inline)]
        set => T.Store(value, top + (row * LaneBuffer.Block));
    }

    /// <summary>For a loop that steps a pointer, which takes an instruction less than an index does.</summary>
    [MethodImpl(Inline)]
    public double* Row(nint row) => top + (row * LaneBuffer.Block);
}
