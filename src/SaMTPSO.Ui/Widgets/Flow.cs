using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Widgets;

/// <summary>Lays items out in rows, as words are, for bars that must survive a narrow window.</summary>
internal static class Flow
{
    /// <summary>A place for each item. A negative width is a least width: that item takes what its row has left over.</summary>
    public static Rect[] Arrange(IReadOnlyList<float> widths, Rect area, float rowHeight, float gap)
    {
        var places = new Rect[widths.Count];
        for (int first = 0, end = 0, row = 0; first < places.Length; first = end, row++)
        {
            float used = -gap;
            for (; end < places.Length && (end == first || used + gap + Math.Abs(widths[end]) <= area.Width); end++)
                used += gap + Math.Abs(widths[end]);

            float x = area.X, spare = area.Width - used;
            for (int i = first; i < end; i++)
            {
                places[i] = new Rect(x, area.Y + (row * (rowHeight + gap)), Math.Abs(widths[i]) + (widths[i] < 0 ? spare : 0), rowHeight);
                (x, spare) = (places[i].Right + gap, widths[i] < 0 ? 0 : spare);
            }
        }

        return places;
    }
}
