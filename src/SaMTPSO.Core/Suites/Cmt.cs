using SaMTPSO.Problems;
using SaMTPSO.Problems.Programs;
using static System.FormattableString;
using static SaMTPSO.BenchmarkFunction;

namespace SaMTPSO.Suites;

/// <summary>
/// A problem of the constrained suite of Li, Gong and Li (GECCO 2022 Companion). It has no data files and no rotations.
/// </summary>
internal sealed record Cmt(int Number, CmtTask First, CmtTask Second) : CatalogEntry("cmt", Number, 1_000)
{
    public static IReadOnlyList<Cmt> All { get; } =
    [
        new(1, new(Griewank, 0, CmtRegion.Ripples, -40), new(Rastrigin, 0, CmtRegion.Ripples, 20)),
        new(2, new(Ackley, 0, CmtRegion.Ball, -4), new(Rastrigin, 0, CmtRegion.Ball, 4)),
        new(3, new(Ackley, 42.096, CmtRegion.Ball, 40), new(Schwefel, 0, CmtRegion.Ripples, 400)),
        new(4, new(Rastrigin, 0, CmtRegion.Ripples, -20), new(Sphere, 0, CmtRegion.Ripples, 30)),
        new(5, new(Ackley, 0, CmtRegion.Ripples, -30), new(Rosenbrock, 0, CmtRegion.Ball, 0)),
        new(6, new(Ackley, 2, CmtRegion.Ball, 0), new(Weierstrass, 0.1, CmtRegion.Shell, 0)),
        new(7, new(Rosenbrock, -30, CmtRegion.Ripples, -35), new(Rastrigin, 35, CmtRegion.Ripples, 40)),
        new(8, new(Griewank, 0, CmtRegion.Ball, -30), new(Weierstrass, 0, CmtRegion.Shell, 0.2)),
        new(9, new(Rastrigin, -10, CmtRegion.Surface, 0), new(Schwefel, 0, CmtRegion.Ball, 100)),
    ];

    public override IReadOnlyList<string> TaskNames =>
        [Names.Functions.Of(First.Function), Names.Functions.Of(Second.Function)];

    public override string Note =>
        "In the constraints, y = 100 (x - c) / b for the upper bound b, "
        + Invariant($"with c = {First.Centre} in task 1 and {Second.Centre} in task 2.");

    public override Problem Create() =>
        new(Name, First.Create(), Second.Create()) { DefaultGenerations = Generations };
}

/// <summary>The suite's constraint types 1 to 4.</summary>
internal enum CmtRegion
{
    Ripples,
    Ball,
    Shell,
    Surface,
}

/// <summary>
/// A function of x − <paramref name="Shift"/>, with constraints on y = 100·(x − <paramref name="Centre"/>)/b in its
/// usual box ±b.
/// </summary>
internal sealed record CmtTask(BenchmarkFunction Function, double Shift, CmtRegion Region, double Centre)
{
    private const int Dimension = 50;
    private const double SurfaceTolerance = 1e-4;

    public OptimizationTask Create()
    {
        double[] shift = OptimizationTask.Repeat(Shift, Dimension);
        return OptimizationTask.Benchmark(Function, Dimension, shift) with { Constraints = Constraints() };
    }

    private static Operand Square(ProgramBuilder code, Operand y) => code.Emit(Operation.Multiply, y, y);

    private static Operand Angle(ProgramBuilder code, Operand y) => code.Emit(Operation.Multiply, y, 0.1 * Math.PI);

    private static Operand Ripple(ProgramBuilder code, Operand y)
    {
        Operand wave = code.Emit(Operation.Multiply, code.Emit(Operation.Cos, Angle(code, y)), 5_000.0);
        return code.Emit(Operation.Subtract, Square(code, y), wave);
    }

    private static Operand MinusSize(ProgramBuilder code, Operand y) =>
        code.Emit(Operation.Subtract, 0.0, code.Emit(Operation.Abs, y));

    private static Operand Swing(ProgramBuilder code, Operand y) =>
        code.Emit(Operation.Multiply, y, code.Emit(Operation.Sin, Angle(code, y)));

    private Constraint[] Constraints() => Region switch
    {
        CmtRegion.Ripples => [AtMost("sum(y^2 - 5000 cos(0.1 pi y)) <= 4000 D", Ripple, 4_000)],
        CmtRegion.Ball => [AtMost("sum(y^2) <= 100 D", Square, 100)],
        CmtRegion.Shell => [AtMost("sum(abs(y)) >= 12 D", MinusSize, -12), AtMost("sum(y^2) <= 500 D", Square, 500)],
        _ => [Zero("sum(y sin(0.1 pi y)) == 0", Swing)],
    };

    private Constraint AtMost(string name, Func<ProgramBuilder, Operand, Operand> term, double mean) =>
        new(name, Excess(name, term, mean), isEquality: false, tolerance: 0);

    private Constraint Zero(string name, Func<ProgramBuilder, Operand, Operand> term) =>
        new(name, Excess(name, term, 0), isEquality: true, SurfaceTolerance);

    /// <summary>Σ term(yᵢ) − mean·D</summary>
    private ProgramObjective Excess(string name, Func<ProgramBuilder, Operand, Operand> term, double mean)
    {
        var code = new ProgramBuilder(Dimension);
        double stretch = 100 / BenchmarkObjective.UsualBound(Function);
        Operand sum = -mean * Dimension;
        for (int d = 0; d < Dimension; d++)
        {
            Operand y = code.Emit(Operation.Multiply, ProgramBuilder.Input(d), stretch);
            sum = code.Emit(Operation.Add, sum, term(code, y));
        }

        var fromCentre = new Transform(Dimension, OptimizationTask.Repeat(Centre, Dimension));
        return new ProgramObjective(name, code.Build(sum), fromCentre);
    }
}
