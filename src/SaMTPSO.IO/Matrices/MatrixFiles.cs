using System.Text.RegularExpressions;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Matrices;

/// <summary>
/// Finds the numbers behind a reference, such as <c>shift.csv</c>, <c>book.xlsx:Sheet</c> or <c>data.mat:s.name{2}</c>.
/// docs/reference/tables.md describes them. Each table and MAT file is read once.
/// </summary>
/// <param name="folder">What a relative path is relative to.</param>
internal sealed partial class MatrixFiles(string folder)
{
    private readonly Dictionary<string, Dictionary<string, MatValue>> _matFiles = [];
    private readonly Dictionary<string, Func<TableRequest?, DataTable>> _tables = [];
    private readonly List<string> _warnings = [];

    /// <summary>What was doubtful in all that has been read.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>A vector or a matrix. <paramref name="fits"/> settles a doubtful comma in a text file.</summary>
    public Matrix Read(string reference, Func<int, int, bool> fits) =>
        WithinMemory(reference, () => Open(reference).Read(fits, byName: _ => null, PointsTable.ReadNumbers, Warn));

    /// <summary>Without a request, the whole file is taken for one table.</summary>
    public DataTable ReadTable(string reference, TableRequest? request = null) => WithinMemory(reference, () =>
    {
        if (!_tables.TryGetValue(reference, out Func<TableRequest?, DataTable>? choose))
            _tables[reference] = choose = TablesOf(Open(reference, limitRows: true));
        return choose(request);
    });

    /// <summary>A point on each row, in the order of the names.</summary>
    public Matrix ReadPoints(string reference, IReadOnlyList<string> names) =>
        WithinMemory(reference, () => PointsTable.Read(Open(reference), names, Warn));

    public Matrix ReadPoints(byte[] bytes, string name, IReadOnlyList<string> names) =>
        WithinMemory(name, () => PointsTable.Read(Open(bytes, name, part: "", limitRows: false), names, Warn));

    public BoundsTable ReadBounds(string reference, int? dimension) =>
        WithinMemory(reference, () => BoundsTable.Read(Open(reference), dimension, Warn));

    /// <summary>The references that one with * or ? in its file's name stands for, in natural order.</summary>
    public IReadOnlyList<string> Expand(string reference)
    {
        (string file, string part) = Split(reference);
        return !file.AsSpan().ContainsAny('*', '?') || File.Exists(Resolve(file))
            ? [reference]
            : [.. Wildcards.Expand(folder, file).Select(match => part == "" ? match : $"{match}:{part}")];
    }

    /// <summary>A file within the limits may still be too much for a small container.</summary>
    private static T WithinMemory<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException failure)
        {
            throw new InvalidInputException(
                $"{name} does not fit in memory; save only the rows and columns that you need.", failure);
        }
    }

    private static (string File, string Part) Split(string reference) =>
        PartOfFile().Match(reference.Trim()) is { Success: true } match
        ? (match.Groups["file"].Value, match.Groups["part"].Value.Trim())
        : (reference.Trim(), "");

    [GeneratedRegex(@"^(?<file>.*\.(mat|xlsx|xlsm|npy|npz))\s*:(?<part>[^:/\\]*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, matchTimeoutMilliseconds: 500)]
    private static partial Regex PartOfFile();

    private Func<TableRequest?, DataTable> TablesOf(TableSource source)
    {
        if (source.Chooser?.Invoke(Warn) is { } chooser)
            return request => chooser.Choose(request, Warn);
        DataTable only = source.Table(Warn);
        return request => request?.HeaderLine is null
            ? only
            : throw new InvalidInputException($"{source.Name} has no line of column names to choose; remove header.");
    }

    private TableSource Open(string reference, bool limitRows = false)
    {
        (string file, string part) = Split(reference);
        string path = Resolve(file);
        if (!file.EndsWith(".mat", StringComparison.OrdinalIgnoreCase))
            return Open(UserFile.ReadBytes(path), path, part, limitRows);

        if (!_matFiles.TryGetValue(path, out Dictionary<string, MatValue>? variables))
            _matFiles[path] = variables = MatFile.Read(path);
        return MatReference.Open(variables, path, part);
    }

    /// <summary>
    /// The contents tell the kind of file, since instruments call their text files .xls and a pipe has no name.
    /// </summary>
    private TableSource Open(byte[] bytes, string name, string part, bool limitRows)
    {
        if (NpyFile.Begins(bytes))
            return NpyFile.Open(bytes, name, part);
        if (ZipFiles.Begins(bytes))
            return ZipFiles.Open(bytes, name, part);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InvalidInputException(
                $"{name} is an old Excel file or has a password; save it as .xlsx without one, or as CSV.");
        }

        if (part != "")
            throw new InvalidInputException($"{name} is not what its name says, and has no part '{part}'; save it again.");

        if (limitRows)
            TextTable.RequireFewRows(bytes, name);
        return TableSource.OfText(UserFile.Decode(bytes, name, Warn), name);
    }

    private void Warn(string warning)
    {
        if (!_warnings.Contains(warning))
            _warnings.Add(warning);
    }

    /// <summary>A problem written on Windows keeps working elsewhere.</summary>
    private string Resolve(string path) =>
        Path.Combine(folder, path) is var exact && File.Exists(exact)
            ? exact
            : Path.Combine(folder, path.Replace('\\', '/'));
}
