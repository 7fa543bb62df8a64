using SaMTPSO.Problems;
using static System.FormattableString;
using static SaMTPSO.Problems.Cec14Base;

namespace SaMTPSO.Suites;

/// <summary>
/// A problem of the WCCI 2020 two-task suite. Its tasks are CEC 2014 functions, and give their errors, without the
/// 100·F.
/// </summary>
/// <param name="Number">Its number in the suite.</param>
/// <param name="Reach">The shifts lie within this of zero.</param>
/// <param name="Functions">Each task's F, its number in CEC 2014.</param>
internal sealed record Wcci20Mtso(int Number, double Reach, int[] Functions)
    : DataEntry(SuiteName, Number, 2_000, Invariant($"benchmark_{Number}"))
{
    public const string SuiteName = "wcci20-mtso";
    public const int Dimension = 50;

    private const double Bound = 100;

    public static IReadOnlyList<Wcci20Mtso> All { get; } =
    [
        new(1, 10, [6, 6]),
        new(2, 10, [7, 7]),
        new(3, 10, [17, 17]),
        new(4, 50, [13, 13]),
        new(5, 50, [15, 15]),
        new(6, 50, [21, 21]),
        new(7, 50, [22, 22]),
        new(8, 70, [5, 5]),
        new(9, 70, [11, 16]),
        new(10, 70, [20, 21]),
    ];

    public override IReadOnlyList<string> TaskNames => [.. Functions.Select(NameOf)];

    public override string Note =>
        Invariant($"Values are errors. CEC 2014's raw values are {100 * Functions[0]} more in task 1, ")
        + Invariant($"and {100 * Functions[1]} more in task 2.");

    public override int DimensionOf(int task) => Dimension;

    public override string? ShuffleFile(int task) =>
        PiecesOf(Functions[task]).Length > 1 ? Invariant($"shuffle/shuffle_data_{Functions[task]}_D{Dimension}.txt") : null;

    public override Problem Create() => StandInData.Create(this);

    public override Problem Create(ProblemData kind, IReadOnlyList<TaskData> data)
    {
        double[] lower = OptimizationTask.Repeat(-Bound, Dimension);
        double[] upper = OptimizationTask.Repeat(Bound, Dimension);
        IEnumerable<OptimizationTask> tasks = Functions.Select((function, t) =>
            new OptimizationTask(NameOf(function), lower, upper, new Cec14Objective(PiecesOf(function), data[t])));
        return new Problem(Name, tasks) { Data = kind, DefaultGenerations = Generations };
    }

    private static string NameOf(int function) => PiecesOf(function) switch
    {
        [{ Function: GriewankRosenbrock }] => "griewank-rosenbrock",
        [var only] => only.Function.ToString().ToLowerInvariant(),
        _ => Invariant($"hybrid F{function}"),
    };

    private static Cec14Piece[] PiecesOf(int function) => function switch
    {
        5 => [new(Ackley, Dimension)],
        6 => [new(Weierstrass, Dimension)],
        7 => [new(Griewank, Dimension)],
        11 => [new(Schwefel, Dimension)],
        13 => [new(HappyCat, Dimension)],
        15 => [new(GriewankRosenbrock, Dimension)],
        16 => [new(Scaffer, Dimension)],
        17 => [new(Schwefel, 15), new(Rastrigin, 15), new(Elliptic, 20)],
        20 => [new(HgBat, 10), new(Discus, 10), new(GriewankRosenbrock, 15), new(Rastrigin, 15)],
        21 => [new(Scaffer, 5), new(HgBat, 10), new(Rosenbrock, 10), new(Schwefel, 10), new(Elliptic, 15)],
        22 => [new(Katsuura, 5), new(HappyCat, 10), new(GriewankRosenbrock, 10), new(Schwefel, 10), new(Ackley, 15)],
        _ => throw new ArgumentOutOfRangeException(nameof(function), function, "The suite has no such function."),
    };
}
