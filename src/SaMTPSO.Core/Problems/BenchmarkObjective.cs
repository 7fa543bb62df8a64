using SaMTPSO.Problems.Functions;
using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>A built-in function of z = M·(x − o).</summary>
internal sealed unsafe class BenchmarkObjective : Objective
{
    /// <summary>Particles mapped, rotated and evaluated together: few enough that y and z stay in the first-level cache at D = 50.</summary>
    public const int Chunk = 16;

    private readonly double[] _shift;
    private readonly double[] _matrix;
    private readonly Rotation? _rotation;

    /// <summary>Takes ownership of the arrays. An empty matrix means no rotation.</summary>
    public BenchmarkObjective(BenchmarkFunction function, double[] shift, double[] matrix)
    {
        Function = function;
        _shift = shift;
        _matrix = matrix;
        _rotation = matrix.Length == 0 ? null : new Rotation(matrix, shift.Length);
    }

    public BenchmarkFunction Function { get; }

    public ReadOnlySpan<double> Shift => _shift;

    /// <summary>Row-major; empty where there is no rotation.</summary>
    public ReadOnlySpan<double> Matrix => _matrix;

    public override bool IsThreadSafe => true;

    public override int ScratchLength => 2 * Chunk * Rotation.OutputRows(Dimension);

    public override IEnumerable<double[]> Definition => [[(int)Function], _shift, _matrix];

    private int Dimension => _shift.Length;

    /// <summary>The half-width of the function's usual bounds.</summary>
    public static double UsualBound(BenchmarkFunction function) => function switch
    {
        BenchmarkFunction.Sphere or BenchmarkFunction.Griewank => 100,
        BenchmarkFunction.Weierstrass => 0.5,
        BenchmarkFunction.Schwefel => 500,
        _ => 50,
    };

    /// <summary>o + Mᵀ·z*. That inverts M only if M is orthogonal, so the result is checked.</summary>
    public override double[]? FindOptimum()
    {
        double best = Function switch { BenchmarkFunction.Rosenbrock => 1, BenchmarkFunction.Schwefel => 420.9687462, _ => 0 };
        int n = Dimension;
        if (best == 0 || _rotation is null)
            return [.. _shift.Select(shift => shift + best)];

        double[] y = [.. Enumerable.Range(0, n).Select(j => best * Enumerable.Range(0, n).Sum(i => _matrix[(i * n) + j]))];
        bool inverted = Enumerable.Range(0, n).All(i => Math.Abs(Enumerable.Range(0, n).Sum(j => _matrix[(i * n) + j] * y[j]) - best) < 1e-6 * best);
        return inverted ? [.. y.Zip(_shift, (a, b) => a + b)] : null;
    }

    public override Evaluator Bind<T>(AxisMap map) => Function switch
    {
        BenchmarkFunction.Sphere => new Bound<T, Sphere>(this, map),
        BenchmarkFunction.Rosenbrock => new Bound<T, Rosenbrock>(this, map),
        BenchmarkFunction.Ackley => new Bound<T, Ackley>(this, map),
        BenchmarkFunction.Rastrigin => new Bound<T, Rastrigin>(this, map),
        BenchmarkFunction.Griewank => new Bound<T, Griewank>(this, map),
        BenchmarkFunction.Weierstrass => new Bound<T, Weierstrass>(this, map),
        BenchmarkFunction.Schwefel => new Bound<T, Schwefel>(this, map),
        _ => new Bound<T, Step>(this, map),
    };

    private sealed class Bound<T, TFunction> : Evaluator
        where T : unmanaged, ILanes<T>
        where TFunction : struct, IFunction
    {
        private readonly AxisMap _map;
        private readonly Rotation? _rotation;
        private readonly double[] _offset;
        private readonly double[] _table;

        public Bound(BenchmarkObjective objective, AxisMap map)
        {
            _map = map;
            _rotation = objective._rotation;
            _offset = new double[objective.Dimension];
            _table = new double[objective.Dimension];
            for (int d = 0; d < _table.Length; d++)
                (_offset[d], _table[d]) = (-objective._shift[d], TFunction.TableEntry(d));
        }

        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            int n = _table.Length;
            var y = new LaneBuffer(scratch, n);
            LaneBuffer z = _rotation is null ? y : new LaneBuffer(scratch + (Chunk * n), Rotation.OutputRows(n));
            fixed (double* offset = _offset, table = _table)
            {
                for (int first = 0; first < count; first += Chunk)
                {
                    int size = Math.Min(Chunk, count - first);
                    _map.Apply<T>(positions.From(first), offset, y, size);
                    _rotation?.Apply<T>(y, z, size);
                    FunctionKernel.Apply<T, TFunction>(z, n, size, table, values.Data + first);
                }
            }
        }
    }
}
