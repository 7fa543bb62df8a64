using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Viewer.Drawing;

/// <summary>Measures text as the window and the exported files set it.</summary>
internal sealed class InterMetrics : ITextMetrics
{
    public float Width(ReadOnlySpan<char> text, float pixelsPerEm, bool bold) =>
        Typeface.Of(bold).Measure(text, pixelsPerEm);
}
