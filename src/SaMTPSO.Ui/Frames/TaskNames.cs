using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Frames;

/// <summary>How a task is written: by its number as a subscript, or by a name that is shortened to fit.</summary>
internal static class TaskNames
{
    private const int LongestShown = 120;

    /// <summary>The characters kept from where the name first differs from the one most like it.</summary>
    private const int Distinctive = 4;

    public static string Fit(this Frame frame, int task, float width, float size, bool bold = false)
    {
        string[] names = [.. frame.Problem.Tasks.Select(each => each.Name)];
        string name = names[task];
        for (int length = Math.Min(name.Length, LongestShown); length > 3; length--)
        {
            // A canvas will still shrink the text by a little.
            if (Shorten(names, task, length) is var text && frame.Canvas.Measure(text, 0.85f * size, bold) <= width)
                return text;
        }

        return Shorten(names, task, Math.Min(name.Length, 3));
    }

    /// <summary>At most so many characters, not counting the marks of what is left out.</summary>
    public static string Shorten(IReadOnlyList<string> names, int task, int length)
    {
        string name = names[task];
        if (name.Length <= length)
            return name;

        int shared = names.Where(other => other != name).Select(other => name.AsSpan().CommonPrefixLength(other)).DefaultIfEmpty().Max();
        int end = Math.Min(name.Length, shared + Math.Min(Distinctive, (length + 1) / 2));
        if (end <= length)
            return $"{Part(0, length)}…";

        int head = length / 3;
        return $"{Part(0, head)}…{Part(end - (length - head), end)}{(end < name.Length ? "…" : "")}";

        string Part(int from, int to) => name[TextBreaks.AtOrBefore(name, from)..TextBreaks.AtOrBefore(name, to)];
    }
}
