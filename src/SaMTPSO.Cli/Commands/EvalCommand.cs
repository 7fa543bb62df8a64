using System.Text;
using SaMTPSO.Cli.Output;
using SaMTPSO.IO;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class EvalCommand : Subcommand
{
    private const string PointsHelp =
        "Points in the task's own coordinates, as CSV, text, .xlsx, .npy or FILE.mat:VARIABLE. A header may name "
        + "the coordinates, in any order. - reads standard input, and answers each line as it comes.";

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
        Task.Run(() => Answer(problem, task, width)).WaitAsync(Terminal.Interruption).GetAwaiter().GetResult();
        return ExitCode.Success;
    }

    private void Answer(Problem problem, OptimizationTask task, SimdWidth width)
    {
        using PointEvaluator evaluator = task.OpenEvaluator(width);
        foreach ((int batch, double[] points) in ReadPoints(task).Index())
        {
            (double[] values, double[] violations) = task.Assess(points, evaluator);
            Terminal.Interruption.ThrowIfCancellationRequested();
            var lines = new StringBuilder();
            foreach ((double value, double violation) in values.Zip(violations))
                lines.Append(task.IsConstrained ? Invariant($"{value:R} {violation:R}\n") : Invariant($"{value:R}\n"));
            if (batch == 0 && problem.Data == ProblemData.StandIn)
                Terminal.Error.WriteLine($"{problem.Name} on {Text.Data(problem)}; --data DIR uses the official files.");
            Terminal.Output.Write(lines.ToString());
            Terminal.Output.Flush();
        }
    }

    /// <summary>A file's points all at once, and those of standard input as they arrive.</summary>
    private IEnumerable<double[]> ReadPoints(OptimizationTask task)
    {
        string path = Value("--points")!;
        if (path == "-")
            return new PointStream(Terminal.OpenInput(), "Standard input", task, Terminal.Warn).Batches();

        var files = new MatrixFiles(folder: "");
        Matrix points = files.ReadPoints(path, PointsTable.NamesOf(task));
        Terminal.Warn(files.Warnings);
        return [PointsTable.WithinBounds(points, task, path)];
    }
}
