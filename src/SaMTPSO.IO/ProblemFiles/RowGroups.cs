using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Reads <c>by</c>, which splits a table's rows into data sets.</summary>
internal sealed class RowGroups(Reading reading, TomlValue by, DataTable table)
{
    private const int GroupsListed = 5;

    public int[] Columns { get; } = [.. by.Items.Select(column => column.Read(table.Find))];

    /// <summary>For each value, in order of appearance, its places among some rows.</summary>
    public OrderedDictionary<string, List<int>> Split(int[] rows)
    {
        OrderedDictionary<string, List<int>> groups = [];
        foreach ((int place, int row) in rows.Index())
        {
            string[] cells = CellsOf(row);
            if (cells.Length == 0 || Array.Exists(cells, string.IsNullOrWhiteSpace))
            {
                throw by.Error($"{table.At(row)} has no value to group it by; "
                    + "give every row one, or remove a row that is not data.");
            }

            string value = string.Join(", ", cells);
            if (!groups.TryGetValue(value, out List<int>? places))
            {
                reading.CountTasks(groups.Count == 0 ? 0 : 1, by);
                groups[value] = places = [];
            }

            places.Add(place);
        }

        WarnOfLookalikes(groups, rows);
        return groups;
    }

    /// <summary>A group whose rows all have gaps would otherwise just be absent from the results.</summary>
    public void WarnOfEmptied(int[] wanted, int[] complete)
    {
        if (wanted.Length > complete.Length && ValuesIn(wanted).Except(ValuesIn(complete)).ToArray() is [_, ..] emptied)
        {
            string which = ShortList.Of(emptied.Select(value => CellText.Quote(value)), GroupsListed);
            table.Warn($"{table.Name}: every row of {which} has a missing value, which leaves nothing of it to fit.");
        }

        IEnumerable<string> ValuesIn(int[] rows) => rows.Select(row => string.Join(", ", CellsOf(row)));
    }

    private string[] CellsOf(int row) => Array.ConvertAll(Columns, column => table.Text(row, column));

    /// <summary>A slip in typing a label would otherwise split its group without a word.</summary>
    private void WarnOfLookalikes(OrderedDictionary<string, List<int>> groups, int[] rows)
    {
        IEnumerable<string[]> alike = groups.Keys.GroupBy(Labels.Plain, (_, labels) => labels.ToArray());
        if (alike.FirstOrDefault(labels => labels.Length > 1) is [string first, string second, ..])
        {
            table.Warn($"{table.At(rows[groups[second][0]])}: {CellText.Quote(second)} and {CellText.Quote(first)} "
                + "are spelt differently, so each has a fit of its own; if they are one group, spell them alike.");
        }
    }
}
