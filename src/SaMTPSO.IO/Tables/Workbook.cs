using System.Text;
using ExcelDataReader;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>Reads the cells of one sheet of an .xlsx file: their stored values, whatever digits Excel shows.</summary>
internal static class Workbook
{
    /// <summary>
    /// On rows times columns. Formats reach far past the data, and the library visits every empty cell.
    /// </summary>
    private const int AreaLimit = 50_000_000;

    /// <summary>With no name, the first visible sheet that has cells.</summary>
    public static Grid ReadSheet(byte[] bytes, string name, string sheet, Action<string> warn)
    {
        // The library asks for Windows-1252 whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            return sheet == "" ? ReadFirst(reader, name, Read, warn) : ReadNamed(reader, name, sheet, Read);

            ValueGrid Read(string called) => ReadCells(reader, called, UncalculatedCells.Find(bytes, reader.Name));
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            throw new InvalidInputException(
                $"{name} is damaged, and cannot be read as a workbook; open it in a spreadsheet and save it again.", failure);
        }
    }

    /// <summary>The place of a name in a list, in any case.</summary>
    public static int IndexOf(string name, string[] names, string lacks)
    {
        int exact = Array.IndexOf(names, name);
        int found = exact >= 0
            ? exact
            : Array.FindIndex(names, other => other.Trim().Equals(name, StringComparison.OrdinalIgnoreCase));
        return found >= 0
            ? found
            : throw new InvalidInputException($"{lacks} '{name}'; {Spelling.Advice(name, [.. names.Select(other => CellText.Shorten(other))])}");
    }

    private static ValueGrid ReadNamed(IExcelDataReader reader, string name, string sheet, Func<string, ValueGrid> read)
    {
        List<string> others = [];
        do
        {
            if (reader.Name.Trim().Equals(sheet.Trim('\''), StringComparison.OrdinalIgnoreCase))
                return read($"{name}:{reader.Name}");
            others.Add(reader.Name);
        }
        while (reader.NextResult());
        throw new InvalidInputException($"{name} has no sheet '{sheet}'; {Spelling.Advice(sheet, others)}");
    }

    private static ValueGrid ReadFirst(
        IExcelDataReader reader, string name, Func<string, ValueGrid> read, Action<string> warn)
    {
        ValueGrid? first = null;
        string chosen = "";
        do
        {
            if (reader.VisibleState is "hidden" or "veryhidden" || reader.FieldCount == 0)
                continue;
            if (first is { Rows: > 0 })
            {
                warn(
                    $"{name} has several sheets, and '{chosen}' is read; name the one that you mean, as in {Path.GetFileName(name)}:{reader.Name}.");
                break;
            }

            chosen = reader.Name;
            first = read(reader.ResultsCount == 1 ? name : $"{name}:{chosen}");
        }
        while (reader.NextResult());
        return first ?? new ValueGrid(name, []);
    }

    private static ValueGrid ReadCells(IExcelDataReader reader, string name, UncalculatedCells uncalculated)
    {
        // The library does not count rows and columns that hold only formulas without values.
        int rows = Math.Max(reader.RowCount, uncalculated.LastRow);
        int fields = Math.Max(reader.FieldCount, uncalculated.Columns);
        if ((long)rows * fields > AreaLimit)
            throw Grid.TooManyCells(name);

        List<int> lines = [];
        List<(List<double> Numbers, List<string?> Texts)> columns = [];
        for (int line = 1; line <= rows; line++)
        {
            int stored = reader.Read() ? reader.FieldCount : 0, width = fields;
            string? Text(int column) => uncalculated.Contains(line, column) ? UncalculatedCells.Text
                : column < stored ? TextOf(reader, column)
                : "";
            while (width > 0 && Text(width - 1) is "")
                width--;
            if (width == 0)
                continue;
            if (lines.Count > Grid.RowLimit + Grid.Top)
                throw Grid.TooManyRows(name);
            if ((long)lines.Count * Math.Max(width, columns.Count) > Matrix.NumberLimit)
                throw Grid.TooManyCells(name);

            while (columns.Count < width)
                columns.Add(([.. lines.Select(_ => 0.0)], [.. lines.Select(_ => "")]));
            for (int column = 0; column < columns.Count; column++)
            {
                string? text = Text(column);
                columns[column].Numbers.Add(text is null ? reader.GetDouble(column) : 0);
                columns[column].Texts.Add(text);
            }

            lines.Add(line);
        }

        ValueColumn[] values = [.. columns.Select(column => new ValueColumn(column.Numbers, column.Texts))];
        return new ValueGrid(name, values, lines) { Uncalculated = uncalculated };
    }

    /// <summary>Null for a number.</summary>
    private static string? TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double => null,
        null => reader.GetCellError(column) switch
        {
            null => "",
            CellError.DIV0 => "#DIV/0!",
            CellError.NA => "#N/A",
            var error => $"#{error}!",
        },
        DateTime date =>
            date.TimeOfDay == TimeSpan.Zero ? Invariant($"{date:yyyy-MM-dd}") : Invariant($"{date:yyyy-MM-dd HH:mm:ss}"),
        TimeSpan time => Invariant($"{(long)time.TotalHours}:{time:mm\\:ss}"),
        var other => Invariant($"{other}").Trim().ReplaceLineEndings(" "),
    };
}
