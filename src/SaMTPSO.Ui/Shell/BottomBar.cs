using SaMTPSO.Analysis;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>The legend, the readout and two switches. A message takes their place, so that it covers nothing.</summary>
internal static class BottomBar
{
    private const float RowHeight = 22, SwitchesWidth = 112;

    /// <summary>The bar grows for a message that it could not hold in this size of type, up to a height.</summary>
    private const float SmallestMessage = 14, Tallest = 80;

    public static Rect Reserve(Frame frame, Legend legend, ref Rect area)
    {
        bool presenting = frame.Options.Presenting;
        float usual = presenting ? legend.Height(area) : legend.Height(area with { Width = area.Width - SwitchesWidth - 8 }) + RowHeight;
        float needed = frame.Message is { } message ? frame.Canvas.ParagraphHeight(message, area.Width - 20, SmallestMessage) + 3 : 0;
        return area.CutBottom(Math.Max(usual, Math.Min(needed, Tallest)), presenting ? 6 : 8);
    }

    public static void Draw(Frame frame, Rect bar, Legend legend)
    {
        if (frame.Message is { } message)
        {
            frame.Canvas.Fill(bar, frame.Theme.Ink, 6);
            frame.Canvas.Paragraph(message, bar.Inset(10, 1), 16, frame.Theme.Background, centredVertically: true);
            return;
        }

        if (!frame.Options.Presenting)
        {
            DrawSwitches(frame, Rect.Around(bar.CutRight(SwitchesWidth, 8).Centre, SwitchesWidth, Controls.Height + 2));
            DrawReadout(frame, bar.CutBottom(RowHeight));
        }

        legend.Draw(bar);
    }

    private static void DrawSwitches(Frame frame, Rect row)
    {
        if (frame.Gui.Button("3D", row.CutLeft(46, 6), frame.Options.Surface, "Landscapes as surfaces (Z)"))
            frame.Change(view => view with { Surface = !view.Surface });
        if (frame.Gui.Button("Tune", row, frame.Options.Tuning, "Change settings and constants as it runs (E)"))
            frame.Change(view => view with { Tuning = !view.Tuning });
    }

    private static void DrawReadout(Frame frame, Rect row)
    {
        RunSpec spec = frame.Spec;
        int particles = frame.Start.Particles, drawn = RunSnapshot.ParticlesShown(spec.Problem, particles);

        // The machine's speed is no part of a paused generation.
        string speed = $"SIMD {Names.Widths.Of(spec.Settings.Width(spec.Problem))}";
        if (frame.Playback.IsPlaying)
            speed += Invariant($" · {Numbers.Rate(frame.Playback.Throughput)} evaluations/s · {frame.Milliseconds:F1} ms a frame");
        row.CutRight(frame.Canvas.Text(speed, row with { X = row.Centre.X, Width = row.Width / 2 }, 13, frame.Theme.Muted, Align.Right), 16);
        string size = frame.Start.Definition.DescribeSize(particles) + (drawn < particles ? Invariant($" ({drawn:N0} drawn)") : "");
        frame.Canvas.Text($"{size} · {TopBar.Provenance(frame)}{RivalsDifferences(frame)}", row, 13, frame.Theme.Muted);
    }

    /// <summary>Two runs go in step by generations, which is no even race if their sizes differ.</summary>
    private static string RivalsDifferences(Frame frame)
    {
        if (frame.Spec.Rival is null || frame.Recent.Count == 0)
            return "";

        Parameters own = frame.Run().Parameters, rival = frame.Run(lane: 1).Parameters;
        List<string> differences = [];
        if (rival.Particles != own.Particles)
            differences.Add(rival.Definition.DescribeSize(rival.Particles));
        if (rival.BoundaryName != own.BoundaryName)
            differences.Add(TopBar.BoundaryOf(rival));
        if (rival.Generations != own.Generations && rival.Evaluations != own.Evaluations)
            differences.Add(Phrases.Count(rival.Generations, "generation"));
        if (rival.Seed != own.Seed)
            differences.Add(Invariant($"seed {rival.Seed}"));
        if (rival.Mirror != own.Mirror)
            differences.Add(rival.Mirror ? "mirrored" : "not mirrored");
        return differences.Count == 0 ? "" : $" · {rival.Definition.Title}: {string.Join(", ", differences)}";
    }
}
