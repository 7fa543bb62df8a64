using SaMTPSO.Problems.Functions;
using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>The base functions of CEC 2014 that WCCI20-MTSO uses. Each is 0 at the origin.</summary>
internal enum Cec14Base
{
    Elliptic,
    Discus,
    Rosenbrock,
    Ackley,
    Weierstrass,
    Griewank,
    Rastrigin,
    Schwefel,
    Katsuura,
    HappyCat,
    HgBat,
    GriewankRosenbrock,
    Scaffer,
}

/// <summary>A base function of some consecutive coordinates.</summary>
internal readonly record struct Cec14Piece(Cec14Base Function, int Length)
{
    /// <summary>
    /// What multiplies coordinate i, from 0. The elliptic and discus functions are spheres with the roots of their
    /// weights here.
    /// </summary>
    public double Scale(int i) => Function switch
    {
        Cec14Base.Elliptic => ScalarMath.Exp(ScalarMath.Log(1_000) * i / (Length - 1)),
        Cec14Base.Discus => i == 0 ? 1_000 : 1,
        Cec14Base.Rosenbrock => 0.02048,
        Cec14Base.Weierstrass => 0.005,
        Cec14Base.Griewank => 6,
        Cec14Base.Rastrigin => 0.0512,
        Cec14Base.Schwefel => 10,
        Cec14Base.Ackley or Cec14Base.Scaffer => 1,
        _ => 0.05,
    };

    public void AddTo<T>(HybridKernel<T> kernel)
        where T : unmanaged, ILanes<T>
    {
        switch (Function)
        {
            case Cec14Base.Elliptic or Cec14Base.Discus: kernel.Add<Sphere>(Length); break;
            case Cec14Base.Rosenbrock: kernel.Add<CentredRosenbrock>(Length); break;
            case Cec14Base.Ackley: kernel.Add<Ackley>(Length); break;
            case Cec14Base.Weierstrass: kernel.Add<Weierstrass>(Length); break;
            case Cec14Base.Griewank: kernel.Add<Griewank>(Length); break;
            case Cec14Base.Rastrigin: kernel.Add<Rastrigin>(Length); break;
            case Cec14Base.Schwefel: kernel.Add<FoldedSchwefel>(Length); break;
            case Cec14Base.Katsuura: kernel.Add<Katsuura>(Length); break;
            case Cec14Base.HappyCat: kernel.Add<HappyCat>(Length); break;
            case Cec14Base.HgBat: kernel.Add<HgBat>(Length); break;
            case Cec14Base.GriewankRosenbrock: kernel.Add<GriewankRosenbrock>(Length); break;
            default: kernel.Add<Scaffer>(Length); break;
        }
    }
}

/// <summary>
/// The error of a CEC 2014 function: the sum over the pieces of M·(x − o). A plain function has one piece.
/// </summary>
/// <remarks>
/// The scales are folded into the rows of M, as a hybrid's permutation already is, so neither costs anything.
/// </remarks>
internal sealed unsafe class Cec14Objective(Cec14Piece[] pieces, TaskData data)
    : VectorObjective(Scaled(pieces, data))
{
    public override int ScratchLength => FunctionEvaluator.ScratchLength(Transform);

    public override IEnumerable<double[]> Definition =>
        [.. pieces.Select(piece => new double[] { (int)piece.Function, piece.Length }), data.Shift, data.Rotation];

    public override double[]? FindOptimum() => [.. data.Shift];

    public override Evaluator Bind<T>(AxisMap map)
    {
        var kernel = new HybridKernel<T>();
        foreach (Cec14Piece piece in pieces)
            piece.AddTo(kernel);
        return new Bound<T>(kernel, new MappedTransform(Transform, map), Transform.Rows);
    }

    private static Transform Scaled(Cec14Piece[] pieces, TaskData data)
    {
        int n = data.Shift.Length;
        double[] scales = [.. pieces.SelectMany(piece => Enumerable.Range(0, piece.Length).Select(piece.Scale))];
        double[] matrix = [.. data.Rotation.Select((entry, at) => entry * scales[at / n])];
        return new Transform(n, data.Shift, matrix);
    }

    private sealed class Bound<T>(HybridKernel<T> kernel, MappedTransform transform, int rows) : Evaluator
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            int chunk = FunctionEvaluator.Chunk<T>();
            var z = new LaneBuffer(scratch, rows);
            double* spare = z.From(chunk).Data;
            for (int first = 0; first < count; first += chunk)
            {
                int size = Math.Min(chunk, count - first);
                transform.Apply<T>(positions.From(first), size, z, spare);
                kernel.Apply(z, size, values.Data + first, spare);
            }
        }
    }
}
