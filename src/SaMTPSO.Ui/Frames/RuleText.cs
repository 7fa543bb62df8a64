using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Frames;

/// <summary>Writes out a user's rule, for the debugger and for a lesson's cards.</summary>
internal static class RuleText
{
    private const int MostLines = 12, LongestLine = 400, SourcesListed = 5;
    private const float Padding = 6, IndentOfSpace = 4;

    /// <summary>The rule's formula on a backing, which it cuts from the top of an area. Long lines are wrapped.</summary>
    public static void DrawFormula(Frame frame, ref Rect area, RuleAccount rule, float size)
    {
        Canvas canvas = frame.Canvas;
        float width = area.Width - (3 * Padding);
        string[] lines = [.. LinesOf(rule)];
        int margin = lines.Min(SpacesBefore);
        float IndentOf(string line) => Math.Min(width / 3, IndentOfSpace * (SpacesBefore(line) - margin));

        Rect box = area.CutTop(lines.Sum(line => canvas.ParagraphHeight(line, width - IndentOf(line), size)) + Padding + 1, 3);
        canvas.Fill(box, frame.Theme.Surface, 6);
        box = box.Inset(1.5f * Padding, Padding / 2);
        foreach (string line in lines)
        {
            Rect rest = box;
            rest.CutLeft(IndentOf(line));
            box.CutTop(canvas.Paragraph(line, rest, size, rule.IsInCode ? frame.Theme.Muted : frame.Theme.Ink));
        }
    }

    /// <summary>Such as "stall = 3, N = 20". A line of it breaks only between two readings, if it can.</summary>
    public static string List(IEnumerable<Reading> readings) =>
        string.Join(",  ", readings.Select(reading => Describe(reading).Replace(" = ", "\u00A0=\u00A0", StringComparison.Ordinal)));

    /// <summary>Draws some readings at the top of an area, if there are any.</summary>
    public static void DrawReadings(Frame frame, ref Rect area, IEnumerable<Reading> readings, float size, string before = "")
    {
        if (List(readings) is { Length: > 0 } list)
            area.CutTop(frame.Canvas.Paragraph(before + list, area, size, frame.Theme.Ink));
    }

    /// <summary>A message about a variant, with its file's name in place of the whole path.</summary>
    public static string WithoutFolder(this AlgorithmDefinition algorithm, string message) =>
        algorithm.Variant?.Path is { } path ? message.Replace(path, Path.GetFileName(path), StringComparison.Ordinal) : message;

    private static string Describe(Reading reading) => reading.Values.Length <= SourcesListed
        ? reading.ToString()
        : $"{reading} (sum {Reading.Number(reading.Values.Sum())}, max {Reading.Number(reading.Values.Max())})";

    private static int SpacesBefore(string line) => line.Length - line.TrimStart().Length;

    /// <summary>The last line gives the value, so it is always among them.</summary>
    private static IEnumerable<string> LinesOf(RuleAccount rule)
    {
        int hidden = rule.Lines.Count - MostLines + 1;
        IEnumerable<string> lines = rule switch
        {
            { IsInCode: true } => ["A function in C#"],
            { Lines.Count: > MostLines } => [.. rule.Lines.Take(MostLines - 2), $"({Phrases.Count(hidden, "more line")})", rule.Lines[^1]],
            _ => rule.Lines,
        };
        return lines.Select(line => line.Length <= LongestLine ? line : $"{line[..TextBreaks.AtOrBefore(line, LongestLine)]} (and more)");
    }
}
