using SaMTPSO.Problems.Functions;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>A function's true value, and the size of its terms.</summary>
internal delegate (DoubleDouble Value, double Scale) Textbook(DoubleDouble[] z);

/// <summary>Ordinary coordinates lie within <paramref name="range"/> of zero.</summary>
internal sealed unsafe class FunctionCheck<TFunction>(string name, Cost cost, double range, Textbook reference) : KernelCheck(name, cost)
    where TFunction : struct, IFunction
{
    /// <summary>The terms' own errors, in ULPs of their size together. Adding each may lose half an ULP more.</summary>
    private const double TermLimit = 20;

    /// <summary>If set, the limit is this error for each coordinate.</summary>
    public double? ErrorForEachCoordinate { get; init; }

    public override (double From, double To) Span => (-range, range);

    public override void Check<T>(Trial trial)
    {
        LaneBuffer input = trial.Allocate(trial.Dimension), values = trial.Allocate(1);
        double[][] z = trial.Fill(input, () => trial.Draw.Number(range));
        trial.Arena.MakeReadOnly(input);
        FunctionKernel.Apply<T, TFunction>(input, trial.Dimension, trial.Count, trial.Arena.Constant(Table(trial.Dimension)), values.Data);
        foreach ((int i, (DoubleDouble value, double scale)) in trial.Once(() => z.Select(point => reference([.. point])).ToArray()).Index())
        {
            double? promised = ErrorForEachCoordinate * trial.Dimension / (Math.BitIncrement(scale) - scale);
            trial.Close(value, values[i], scale, promised ?? TermLimit + (trial.Dimension / 2.0), i);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        LaneBuffer z = bench.Uniform(-range, range), values = bench.Allocate(1), table = bench.Arena.Allocate(Workbench.Dimension, 1);
        Table(Workbench.Dimension).CopyTo(new Span<double>(table.Data, Workbench.Dimension));
        return () => FunctionKernel.Apply<T, TFunction>(z, Workbench.Dimension, bench.Particles, table.Data, values.Data);
    }

    private static double[] Table(int dimension) => [.. Enumerable.Range(0, dimension).Select(TFunction.TableEntry)];
}
