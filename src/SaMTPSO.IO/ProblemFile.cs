using SaMTPSO.IO.Commands;
using SaMTPSO.IO.Formulas;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.IO;

/// <summary>Reads a problem from TOML. Reading never starts a command. docs/own-problems.md describes the format.</summary>
internal sealed class ProblemFile
{
    /// <summary>Over all tasks: bounds, shifts, rotations and starting points.</summary>
    public const int NumberLimit = 10_000_000;

    private const int Format = 1;
    private const double UsualTimeout = 60;

    private static readonly string[] Kinds = ["function", "formula", "command"];
    private static readonly string[] TaskKeys = ["name", .. Kinds, "dimension", "bounds", "lower", "upper", "shift", "rotation", "maximize", "start", "timeout"];

    private readonly string _folder;
    private readonly MatrixFiles _files;
    private readonly FormulaCompiler _formulas = new();

    private ProblemFile(string path)
    {
        _folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        _files = new MatrixFiles(Path.GetDirectoryName(path) ?? "");
    }

    public static Problem Read(string path)
    {
        var file = TomlTable.Read(path);
        file.RefuseViewersFile(wanted: "problem");
        file.RequireFormat(Format);
        if (file.Values.FirstOrDefault(value => value.Key != "name" && TaskKeys.Contains(value.Key)) is { } stray)
            throw stray.Error($"'{stray.Key}' belongs to a task; put a line [[task]] above it.");
        file.AllowOnly("format", "name", "generations", "task");
        IReadOnlyList<TomlTable> tasks = file.Sections("task");
        if (tasks.Count is 0 or > Limits.Tasks)
            throw file.Error(Invariant($"a problem has from 1 to {Limits.Tasks:N0} tasks; begin each with a line [[task]]."));

        // Sizes first, so that a problem that is too large is refused before any of it is built.
        int[] dimensions = [.. tasks.Select(DimensionOf)];
        long room = NumberLimit - tasks.Zip(dimensions, (task, n) => (3L * n) + (task["rotation"] is null ? 0 : (long)n * n)).Sum();
        var reader = new ProblemFile(path);
        List<OptimizationTask> read = [];
        for (int t = 0; t < tasks.Count && room >= 0; t++)
        {
            read.Add(reader.ReadTask(tasks[t], t, dimensions[t]));
            room -= (long)read[t].StartingPoints.Count * dimensions[t];
        }

        return room < 0
            ? throw file.Error(Invariant($"a problem's bounds, shifts, rotations and starting points hold at most {NumberLimit:N0} numbers; use fewer tasks or dimensions."))
            : new Problem(file["name"]?.Text ?? Path.GetFileNameWithoutExtension(path), read) { DefaultGenerations = file["generations"]?.Integer(1, Limits.Generations) ?? Problem.UsualGenerations };
    }

    /// <summary>As given, or else the length of a list of bounds.</summary>
    private static int DimensionOf(TomlTable task)
    {
        task.AllowOnly(TaskKeys);
        int most = task["rotation"] is null ? Limits.Dimension : Limits.RotatedDimension;
        TomlValue? list = ((TomlValue?[])[task["lower"], task["upper"], task["bounds"] is { Items: [{ IsList: true }, ..] } pairs ? pairs : null]).FirstOrDefault(value => value is { IsList: true });
        return task["dimension"] is null && list is not null
            ? list.Blame(() => Require.InRange(list.Items.Count, 1, most, "The dimension"))
            : task.Required("dimension", "10").Integer(1, most);
    }

    private static Matrix Inline(TomlValue list)
    {
        IReadOnlyList<TomlValue> rows = list.Items is [{ IsList: true }, ..] ? list.Items : [list];
        return rows.FirstOrDefault(row => row.Items.Count != rows[0].Items.Count) is { } odd
            ? throw odd.Error($"the rows of {list.Key} differ in length.")
            : new Matrix(rows.Count, rows[0].Items.Count, [.. rows.SelectMany(row => row.Items, (_, item) => item.Number())]);
    }

    private OptimizationTask ReadTask(TomlTable task, int index, int n)
    {
        if (task.Values.Where(value => Kinds.Contains(value.Key)).ToList() is not [var kind])
            throw task.Error("a task needs exactly one of function, formula and command.");
        if (((string[])(kind.Key == "command" ? ["shift", "rotation"] : ["timeout"])).Select(key => task[key]).FirstOrDefault(value => value is not null) is { } misplaced)
            throw misplaced.Error($"a task with a {kind.Key} takes no {misplaced.Key}; remove it.");

        BenchmarkFunction? function = kind.Key == "function" ? kind.Read(Names.Functions.Parse) : null;
        (double[] lower, double[] upper) = ReadBounds(task, n, function);
        var transform = new Transform(n, task["shift"] is { } shift ? Vector(shift, n) : [], task["rotation"] is { } rotation ? Rotation(rotation, n, index) : []);
        Objective objective = function is not null ? new BenchmarkObjective(function.Value, transform)
            : kind.Key == "formula" ? kind.Read(text => _formulas.Compile(text, transform))
            : ReadCommand(kind, task["timeout"]);

        string name = task["name"]?.Text ?? (function is null ? Invariant($"{kind.Key} {index + 1}") : Names.Functions.Of(function.Value));
        OptimizationTask read = task.Blame(() => new OptimizationTask(name, lower, upper, objective)) with { Maximize = task["maximize"]?.Boolean() ?? false };
        if (task["start"] is not { } start)
            return read;

        // A column is one point, unless a point has just one coordinate.
        Matrix points = Numbers(start, (rows, columns) => columns == n || rows * columns == n);
        return start.Blame(() => read with { StartingPoints = [.. points.Values.Chunk(points is { Columns: 1 } && points.Rows == n ? n : Math.Max(1, points.Columns))] });
    }

    private (double[] Lower, double[] Upper) ReadBounds(TomlTable task, int n, BenchmarkFunction? function)
    {
        if (task["bounds"] is not { } bounds)
        {
            return task["lower"] is null && task["upper"] is null
                ? function is { } usual
                    ? (OptimizationTask.Repeat(-BenchmarkObjective.UsualBound(usual), n), OptimizationTask.Repeat(BenchmarkObjective.UsualBound(usual), n))
                    : throw task.Error("the task has no bounds; add a line such as bounds = [-5, 5]")
                : (Vector(task.Required("lower", "[0, 0]"), n), Vector(task.Required("upper", "[1, 1]"), n));
        }

        if ((task["lower"] ?? task["upper"]) is { } twice)
            throw twice.Error("give bounds, or lower and upper, but not both.");
        Matrix pairs = Numbers(bounds, (_, columns) => columns == 2);
        if (pairs.Columns != 2 || (pairs.Rows != 1 && pairs.Rows != n))
            throw bounds.Error(Invariant($"bounds must be [lower, upper], or {n} such pairs; decimals take a point."));
        return ([.. Enumerable.Range(0, n).Select(d => pairs.Row(d % pairs.Rows)[0])], [.. Enumerable.Range(0, n).Select(d => pairs.Row(d % pairs.Rows)[1])]);
    }

    private CommandObjective ReadCommand(TomlValue command, TomlValue? timeout)
    {
        string[] words = [.. command.Items.Select(word => word.Text)];
        if (!command.IsList || words is [] or ["", ..] || words.Any(word => word.Contains('\0', StringComparison.Ordinal)))
            throw command.Error("a command is started without a shell, so it is a list of the program and its arguments, such as [\"python3\", \"model.py\"].");
        return new CommandObjective(words, _folder, TimeSpan.FromSeconds(timeout?.Read(text => Require.InRange(new Typed(text, "timeout").Number(), 0.01, 1e7, "timeout")) ?? UsualTimeout));
    }

    /// <summary>One number for every coordinate, a list, or a file.</summary>
    private double[] Vector(TomlValue value, int n)
    {
        if (value.IsNumber)
            return OptimizationTask.Repeat(value.Number(), n);
        Matrix numbers = Numbers(value, (rows, columns) => rows * columns == n);
        return value.Blame(() => numbers.AsVector(n, value.IsList ? value.Key : value.Text));
    }

    private double[] Rotation(TomlValue value, int n, int index)
    {
        if (!value.IsList && value.Text.Trim().Equals("random", StringComparison.OrdinalIgnoreCase))
            return StandInData.RandomRotation(n, task: index);
        Matrix numbers = Numbers(value, (rows, columns) => rows == n && columns == n);
        return value.Blame(() => numbers.AsSquare(n, value.IsList ? value.Key : value.Text));
    }

    private Matrix Numbers(TomlValue value, Func<int, int, bool> fits) => value.IsList || value.IsNumber ? Inline(value) : value.Read(reference => _files.Read(reference, fits));
}
