using System.Buffers;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// A long text table whose columns have fixed names, as programs export them. Every row under the header is a record:
/// none is taken for units or a total, as it might be in a <see cref="DataTable"/>, and there is no limit on their count.
/// </summary>
internal sealed class RecordFile
{
    public const int SizeLimit = 256 << 20;

    /// <summary>The text is split into cells a block at a time, which keeps within a grid's limits.</summary>
    private const int BlockLength = 1 << 20;

    private static readonly char[] Separators = [',', ';', '\t', '|', TextGrid.Spaces];

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-=:_+ ");

    private readonly string _text;
    private readonly char _separator;
    private readonly int _headerLine;

    private RecordFile(string name, string text, char separator, int headerLine, string[] header)
    {
        (Name, _text, _separator, _headerLine) = (name, text, separator, headerLine);
        Header = header;
    }

    public string Name { get; }

    public IReadOnlyList<string> Header { get; }

    /// <summary>Opens a file at the first line that passes for its header.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isHeader">Is asked of each line at the top, as if it were the header.</param>
    /// <param name="wanted">What the header should hold, for the refusal if no line does.</param>
    /// <param name="warn">Is told of a guessed encoding.</param>
    public static RecordFile Open(string path, Func<RecordFile, bool> isHeader, string wanted, Action<string> warn)
    {
        string text = UserFile.ReadText(path, SizeLimit, warn);
        string top = text[..Math.Min(text.Length, BlockLength)];
        IEnumerable<RecordFile> candidates =
            from separator in Separators
            let grid = new TextGrid(top, path, separator, isSample: true)
            from line in LinesOf(grid)
            select new RecordFile(path, text, separator, line.Number, line.Cells);
        return candidates.FirstOrDefault(isHeader) ?? throw new InvalidInputException(
            $"{path} has no line that names the columns {wanted}; add that line, or rename the columns.");
    }

    /// <summary>The column with one of these names, whatever its case, spaces and underscores. Null if none has.</summary>
    public int? Find(params string[] names) => names
        .Select(name => Enumerable.Range(0, Header.Count).Where(column => IsSameName(Header[column], name)).ToArray())
        .FirstOrDefault(columns => columns.Length > 0) switch
    {
        null => null,
        [int only] => only,
        var several => throw new InvalidInputException(
            $"{Name} has several columns called {CellText.Quote(Header[several[0]])}; keep one of them."),
    };

    /// <summary>Those that it has of some columns, each of which may go by several names.</summary>
    public int[] FindEach(params string[][] columns) => [.. columns.Select(Find).OfType<int>()];

    /// <summary>The rows below the header. A line that looks like a row and is passed over gets a warning.</summary>
    public IEnumerable<RecordRow> Read(Action<string> warn)
    {
        List<int> passedOver = [];
        foreach ((TextGrid grid, int linesBefore) in Blocks())
        {
            if (grid.SwallowingLine + linesBefore is { } quoted)
                warn($"{At(quoted)}: a quoted cell runs on over the next line; if that is a row, remove the quotes.");
            for (int row = 0; row <= grid.Rows; row++)
            {
                passedOver.AddRange(
                    from comment in grid.CommentsJustAbove(row)
                    where comment.Line + linesBefore > _headerLine && comment.Text.Count(_separator) >= Header.Count - 2
                    select comment.Line + linesBefore);
                if (row == grid.Rows)
                    break;

                var record = new RecordRow(this, grid, row, grid.Line(row) + linesBefore);
                if (record.Line < _headerLine && grid.Width(row) >= Header.Count && grid.HasNumber(row))
                    passedOver.Add(record.Line);
                if (record.Line > _headerLine && !RepeatsHeader(grid, row) && !IsRule(grid, row))
                    yield return Checked(record, grid, row);
            }
        }

        if (passedOver.Count > 0)
        {
            warn($"{Name}: {Lines(passedOver)} may hold results, but a line that is above the header, or begins with # "
                + "or %, is passed over.");
        }
    }

    /// <summary>The start of a message about a line.</summary>
    public string At(int line) => Invariant($"{Name}, line {line}");

    /// <summary>As in "line 4" or "lines 4, 9, 12 and 20 more".</summary>
    public static string Lines(IReadOnlyCollection<int> lines) =>
        $"line{(lines.Count == 1 ? "" : "s")} {ShortList.Of(lines.Order().Select(line => Invariant($"{line}")), most: 3)}";

    /// <summary>numpy.savetxt writes its header as a comment.</summary>
    private static IEnumerable<(int Number, string[] Cells)> LinesOf(TextGrid grid) =>
    [
        .. Enumerable.Range(0, grid.Rows).Select(row => (grid.Line(row), grid.Texts(row))),
        .. from comment in grid.CommentsJustAbove(0).TakeLast(1)
           let split = new TextGrid(comment.Text, grid.Name, grid.Separator)
           where split.Rows == 1
           select (comment.Line, split.Texts(0)),
    ];

    private static bool IsSameName(string cell, string name) =>
        cell.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant)
            .SequenceEqual(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    private static bool IsRule(TextGrid grid, int row) =>
        !grid.Raw(row, 0).ContainsAnyExcept(RuleSigns) && grid.IsRule(row);

    /// <summary>As it does where files were joined end to end.</summary>
    private bool RepeatsHeader(TextGrid grid, int row) =>
        grid.Raw(row, Header.Count - 1).Contains(Header[^1], StringComparison.Ordinal)
        && grid.Texts(row).Select(cell => cell.TrimStart('\uFEFF')).SequenceEqual(Header);

    /// <summary>A cell too many or too few may have moved the others into the wrong columns.</summary>
    private RecordRow Checked(RecordRow record, TextGrid grid, int row)
    {
        if (grid.Width(row) <= Header.Count && grid.Cells(row) >= Header.Count)
            return record;

        string advice = grid.Cells(row) < Header.Count
            ? "complete the row, or remove it if it is no result"
            : "put quotes round a cell that holds the separator, and give every column a name";
        string cells = Phrases.Count(grid.Cells(row), "cell");
        throw new InvalidInputException(
            Invariant($"{At(record.Line)}: it has {cells}, but the header has {Header.Count}; {advice}."));
    }

    private IEnumerable<(TextGrid Grid, int LinesBefore)> Blocks()
    {
        for (int start = 0, lines = 0; start < _text.Length;)
        {
            string block = _text[start..EndOfBlock(start)];
            yield return (new TextGrid(block, Name, _separator), lines);
            start += block.Length;
            lines += block.Count('\n') + block.Count('\r') - block.AsSpan().Count("\r\n");
        }
    }

    /// <summary>At the end of a line, and outside quotes unless one is never closed.</summary>
    private int EndOfBlock(int start)
    {
        int end = EndOfLine(start + BlockLength);
        bool isQuoted = int.IsOddInteger(_text.AsSpan(start..end).Count('"'));
        while (isQuoted && end < Math.Min(_text.Length, start + (2 * BlockLength)))
        {
            int next = EndOfLine(end);
            isQuoted ^= int.IsOddInteger(_text.AsSpan(end..next).Count('"'));
            end = next;
        }

        return end;
    }

    private int EndOfLine(int from)
    {
        int at = from < _text.Length ? _text.IndexOfAny(['\r', '\n'], from) : -1;
        return at < 0 ? _text.Length : at + (_text.AsSpan(at).StartsWith("\r\n") ? 2 : 1);
    }
}
