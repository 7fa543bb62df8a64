using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SaMTPSO.IO.Matrices;

/// <summary>Finds the numbers behind a reference: <c>shift.csv</c>, <c>data.mat</c>, <c>data.mat:name</c> or <c>data.mat:name{2}</c>. Each MAT file is read once.</summary>
/// <param name="folder">What a relative path is relative to.</param>
internal sealed partial class MatrixFiles(string folder)
{
    private readonly Dictionary<string, Dictionary<string, MatValue>> _read = [];

    /// <summary><paramref name="fits"/> settles a doubtful comma in a text file.</summary>
    public Matrix Read(string reference, Func<int, int, bool> fits)
    {
        Match parts = MatReference().Match(reference = reference.Trim());
        string path = Resolve(parts.Success ? parts.Groups["file"].Value : reference);
        if (!parts.Success)
            return MatrixText.Parse(UserFile.ReadText(path), path, fits);

        Dictionary<string, MatValue> variables = _read.TryGetValue(path, out Dictionary<string, MatValue>? known) ? known : _read[path] = MatFile.Read(path);
        string name = parts.Groups["name"].Value.Trim();
        string[] candidates = variables.ContainsKey(name) ? [name] : [.. variables.Keys.Where(key => name.Length == 0 || key.Equals(name, StringComparison.OrdinalIgnoreCase))];
        if (candidates is not [string found])
        {
            throw new InvalidInputException(variables.Count == 0 ? $"{path} holds no variables; save it again."
                : name.Length == 0 ? $"{path} holds several variables; name one, as in {Path.GetFileName(path)}:{candidates[0]}."
                : $"{path} has no variable '{name}'; {Spelling.Advice(name, variables.Keys)}");
        }

        MatValue value = variables[found];
        foreach (Capture index in parts.Groups["cell"].Captures)
        {
            IReadOnlyList<MatValue> cells = value.Cells ?? throw new InvalidInputException($"{found} in {path} is {value.Kind}, which has no cells; leave out the braces.");
            value = cells[Require.InRange(new Typed(index.Value, "A cell's number").Int32(), 1, cells.Count, $"A cell's number in {found}") - 1];
        }

        return value.Numbers ?? throw new InvalidInputException(value.Cells is { } all
            ? Invariant($"{found} in {path} is a cell array of {all.Count}; choose a cell, as in {Path.GetFileName(path)}:{found}{{1}}.")
            : $"{found} in {path} is {value.Kind}; save it as a real, full matrix.");
    }

    [GeneratedRegex(@"^(?<file>.*\.mat)\s*(:(?<name>[^{}:/\\]*)(\{(?<cell>[^{}]*)\})*)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, matchTimeoutMilliseconds: 500)]
    private static partial Regex MatReference();

    /// <summary>A problem written on Windows keeps working elsewhere.</summary>
    private string Resolve(string path) => Path.Combine(folder, path) is var exact && File.Exists(exact) ? exact : Path.Combine(folder, path.Replace('\\', '/'));
}
