using SaMTPSO.Cli.Output;
using SaMTPSO.Problems;
using SaMTPSO.Suites;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class ProblemsCommand : Subcommand
{
    /// <summary>Past this many tasks the matrix of similarities no longer fits on a screen.</summary>
    private const int LargestMatrix = 10;

    /// <summary>
    /// Large fits get fewer points by default, so that measuring stays quick. In units of
    /// <see cref="Objective.Work"/>.
    /// </summary>
    private const long WorkBudget = 200_000_000;

    private const int FewestSamples = 100;

    public ProblemsCommand(Terminal terminal)
        : base(terminal, "problems", "List the built-in problems, or describe one and measure how alike its tasks are.")
    {
        AddProblem(required: false);
        AddData();
        AddValue(
            "--samples",
            "N",
            "The points that similarity is measured on. Default: 200,000, 20,000 past ten tasks, and fewer for large fits.");
    }

    public override string Examples => """
          samtpso problems
          samtpso problems cec17:4 --data MTO-Platform
          samtpso problems pepvm
        """;

    protected override int Execute()
    {
        if (ProblemName is null)
            List();
        else
            Describe(LoadProblem());
        return ExitCode.Success;
    }

    private static string Transform(OptimizationTask task) => task.Objective switch
    {
        _ when task.Curve is { } curve => $"fit to {Phrases.Count(curve.Observed.Length, "row")}",
        VectorObjective objective => (objective.Transform.Shift.ContainsAnyExcept(0.0), !objective.Transform.Matrix.IsEmpty) switch
        {
            (true, true) => "shifted, rotated",
            (true, false) => "shifted",
            (false, true) => "rotated",
            _ => "plain",
        },
        _ => "a command",
    };

    private static string Bounds(OptimizationTask task) => task.Lower.ContainsAnyExcept(task.Lower[0]) || task.Upper.ContainsAnyExcept(task.Upper[0])
        ? "vary"
        : Invariant($"{task.Lower[0]} to {task.Upper[0]}");

    private static int UsualSamples(Problem problem)
    {
        long work = problem.Tasks.Sum(task => (long)task.Objective.Work);
        long affordable = Math.Max(FewestSamples, WorkBudget / Math.Max(1, work));
        return (int)Math.Min(affordable, problem.Tasks.Count <= LargestMatrix ? 200_000 : 20_000);
    }

    private void List()
    {
        var table = new TextTable("problem", "alias", ">tasks", ">generations", "functions");
        foreach (Demo demo in Demos.All)
            table.Add(demo.Name, "", Invariant($"{demo.Tasks().Length}"), Invariant($"{demo.Generations}"), $"2D: {demo.Description}");
        foreach (CatalogEntry problem in Catalog.Entries)
        {
            string functions = string.Join(", ", problem.TaskNames.Distinct());
            table.Add(problem.Name, problem.Alias ?? "", Invariant($"{problem.TaskNames.Count}"), Invariant($"{problem.Generations:N0}"), functions);
        }

        table.Add("arm:K", "", "K", Invariant($"{ArmSuite.Create(1).DefaultGenerations}"), "planar arms of 20 joints that reach for one target");
        table.Write(Terminal);
        Terminal.Output.WriteLine("'samtpso problems NAME' describes one, and measures how alike its tasks are.");
    }

    private void Describe(Problem problem)
    {
        int count = problem.Tasks.Count;
        bool matrix = count <= LargestMatrix;

        // A command may be slow or cost money, so it is run only on request.
        bool measured = Value("--samples") is not null || problem.Tasks.All(task => task.Objective is VectorObjective);
        int samples = Require.InRange(Integer("--samples") ?? UsualSamples(problem), 10, 50_000_000 / count, "--samples");
        double[,] similarity = measured ? Similarity.Measure(problem, samples, seed: 1) : new double[0, 0];

        string[] likeness = !measured ? [] : matrix ? [.. Enumerable.Range(1, count).Select(k => Invariant($">like {k}"))] : ["most like"];
        var table = new TextTable([">task", "function", ">D", "bounds", "transform", .. likeness]);
        for (int t = 0; t < count; t++)
        {
            OptimizationTask task = problem.Tasks[t];
            IEnumerable<string> cells = !measured ? []
                : matrix ? Enumerable.Range(0, count).Select(k => Cell(t, k))
                : Enumerable.Range(0, count).Where(k => k != t).OrderByDescending(k => similarity[t, k]).Take(1).Select(k => Invariant($"task {k + 1}: {Cell(t, k)}"));
            string number = Invariant($"{t + 1}"), dimension = Invariant($"{task.Dimension}");
            table.Add([number, Text.NameOf(task), dimension, Bounds(task), Transform(task), .. cells]);
        }

        Terminal.Output.WriteLine(Text.Printable(Invariant(
            $"{problem.Name}: {Phrases.Count(count, "task")}, {Text.Data(problem)}. A run takes {problem.DefaultGenerations:N0} generations with the {Names.Boundaries.Of(problem.DefaultBoundary)} boundary.")));
        table.Write(Terminal);
        string ignored = problem.Tasks.Any(task => task.IsConstrained) ? ", feasible or not" : "";
        Terminal.Output.WriteLine(measured
            ? Invariant($"Similarity (like) is Spearman's rank correlation over {samples:N0} uniform points of the shared space{ignored}.")
            : "No command was run. --samples N runs them on N points, to measure how alike the tasks are.");
        DefinitionTables.Write(problem, Terminal);
        if (Catalog.FindInSuites(ProblemName!)?.Note is { } note)
            Terminal.Output.WriteLine(note);

        // Adding zero turns a rounded −0.00 into 0.00.
        string Cell(int t, int k) => double.IsNaN(similarity[t, k]) ? "-" : Invariant($"{Math.Round(similarity[t, k], 2) + 0.0:F2}");
    }
}
