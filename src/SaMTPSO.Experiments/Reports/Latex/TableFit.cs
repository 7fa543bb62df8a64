using System.Text;

namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>Fits a table to a width: first by wrapping its cells, and then by splitting its columns into parts.</summary>
internal static class TableFit
{
    /// <summary>In points, as are all widths here.</summary>
    public const float FontSize = 8, ColumnGap = 7, MarkWidth = 8;

    private const float WidestFigure = 130, WidestHeadingWord = 64, NarrowestLabel = 24;

    /// <summary>The shares of the width that long labels may take. The second is for when that saves a part.</summary>
    private static readonly float[] LabelShares = [0.4f, 0.25f];

    /// <summary>No letter of Times is wider than this makes it, but for a few in bold.</summary>
    public static float WidthOf(string text)
    {
        float ems = 0;
        foreach (Rune letter in text.EnumerateRunes())
        {
            ems += letter.Value switch
            {
                ' ' or '.' or ',' => 0.25f,
                'i' or 'j' or 'l' or 't' or ':' or ';' or '/' => 0.28f,
                'f' or 'r' or 'I' or '(' or ')' or '[' or ']' or '-' or '!' or '\'' => 0.34f,
                'a' or 'c' or 'e' or 's' or 'z' => 0.445f,
                '+' or '=' => 0.57f,
                'm' or 'w' or '&' or '<' or '>' or '−' => 0.8f,
                '%' => 0.85f,
                'M' or 'W' or '@' => 0.95f,
                >= 'A' and <= 'Z' => 0.73f,
                < 0x7F => 0.5f,
                _ when CodePoint.NeedsShaping(letter) => 4.5f,
                < 0x2000 => 0.75f,
                _ => 1,
            };
        }

        return FontSize * ems;
    }

    public static bool HasMarks(Table table, int column) => table.Rows.Any(row => row[column].Mark is not null);

    public static float Padding(Table table, int column) => ColumnGap + (HasMarks(table, column) ? MarkWidth : 0);

    /// <summary>The whole table, with no cell wrapped.</summary>
    public static TablePart Flat(Table table) =>
        new(table, [.. table.Headings.Select((_, c) => (c, ColumnWidth(table, c, isStacked: false)))]);

    /// <summary>As few parts as will do. Each repeats the columns that name the rows, and any baseline.</summary>
    public static TablePart[] Parts(Table table, float width)
    {
        if (Flat(table) is var whole && whole.Width <= width)
            return [whole];

        IEnumerable<TablePart[]> ways =
            from share in LabelShares
            from isStacked in (bool[])[false, true]
            select Split(table, width, share, isStacked);
        return ways.MinBy(parts => parts.Length)!;
    }

    private static TablePart[] Split(Table table, float width, float labelShare, bool isStacked)
    {
        (int Index, float Width)[] figures = [.. Enumerable.Range(table.Labels, table.Headings.Count - table.Labels)
            .Select(c => (c, Math.Min(ColumnWidth(table, c, isStacked), WidestFigure)))];
        float[] padded = [.. figures.Select(column => column.Width + Padding(table, column.Index))];
        (int Index, float Width)[] labels = Labels(table, Math.Max(labelShare * width, width - padded.Sum()));
        int baselines = table.HasBaseline ? 1 : 0;
        (int Index, float Width)[] repeated = [.. labels, .. figures[..baselines]];
        (figures, padded) = (figures[baselines..], padded[baselines..]);
        float room = width - new TablePart(table, repeated).Width;

        // The narrowest limit that needs no more parts spreads the columns evenly.
        int count = Pack(padded, room).Count;
        while (room > 1 && Pack(padded, room - 1).Count == count)
            room--;
        return [.. Pack(padded, room).Select(range => new TablePart(table, [.. repeated, .. figures[range]]))];
    }

    /// <summary>The widest labels are narrowed until all of them fit.</summary>
    private static (int Index, float Width)[] Labels(Table table, float room)
    {
        float[] widths = [.. Enumerable.Range(0, table.Labels).Select(c => ColumnWidth(table, c, isStacked: false))];
        float limit = room;
        while (limit > NarrowestLabel && widths.Sum(width => Math.Min(width, limit) + ColumnGap) > room)
            limit--;
        return [.. widths.Select((width, c) => (c, Math.Min(width, limit)))];
    }

    private static List<Range> Pack(float[] widths, float room)
    {
        List<Range> parts = [];
        int start = 0;
        for (int next = 1; next < widths.Length; next++)
        {
            if (widths[start..(next + 1)].Sum() <= room)
                continue;
            parts.Add(start..next);
            start = next;
        }

        return [.. parts, start..];
    }

    /// <summary>A heading may always be wrapped. Stacked cells are too, so that a deviation stands below its mean.</summary>
    private static float ColumnWidth(Table table, int column, bool isStacked)
    {
        string heading = table.Headings[column];
        float least = Math.Min(Math.Max(WidestWord(heading), WidthOf(heading) / 2.5f), WidestHeadingWord);
        IEnumerable<string> texts = table.Rows.Select(row => row[column].Text);
        return texts.Select(text => isStacked ? Math.Max(WidestWord(text), WidthOf(text) / 2) : WidthOf(text))
            .Append(least).Max();

        static float WidestWord(string text) => text.Split(' ').Max(WidthOf);
    }
}
