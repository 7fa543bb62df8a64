using SaMTPSO.Analysis.Findings;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Charts;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Debugger;

/// <summary>The selected task's findings on the timeline: a bar over the generations that each covers, with its name. A click opens it.</summary>
internal static class FindingMarks
{
    private const float RowHeight = 19, TextSize = 13;

    public static float Height(Frame frame) => RowHeight * frame.Findings(frame.Options.Task).Count;

    public static void Draw(Frame frame, Rect area)
    {
        area.CutLeft(GenerationAxis.Gutter);
        var axis = new GenerationAxis(frame.Range.From, frame.Range.To, area.X, area.Width);
        foreach (Finding finding in frame.Findings(frame.Options.Task))
        {
            Rect row = area.CutTop(RowHeight - 2, 2);
            float left = Math.Max(row.X, axis.X(finding.From - 1)), right = Math.Min(row.Right, axis.X(finding.To));
            if (right <= left || row.IsEmpty)
                continue;

            // A name too long for its bar stands over the end of it, as far left as need be.
            string label = Invariant($"task {finding.Task + 1}: {finding.Label}");
            float width = Math.Min(row.Width, frame.Canvas.Measure(label, TextSize, bold: true) + 12);
            Rect bar = row with { X = left, Width = right - left }, name = row with { X = Math.Min(left, row.Right - width), Width = width };
            frame.Canvas.Fill(bar, frame.Colour(finding.Task).Mix(frame.Theme.Background, 0.6f), 4);
            frame.Canvas.Text(label, name.Inset(5, 0), TextSize, frame.Theme.Ink, bold: true);

            Rect whole = row with { X = name.X, Width = Math.Max(right, name.Right) - name.X };
            if (frame.Gui.Hovers(whole))
                frame.Gui.Hint = finding.Claim;
            if (!frame.Gui.Clicked($"finding {finding.Kind}", whole))
                continue;

            frame.Change(view => view with { Tab = InspectorTab.Why });
            frame.Post(new SeekGeneration(finding.At));
        }
    }
}
