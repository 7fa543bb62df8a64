using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO;
using SaMTPSO.IO.Tables;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Sources;

/// <summary>
/// Reads a CSV file of results as a report's columns, in our names and our values. Whatever it changes, adds or
/// assumes on the way gets a warning.
/// </summary>
internal sealed class CsvSource
{
    private const int Listed = 3;

    private readonly RecordFile _file;
    private readonly TaskDirectory _directory;
    private readonly Action<string> _warn;
    private readonly RunOrigin _origin;
    private readonly bool _hasHistories;

    private CsvSource(string path, string name, TaskDirectory directory, Action<string> warn)
    {
        const string Wanted = $"{BestsFile.Columns}, or {HistoriesFile.Columns}";
        _file = RecordFile.Open(path, file => BestsFile.IsOne(file) || HistoriesFile.IsOne(file), Wanted, warn);
        _hasHistories = !BestsFile.IsOne(_file);
        (_directory, _warn, _origin) = (directory, warn, new RunOrigin(name));
    }

    /// <param name="path">The file.</param>
    /// <param name="name">What the report calls it.</param>
    /// <param name="directory">The tasks that are known so far. It learns of this file's.</param>
    /// <param name="warn">Gets the warnings.</param>
    public static Results Read(string path, string name, TaskDirectory directory, Action<string> warn)
    {
        try
        {
            return new CsvSource(path, name, directory, warn).Read();
        }
        catch (OutOfMemoryException failure)
        {
            throw new InvalidInputException(
                $"{path} does not fit in memory; split it by problem, or keep fewer samples.", failure);
        }
    }

    private Results Read()
    {
        FileRun[] read = _hasHistories
            ? [.. HistoriesFile.Read(_file, _origin, _directory, _warn)]
            : [.. BestsFile.Read(_file, _origin, _warn)];
        if (read.Length == 0)
            throw new InvalidInputException($"{_file.Name} has no results under its header; export them again.");
        ReportSources.RequireFewColumns(read.DistinctBy(run => run.Algorithm).Count(), _file.Name);

        List<MatchedRun> runs = WithoutRepeats(Match(read));
        LearnFacts(runs);
        WarnOfDoubtfulValues(runs);
        if (_hasHistories)
            runs.AddRange(AbsentRuns.Infeasible(runs, _origin, warning => _warn($"{_file.Name}: {warning}")));
        return new Results(
            [.. runs.Select(run => run.Problem.Name).Distinct()],
            [.. runs.GroupBy(run => run.Read.Algorithm).Select(column => ColumnOf(column.Key, [.. column]))]);
    }

    private IEnumerable<MatchedRun> Match(FileRun[] runs)
    {
        foreach (IGrouping<string, FileRun> named in runs.GroupBy(run => run.Problem))
        {
            KnownProblem problem = _directory.Find(named.Key);
            var tasks = named.DistinctBy(run => run.Task)
                .ToDictionary(run => run.Task, run => problem.IndexOf(run.Task, _file.At(run.Line)));
            CatalogEntry? ofMtop = MtopNames.Find(named.Key) is { } entry && entry.Name == problem.Name ? entry : null;
            if (ofMtop is not null && MtopNames.CutOf(ofMtop, tasks.Values.Max() + 1) is { } cut)
            {
                problem = _directory.Find(cut.Name);
                _warn($"{_file.Name}: {named.Key} has only its first five tasks, so it is taken for {cut.Name}.");
            }

            foreach (FileRun run in named)
                yield return new MatchedRun(run, problem, tasks[run.Task], ofMtop);
        }
    }

    private List<MatchedRun> WithoutRepeats(IEnumerable<MatchedRun> runs)
    {
        OrderedDictionary<((KnownProblem, int, string), long), MatchedRun> kept = [];
        List<int> repeats = [];
        foreach (MatchedRun run in runs)
        {
            if (kept.TryAdd(run.Key, run))
                continue;

            FileRun first = kept[run.Key].Read;
            if (!first.Values.SequenceEqual(run.Read.Values) || first.Violation != run.Read.Violation)
            {
                throw new InvalidInputException(
                    Invariant(
                        $"{_file.At(run.Read.Line)} gives another result than line {first.Line} for seed {first.Seed} ")
                    + $"of {first.Algorithm} on {run.TaskName}; give each run a seed of its own.");
            }

            repeats.Add(run.Read.Line);
        }

        if (repeats.Count > 0)
            _warn($"{_file.Name}: a run that stands twice counts once ({RecordFile.Lines(repeats)}).");
        return [.. kept.Values];
    }

    /// <summary>Of a task that no folder and no catalogue defines, the first file to name it has the say.</summary>
    private void LearnFacts(List<MatchedRun> runs)
    {
        List<string> lowered = [], raised = [];
        foreach (IEnumerable<MatchedRun> task in runs.GroupBy(run => (run.Problem, run.Task)))
        {
            MatchedRun first = task.First();
            FileRun[] read = [.. task.Select(run => run.Read)];
            KnownTask facts = first.Facts;
            bool? maximize = facts.Maximize ?? read.Select(run => run.Maximize).FirstOrDefault(said => said is not null);
            if (Array.Find(read, run => run.Maximize is { } said && said != maximize) is { } contrary)
            {
                throw new InvalidInputException($"{_file.At(contrary.Line)}: {first.TaskName} is taken to be "
                    + $"{(maximize == true ? "maximised" : "minimised")} elsewhere; say the same in every row and file.");
            }

            if (maximize is null)
            {
                (bool rises, bool falls) = (read.Any(SampledHistories.Rises), read.Any(SampledHistories.Falls));
                maximize = rises && !falls;
                if (rises || !falls)
                    (maximize.Value ? raised : lowered).Add(Invariant($"{first.Problem.Name}/{first.Task + 1}"));
            }

            first.Problem.Tasks[first.Task] = new KnownTask(facts.Name == "" ? read[0].TaskName : facts.Name)
            {
                Maximize = maximize,
                IsConstrained = facts.IsConstrained || read.Any(run => run.Violation > 0),
            };
        }

        string advice = _hasHistories ? "" : " If not, add a column maximize that holds 1.";
        if (lowered.Count > 0)
            _warn($"{_file.Name}: lower is taken to be better on {ShortList.Of(lowered, Listed)}.{advice}");
        if (raised.Count > 0)
            _warn($"{_file.Name}: the values only rise, so higher is taken to be better on {ShortList.Of(raised, Listed)}.");
    }

    private void WarnOfDoubtfulValues(List<MatchedRun> runs)
    {
        Warn(
            run => !run.Read.Values.Any() && run.Read.Violation is null or 0,
            "a run with no finite value counts as the worst, and under constraints as infeasible");
        Warn(
            run => run.Read.Values.Any() && run.Read.History.Any(sample => double.IsNaN(sample.Value)),
            "a sample with no finite value is passed over");
        Warn(
            run => run.Facts.Maximize == true ? SampledHistories.Falls(run.Read) : SampledHistories.Rises(run.Read),
            "the values get worse in the course of a run, so its best is taken and not its last");

        var ends =
            runs.GroupBy(run => run.Cell).ToDictionary(cell => cell.Key, cell => cell.Max(run => run.Read.Evaluations));
        Warn(
            run => _hasHistories && run.Read.Evaluations < ends[run.Cell],
            "a history ends before others of its task, as in a file that is cut short, and counts as it stands");

        void Warn(Func<MatchedRun, bool> applies, string what)
        {
            if (runs.Where(applies).Select(run => run.Read.Line).ToArray() is [_, ..] lines)
                _warn($"{_file.Name}: {what} ({Phrases.Count(lines.Length, "run")}, from {RecordFile.Lines(lines)}).");
        }
    }

    private Column ColumnOf(string algorithm, MatchedRun[] runs)
    {
        bool hasOffsets = HasOffsets(algorithm, runs);
        return new Column(algorithm,
            from cell in runs.GroupBy(run => (run.Problem, run.Task))
            let counts = SampledHistories.CountsOf(cell.Select(run => run.Read))
            from run in cell
            select RunOf(run, counts, hasOffsets && run.OfMtop is not null ? run.Offset : 0));
    }

    /// <summary>Under MToP's names a value is raw, unless it is too low to be. Under ours it is an error.</summary>
    private bool HasOffsets(string algorithm, MatchedRun[] runs)
    {
        MatchedRun[] offset = [.. runs.Where(run => run.Offset > 0 && run.Read.Values.Any())];
        bool couldBeRaw = offset.All(run => run.Read.Values.Min() >= run.Offset - DoubtfulValues.Rounding);
        string values = $"{_file.Name}: the values of {algorithm} on {Wcci20Mtso.SuiteName}";
        if (offset.Any(run => run.OfMtop is not null))
        {
            _warn(couldBeRaw
                ? $"{values} are MToP's raw ones, so 100·F is taken off each, which leaves the error."
                : $"{values} are taken for errors as they stand, since some are below the 100·F that MToP's raw values have.");
        }
        else if (couldBeRaw && offset.Any(run => run.Read.Origin.Data == ""))
        {
            _warn($"{values} are taken for errors, though all are above 100·F. If they are raw values, "
                + "name the problems as MToP does, such as WCCI20-MTSO1.");
        }

        return couldBeRaw;
    }

    private static TaskRun RunOf(MatchedRun run, long[] counts, double offset)
    {
        (FileRun read, KnownTask facts) = (run.Read, run.Facts);
        bool maximize = facts.Maximize == true;
        Sample[] history = SampledHistories.BestsAt(counts, read, maximize, offset);
        double best = history is [.., var last] ? last.Best : read.Best - offset;
        double violation = read.Violation ?? (facts.IsConstrained && double.IsNaN(best) ? double.PositiveInfinity : 0);
        string name = read.TaskName == "" ? facts.Name : read.TaskName;
        var record = new TaskRecord(
            name, read.Dimension, maximize, violation == 0 ? best : double.NaN, read.OtherShare, read.FocusShare, history)
        {
            IsConstrained = facts.IsConstrained,
            Violation = violation,
        };

        // MToP has only the official shifts and rotations.
        bool isOfficial = run.OfMtop is DataEntry && read.Origin.Data == "";
        RunOrigin origin = isOfficial ? read.Origin with { Data = Names.Data.Of(ProblemData.Official) } : read.Origin;

        // Its histories have no infeasible samples.
        bool isMtopsHistory = run.OfMtop is not null && read.History.Count > 0;
        return new TaskRun(run.Problem.Name, run.Task, read.Seed, record, origin)
        {
            Evaluations = read.Evaluations,
            IsAssumedFeasible = read.Violation is null && !double.IsNaN(best) && !isMtopsHistory,
        };
    }
}
