using SaMTPSO.Problems;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The map from the shared space onto a task's bounds, which must also never leave them.</summary>
internal sealed unsafe class MapCheck() : KernelCheck("map", new(2, 2, 16))
{
    private const double Limit = 4;

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        double[][] ends = [.. Enumerable.Range(0, n).Select(_ => new[] { Bound(), Bound() }.Order().ToArray())];
        bool[] mirrored = [.. ends.Select(_ => trial.Below(2) == 0)];
        var task = new OptimizationTask("bounds", [.. ends.Select(end => end[0])], [.. ends.Select(end => end[1])], _ => 0);
        LaneBuffer unit = trial.Arena.Allocate(trial.Count, n), x = trial.Arena.Allocate(trial.Count, n);
        double[][] u = trial.Fill(unit, trial.Unit);
        AxisMap.Onto(task, mirrored).Apply<T>(unit, trial.Arena.Allocate(n, 1).Data, x, trial.Count);

        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < n; d++)
            {
                (double from, double to) = mirrored[d] ? (ends[d][1], ends[d][0]) : (ends[d][0], ends[d][1]);
                trial.Close((from * (1 - u[i][d])) + (to * u[i][d]), x[i, d], Math.Min(Math.Abs(from) + Math.Abs(to), 1.5e308), Limit, i, d);
                trial.Exactly(Math.Clamp(x[i, d], ends[d][0], ends[d][1]), x[i, d], i, d);
            }
        }

        double Bound() => double.MaxNumber(-1e308, double.MinNumber(trial.Number(500), 1e308));
    }

    public override Action Prepare<T>(NativeArena arena)
    {
        var map = AxisMap.Onto(OptimizationTask.Benchmark(BenchmarkFunction.Sphere, Dimension));
        LaneBuffer unit = Uniform(arena, 0, 1), offsets = Uniform(arena, -1, 1), x = arena.Allocate(Particles, Dimension);
        return () => map.Apply<T>(unit, offsets.Data, x, Particles);
    }
}

internal sealed class RotationCheck() : KernelCheck("rotate", new(Dimension, Dimension, 16))
{
    /// <summary>Rounding errors add up like a random walk, and the longest sum has 70 terms.</summary>
    private const double Limit = 16;

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        double[] matrix = [.. Enumerable.Range(0, n * n).Select(_ => trial.Between(-1, 1) / n)];
        LaneBuffer input = trial.Arena.Allocate(trial.Count, n), z = trial.Arena.Allocate(trial.Count, Rotation.OutputRows(n));
        double[][] y = trial.Fill(input, () => trial.Number(100));
        new Rotation(matrix, n).Apply<T>(input, z, trial.Count);

        for (int i = 0; i < trial.Count; i++)
        {
            for (int row = 0; row < n; row++)
            {
                double sum = 0, scale = 0;
                for (int j = 0; j < n; j++)
                    (sum, scale) = (sum + (matrix[(row * n) + j] * y[i][j]), scale + Math.Abs(matrix[(row * n) + j] * y[i][j]));
                trial.Close(sum, z[i, row], scale, Limit, i, row);
            }
        }
    }

    public override Action Prepare<T>(NativeArena arena)
    {
        var random = new SplitMix(1, RandomPurpose.ProblemData);
        var rotation = new Rotation(StandInData.RandomRotation(Dimension, ref random), Dimension);
        LaneBuffer y = Uniform(arena, -50, 50), z = arena.Allocate(Particles, Rotation.OutputRows(Dimension));

        // In the engine's chunks, so that y and z stay in the first-level cache as they do there.
        return () =>
        {
            for (int first = 0; first < Particles; first += Problems.Functions.FunctionEvaluator.Chunk<T>())
                rotation.Apply<T>(y, z, Problems.Functions.FunctionEvaluator.Chunk<T>());
        };
    }
}
