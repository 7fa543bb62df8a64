using System.Text.RegularExpressions;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.Experiments.Sources;

/// <summary>A CSV file in IOHanalyzer's columns, with a row for each sample of each run, as MToP and we export it.</summary>
internal static class HistoriesFile
{
    public const string Columns = "EvaluationCount,Values,FunctionID,AlgorithmID,RunID";

    /// <summary>MToP's NAME-T2, or our NAME/2.</summary>
    private static readonly Regex WithTask =
        new("^(?<problem>.+)([-_][Tt]|/)(?<task>[0-9]{1,6})$", RegexOptions.CultureInvariant);

    public static bool IsOne(RecordFile file) => Needed(file).Length == 5;

    public static IEnumerable<FileRun> Read(RecordFile file, RunOrigin origin, TaskDirectory directory, Action<string> warn)
    {
        int[] needed = Needed(file);
        (int count, int value, int function, int algorithm, int id) =
            (needed[0], needed[1], needed[2], needed[3], needed[4]);
        int? dimension = file.Find("Dim", "dimension");
        OrderedDictionary<(string Function, string Algorithm, long Id), List<Row>> runs = [];
        Dictionary<string, int> dimensions = [];
        List<int> padding = [], repeated = [];
        foreach (RecordRow record in file.Read(warn))
        {
            // MToP spreads its samples evenly over the budget, so a count need not be whole.
            var row = new Row((long)Math.Round(record.Number(count)), record.NumberOrNaN(value), record.Line);
            if (row.Count < 0)
                throw record.Fault(count, "a count of evaluations cannot be negative; check the column");
            if (row is { Count: 0, Value: 0 })
            {
                padding.Add(row.Line);
                continue;
            }

            (string Function, string, long) key = (record.Name(function), record.Name(algorithm), record.WholeNumber(id));
            if (record.NumberOrNaN(dimension) is > 0 and var size && !dimensions.TryAdd(key.Function, (int)size)
                && dimensions[key.Function] != (int)size)
            {
                throw record.Fault(dimension!.Value, Invariant(
                    $"{key.Function} had {dimensions[key.Function]} dimensions above; give each dimension a FunctionID of its own"));
            }

            if (!runs.TryGetValue(key, out List<Row>? rows))
                runs[key] = rows = [];
            rows.Add(row);
        }

        FileRun[] read = [.. runs.Select(run => RunOf(run.Key.Function, run.Key.Algorithm, run.Key.Id, run.Value))];
        if (padding.Count > 0)
        {
            warn($"{file.Name}: a value of 0 after 0 evaluations is MToP's padding of a short history, "
                + $"and is passed over ({RecordFile.Lines(padding)}).");
        }

        if (repeated.Count > 0)
            warn($"{file.Name}: a sample that stands twice counts once ({RecordFile.Lines(repeated)}).");
        return read;

        FileRun RunOf(string name, string label, long number, List<Row> rows)
        {
            (string problem, string task) = Split(CsvWriter.Unguarded(name), directory, file.At(rows[0].Line));
            (long Count, double Value)[] history = InOrder(rows, file, repeated);
            return new FileRun(rows[0].Line, problem, task, CsvWriter.Unguarded(label), number, origin)
            {
                History = history,
                Evaluations = history[^1].Count,
                Dimension = dimensions.GetValueOrDefault(name),
            };
        }
    }

    private static int[] Needed(RecordFile file) => file.FindEach(
        ["EvaluationCount", "evaluation counter", "evaluations"],
        ["Values", "value", "raw_y"],
        ["FunctionID", "funcId"],
        ["AlgorithmID", "algId"],
        ["RunID", "run"]);

    /// <summary>A problem of one task has no number after its name.</summary>
    private static (string Problem, string Task) Split(string function, TaskDirectory directory, string place) =>
        (directory.FindDefined(function), WithTask.Match(function)) switch
        {
            ({ Tasks.Count: 1 }, _) or (null, { Success: false }) => (function, "1"),
            (_, { Success: true } match) => (match.Groups["problem"].Value, match.Groups["task"].Value),
            _ => throw new InvalidInputException($"{place}: {function} is a whole problem, so its values may be averages "
                + $"over its tasks; export each task's own, as {function}-T1 and so on. In MToP, choose the metric Obj."),
        };

    private static (long Count, double Value)[] InOrder(List<Row> rows, RecordFile file, List<int> repeated)
    {
        List<Row> kept = [];
        foreach (Row row in rows.OrderBy(row => row.Count))
        {
            if (kept is not [.., var last] || last.Count != row.Count)
            {
                kept.Add(row);
                continue;
            }

            if (!last.Value.Equals(row.Value))
            {
                throw new InvalidInputException(Invariant($"{file.At(row.Line)} gives another value than line {last.Line} ")
                    + "for the same run and count of evaluations; give each run a RunID of its own.");
            }

            repeated.Add(row.Line);
        }

        return [.. kept.Select(row => (row.Count, row.Value))];
    }

    private readonly record struct Row(long Count, double Value, int Line);
}
