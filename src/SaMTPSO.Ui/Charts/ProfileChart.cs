using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Landscapes;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Charts;

/// <summary>The selected task's function along the line from its gbest to a source's: what a transfer has to cross.</summary>
internal sealed class ProfileChart
{
    private (object? Key, LineProfile Line) _profile = (null, new([], null));

    public void Draw(Frame frame, Rect area)
    {
        int task = frame.Options.Task, source = frame.Options.Projection.PartnerOf(task, frame.TaskCount);
        Rect row = Chart.Title(frame, ref area, Invariant($"Task {task + 1} along the line to gbest {source + 1}"), 17);
        if (frame.TaskCount > 2 && frame.Gui.Stepper("source", Invariant($"source {source + 1}"), row.CutRight(150)) is not 0 and int way)
        {
            int next = (source + way + frame.TaskCount) % frame.TaskCount;
            next = next == task ? (next + way + frame.TaskCount) % frame.TaskCount : next;
            frame.Change(view => view with { Projection = view.Projection with { Partner = next } });
        }

        OptimizationTask owner = frame.Problem.Tasks[task];
        if (!owner.IsCheap)
        {
            frame.Canvas.Text("This objective is evaluated only for the search.", area, 16, frame.Theme.Muted, Align.Centre);
            return;
        }

        object key = (frame.Run().History, frame.Generation, task, source);
        TaskSnapshot own = frame.Run().Tasks[task];
        ReadOnlySpan<double> theirs = frame.Run().Tasks[source].GlobalBest;
        if (!key.Equals(_profile.Key))
            _profile = (key, LineProfile.Sample(owner, own.Landscape, own.GlobalBest, theirs));

        Rect labels = area.CutBottom(GenerationAxis.LabelHeight, 8);
        area.CutTop(8);
        double[] values = [.. _profile.Line.Points.Select(point => point.Value).Where(double.IsFinite)];
        var chart = Chart.Begin(frame, area, (-LineProfile.Margin, 1 + LineProfile.Margin), ValueAxis.Fitting(values));
        if (_profile.Line.Feasibility is { } feasibility)
        {
            float first = chart.Across.X(_profile.Line.Points[0].At), last = chart.Across.X(_profile.Line.Points[^1].At);
            Stripes.Draw(frame.Canvas, frame.Theme, chart.Plot with { X = first, Width = last - first }, feasibility);
        }

        chart.Curve(_profile.Line.Points, frame.Theme.Ink);
        DrawEnd(chart, labels, 0, Shape.Star, task, "at its own");
        DrawEnd(chart, labels, 1, Shape.Diamond, source, Invariant($"at gbest {source + 1}"));

        float left = chart.Across.X(0.22), right = chart.Across.X(0.78);
        string apart = $"{Ruler.Of(frame, task).Between(own.GlobalBest, theirs)} apart";
        frame.Canvas.Text(apart, labels with { X = left, Width = right - left }, 14, frame.Theme.Muted, Align.Centre);
    }

    private void DrawEnd(Chart chart, Rect labels, double at, Shape shape, int task, string name)
    {
        Frame frame = chart.Frame;
        double value = _profile.Line.Points.First(point => point.At == at).Value;
        float x = chart.Across.X(at), width = chart.Across.X(2 * LineProfile.Margin) - chart.Across.X(0);
        if (double.IsFinite(value))
        {
            frame.Canvas.Mark(shape, new Vector2(x, chart.Y(value)), 14, frame.Theme.Background);
            frame.Canvas.Mark(shape, new Vector2(x, chart.Y(value)), 11, frame.Colour(task));
        }

        string text = $"{name}: {Values.Brief(frame.Problem.Tasks[frame.Options.Task], value)}";
        frame.Canvas.Text(text, labels with { X = x - (width / 2), Width = width }, 14, frame.Theme.Ink, Align.Centre);
    }
}
