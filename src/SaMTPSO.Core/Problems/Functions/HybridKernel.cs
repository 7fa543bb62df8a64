using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>The sum of functions of consecutive pieces of z.</summary>
internal sealed unsafe class HybridKernel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly List<Piece> _pieces = [];

    /// <summary>Gives the next rows of z to a function.</summary>
    public void Add<TFunction>(int rows)
        where TFunction : struct, IFunction
    {
        double[] table = new double[rows];
        for (int i = 0; i < rows; i++)
            table[i] = TFunction.TableEntry(i);
        _pieces.Add(new Piece(&FunctionKernel.Apply<T, TFunction>, table));
    }

    /// <summary><paramref name="part"/> is scratch space, as long as <paramref name="values"/>.</summary>
    [MethodImpl(Hot)]
    public void Apply(LaneBuffer z, int count, double* values, double* part)
    {
        for (int piece = 0; piece < _pieces.Count; piece++)
        {
            z = _pieces[piece].Apply(z, count, piece == 0 ? values : part);
            for (int particle = 0; piece > 0 && particle < count; particle += T.Count)
                T.Store(T.Load(values + particle) + T.Load(part + particle), values + particle);
        }
    }

    private readonly struct Piece(delegate*<LaneBuffer, int, int, double*, double*, void> kernel, double[] table)
    {
        /// <summary>Returns z from the row after this piece's last.</summary>
        [MethodImpl(Inline)]
        public LaneBuffer Apply(LaneBuffer z, int count, double* values)
        {
            fixed (double* entries = table)
                kernel(z, table.Length, count, entries, values);
            return new LaneBuffer(z.Data + (table.Length * LaneBuffer.Block), z.Rows);
        }
    }
}
