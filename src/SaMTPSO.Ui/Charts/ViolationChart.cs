using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Charts;

/// <summary>
/// For tasks that have no value to show, since no point has met their constraints: how near they have come.
/// </summary>
internal static class ViolationChart
{
    public const string Title = "No feasible point yet";

    public static void Draw(Frame frame, Rect area, int[] tasks, (double From, double To) range)
    {
        bool debugging = frame.Options.Debugging;
        Rect note = Chart.Title(frame, ref area, Title, frame.Stage is not null ? 21 : debugging ? 15 : 17);
        if (note.Width >= frame.Canvas.Measure("least violation", 12))
            frame.Canvas.Text("least violation", note, 14, frame.Theme.Muted, Align.Right);
        Rect labels = debugging ? area.CutBottom(6) : area.CutBottom(GenerationAxis.LabelHeight, 7);

        List<(double At, double Value)>[] curves =
            [.. tasks.Select(task => ErrorChart.Sample(frame, 0, range, area.Width, generation => frame.Run().History.Violation(generation, task)))];
        var axis = ValueAxis.Covering([.. curves.SelectMany(curve => curve, (_, point) => point.Value)]);
        var chart = Chart.Begin(frame, area, range, axis);
        foreach ((int task, List<(double, double)> curve) in tasks.Zip(curves))
            chart.Curve(curve, frame.Colour(task), endsInDot: true);
        if (debugging)
            chart.Cursor("violations");
        else
            chart.Across.DrawLabels(frame, labels);
    }
}
