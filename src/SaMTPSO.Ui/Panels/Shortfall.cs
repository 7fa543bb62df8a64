using SaMTPSO.Analysis;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Panels;

/// <summary>
/// Two lines above a task's picture while it has no feasible or no finite point: they say so, and what is wrong.
/// </summary>
internal static class Shortfall
{
    private const float Pad = 4;

    /// <summary>Takes its room off the top of the area. A smaller panel has only its title to tell.</summary>
    public static void Draw(Frame frame, ref Rect area, int lane, int task)
    {
        RunSnapshot run = frame.Bests(lane);
        TaskSnapshot swarm = run.Tasks[task];
        if (double.IsFinite(swarm.BestValue) || frame.Stage is not null || area.Height < 150 || area.Width < 200)
            return;

        float size = area is { Width: >= 420, Height: >= 300 } ? 18 : 15, line = size + 4;
        Rect band = area.CutTop((2 * line) + (2 * Pad), 5), second = band.Inset(8, Pad), first = second.CutTop(line);
        frame.Canvas.Fill(band, frame.Theme.Infeasible.Fade(0.22f), 6);
        if (!Values.IsInfeasible(swarm.Violation))
        {
            bool constrained = frame.Problem.Tasks[task].IsConstrained;
            Write(first, "No finite value yet", bold: true);
            Write(second, constrained ? "Is the objective or a constraint NaN?" : "In place of NaN, write constraints.");
            return;
        }

        Breach breach = run.History.BreachOf(task, swarm.Violation);
        Write(first, "No feasible point yet", breach.Count > 1 ? Invariant($"{breach.Count} broken") : "", bold: true);
        if (breach.Worst is [var worst, ..])
            Write(second, worst.Name, $"off by {Numbers.Short(worst.Amount)}");

        void Write(Rect row, string text, string remark = "", bool bold = false)
        {
            if (remark.Length > 0 && row.Width >= 230)
                row.CutRight(frame.Canvas.Text(remark, row, size - 1, frame.Theme.Ink, Align.Right), 12);
            frame.Canvas.Text(text, row, bold ? size : size - 1, frame.Theme.Ink, bold: bold);
        }
    }
}
