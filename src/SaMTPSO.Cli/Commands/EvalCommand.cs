using System.Text;
using SaMTPSO.Cli.Output;
using SaMTPSO.IO;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class EvalCommand : Subcommand
{
    public EvalCommand(Terminal terminal)
        : base(terminal, "eval", "Evaluate one task: a point a line in, a value a line out.")
    {
        AddProblem();
        AddValue("--task", "T", "The task, from 1.", required: true);
        AddValue("--points", "FILE", "Points in the task's own coordinates, as CSV, plain text or FILE.mat:VARIABLE; - for standard input.", required: true);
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

        var lines = new StringBuilder();
        foreach (double value in task.Evaluate(ReadPoints(task).Values, width))
            lines.Append(Invariant($"{value:R}\n"));
        if (problem.Data == ProblemData.StandIn)
            Terminal.Error.WriteLine($"{problem.Name} on {Text.Data(problem)}; --data DIR uses the official files.");
        Terminal.Output.Write(lines);
        return ExitCode.Success;
    }

    private Matrix ReadPoints(OptimizationTask task)
    {
        string path = Value("--points")!, name = path == "-" ? "Standard input" : path;
        bool Fits(int rows, int columns) => columns == task.Dimension;
        Matrix points = path == "-" ? MatrixText.Parse(UserFile.Decode(UserFile.ReadBytes(Terminal.OpenInput(), name), name), name, Fits) : new MatrixFiles(Environment.CurrentDirectory).Read(path, Fits);
        for (int row = 0; row < points.Rows; row++)
        {
            if (task.WhyOutside(points.Row(row)) is { } wrong)
                throw new InvalidInputException(Invariant($"{name}, {(points.Lines.Count > 0 ? $"line {points.Lines[row]}" : $"row {row + 1}")}: {wrong}."));
        }

        return points;
    }
}
