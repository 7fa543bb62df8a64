using System.Text.RegularExpressions;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Frames;

/// <summary>Writes out a user's rule, for the debugger and for a lesson's cards.</summary>
internal static class RuleText
{
    private const int MostLines = 12, LongestLine = 400, SourcesListed = 5;
    private const float Padding = 6, IndentOfSpace = 4;

    private static readonly Regex ShortBracket = new(@"\([^()]{1,20}\)");

    /// <summary>The rule's formula on a backing, which it cuts from the top of an area.</summary>
    public static void DrawFormula(Frame frame, ref Rect area, RuleAccount rule, float size)
    {
        float width = area.Width - (3 * Padding), height = size * Canvas.LineSpacing;
        string[] lines = [.. LinesOf(rule)];
        int margin = lines.Min(SpacesBefore);
        float IndentOf(string line) => Math.Min(width / 3, IndentOfSpace * (SpacesBefore(line) - margin));
        (string Text, float Indent)[] rows = [.. lines.SelectMany(line => Wrap(frame.Canvas, line, IndentOf(line), width, size))];

        Rect box = area.CutTop((rows.Length * height) + Padding + 1, 3);
        frame.Canvas.Fill(box, frame.Theme.Surface, 6);
        box = box.Inset(1.5f * Padding, Padding / 2);
        foreach ((string text, float indent) in rows.Take((int)(box.Height / height)))
        {
            Rect row = box.CutTop(height);
            row.CutLeft(indent);
            frame.Canvas.Text(text, row, size, rule.IsInCode ? frame.Theme.Muted : frame.Theme.Ink);
        }
    }

    /// <summary>Draws readings such as "stall = 3, N = 20" at the top of an area, if there are any.</summary>
    public static void DrawReadings(Frame frame, ref Rect area, IEnumerable<Reading> readings, float size, string before = "")
    {
        if (string.Join(", ", readings.Select(Describe)) is { Length: > 0 } list)
            area.CutTop(frame.Canvas.Paragraph(before + list, area, size, frame.Theme.Ink));
    }

    /// <summary>A piece of a formula, cut to a length that can be read, whose short brackets stay on one line.</summary>
    public static string ForWrapping(string formula)
    {
        string kept = formula.Length <= LongestLine ? formula : $"{formula[..TextBreaks.AtOrBefore(formula, LongestLine)]} (and more)";
        return ShortBracket.Replace(kept, bracket => Unbroken(bracket.Value));
    }

    /// <summary>A message about a variant, with its file's name in place of the whole path.</summary>
    public static string WithoutFolder(this AlgorithmDefinition algorithm, string message) =>
        algorithm.Variant?.Path is { } path ? message.Replace(path, Path.GetFileName(path), StringComparison.Ordinal) : message;

    /// <summary>What is wrapped hangs further in, so that it is not taken for a line of its own.</summary>
    private static IEnumerable<(string, float)> Wrap(Canvas canvas, string line, float indent, float width, float size)
    {
        float hang = canvas.Measure(line.Trim(), size) <= width - indent ? 0 : 1.5f * size;
        return canvas.Wrap(line, width - indent - hang, size).Select((text, i) => (text, i == 0 ? indent : indent + hang));
    }

    private static string Describe(Reading reading)
    {
        string totals = $"(sum {Reading.Number(reading.Values.Sum())}, max {Reading.Number(reading.Values.Max())})";
        return Unbroken(reading.ToString()) + (reading.Values.Length <= SourcesListed ? "" : $" {Unbroken(totals)}");
    }

    private static string Unbroken(string words) => words.Replace(' ', '\u00A0');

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
        return lines.Select(ForWrapping);
    }
}
