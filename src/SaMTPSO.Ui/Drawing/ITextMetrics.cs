namespace SaMTPSO.Ui.Drawing;

/// <summary>How wide text is in the host's font. The layout needs to know nothing else about that font.</summary>
internal interface ITextMetrics
{
    /// <summary>The width of one line, in device pixels.</summary>
    float Width(ReadOnlySpan<char> text, float pixelsPerEm, bool bold);
}
