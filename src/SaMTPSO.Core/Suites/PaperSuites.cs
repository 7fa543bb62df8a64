using SaMTPSO.Problems;
using static System.FormattableString;
using static SaMTPSO.BenchmarkFunction;

namespace SaMTPSO.Suites;

/// <summary>One task of a suite, without its data. Its optimum's shift is one value on the first half of the axes and one on the second.</summary>
internal sealed record SuiteTask(BenchmarkFunction Function, bool Rotated = true, double FirstShift = 0, double SecondShift = 0, int Dimension = 50);

/// <summary>A problem of one of the <see cref="PaperSuites"/>, without its data.</summary>
/// <param name="Suite">cec17, five or wcci20.</param>
/// <param name="Number">Its number in the suite, from 1.</param>
/// <param name="DataName">The official file or folder. Problems that share it share their tasks.</param>
/// <param name="ShiftShare">Shifts are uniform within this share of the bound; 0 where the tasks fix them.</param>
/// <param name="Generations">The length of a run.</param>
/// <param name="Tasks">The tasks.</param>
internal sealed record SuiteProblem(string Suite, int Number, string DataName, double ShiftShare, int Generations, SuiteTask[] Tasks)
    : DataEntry(Suite, Number, Generations, DataName)
{
    public override IReadOnlyList<string> TaskNames => [.. Tasks.Select(task => Names.Functions.Of(task.Function))];

    public override int DimensionOf(int task) => Tasks[task].Dimension;

    public override Problem Create() => StandInData.Create(this);

    public override Problem Create(ProblemData kind, IReadOnlyList<TaskData> data)
    {
        var tasks = new OptimizationTask[Tasks.Length];
        for (int t = 0; t < tasks.Length; t++)
            tasks[t] = OptimizationTask.Benchmark(Tasks[t].Function, Tasks[t].Dimension, data[t].Shift, data[t].Rotation);

        // The paper names no boundary rule; this is the one that reproduces its tables.
        return new Problem(Name, tasks) { Data = kind, DefaultGenerations = Generations, DefaultBoundary = BoundaryRule.SharedRedraw };
    }
}

/// <summary>The paper's suites: CEC 2017, WCCI 2020's many-task suite, and its five-task cut. <see cref="Catalog"/> lists the others too.</summary>
internal static class PaperSuites
{
    public const string Cec17 = "cec17", Five = "five", Wcci20 = "wcci20";

    public static IReadOnlyList<SuiteProblem> All { get; } = List();

    private static List<SuiteProblem> List()
    {
        List<SuiteProblem> problems =
        [
            Pair(1, "ci-hs", "CI_H.mat", new(Griewank), new(Rastrigin)),
            Pair(2, "ci-ms", "CI_M.mat", new(Ackley), new(Rastrigin)),
            Pair(3, "ci-ls", "CI_L.mat", new(Ackley, FirstShift: 42.096, SecondShift: 42.096), new(Schwefel, Rotated: false)),
            Pair(4, "pi-hs", "PI_H.mat", new(Rastrigin), new(Sphere, Rotated: false, SecondShift: 20)),
            Pair(5, "pi-ms", "PI_M.mat", new(Ackley, SecondShift: 1), new(Rosenbrock, Rotated: false)),
            Pair(6, "pi-ls", "PI_L.mat", new(Ackley), new(Weierstrass, Dimension: 25)),
            Pair(7, "ni-hs", "NI_H.mat", new(Rosenbrock, Rotated: false), new(Rastrigin)),
            Pair(8, "ni-ms", "NI_M.mat", new(Griewank, FirstShift: 10, SecondShift: 10), new(Weierstrass)),
            Pair(9, "ni-ls", "NI_L.mat", new(Rastrigin), new(Schwefel, Rotated: false)),
        ];
        SuiteProblem[] many =
        [
            Cycle(1, 0.1, Sphere),
            Cycle(2, 0.1, Rosenbrock),
            Cycle(3, 0.1, Rastrigin),
            Cycle(4, 0.3, Sphere, Rosenbrock, Ackley),
            Cycle(5, 0.3, Rastrigin, Griewank, Weierstrass),
            Cycle(6, 0.3, Rosenbrock, Griewank, Schwefel),
            Cycle(7, 0.3, Ackley, Rastrigin, Weierstrass),
            Cycle(8, 0.6, Rosenbrock, Ackley, Rastrigin, Griewank, Weierstrass),
            Cycle(9, 0.6, Rosenbrock, Ackley, Rastrigin, Griewank, Weierstrass, Schwefel),
            Cycle(10, 0.6, Ackley, Rastrigin, Griewank, Weierstrass, Schwefel),
        ];
        for (int number = 1; number <= 9; number++)
        {
            SuiteProblem whole = many[number < 9 ? number - 1 : 9];
            problems.Add(whole with { Suite = Five, Number = number, Generations = 10_000, Tasks = whole.Tasks[..5] });
        }

        problems.AddRange(many);
        return problems;
    }

    private static SuiteProblem Pair(int number, string alias, string file, SuiteTask first, SuiteTask second) =>
        new(Cec17, number, file, 0, 2_000, [first, second]) { Alias = alias };

    private static SuiteProblem Cycle(int number, double shiftShare, params BenchmarkFunction[] functions)
    {
        var tasks = new SuiteTask[50];
        for (int t = 0; t < tasks.Length; t++)
            tasks[t] = new SuiteTask(functions[t % functions.Length]);
        return new(Wcci20, number, Invariant($"benchmark_{number}"), shiftShare, 2_000, tasks);
    }
}
