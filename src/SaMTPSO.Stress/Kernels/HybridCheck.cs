using SaMTPSO.Problems.Functions;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// A sum over up to three pieces: a plain function, one with a table, and one that takes many vectors at once.
/// </summary>
internal sealed unsafe class HybridCheck() : KernelCheck("hybrid", new(13, 16, 8))
{
    private const double Range = 50, TermLimit = 20;

    private static readonly Textbook[] References =
        [FunctionChecks.RastriginReference, FunctionChecks.GriewankReference, FunctionChecks.AckleyReference];

    public override (double From, double To) Span => (-Range, Range);

    public override void Check<T>(Trial trial)
    {
        LaneBuffer input = trial.Allocate(trial.Dimension), values = trial.Allocate(1), part = trial.Allocate(1);
        double[][] z = trial.Fill(input, () => trial.Draw.Number(Range));
        trial.Arena.MakeReadOnly(input);
        Create<T>(trial.Dimension).Apply(input, trial.Count, values.Data, part.Data);
        foreach ((int i, (DoubleDouble value, double scale)) in trial.Once(() => z.Select(Reference).ToArray()).Index())
            trial.Close(value, values[i], scale, TermLimit + (trial.Dimension / 2.0), i);
    }

    public override Action Prepare<T>(Workbench bench)
    {
        LaneBuffer z = bench.Uniform(-Range, Range), values = bench.Allocate(1), part = bench.Allocate(1);
        HybridKernel<T> kernel = Create<T>(Workbench.Dimension);
        return () => kernel.Apply(z, bench.Particles, values.Data, part.Data);
    }

    private static HybridKernel<T> Create<T>(int dimension)
        where T : unmanaged, ILanes<T>
    {
        var kernel = new HybridKernel<T>();
        Action<int>[] adders = [kernel.Add<Rastrigin>, kernel.Add<Griewank>, kernel.Add<Ackley>];
        foreach ((double[] piece, Action<int> add) in Cut(new double[dimension]).Zip(adders))
            add(piece.Length);
        return kernel;
    }

    private static (DoubleDouble Value, double Scale) Reference(double[] z)
    {
        (DoubleDouble Value, double Scale)[] parts = [.. Cut(z).Zip(References, (piece, reference) => reference([.. piece]))];
        return (DoubleDouble.Sum(parts.Select(part => part.Value)), parts.Sum(part => part.Scale));
    }

    private static IEnumerable<double[]> Cut(double[] z) => z.Chunk((z.Length + 2) / 3);
}
