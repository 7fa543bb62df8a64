using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Takes positions in the shared space through a map and a transform, to z.</summary>
/// <remarks>
/// With a rotation, the map runs inside the loop of its first panel, where its loads and additions cost next to
/// nothing.
/// </remarks>
internal sealed unsafe class MappedTransform
{
    private readonly AxisMap _map;
    private readonly Rotation? _rotation;
    private readonly double[] _offset;
    private readonly FusedColumn[]? _fused;

    [MethodImpl(HotScalar)]
    public MappedTransform(Transform transform, AxisMap map)
    {
        _map = map;
        _rotation = transform.Rotation;
        _offset = new double[transform.Dimension];
        bool canFuse = _rotation is not null;
        for (int d = 0; d < _offset.Length; d++)
        {
            _offset[d] = -transform.Shift[d];
            canFuse &= map.Axes[d].Factor == 1;
        }

        _fused = canFuse ? Fuse(transform) : null;
    }

    /// <summary><paramref name="scratch"/> must hold the positions' coordinates, in whole blocks.</summary>
    [MethodImpl(Hot)]
    public void Apply<T>(LaneBuffer positions, int count, LaneBuffer z, double* scratch)
        where T : unmanaged, ILanes<T>
    {
        LaneBuffer y = _rotation is null ? z : new LaneBuffer(scratch, _offset.Length);
        if (_fused is null)
        {
            fixed (double* offset = _offset)
                _map.Apply<T>(positions, offset, y, count);
            _rotation?.Apply<T>(y, z, count);
            return;
        }

        // The rotation takes the particles after its whole vectors in pairs, and from their first row.
        int inLanes = _rotation!.InLanes<T>(count);
        fixed (FusedColumn* columns = _fused)
        {
            Bundles.Cover<T, FirstPanel<T>>(inLanes, new(columns, positions, y, z));
            for (int particle = inLanes; particle < count; particle += 2)
                MapPair(columns, positions.Address(particle), y.Address(particle), y.Rows);
        }

        _rotation.Apply<T>(y, z, count, firstRow: Rotation.PanelRows);
    }

    [MethodImpl(Hot)]
    private static void MapPair(FusedColumn* column, double* source, double* target, int dimension)
    {
        for (FusedColumn* end = column + dimension; column < end; column++, source += LaneBuffer.Block, target += LaneBuffer.Block)
            Lanes128.Store(Lanes128.Fma(Lanes128.Load(source), column->Scale, column->Origin) + column->Offset, target);
    }

    [MethodImpl(HotScalar)]
    private FusedColumn[] Fuse(Transform transform)
    {
        int n = transform.Dimension;
        var columns = new FusedColumn[n];
        for (int d = 0; d < n; d++)
        {
            columns[d].Scale = _map.Axes[d].Scale;
            columns[d].Origin = _map.Axes[d].Origin;
            columns[d].Offset = _offset[d];
            for (int row = 0; row < Math.Min(n, Rotation.PanelRows); row++)
                columns[d].Entries[row] = transform.Matrix[(row * n) + d];
        }

        return columns;
    }

    /// <summary>An axis of the map, and the top of that column of the matrix.</summary>
    private struct FusedColumn
    {
        public double Scale, Origin, Offset;
        public fixed double Entries[Rotation.PanelRows];
    }

    /// <summary>Writes y, and the first panel of z.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct FirstPanel<T>(FusedColumn* columns, LaneBuffer positions, LaneBuffer y, LaneBuffer z) : IBundleWork<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Hot)]
        public void Run<TBundle>(int particle)
            where TBundle : struct, IBundle<T, TBundle>
        {
            double* source = positions.Address(particle), target = y.Address(particle);
            nint sourceBlock = positions.BlockBytes, targetBlock = y.BlockBytes;
            Panel<T, TBundle> panel = default;
            for (FusedColumn* column = columns, end = column + y.Rows; column < end; column++)
            {
                var coordinate = TBundle.Load(source, sourceBlock);
                coordinate.MultiplyAdd(column->Scale, column->Origin);
                coordinate.Add(column->Offset);
                coordinate.Store(target, targetBlock);
                panel.Add(column->Entries, coordinate);
                source += LaneBuffer.Block;
                target += LaneBuffer.Block;
            }

            panel.Store(z.Address(particle), z.BlockBytes);
        }
    }
}
