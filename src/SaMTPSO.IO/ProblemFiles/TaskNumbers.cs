using SaMTPSO.Formulas;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>
/// Reads a task's bounds, shift, rotation and starts, each from a number, a formula of constants, a list or a file.
/// </summary>
internal sealed class TaskNumbers(Reading reading, TomlTable task, Definitions definitions)
{
    public bool HasBounds => (task["bounds"] ?? task["lower"] ?? task["upper"]) is not null;

    private int LargestDimension => task["rotation"] is null ? Limits.Dimension : Limits.RotatedDimension;

    /// <summary>As given, or else the length of a list or file of bounds.</summary>
    public int ReadDimension()
    {
        if (task["dimension"] is { } given)
            return given.Integer(1, LargestDimension);
        if (task["bounds"] is { Items: [{ IsList: true, Items.Count: > 2 } lowers, { IsList: true } uppers] } && lowers.Items.Count == uppers.Items.Count)
            throw OtherOrder(task["bounds"]!, lowers.Items.Count);

        foreach (TomlValue value in ((TomlValue?[])[task["lower"], task["upper"], task["bounds"]]).OfType<TomlValue>())
        {
            int count = (value.Key, IsFile(value)) switch
            {
                ("bounds", true) => value.Read(reference => reading.Files.ReadBounds(reference, null)) is var table && (table.Lower.Length > 1 || table.Names is not null) ? table.Lower.Length : -1,
                ("bounds", false) => value.Items is [{ IsList: true }, ..] ? value.Items.Count : -1,
                (_, true) => Numbers(value, (rows, columns) => rows == 1 || columns == 1).Values.Length,
                _ => value.IsList ? value.Items.Count : -1,
            };
            if (count >= 0)
                return value.Blame(() => Require.InRange(count, 1, LargestDimension, "The dimension"));
        }

        return task.Required("dimension", "10").Integer(1, LargestDimension);
    }

    /// <summary>There are names only where a file of bounds has a column of them.</summary>
    public BoundsTable ReadBounds(int n, BenchmarkFunction? function)
    {
        if (!HasBounds)
        {
            double usual = BenchmarkObjective.UsualBound(function ?? throw task.Error("the task has no bounds; add a line such as bounds = [-5, 5], since " + OpenBounds.Advice));
            return new(OptimizationTask.Repeat(-usual, n), OptimizationTask.Repeat(usual, n), null);
        }

        OpenBounds.Refuse(task, definitions.Constants);
        if (task["bounds"] is not { } bounds)
            return new(Vector(task.Required("lower", "[0, 0]"), n), Vector(task.Required("upper", "[1, 1]"), n), null);
        if ((task["lower"] ?? task["upper"]) is { } twice)
            throw twice.Error("give bounds, or lower and upper, but not both.");

        BoundsTable pairs = IsFile(bounds) ? bounds.Read(reference => reading.Files.ReadBounds(reference, n)) : Pairs(bounds, n);
        int count = pairs.Lower.Length;
        if (count != 1 && count != n)
            throw WrongShape(bounds, n);
        bool namesServe = pairs.Names?.Distinct().Count() == n && pairs.Names.All(name => FormulaCompiler.WhyNotAName(name) is null);
        return new(Repeated(pairs.Lower), Repeated(pairs.Upper), namesServe ? pairs.Names : null);

        double[] Repeated(double[] ends) => count == n ? ends : OptimizationTask.Repeat(ends[0], n);
    }

    /// <summary>
    /// Two pairs can be read either way round. A pair that fixes its coordinate, or runs backwards, tells of the other.
    /// </summary>
    public string? DoubtOrder(BoundsTable bounds)
    {
        if (task["bounds"] is not { } given || bounds is not { Lower: [var a, var c], Upper: [var b, var d] } || !(a < c && b < d))
            return null;
        string advice = Invariant($"If they are [all lowers, all uppers], write lower = [{a}, {b}] and upper = [{c}, {d}].");
        return a > b || c > d ? throw given.Error($"bounds are a [lower, upper] pair for each coordinate, and one of these runs backwards; swap them. {advice}")
            : a == b != (c == d) ? $"the bounds fix {(a == b ? "x1" : "x2")}, since they are a [lower, upper] pair for each coordinate. {advice}"
            : null;
    }

    public Transform ReadTransform(int n, int index)
    {
        task.Blame(() => Require.InRange(n, 1, LargestDimension, "The dimension"));
        return new(n, task["shift"] is { } shift ? Vector(shift, n) : [], task["rotation"] is { } rotation ? Rotation(rotation, n, index) : []);
    }

    /// <summary>A table such as { a = 1, k = 0.1 } goes by name, as does a file with those headers.</summary>
    public double[][] ReadStarts(string[] names)
    {
        if (task["start"] is not { } start)
            return [];
        if (start.Items is [{ Content: TomlTable }, ..])
            return [.. start.Items.Select(point => ByName(point.Table, names))];

        // A column is one point, unless a point has just one coordinate.
        int n = names.Length;
        Matrix points = IsFile(start) ? start.Read(reference => reading.Files.ReadPoints(reference, names)) : Inline(start);
        return [.. points.Values.Chunk(points is { Columns: 1 } && points.Rows == n ? n : Math.Max(1, points.Columns))];
    }

    private static InvalidInputException WrongShape(TomlValue bounds, int n) =>
        bounds.Error(Invariant($"bounds must be [lower, upper], or {n} such pairs; decimals take a point."));

    private static InvalidInputException OtherOrder(TomlValue bounds, int n) => bounds.Error(Invariant(
        $"bounds must be [lower, upper], or {n} such pairs; if these are [all lowers, all uppers], give them as lower and upper."));

    private double[] ByName(TomlTable point, string[] names)
    {
        string[] keys = [.. names.Select(name => name.ToLowerInvariant().Replace('_', '-'))];
        point.AllowOnly(keys);
        return [.. keys.Select(key => definitions.Number(point.Required(key, "1"), reading.Formulas))];
    }

    private BoundsTable Pairs(TomlValue bounds, int n)
    {
        Matrix pairs = Inline(bounds);
        if (pairs.Columns != 2)
            throw pairs.Rows == 2 && pairs.Columns == n ? OtherOrder(bounds, n) : WrongShape(bounds, n);
        return new([.. pairs.Values.Where((_, i) => i % 2 == 0)], [.. pairs.Values.Where((_, i) => i % 2 == 1)], null);
    }

    /// <summary>One number for every coordinate, a list, or a file.</summary>
    private double[] Vector(TomlValue value, int n)
    {
        if (!value.IsList && !IsFile(value))
            return OptimizationTask.Repeat(definitions.Number(value, reading.Formulas), n);
        Matrix numbers = Numbers(value, (rows, columns) => rows * columns == n);
        return value.Blame(() => numbers.AsVector(n, value.IsList ? value.Key : value.Text));
    }

    private double[] Rotation(TomlValue value, int n, int index)
    {
        if (!value.IsList && value.Text.Trim().Equals("random", StringComparison.OrdinalIgnoreCase))
            return RandomRotation.Of(n, task: index);
        Matrix numbers = Numbers(value, (rows, columns) => rows == n && columns == n);
        return value.Blame(() => numbers.AsSquare(n, value.IsList ? value.Key : value.Text));
    }

    private Matrix Numbers(TomlValue value, Func<int, int, bool> fits) => IsFile(value) ? value.Read(reference => reading.Files.Read(reference, fits)) : Inline(value);

    private Matrix Inline(TomlValue list)
    {
        IReadOnlyList<TomlValue> rows = list.Items is [{ IsList: true }, ..] ? list.Items : [list];
        return rows.FirstOrDefault(row => row.Items.Count != rows[0].Items.Count) is { } odd
            ? throw odd.Error($"the rows of {list.Key} differ in length.")
            : new Matrix(rows.Count, rows[0].Items.Count, [.. rows.SelectMany(row => row.Items, (_, item) => definitions.Number(item, reading.Formulas))]);
    }

    /// <summary>
    /// Text is a file if there is one, or if it is no formula of constants. The complaint is then that the file is
    /// missing.
    /// </summary>
    private bool IsFile(TomlValue value)
    {
        if (value.Content is not string text || value.IsNumber)
            return false;
        if (reading.NoteFile(text))
            return true;
        try
        {
            reading.Formulas.Constant(text, definitions.Constants);
            return false;
        }
        catch (InvalidInputException)
        {
            bool looksLikeArithmetic = text.StartsWith('-') || text.AsSpan().ContainsAny("*(^+");
            return !looksLikeArithmetic || (Path.GetExtension(text) is ['.', var letter, ..] && char.IsLetter(letter));
        }
    }
}
