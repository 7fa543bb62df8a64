using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>The columns' names beside their lines. It is as high as it must be to show every name in full.</summary>
internal static class Legend
{
    private const float SampleWidth = 24, Indent = SampleWidth + 3, Gap = 7, Margin = 2;

    /// <summary>A long name is wrapped if that lets the others stand side by side, and so saves height.</summary>
    public static Drawing Of(IReadOnlyList<(int Column, string Label)> entries, float width)
    {
        float room = width - (2 * Margin);
        Drawing grid =
            ((float[])[room, (room - Gap) / 2]).Select(widest => Grid(entries, room, widest)).MinBy(it => it.Height)!;
        return Drawing.Stack(Drawing.Space(width, Margin), grid, Drawing.Space(width, 1));
    }

    private static Drawing Grid(IReadOnlyList<(int Column, string Label)> labels, float room, float widestEntry)
    {
        Entry[] entries =
            [.. labels.Select(it =>
                new Entry(new SeriesStyle(it.Column), Lettering.Wrap(it.Label, Pen.TextSize, widestEntry - Indent)))];

        // As few rows as will do, and those evenly filled.
        int across = Enumerable.Range(1, entries.Length)
            .Where(count => Widths(entries, count).Sum() - Gap <= room)
            .DefaultIfEmpty(1)
            .MinBy(count => (entries.Length + count - 1) / count);
        float[] widths = Widths(entries, across);
        return Drawing.Stack([Drawing.Space(0, 0), .. entries.Chunk(across).Select(row => Row(row, widths))]);
    }

    private static float[] Widths(Entry[] entries, int across) =>
        [.. entries.Index().GroupBy(entry => entry.Index % across)
            .Select(below => below.Max(entry => entry.Item.Width) + Gap)];

    private static Drawing Row(Entry[] entries, float[] widths) =>
        new(widths.Sum() - Gap, entries.Max(entry => entry.Lines.Length) * Pen.LineHeight, pen =>
        {
            const float Middle = Pen.LineHeight / 2;
            foreach ((int i, Entry entry) in entries.Index())
            {
                float left = widths[..i].Sum();
                entry.Style.Line(pen, [new(left, Middle), new(left + SampleWidth, Middle)]);
                entry.Style.Marker(pen, new SKPoint(left + (SampleWidth / 2), Middle));
                foreach ((int line, string text) in entry.Lines.Index())
                    pen.Text(text, left + Indent, Middle + (line * Pen.LineHeight), Pen.Start);
            }
        });

    private sealed record Entry(SeriesStyle Style, string[] Lines)
    {
        public float Width { get; } = Indent + Lines.Max(Pen.WidthOf);
    }
}
