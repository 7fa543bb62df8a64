using SaMTPSO.Formulas;
using SaMTPSO.IO.Commands;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Reads one [[task]] section: one task, or for a fit one for each of its data sets.</summary>
internal sealed class TaskReader
{
    private static readonly string[] Kinds = ["function", "formula", "command", "fit"];

    /// <summary>The keys that only some kinds of task take.</summary>
    private static readonly Dictionary<string, string[]> TakenBy = new()
    {
        ["shift"] = ["function", "formula"],
        ["rotation"] = ["function", "formula"],
        ["maximize"] = ["function", "formula", "command"],
        ["timeout"] = ["command"],
        ["copies"] = ["command"],
        ["batch"] = ["command"],
        ["outputs"] = ["command"],
        ["data"] = ["fit"],
        ["header"] = ["fit"],
        ["by"] = ["fit"],
        ["where"] = ["fit"],
        ["missing"] = ["fit"],
        ["sigma"] = ["fit"],
        ["weights"] = ["fit"],
    };

    private readonly Reading _reading;
    private readonly TomlTable _task;
    private readonly int _index, _dimension;
    private readonly Definitions _definitions;
    private readonly TaskNumbers _numbers;
    private readonly Parameter[] _parameters;

    /// <summary>Finds its size, and counts that against the file's limits.</summary>
    public TaskReader(Reading reading, TomlTable task, int index)
    {
        task.AllowOnly(Keys);
        _reading = reading;
        _task = task;
        _index = index;
        _definitions = reading.Definitions.With(task, reading.Formulas);
        _numbers = new TaskNumbers(reading, task, _definitions);
        _parameters = ChooseParameters();
        _dimension = _parameters.Length > 0 ? _parameters.Length : _numbers.ReadDimension();
        reading.Count((3L * _dimension) + (task["rotation"] is null ? 0 : (long)_dimension * _dimension));
        reading.CountTasks(1, task.Values.First());
    }

    public static string[] Keys { get; } =
        ["name", .. Kinds, "dimension", "bounds", "lower", "upper", "start", "parameters", "constants", "dialect", "constraints", "tolerance", "noisy", .. TakenBy.Keys];

    private TomlValue Kind => _task.Values.Where(value => Kinds.Contains(value.Key)).ToList() is [var kind]
        ? kind
        : throw _task.Error("a task needs exactly one of function, formula, command and fit.");

    public IEnumerable<OptimizationTask> Read()
    {
        TomlValue kind = Kind;
        if (_task.Values.FirstOrDefault(value => TakenBy.TryGetValue(value.Key, out string[]? kinds) && !kinds.Contains(kind.Key)) is { } misplaced)
        {
            string advice = misplaced.Key is "data" or "by" ? "write the model as fit = \"y = a * exp(-k * t)\", or remove it" : "remove it";
            throw misplaced.Error($"a task with a {kind.Key} takes no {misplaced.Key}; {advice}.");
        }

        BenchmarkFunction? function = kind.Key == "function" ? kind.Read(Names.Functions.Parse) : null;
        BoundsTable bounds = _parameters.Length > 0
            ? new([.. _parameters.Select(p => p.Lower)], [.. _parameters.Select(p => p.Upper)], NamesOf(_parameters))
            : _numbers.ReadBounds(_dimension, function);
        string? doubtfulOrder = _numbers.DoubtOrder(bounds);
        var formulas = new TaskFormulas(_reading.Formulas, _definitions, _dimension, bounds.Names ?? []);
        string[] outputs = ReadOutputs(bounds.Names ?? []);
        string? doubtfulSharing = DoubtSharing(kind);
        FitReader? fit = kind.Key == "fit" ? new FitReader(_reading, _task, formulas) : null;
        IReadOnlyList<OptimizationTask> tasks = fit?.Read(_task.Blame(() => ParametersOf(bounds)))
            ?? [ReadOne(kind, function, bounds, formulas, outputs.Length)];

        // The objective comes first, since it tells how the constraints count their coordinates.
        Constraint[] constraints = formulas.ReadConstraints(_task, outputs, fit?.Joint);
        double[][] starts = ReadStarts(formulas, fit?.Joint);
        bool useIsKnown = kind.Key is "formula" or "fit" && _task["rotation"] is null;
        string?[] doubts = [doubtfulOrder, doubtfulSharing, useIsKnown ? formulas.DoubtUnused(bounds) : null];
        foreach (OptimizationTask task in tasks)
        {
            _reading.Count((long)starts.Length * task.Dimension);
            OptimizationTask whole = task with
            {
                Constraints = constraints,
                Maximize = _task["maximize"]?.Boolean() ?? false,
                IsNoisy = _task["noisy"]?.Boolean() ?? false,
            };
            string[] warnings = [.. doubts.OfType<string>(), .. FitWarnings.About(whole), .. formulas.Warnings];
            _reading.Warnings.AddRange(warnings.Select(warning => (task.Name, warning)));
            yield return _task["start"]?.Blame(() => whole with { StartingPoints = starts }) ?? whole;
        }
    }

    private static string[] NamesOf(Parameter[] parameters) => [.. parameters.Select(parameter => parameter.Name)];

    /// <summary>Sharing joins the data sets of one section, and never two sections.</summary>
    private string? DoubtSharing(TomlValue kind)
    {
        string[] shared = NamesOf([.. _parameters.Where(parameter => parameter.IsShared)]);
        if (shared.Length > 0 && kind.Key != "fit")
            throw kind.Error($"'{shared[0]}' is shared, which is for the data sets of a fit; remove shared = true.");
        string? again = shared.FirstOrDefault(_reading.SharedNames.Contains);
        _reading.SharedNames.UnionWith(shared);
        return again is null ? null
            : $"'{again}' is shared only within each [[task]], so an earlier one has a value of its own. "
            + "For one value, list all the tables in one task's data.";
    }

    /// <summary>A start of a joint fit may give each parameter once, for all the data sets.</summary>
    private double[][] ReadStarts(TaskFormulas formulas, JointLayout? joint)
    {
        double[][] starts = _numbers.ReadStarts([.. Enumerable.Range(0, _dimension).Select(formulas.CoordinateName)]);
        return [.. starts.Select(start =>
            joint is not null && start.Length == _dimension ? joint.Spread(start) : start)];
    }

    /// <summary>
    /// None for a task with bounds of its own. One with its own parameters also gets those of the file's that its
    /// formulas use.
    /// </summary>
    private Parameter[] ChooseParameters()
    {
        _ = Kind;
        if (_numbers.HasBounds)
            return _task["parameters"] is { } both ? throw both.Error("give parameters or bounds, but not both; each parameter has its own bounds.") : [];

        Parameter[] chosen = _definitions.Own;
        if (_definitions.Inherited.Length > 0 && Kind.Key is "formula" or "fit")
        {
            Parameter[] all = [.. _definitions.Inherited, .. _definitions.Own];
            var survey = new TaskFormulas(_reading.Formulas, _definitions, all.Length, NamesOf(all));
            if (Kind.Key == "fit")
                new FitReader(_reading, _task, survey).Survey();
            else
                survey.ReadObjective(Kind, _task.Blame(() => new Transform(all.Length)));
            survey.ReadConstraints(_task, []);
            chosen = [.. all.Where((_, d) => d >= _definitions.Inherited.Length || survey.Used.Contains(d))];
        }

        if (chosen.Length > 0 && _task["dimension"] is { } dimension && dimension.Integer(1, Limits.Dimension) != chosen.Length)
            throw dimension.Error(Invariant($"the task has {chosen.Length} parameters, which are its coordinates; remove the dimension, or give the task bounds of its own."));
        if (chosen.Length == 0 && Kind.Key == "fit")
            throw Kind.Error("a fit needs its parameters and their bounds; above the task, add a line [parameters] and under it lines such as a = [0, 10].");
        return chosen;
    }

    private OptimizationTask ReadOne(TomlValue kind, BenchmarkFunction? function, BoundsTable bounds, TaskFormulas formulas, int outputs)
    {
        Transform transform = _numbers.ReadTransform(_dimension, _index);
        Objective objective = function is not null ? new BenchmarkObjective(function.Value, transform)
            : kind.Key == "formula" ? formulas.ReadObjective(kind, transform)
            : ReadCommand(kind, outputs);
        string name = _task["name"]?.Text ?? (function is null ? Invariant($"{kind.Key} {_index + 1}") : Names.Functions.Of(function.Value));
        return _task.Blame(() => new OptimizationTask(name, bounds.Lower, bounds.Upper, objective) { Parameters = bounds.Names is null ? [] : ParametersOf(bounds) });
    }

    private Parameter[] ParametersOf(BoundsTable bounds) => _parameters.Length > 0
        ? _parameters
        : [.. bounds.Lower.Select((lower, d) => new Parameter(bounds.Names?[d] ?? Invariant($"x{d + 1}"), lower, bounds.Upper[d]).Checked())];

    private string[] ReadOutputs(string[] parameters)
    {
        HashSet<string> taken = [.. parameters, .. _definitions.Constants.Keys];
        return [.. (_task["outputs"]?.Items ?? []).Select(output =>
            FormulaCompiler.WhyNotAName(output.Text) is { } reason ? throw output.Error($"{reason.TrimEnd('.')}.")
            : taken.Add(output.Text) ? output.Text
            : throw output.Error($"the name '{output.Text}' is in use already; give the output another."))];
    }

    private CommandObjective ReadCommand(TomlValue command, int outputs)
    {
        string[] words = [.. command.Items.Select(word => word.Text)];
        if (!command.IsList || words is [] or ["", ..] || words.Any(word => word.Contains('\0', StringComparison.Ordinal)))
            throw command.Error("a command is started without a shell, so it is a list of the program and its arguments, such as [\"python3\", \"model.py\"].");
        double? timeout = _task["timeout"]?.Read(text => Require.InRange(new Typed(text, "timeout").Number(), 0.01, 1e7, "timeout"));
        return new CommandObjective(new ProgramSetup(words, _reading.Folder)
        {
            Timeout = timeout is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Outputs = outputs,
            Copies = _task["copies"]?.Integer(1, Limits.Threads) ?? 1,
            Batch = _task["batch"]?.Integer(1, Limits.Particles),
        });
    }
}
