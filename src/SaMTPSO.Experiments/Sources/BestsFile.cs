using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.Experiments.Sources;

/// <summary>A CSV file with a row for each run and task, as runs.csv has. Only its first five columns are needed.</summary>
internal static class BestsFile
{
    public const string Columns = "problem,task,algorithm,seed,best";

    public static bool IsOne(RecordFile file) => Needed(file).Length == 5;

    public static IEnumerable<FileRun> Read(RecordFile file, RunOrigin origin, Action<string> warn)
    {
        int[] needed = Needed(file);
        (int problem, int task, int algorithm, int seed, int best) =
            (needed[0], needed[1], needed[2], needed[3], needed[4]);
        int? name = file.Find("name"), evaluations = file.Find("evaluations"), maximize = file.Find("maximize", "maximise");
        int? otherShare = file.Find("other_share"), focusShare = file.Find("focus_share"), seconds = file.Find("seconds");
        int? boundary = file.Find("boundary"), data = file.Find("data"), view = file.Find("view");
        int? feasible = file.Find("feasible"), violation = file.Find("violation"), format = file.Find("format");
        foreach (RecordRow row in file.Read(warn))
        {
            if (row.NumberOrNaN(format) > CsvWriter.Format)
            {
                throw row.Fault(
                    format!.Value, Invariant($"this release reads up to format {CsvWriter.Format}; update samtpso"));
            }

            RunOrigin made = origin with
            {
                Data = row.Text(data),
                Boundary = row.Text(boundary),
                Seconds = row.NumberOrNaN(seconds),
                Command = row.Text(view),
            };
            yield return new FileRun(
                row.Line, NameIn(row, problem), NameIn(row, task), NameIn(row, algorithm), row.WholeNumber(seed), made)
            {
                Best = row.NumberOrNaN(best),
                TaskName = CsvWriter.Unguarded(row.Text(name)),
                Evaluations = row.NumberOrNaN(evaluations) is >= 0 and var count ? (long)Math.Round(count) : null,
                Maximize = row.Truth(maximize),
                Violation = ViolationOf(row.Truth(feasible), row.NumberOrNaN(violation)),
                OtherShare = row.NumberOrNaN(otherShare),
                FocusShare = row.NumberOrNaN(focusShare),
            };
        }
    }

    private static int[] Needed(RecordFile file) =>
        file.FindEach(["problem"], ["task"], ["algorithm"], ["seed", "run"], ["best"]);

    private static string NameIn(RecordRow row, int column) => CsvWriter.Unguarded(row.Name(column));

    private static double? ViolationOf(bool? feasible, double amount) => (feasible, amount) switch
    {
        (true, _) => 0,
        (_, > 0) => amount,
        (false, _) => double.PositiveInfinity,
        (null, <= 0) => 0,
        _ => null,
    };
}
