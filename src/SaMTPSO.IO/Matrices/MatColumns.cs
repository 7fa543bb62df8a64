using SaMTPSO.IO.Tables;
using static System.FormattableString;

namespace SaMTPSO.IO.Matrices;

/// <summary>
/// Makes a table of a struct's fields or a file's variables: the vectors that share a length are its columns.
/// </summary>
internal static class MatColumns
{
    private const int ListedOthers = 5;

    /// <summary>
    /// <paramref name="refusal"/> is the message for a caller that wants one matrix, or if there are no vectors.
    /// </summary>
    public static TableSource Open(Dictionary<string, MatValue> members, string name, string refusal) =>
        new(name, Bare: null, _ => ToTable(members, name) ?? throw new InvalidInputException(refusal)) { NeedsNames = refusal };

    private static DataTable? ToTable(Dictionary<string, MatValue> members, string name)
    {
        List<(string Name, ValueColumn? Values)> all = [.. members
            .Select(member => (member.Key, ToColumn(member.Value)))];
        int[] lengths = [.. all
            .Where(member => member.Values is { Numbers.Count: > 0 })
            .Select(member => member.Values!.Rows)];
        if (lengths.Length == 0)
            return null;

        // Single numbers beside the vectors are settings, however many there are.
        int rows = lengths.CountBy(length => length).MaxBy(count => (count.Key > 1, count.Value, count.Key)).Key;
        string[] others = [.. all
            .Where(member => member.Values?.Rows != rows)
            .Take(ListedOthers)
            .Select(member => member.Values is { } values
            ? Invariant($"{member.Name} has {values.Rows}")
            : $"{member.Name} is no vector")];
        string? hint = others.Length == 0
            ? null
            : Invariant($"a column has {rows} values, but {string.Join(", ", others)}");
        all.RemoveAll(member => member.Values?.Rows != rows);
        return DataTable.Of(name, [.. all.Select(member => (member.Name, member.Values!))], hint);
    }

    private static ValueColumn? ToColumn(MatValue value)
    {
        if (value.Numbers is { Rows: 1 } or { Columns: 1 })
            return new ValueColumn(value.Numbers.Values);
        if (value.Lines is { } lines)
            return new ValueColumn(Numbers: null, lines.Value);
        if (value.Cells is not { } cells || !cells.All(IsSingle))
            return null;

        string?[] texts = [.. cells
            .Select(cell => cell.Numbers is { Values: [_] } ? null : cell.Lines?.Value.FirstOrDefault() ?? "")];
        double[]? numbers = texts.Contains(null) ? [.. cells.Select(cell => cell.Numbers?.Values.FirstOrDefault() ?? 0)] : null;
        return new ValueColumn(numbers, texts);

        static bool IsSingle(MatValue cell) => cell.Numbers is { Values.Length: <= 1 } || cell.Lines?.Value is { Length: <= 1 };
    }
}
