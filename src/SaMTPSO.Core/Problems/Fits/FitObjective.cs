using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Fits;

/// <summary>The residual sum of squares of a model, over one data set or several.</summary>
internal sealed unsafe class FitObjective(FitData[] sets, int dimension) : VectorObjective(new Transform(dimension))
{
    private const int Chunk = RowProgram.Chunk;

    private readonly int _room = sets.Max(set => set.Model.Residual.ScratchLength);

    /// <summary>Whether the value is the root of the mean square instead.</summary>
    public bool IsRootMeanSquare { get; init; }

    public override int ScratchLength => Chunk + _room + sets[0].Model.Parameters;

    /// <summary>A few steps of a row cost about what a coordinate's move and evaluation do.</summary>
    public override int Work { get; } =
        (int)Math.Min(int.MaxValue, sets.Sum(set => (long)set.Columns.Rows * set.Model.Residual.Steps) / 16);

    public override IEnumerable<double[]> Definition => sets.SelectMany(set => (double[][])
    [
        [IsRootMeanSquare ? 1 : 0, .. set.Model.Source.Where(letter => letter != ' ').Select(letter => (double)letter)],
        .. set.Model.ColumnsAsRead.Select(column => set.Columns[column].ToArray()),
    ]);

    public override Evaluator Bind<T>(AxisMap map) => new Bound<T>(sets, _room, map, IsRootMeanSquare);

    private sealed class Bound<T>(FitData[] sets, int roomLength, AxisMap map, bool isRootMeanSquare) : Evaluator
        where T : unmanaged, ILanes<T>
    {
        private readonly int _rows = sets.Sum(set => set.Columns.Rows);

        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            double* sums = scratch, room = sums + Chunk, point = room + roomLength;
            for (int particle = 0; particle < count; particle++)
            {
                double sum = 0;
                foreach (FitData set in sets)
                {
                    int[] coordinates = set.Coordinates;
                    for (int p = 0; p < coordinates.Length; p++)
                        point[p] = map.ToTask(coordinates[p], positions[particle, coordinates[p]]);
                    set.Model.Residual.Start<T>(point, stride: 1, room);
                    sum += SumSquares(set.Model.Residual, set.Columns, sums, room);
                }

                values[particle] = isRootMeanSquare ? Math.Sqrt(sum / _rows) : sum;
            }
        }

        /// <summary>
        /// Each place in a chunk has a sum of its own, and those are added in a fixed order, so the width does not
        /// show.
        /// </summary>
        [MethodImpl(Hot)]
        private static double SumSquares(RowProgram residual, DataColumns data, double* sums, double* room)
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
