using SaMTPSO.Problems;
using SaMTPSO.Problems.Functions;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The map from the shared space onto a task's bounds, which must also never leave them.</summary>
internal sealed unsafe class MapCheck() : KernelCheck("map", new(2, 2, 16))
{
    private const double Limit = 4;

    /// <summary>Random bounds, each axis from its first to its second, and the map onto them.</summary>
    public static AxisMap RandomMap(Trial trial, double largest, out (double From, double To)[] axes)
    {
        axes = [.. Enumerable.Range(0, trial.Dimension).Select(_ => (Bound(), Bound()))];
        double[] lower = [.. axes.Select(axis => Math.Min(axis.From, axis.To))], upper = [.. axes.Select(axis => Math.Max(axis.From, axis.To))];
        return AxisMap.Onto(new OptimizationTask("bounds", lower, upper, _ => 0), [.. axes.Select(axis => axis.From > axis.To)]);

        double Bound() => double.MaxNumber(-largest, double.MinNumber(trial.Draw.Number(500), largest));
    }

    public static DoubleDouble Along((double From, double To) axis, double unit) =>
        (axis.From * (1 - (DoubleDouble)unit)) + (axis.To * (DoubleDouble)unit);

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        AxisMap map = RandomMap(trial, 1e308, out (double From, double To)[] axes);
        LaneBuffer unit = trial.Allocate(n), x = trial.Allocate(n);
        double[][] u = trial.Fill(unit, trial.Draw.Unit);
        trial.Arena.MakeReadOnly(unit);
        map.Apply<T>(unit, trial.Arena.Constant(new double[n]), x, trial.Count);

        for (int i = 0; i < trial.Count; i++)
        {
            foreach ((int d, (double from, double to)) in axes.Index())
            {
                trial.Close(Along(axes[d], u[i][d]), x[i, d], Math.Min(Math.Abs(from) + Math.Abs(to), 1.5e308), Limit, i, d);
                trial.Exactly(Math.Clamp(x[i, d], Math.Min(from, to), Math.Max(from, to)), x[i, d], i, d);
            }
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        var map = AxisMap.Onto(OptimizationTask.Benchmark(BenchmarkFunction.Sphere, Workbench.Dimension));
        LaneBuffer unit = bench.Uniform(0, 1), offsets = bench.Uniform(-1, 1), x = bench.Allocate(Workbench.Dimension);
        return () => map.Apply<T>(unit, offsets.Data, x, bench.Particles);
    }
}

internal sealed class RotationCheck() : KernelCheck("rotate", new(Workbench.Dimension, Workbench.Dimension, 16))
{
    /// <summary>The errors that a mapped y brings, in ULPs of the terms' size. Adding each term may lose half an ULP more.</summary>
    private const double TermLimit = 8;

    public override (double From, double To) Span => (-100, 100);

    public static double[] RandomMatrix(Trial trial) =>
        [.. Enumerable.Range(0, trial.Dimension * trial.Dimension).Select(_ => trial.Draw.Between(-1, 1) / trial.Dimension)];

    /// <summary>Each row of the product, and the size of its terms.</summary>
    public static (DoubleDouble Sum, double Scale)[] Multiply(double[] matrix, DoubleDouble[] y, double[] sizes) =>
        [.. matrix.Chunk(y.Length).Select(row => (DoubleDouble.Sum(y.Zip(row, (a, b) => a * b)), sizes.Zip(row, (a, b) => Math.Abs(a * b)).Sum()))];

    public static void Compare(Trial trial, (DoubleDouble Sum, double Scale)[][] expected, LaneBuffer z)
    {
        for (int i = 0; i < trial.Count; i++)
        {
            foreach ((int row, (DoubleDouble sum, double scale)) in expected[i].Index())
                trial.Close(sum, z[i, row], scale, TermLimit + (trial.Dimension / 2.0), i, row);
        }
    }

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        double[] matrix = RandomMatrix(trial);
        LaneBuffer input = trial.Allocate(n), z = trial.Allocate(Rotation.OutputRows(n));
        double[][] y = trial.Fill(input, () => trial.Draw.Number(Span.To));
        trial.Arena.MakeReadOnly(input);
        new Rotation(matrix, n).Apply<T>(input, z, trial.Count);
        Compare(trial, trial.Once(() => y.Select(point => Multiply(matrix, [.. point], point)).ToArray()), z);
    }

    public override Action Prepare<T>(Workbench bench)
    {
        var random = new SplitMix(1, RandomPurpose.ProblemData);
        var rotation = new Rotation(RandomRotation.Of(Workbench.Dimension, ref random), Workbench.Dimension);
        LaneBuffer y = bench.Uniform(-50, 50), z = bench.Allocate(Rotation.OutputRows(Workbench.Dimension));

        // In the engine's chunks, so that y and z stay in the first-level cache as they do there.
        return () =>
        {
            for (int left = bench.Particles; left > 0; left -= FunctionEvaluator.Chunk<T>())
                rotation.Apply<T>(y, z, Math.Min(left, FunctionEvaluator.Chunk<T>()));
        };
    }
}

/// <summary>The map, the shift and the rotation in one, as a run has them.</summary>
internal sealed unsafe class TransformCheck() : KernelCheck("transform", new(Workbench.Dimension + 1, Workbench.Dimension + 2, 16))
{
    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        AxisMap map = MapCheck.RandomMap(trial, 1e300, out (double From, double To)[] axes);
        double[] shift = [.. axes.Select(_ => trial.Draw.Between(-50, 50))], matrix = RotationCheck.RandomMatrix(trial);
        var transform = new Transform(n, shift, matrix);
        LaneBuffer unit = trial.Allocate(n), z = trial.Allocate(transform.Rows);
        double[][] u = trial.Fill(unit, trial.Draw.Unit);
        trial.Arena.MakeReadOnly(unit);
        new MappedTransform(transform, map).Apply<T>(unit, trial.Count, z, trial.Allocate(n).Data);

        double[] sizes = [.. axes.Zip(shift, (axis, o) => Math.Abs(axis.From) + Math.Abs(axis.To) + Math.Abs(o))];
        RotationCheck.Compare(trial, trial.Once(() => u.Select(point => RotationCheck.Multiply(matrix, Shifted(point), sizes)).ToArray()), z);

        DoubleDouble[] Shifted(double[] point) => [.. point.Select((place, d) => MapCheck.Along(axes[d], place) - shift[d])];
    }

    public override Action Prepare<T>(Workbench bench)
    {
        var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, Workbench.Dimension);
        var transform = new Transform(Workbench.Dimension, matrix: RandomRotation.Of(Workbench.Dimension, task: 0));
        var mapped = new MappedTransform(transform, AxisMap.Onto(task));
        LaneBuffer unit = bench.Uniform(0, 1), y = bench.Allocate(Workbench.Dimension), z = bench.Allocate(transform.Rows);
        return () =>
        {
            for (int first = 0; first < bench.Particles; first += FunctionEvaluator.Chunk<T>())
                mapped.Apply<T>(unit.From(first), Math.Min(bench.Particles - first, FunctionEvaluator.Chunk<T>()), z, y.Data);
        };
    }
}
