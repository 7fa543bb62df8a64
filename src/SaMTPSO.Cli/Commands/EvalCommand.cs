using System.Text;
using SaMTPSO.Cli.Output;
using SaMTPSO.IO;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class EvalCommand : Subcommand
{
    private const string PointsHelp =
        "Points in the task's own coordinates, as CSV, text, .xlsx, .npy or FILE.mat:VARIABLE; - for standard input. "
        + "A header may name the coordinates, in any order.";

    public EvalCommand(Terminal terminal)
        : base(terminal, "eval", "Evaluate one task: a point a line in, a value a line out, then any constraints' violation.")
    {
        AddProblem();
        AddValue("--task", "T", "The task, from 1.", required: true);
        AddValue("--points", "FILE", PointsHelp, required: true);
        AddData();
        this.AddSetting(SettingFields.Named("simd"));
    }

    public override string Examples => """
          samtpso eval cec17:1 --task 2 --points points.csv
          samtpso eval five:8 --task 5 --points - --data MTO-Platform --simd scalar < points.txt
        """;

    protected override int Execute()
    {
        Problem problem = LoadProblem();
        int number = Require.InRange(Integer("--task")!.Value, 1, problem.Tasks.Count, $"--task for {problem.Name}");
        OptimizationTask task = problem.Tasks[number - 1];
        SimdWidth width = Choice("--simd", Names.Widths) ?? SimdWidth.Auto;

        // Neither a read of standard input nor a task's program heeds an interruption, so they are left behind by one.
        (double[] values, double[] violations) = Task.Run(() => task.Assess(ReadPoints(task).Values, width))
            .WaitAsync(Terminal.Interruption).GetAwaiter().GetResult();
        var lines = new StringBuilder();
        foreach ((double value, double violation) in values.Zip(violations))
            lines.Append(task.IsConstrained ? Invariant($"{value:R} {violation:R}\n") : Invariant($"{value:R}\n"));
        if (problem.Data == ProblemData.StandIn)
            Terminal.Error.WriteLine($"{problem.Name} on {Text.Data(problem)}; --data DIR uses the official files.");
        Terminal.Output.Write(lines);
        return ExitCode.Success;
    }

    private Matrix ReadPoints(OptimizationTask task)
    {
        string path = Value("--points")!;
        string name = path == "-" ? "Standard input" : path;
        string[] coordinates = [.. Enumerable.Range(0, task.Dimension).Select(task.CoordinateName)];
        var files = new MatrixFiles(folder: "");
        Matrix points = path == "-" ? files.ReadPoints(Terminal.OpenInput(), name, coordinates) : files.ReadPoints(path, coordinates);
        foreach (string warning in files.Warnings)
            Terminal.Warn(warning);

        for (int row = 0; row < points.Rows; row++)
        {
            if (task.WhyOutside(points.Row(row)) is { } wrong)
                throw new InvalidInputException($"{name}, {points.PlaceOf(row)}: {wrong}.");
        }

        return points;
    }
}
