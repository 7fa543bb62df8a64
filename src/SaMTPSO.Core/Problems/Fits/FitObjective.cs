using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Fits;

/// <summary>The residual sum of squares of a model on a data set.</summary>
internal sealed unsafe class FitObjective(FitModel model, DataColumns data) : VectorObjective(new Transform(model.Parameters))
{
    private const int Chunk = RowProgram.Chunk;

    public DataColumns Data => data;

    /// <summary>Whether the value is the root of the mean square instead.</summary>
    public bool IsRootMeanSquare { get; init; }

    public override int ScratchLength => Chunk + model.Residual.ScratchLength + model.Parameters;

    /// <summary>A few steps of a row cost about what a coordinate's move and evaluation do.</summary>
    public override int Work => (int)Math.Min(int.MaxValue, (long)data.Rows * model.Residual.Steps / 16);

    public override IEnumerable<double[]> Definition =>
    [
        [IsRootMeanSquare ? 1 : 0, .. model.Source.Where(letter => letter != ' ').Select(letter => (double)letter)],
        .. model.ColumnsAsRead.Select(column => data[column].ToArray()),
    ];

    public override Evaluator Bind<T>(AxisMap map) => new Bound<T>(model.Residual, data, map, IsRootMeanSquare);

    private sealed class Bound<T>(RowProgram residual, DataColumns data, AxisMap map, bool isRootMeanSquare) : Evaluator
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            double* sums = scratch, room = sums + Chunk, point = room + residual.ScratchLength;
            for (int particle = 0; particle < count; particle++)
            {
                for (int d = 0; d < map.Dimension; d++)
                    point[d] = map.ToTask(d, positions[particle, d]);
                residual.Start<T>(point, stride: 1, room);
                double sum = SumSquares(sums, room);
                values[particle] = isRootMeanSquare ? Math.Sqrt(sum / data.Rows) : sum;
            }
        }

        /// <summary>
        /// Each place in a chunk has a sum of its own, and those are added in a fixed order, so the width does not
        /// show.
        /// </summary>
        [MethodImpl(Hot)]
        private double SumSquares(double* sums, double* room)
        {
            int width = Math.Min(Chunk, LaneBuffer.Padded(data.Rows));
            for (int i = 0; i < width; i += T.Count)
                T.Store(0.0, sums + i);
            for (int first = 0; first < data.Rows; first += Chunk)
            {
                int rows = Math.Min(Chunk, data.Rows - first), i = 0;
                double* residuals = residual.Run<T>(data, first, rows, room, out nint stride);
                for (; stride != 0 && i + T.Count <= rows; i += T.Count)
                    T.Store(T.Fma(T.Load(residuals + i), T.Load(residuals + i), T.Load(sums + i)), sums + i);
                for (; i < rows; i++)
                    sums[i] = Math.FusedMultiplyAdd(residuals[stride == 0 ? 0 : i], residuals[stride == 0 ? 0 : i], sums[i]);
            }

            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
            {
                T sum = 0.0;
                for (int i = lane; i < width; i += LaneBuffer.Block)
                    sum += T.Load(sums + i);
                T.Store(sum, sums + lane);
            }

            return sums[0] + sums[1] + (sums[2] + sums[3]) + (sums[4] + sums[5] + (sums[6] + sums[7]));
        }
    }
}
