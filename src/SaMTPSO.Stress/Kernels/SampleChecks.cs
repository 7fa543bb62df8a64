using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Problems;
using SaMTPSO.Simulation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>SaMT-ES's standard normal numbers, and their squared length.</summary>
internal sealed unsafe class NormalsCheck() : SwarmCheck("normals", new(20, 55, 8))
{
    /// <summary>
    /// The sine's relative error, half of the logarithm's, and two roundings. A relative error can count double in
    /// ULPs.
    /// </summary>
    private const double Limit = (2 * ErrorBounds.SinPi) + ErrorBounds.Log + 2;

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        int n = trial.Dimension;
        LaneBuffer z = swarm.Position, squares = swarm.Value;
        double[][] draws = [.. streams.Select(stream => Enumerable.Range(0, n + (n % 2)).Select(_ => stream.Uniform()).ToArray())];
        SampleKernel<T>.DrawNormals(swarm.Random, z, n, trial.Count, squares.Data);

        DoubleDouble[][] expected = trial.Once(() => draws.Select(row => row.Chunk(2).SelectMany(BoxMuller).ToArray()).ToArray());
        for (int i = 0; i < trial.Count; i++)
        {
            DoubleDouble sum = 0;
            for (int d = 0; d < n; d++)
            {
                trial.Close(expected[i][d], z[i, d], 0, Limit, i, d);
                sum += DoubleDouble.Square(z[i, d]);
            }

            trial.Close(sum, squares[i], 0, 1 + (n / 2.0), i);
        }
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench) =>
        () => SampleKernel<T>.DrawNormals(swarm.Random, swarm.Position, Workbench.Dimension, bench.Particles, swarm.Value.Data);

    private static DoubleDouble[] BoxMuller(double[] uniform)
    {
        var radius = DoubleDouble.Sqrt(-2 * PreciseMath.Log(1 - uniform[0]));
        return [radius * PreciseMath.SinPi(2 * uniform[1]), radius * PreciseMath.CosPi(2 * uniform[1])];
    }
}

/// <summary>y = L·z in place, for a triangular L.</summary>
internal sealed unsafe class CorrelateCheck() : KernelCheck("correlate", new(Terms, Terms, 16))
{
    private const double Terms = (Workbench.Dimension + 1) / 2.0;

    public override (double From, double To) Span => (-8, 8);

    /// <summary>A lower triangular L, row after row, whose diagonal outweighs the rest of its row.</summary>
    public static double[] RandomFactor(Trial trial)
    {
        int n = trial.Dimension;
        double[] factor = new double[n * n];
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < row; column++)
                factor[(row * n) + column] = trial.Draw.Between(-0.5, 0.5) / row;
            factor[(row * n) + row] = trial.Draw.Between(1, 2);
        }

        return factor;
    }

    /// <summary>Lᵀ as the kernels read it.</summary>
    public static double* Transposed(Trial trial, double[] factor)
    {
        int n = trial.Dimension, stride = WeightedSteps.StrideFor(n);
        double[] rows = new double[n * stride];
        for (int i = 0; i < factor.Length; i++)
            rows[(i % n * stride) + (i / n)] = factor[i];
        return trial.Arena.Constant(rows);
    }

    /// <summary>The factor that leaves a vector as it is, however often it is timed.</summary>
    public static double* Identity(Workbench bench)
    {
        int stride = WeightedSteps.StrideFor(Workbench.Dimension);
        double* factor = bench.Arena.Allocate(stride, Workbench.Dimension).Data;
        for (int d = 0; d < Workbench.Dimension; d++)
            factor[(d * stride) + d] = 1;
        return factor;
    }

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        double[] factor = RandomFactor(trial);
        LaneBuffer steps = trial.Allocate(Rotation.OutputRows(n));
        double[][] z = trial.Fill(steps, row => row < n ? trial.Draw.Moderate(Span.To) : double.NaN, double.NaN);
        SampleKernel<T>.Correlate(Transposed(trial, factor), WeightedSteps.StrideFor(n), steps, n, trial.Count);
        RotationCheck.Compare(trial, trial.Once(() => z.Select(point => RotationCheck.Multiply(factor, [.. point[..n]], point)).ToArray()), steps);
    }

    public override Action Prepare<T>(Workbench bench)
    {
        double* factor = Identity(bench);
        LaneBuffer z = bench.Uniform(-1, 1);
        return () => SampleKernel<T>.Correlate(factor, WeightedSteps.StrideFor(Workbench.Dimension), z, Workbench.Dimension, bench.Particles);
    }
}

/// <summary>The same for a diagonal L.</summary>
internal sealed unsafe class StretchCheck() : KernelCheck("stretch", new(1, 1, 16))
{
    public override (double From, double To) Span => (-8, 8);

    public override void Check<T>(Trial trial)
    {
        double[] factor = [.. Enumerable.Range(0, trial.Dimension).Select(_ => trial.Draw.Between(0, 2))];
        LaneBuffer steps = trial.Allocate(trial.Dimension);
        double[][] z = trial.Fill(steps, () => trial.Draw.Number(Span.To));
        SampleKernel<T>.Stretch(trial.Arena.Constant(factor), steps, trial.Dimension, trial.Count);
        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
                trial.Exactly(factor[d] * z[i][d], steps[i, d], i, d);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        LaneBuffer z = bench.Uniform(-1, 1), ones = bench.Arena.Allocate(Workbench.Dimension, 1);
        new Span<double>(ones.Data, Workbench.Dimension).Fill(1);
        return () => SampleKernel<T>.Stretch(ones.Data, z, Workbench.Dimension, bench.Particles);
    }
}

/// <summary>x = m + σ·y, reflected into the box, on a task's axes of the shared space.</summary>
internal sealed unsafe class ReflectCheck() : KernelCheck("reflect", new(3, 9, 16))
{
    public override (double From, double To) Span => (-8, 8);

    public override void Check<T>(Trial trial)
    {
        // The task has all but one of the shared axes, in an order of its own.
        int n = trial.Dimension;
        int[] axes = [.. Enumerable.Range(0, n + 1).OrderBy(_ => trial.Draw.Between(0, 1))];
        var map = AxisMap.Onto(OptimizationTask.Benchmark(BenchmarkFunction.Sphere, n), shared: axes[..n]);
        double[] mean = [.. Enumerable.Range(0, n).Select(_ => trial.Draw.Unit())];
        double stepSize = trial.Draw.Flavour == Flavour.Ties ? 0.5 : Math.ScaleB(trial.Draw.Between(0, 1), -trial.Draw.Below(6));
        LaneBuffer steps = trial.Allocate(n), positions = trial.Allocate(n + 1), placed = trial.Allocate(1);
        double[][] before = trial.Fill(positions, trial.Draw.Unit, name: ""), y = trial.Fill(steps, () => trial.Draw.Number(Span.To));
        trial.Arena.MakeReadOnly(steps);
        bool isWatched = trial.Draw.Below(4) > 0;
        SampleKernel<T>.Place(trial.Arena.Constant(mean), stepSize, steps, map, positions, trial.Count, isWatched ? placed.Data : null);

        for (int i = 0; i < trial.Count; i++)
        {
            double[] x = [.. y[i].Select((step, d) => Math.FusedMultiplyAdd(stepSize, step, mean[d]))];
            for (int d = 0; d < n; d++)
                trial.Exactly(Reflected(x[d]), positions[i, axes[d]], i, d);
            trial.Exactly(before[i][axes[n]], positions[i, axes[n]], i, n);
            trial.Exactly(isWatched && x.Any(place => place is < 0 or > 1) ? 1 : 0, placed[i], i);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        var map = AxisMap.Identity(Workbench.Dimension);
        LaneBuffer steps = bench.Uniform(-3, 3), mean = bench.Uniform(0, 1), positions = bench.Allocate(Workbench.Dimension);
        return () => SampleKernel<T>.Place(mean.Data, 0.3, steps, map, positions, bench.Particles, placed: null);
    }

    /// <summary>No step of this rounds.</summary>
    private static double Reflected(double x)
    {
        double within = Math.Abs(x) % 2;
        return within > 1 ? 2 - within : within;
    }
}
