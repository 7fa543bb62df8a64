using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace SaMTPSO.IO.Tables;

/// <summary>What a workbook has stored as the result of a formula.</summary>
internal enum StoredResult
{
    Nothing,

    /// <summary>0 or an empty text, which may be a result or may only hold its place.</summary>
    Zero,
    Other,
}

/// <summary>Reads from a workbook's XML which cells of a sheet are formulas. ExcelDataReader does not tell.</summary>
internal sealed class SheetFormulas
{
    private const int ColumnLimit = 16_384, Letters = 26;

    /// <summary>For each column, the last row that an array formula fills. Only its first cell holds it.</summary>
    private readonly int[] _arrayEnds = new int[ColumnLimit];

    public SheetFormulas(byte[] workbook, string sheet)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        string? id = null, part = null;
        foreach (XmlReader element in Elements(archive, "workbook.xml"))
        {
            if (element.LocalName == "calcPr")
                AwaitsCalculation = AsksForCalculation(element);
            else if (element.LocalName == "sheet" && XmlConvert.DecodeName(element["name"]) == sheet)
                id = RelationshipOf(element);
        }

        foreach (XmlReader element in Elements(archive, "workbook.xml.rels"))
            part = id is not null && element["Id"] == id ? element["Target"] : part;
        if (part is not null)
            ReadCells(Elements(archive, part.Replace('\\', '/').TrimStart('.', '/')));
    }

    /// <summary>Whether the writer left it to the next spreadsheet to work the formulas out.</summary>
    public bool AwaitsCalculation { get; private set; }

    /// <summary>Rows count from 1, and columns from 0.</summary>
    public List<(int Row, int Column, StoredResult Result)> Cells { get; } = [];

    /// <summary>As in B4.</summary>
    public static string Address(int row, int column) => FormattableString.Invariant($"{LettersOf(column)}{row}");

    private static string LettersOf(int column) =>
        column < 0 ? "" : LettersOf((column / Letters) - 1) + (char)('A' + (column % Letters));

    private static (int Row, int Column) Locate(ReadOnlySpan<char> address)
    {
        int digits = address.IndexOfAnyInRange('0', '9'), column = 0;
        foreach (char letter in address[..digits].Trim('$'))
            column = (column * Letters) + (char.ToUpperInvariant(letter) - 'A' + 1);
        return (int.Parse(address[digits..], CultureInfo.InvariantCulture), column - 1);
    }

    /// <summary>XlsxWriter leaves the flag out in its manual mode, where its fixed calcId gives it away.</summary>
    private static bool AsksForCalculation(XmlReader settings) =>
        settings["fullCalcOnLoad"] is "1" or "true"
        || (settings["calcOnSave"] == "0" && settings["calcId"] == "124519");

    /// <summary>The attribute r:id, whose namespace differs between the two kinds of .xlsx.</summary>
    private static string? RelationshipOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }

        return null;
    }

    /// <summary>The reader at the start of each element of the part whose path ends so.</summary>
    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string path)
    {
        ZipArchiveEntry? part = archive.Entries.FirstOrDefault(entry =>
            $"/{entry.FullName.Replace('\\', '/')}".EndsWith($"/{path}", StringComparison.OrdinalIgnoreCase));
        if (part is null)
            yield break;
        using var reader = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
                yield return reader;
        }
    }

    private static StoredResult ResultOf(XmlReader value, bool isText) =>
        (value.IsEmptyElement || !value.Read() ? "" : value.Value.Trim()) switch
        {
            "" => isText ? StoredResult.Zero : StoredResult.Nothing,
            "0" or "0.0" => StoredResult.Zero,
            _ => StoredResult.Other,
        };

    private void ReadCells(IEnumerable<XmlReader> elements)
    {
        int row = 0, column = -1;
        bool isText = false;
        foreach (XmlReader element in elements)
        {
            bool isFormula = Cells is [.., var last] && (last.Row, last.Column) == (row, column);
            switch (element.LocalName)
            {
                case "row":
                    row = element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = element["r"] is { } address ? Locate(address).Column : column + 1;
                    isText = element["t"] == "str";
                    if (row <= _arrayEnds[column])
                        Cells.Add((row, column, StoredResult.Nothing));
                    break;

                // Deeper down, an f is a rule of validation or of formatting.
                case "f" when element.Depth == 4 && !isFormula:
                    Cells.Add((row, column, StoredResult.Nothing));
                    if (element["t"] == "array" && element["ref"]?.Split(':') is [_, string corner])
                        NoteArray(column, Locate(corner));
                    break;
                case "v" when isFormula:
                    Cells[^1] = (row, column, ResultOf(element, isText));
                    break;
                case "is" when isFormula:
                    Cells[^1] = (row, column, StoredResult.Other);
                    break;
                case "sheetCalcPr":
                    AwaitsCalculation |= AsksForCalculation(element);
                    break;
            }
        }
    }

    private void NoteArray(int firstColumn, (int Row, int Column) corner) =>
        _arrayEnds.AsSpan(firstColumn..(corner.Column + 1)).Fill(corner.Row);
}
