using System.Text.RegularExpressions;
using SaMTPSO.IO.Tables;
using static System.FormattableString;

namespace SaMTPSO.IO.Matrices;

/// <summary>
/// Follows a reference into a MAT file as MATLAB would: <c>name</c>, <c>name{2}</c>, <c>s.field</c> or
/// <c>s(2).field</c>.
/// </summary>
internal static partial class MatReference
{
    public static TableSource Open(Dictionary<string, MatValue> variables, string path, string reference)
    {
        if (Steps().Match(reference) is not { Success: true } steps)
            throw new InvalidInputException($"'{reference}' names nothing in {path}; write it like name, name{{2}} or s.field.");

        // MATLAB keeps the insides of its objects in a variable without a name.
        var file = variables.Where(variable => variable.Key != "").ToDictionary(StringComparer.Ordinal);
        string name = steps.Groups["name"].Value.Trim();
        if (file.Count == 0)
            throw new InvalidInputException($"{path} holds no variables; save it again.");
        if (name == "" && file.Count > 1)
            return MatColumns.Open(file, path, $"{path} holds several variables; name one, as in {Path.GetFileName(path)}:{file.Keys.First()}.");

        string reached = name == "" ? file.Keys.First() : Member(file.Keys, name, $"{path} has no variable");
        MatValue value = file[reached];
        foreach (string step in steps.Groups["step"].Captures.Select(capture => capture.Value))
        {
            value = Follow(value, step, reached, path);
            reached += step;
        }

        return Open(value, reached, path);
    }

    private static MatValue Follow(MatValue value, string step, string reached, string path)
    {
        string what = $"{reached} in {path} is {value.Kind}";
        if (step[0] == '{')
        {
            IReadOnlyList<MatValue> cells = value.Cells
                ?? throw new InvalidInputException($"{what}, which has no cells; leave out the braces.");
            return cells[Index(step, cells.Count, $"A cell's number in {reached}")];
        }

        IReadOnlyList<Dictionary<string, MatValue>> structs = value.Structs?.Value
            ?? throw NoStruct(value, $"{what}, which has no {step}");
        if (step[0] == '(')
            return value with { Structs = new([structs[Index(step, structs.Count, $"An element's number in {reached}")]]) };
        return structs is [var fields]
            ? fields[Member(fields.Keys, step[1..].Trim(), $"{reached} in {path} has no field")]
            : throw new InvalidInputException(Invariant(
                $"{what} array of {structs.Count}; choose an element, as in {reached}(1){step}."));
    }

    private static TableSource Open(MatValue value, string reached, string path)
    {
        string name = $"{path}:{reached}", example = $"{Path.GetFileName(path)}:{reached}";
        if (value.Numbers is { } numbers)
            return TableSource.Of(name, numbers);
        if (value.Cells is { } cells)
        {
            throw new InvalidInputException(Invariant(
                $"{reached} in {path} is a cell array of {cells.Count}; choose a cell, as in {example}{{1}}."));
        }

        return value.Structs?.Value switch
        {
            null => throw NoStruct(value, $"{reached} in {path} is {value.Kind}"),
            [] or [{ Count: 0 }, ..] => throw new InvalidInputException($"{reached} in {path} is an empty struct; save it again."),
            [var fields] => MatColumns.Open(fields, name, $"{reached} in {path} is a struct; name a field, as in {example}.{fields.Keys.First()}."),
            var rows => MatColumns.Open(
                rows[0].Keys.ToDictionary(field => field, field => new MatValue("a cell array", Cells: [.. rows.Select(row => row[field])])),
                name,
                $"{reached} in {path} is a struct array; choose an element, as in {example}(1)."),
        };
    }

    private static InvalidInputException NoStruct(MatValue value, string what) => new(value.Kind == MatFile.ObjectKind
        ? $"{what}; save a table as table2struct(T, 'ToScalar', true), and anything else as a real, full matrix."
        : $"{what}; save it as a real, full matrix.");

    private static int Index(string step, int count, string what) =>
        Require.InRange(new Typed(step[1..^1], what).Int32(), 1, count, what) - 1;

    private static string Member(IReadOnlyCollection<string> names, string name, string lacks) =>
        names.Contains(name) ? name
        : names.Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray() is [string only] ? only
        : throw new InvalidInputException($"{lacks} '{name}'; {Spelling.Advice(name, names)}");

    [GeneratedRegex(@"^(?<name>[^{}().]*)(?<step>\{[^{}]*\}|\([^()]*\)|\.[^{}().]+)*$")]
    private static partial Regex Steps();
}
