using System.Text;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;
using static SaMTPSO.Experiments.Reports.CsvWriter;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>solve --out</c> writes.</summary>
internal static class SolveFiles
{
    public const string Parameters = "solution.csv", Page = "solution.html";

    private const int Format = 1, MostCurves = 100;

    /// <summary>A row for each parameter, so that no name can clash with a column's.</summary>
    public static string Csv(SolveSummary summary)
    {
        var rows = new StringBuilder("task,name,parameter,value,standard_error,bound,best,best_standard_error,feasible,r_squared,seed,format\n");
        foreach (TaskRuns task in summary.Tasks.Where(task => task.Best.HasPoint))
        {
            string feasible = task.Best.IsFeasible ? "1" : "0";
            string rSquared = Number(task.Trust.RSquared ?? double.NaN);
            string best = $"{Number(task.Best.Best)},{Number(task.Trust.StandardErrorOfBest ?? double.NaN)}";
            string ofTask = Invariant($"{best},{feasible},{rSquared},{task.BestSeed},{Format}");
            foreach ((int d, double value) in task.BestPoint.Index())
            {
                string names = Invariant($"{task.Number},{CsvWriter.Text(task.Task.Name)},{CsvWriter.Text(task.Task.CoordinateName(d))}");
                rows.Append(Invariant($"{names},{Number(value)},{Number(task.StandardErrorOf(d))},{task.BoundOf(d)},{ofTask}\n"));
            }
        }

        return rows.ToString();
    }

    public static IReadOnlyList<Block> Describe(SolveSummary summary)
    {
        List<Block> blocks = [new Heading(1, summary.Problem.Name), new Paragraph(summary.Effort), summary.Results()];
        blocks.AddRange(summary.Notes.Select(note => new Paragraph(note)));
        if (summary.Parameters() is { Rows.Count: > 0 } parameters)
            blocks.AddRange([new Heading(2, "Parameters"), parameters]);

        (string Label, FitCurve Curve, double[] Point)[] fits =
        [
            .. from task in summary.Tasks
               where task.Task.Curve is not null && task.Best.HasPoint
               from set in task.Task.Curve!.DataSetsAt([.. task.BestPoint])
               select (set.Label == "" ? task.Label : $"{task.Label}: {set.Label}", set.Curve, set.Point),
        ];
        if (fits.Length > 0)
            blocks.Add(new Heading(2, fits.Length > MostCurves ? Invariant($"The first {MostCurves} fitted curves") : "Fitted curves"));
        foreach ((string label, FitCurve curve, double[] point) in fits.Take(MostCurves))
            blocks.Add(new Figure(label, new(() => FitPlot.Draw(curve, point))));
        return blocks;
    }
}
