using SaMTPSO.Problems.Functions;

namespace SaMTPSO.Problems;

/// <summary>A built-in function of z = M·(x − o).</summary>
internal sealed class BenchmarkObjective(BenchmarkFunction function, Transform transform) : VectorObjective(transform)
{
    public BenchmarkFunction Function => function;

    public override int ScratchLength => FunctionEvaluator.ScratchLength(Transform);

    public override IEnumerable<double[]> Definition => [[(int)Function], .. Transform.Definition];

    /// <summary>The half-width of the function's usual bounds.</summary>
    public static double UsualBound(BenchmarkFunction function) => function switch
    {
        BenchmarkFunction.Sphere or BenchmarkFunction.Griewank => 100,
        BenchmarkFunction.Weierstrass => 0.5,
        BenchmarkFunction.Schwefel => 500,
        _ => 50,
    };

    public override double[]? FindOptimum() => Transform.Invert(Function switch { BenchmarkFunction.Rosenbrock => 1, BenchmarkFunction.Schwefel => 420.9687462, _ => 0 });

    public override Evaluator Bind<T>(AxisMap map) => Function switch
    {
        BenchmarkFunction.Sphere => new FunctionEvaluator<T, Sphere>(Transform, map),
        BenchmarkFunction.Rosenbrock => new FunctionEvaluator<T, Rosenbrock>(Transform, map),
        BenchmarkFunction.Ackley => new FunctionEvaluator<T, Ackley>(Transform, map),
        BenchmarkFunction.Rastrigin => new FunctionEvaluator<T, Rastrigin>(Transform, map),
        BenchmarkFunction.Griewank => new FunctionEvaluator<T, Griewank>(Transform, map),
        BenchmarkFunction.Weierstrass => new FunctionEvaluator<T, Weierstrass>(Transform, map),
        BenchmarkFunction.Schwefel => new FunctionEvaluator<T, Schwefel>(Transform, map),
        _ => new FunctionEvaluator<T, Step>(Transform, map),
    };
}
