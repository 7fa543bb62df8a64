using System.Globalization;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Sources;

/// <summary>What is known of a task. A file that names it may leave any of this out.</summary>
internal sealed record KnownTask(string Name)
{
    /// <summary>Null if nothing says.</summary>
    public bool? Maximize { get; init; }

    public bool IsConstrained { get; init; }
}

/// <summary>A problem, under the name that the report gives it.</summary>
/// <param name="name">That name.</param>
/// <param name="isDefined">Whether a folder or the catalogue lists its tasks, so that a file can add none.</param>
internal sealed class KnownProblem(string name, bool isDefined)
{
    public string Name => name;

    public bool IsDefined => isDefined;

    /// <summary>By index, from 0.</summary>
    public SortedDictionary<int, KnownTask> Tasks { get; } = [];

    /// <summary>The index of the task that a file calls by its number, as T2, or by its name.</summary>
    /// <param name="text">What the file says.</param>
    /// <param name="place">The start of a message about it.</param>
    public int IndexOf(string text, string place)
    {
        int[] named =
            [.. Tasks.Where(it => it.Value.Name.Equals(text, StringComparison.OrdinalIgnoreCase)).Select(it => it.Key)];
        if (NumberIn(text, mayHaveLetter: named.Length == 0) is { } number)
        {
            int most = isDefined ? Tasks.Count : Limits.Tasks;
            if (number < 1 || number > most)
            {
                throw new InvalidInputException(
                    Invariant($"{place}: {name} has no task {text}; number its tasks from 1 to {most}."));
            }

            Tasks.TryAdd((int)number - 1, new KnownTask(""));
            return (int)number - 1;
        }

        if (named is [int only])
            return only;
        if (named.Length > 1)
            throw new InvalidInputException($"{place}: {name} has several tasks called '{text}'; give the task's number.");

        // Beside tasks that have only numbers, a new name could be any of them.
        if (isDefined || Tasks.Values.Any(task => task.Name == ""))
        {
            string all = ShortList.Of(Tasks.Select(it => Invariant($"{it.Key + 1} {it.Value.Name}").TrimEnd()), most: 5);
            throw new InvalidInputException(
                $"{place}: {name} has no task called '{text}'; give the number of one of {all}.");
        }

        int next = Tasks.Keys.LastOrDefault(-1) + 1;
        if (next == Limits.Tasks)
        {
            throw new InvalidInputException(
                Invariant($"{place}: {name} has more than the limit of {Limits.Tasks:N0} tasks; check the column."));
        }

        Tasks[next] = new KnownTask(text);
        return next;
    }

    private static double? NumberIn(string text, bool mayHaveLetter)
    {
        string digits = mayHaveLetter && text is ['T' or 't', ..] ? text[1..] : text;
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return double.TryParse(digits, Style, CultureInfo.InvariantCulture, out double number) && double.IsInteger(number)
            ? number
            : null;
    }
}

/// <summary>Matches the problems that CSV files name with those of the folders, the catalogue and each other.</summary>
internal sealed class TaskDirectory
{
    private readonly Dictionary<string, KnownProblem> _problems = [];
    private readonly Dictionary<string, KnownProblem> _inAnyCase = new(StringComparer.OrdinalIgnoreCase);

    public TaskDirectory(IEnumerable<Results> folders)
    {
        foreach (IGrouping<string, TaskRow> rows in folders.SelectMany(folder => folder.Rows).GroupBy(row => row.Problem))
        {
            KnownProblem problem = Add(rows.Key, isDefined: true);
            foreach (TaskRow row in rows)
            {
                problem.Tasks.TryAdd(
                    row.Task, new KnownTask(row.Name) { Maximize = row.Maximize, IsConstrained = row.IsConstrained });
            }
        }
    }

    /// <summary>Null unless a folder or the catalogue has it, under our name or MToP's.</summary>
    public KnownProblem? FindDefined(string name)
    {
        if (_problems.TryGetValue(name, out KnownProblem? known) || _inAnyCase.TryGetValue(name, out known))
            return known.IsDefined ? known : null;
        if ((Catalog.FindInSuites(name) ?? MtopNames.Find(name)) is { } entry)
            return _problems.GetValueOrDefault(entry.Name) ?? Add(entry.Create());
        return Demos.All.FirstOrDefault(demo => demo.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? Add(found.Create())
            : null;
    }

    /// <summary>A name that nothing has used yet makes a new problem.</summary>
    public KnownProblem Find(string name) =>
        FindDefined(name) ?? _inAnyCase.GetValueOrDefault(name) ?? Add(name, isDefined: false);

    private KnownProblem Add(Problem builtIn)
    {
        KnownProblem problem = Add(builtIn.Name, isDefined: true);
        foreach ((int t, OptimizationTask task) in builtIn.Tasks.Index())
            problem.Tasks[t] = new KnownTask(task.Name) { Maximize = task.Maximize, IsConstrained = task.IsConstrained };
        return problem;
    }

    private KnownProblem Add(string name, bool isDefined)
    {
        KnownProblem problem = _problems[name] = new KnownProblem(name, isDefined);

        // A file's cells are read without line ends, and without spaces around them.
        _inAnyCase.TryAdd(name.ReplaceLineEndings(" ").Trim(), problem);
        return problem;
    }
}
