using SaMTPSO.Analysis.Findings;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Debugger;

/// <summary>The findings for the selected task of the run on show.</summary>
internal static class WhyTab
{
    public static void Draw(Frame frame, ref Rect area)
    {
        IReadOnlyList<Finding> findings = frame.Findings(frame.Options.Task);
        int known = frame.Run().History.Recorded;
        foreach (string warning in frame.Problem.Warnings)
            area.CutTop(frame.Canvas.Paragraph($"Warning: {warning}", area, 16, frame.Theme.Ink), 12);
        if (known < frame.Playback.End)
            Note(frame, ref area, Invariant($"From the first {Phrases.Count(known, "generation")}."));
        if (findings.Count == 0)
        {
            area.CutTop(frame.Canvas.Paragraph("Nothing stands out in this task's run.", area, 19, frame.Theme.Ink), 6);
            string speed = frame.Start.Definition.HasVelocities ? "speeds far beyond the box, a swarm that does not settle, " : "";
            Inspector.Prose(frame, ref area, "These were looked for, over the run and in long stretches of it: most moves leaving " +
                $"the box, {speed}an early collapse, and a source that is often chosen in vain.");
        }

        foreach (Finding finding in findings)
            DrawFinding(frame, ref area, finding);
        if (!frame.Options.Presenting)
            Note(frame, ref area, $"This is one run. What if tries a change on {Continuations.Count} continuations, and samtpso explain tests focus search and transfer on as many seeds.");
    }

    private static void DrawFinding(Frame frame, ref Rect area, Finding finding)
    {
        Canvas canvas = frame.Canvas;
        Rect title = area.CutTop(30, 6);
        canvas.Fill(title, frame.Theme.Ink, 6);
        canvas.Text(finding.Claim, title.Inset(10, 0), 17, frame.Theme.Background, bold: true);
        area.CutTop(canvas.Paragraph(finding.Evidence, area, 16, frame.Theme.Ink), 4);

        Rect advice = area;
        if (!frame.Options.Presenting)
        {
            Rect button = advice.CutRight(84, 8).CutTop(26);
            if (frame.Gui.Button("Show me", button, hint: Invariant($"Go to generation {finding.At:N0}"), id: $"show {finding.Kind}"))
                frame.Post(new SeekGeneration(finding.At));
        }

        advice.CutTop(2);
        area.CutTop(Math.Max(26, 2 + canvas.Paragraph(finding.Advice, advice, 16, frame.Theme.Muted)), 16);
    }

    private static void Note(Frame frame, ref Rect area, string text) => area.CutTop(frame.Canvas.Paragraph(text, area, 14, frame.Theme.Muted), 8);
}
