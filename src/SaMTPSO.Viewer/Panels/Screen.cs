using SaMTPSO.Viewer.Actions;
using SaMTPSO.Viewer.Debugger;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>A whole frame: the bars, the body between them, and what lies over it.</summary>
internal sealed class Screen
{
    private readonly Body _body = new();

    /// <summary>Returns the body's layout; null until the first generation is done.</summary>
    /// <param name="frame">What to draw.</param>
    /// <param name="aimCameras">Called once the layout says which maps are on show.</param>
    public Layout? Draw(Frame frame, Action<Frame, Layout> aimCameras)
    {
        frame.Gui.Enabled = frame.Options.Popup == Popup.None;
        frame.Canvas.Clear(frame.Theme.Background);
        Rect area = frame.Canvas.Bounds.Inset(12, 8);
        frame.Guard(TopBar.Reserve(frame, ref area), TopBar.Draw);
        Rect bottom = BottomBar.Reserve(frame, ref area);
        if (frame.Lesson is { } lesson)
            DrawCaption(frame, lesson, area.CutBottom(Math.Min(84, area.Height * 0.2f), 8));

        Layout? layout = null;
        if (frame.Recent.Count > 0)
        {
            int lanes = frame.HasSecond && (frame.Spec.Rival is not null || frame.Options.ShowsOriginal) ? 2 : 1;
            layout = Layout.Of(area, frame.TaskCount, lanes, frame.Options, TimelinePanel.Height(frame, area));
            frame = frame with { Shown = (layout.First, layout.Count) };
            frame.Guard(area, (aimed, _) => aimCameras(aimed, layout));
            _body.Draw(frame, layout);
        }
        else
        {
            frame.Canvas.Text("Evaluating the first generation…", area, 22, frame.Theme.Muted, Align.Centre);
        }

        frame.Guard(bottom, BottomBar.Draw);
        frame.Gui.Enabled = true;
        if (frame.Options.Popup != Popup.None)
            frame.Guard(area.Inset(area.Width / 4, area.Height / 3), (over, _) => Popups.Draw(over));
        if (frame.Gui.Hint is { } hint)
            DrawHint(frame, hint, above: frame.Gui.Mouse.Y > area.Bottom - 40);
        return layout;
    }

    private static void DrawCaption(Frame frame, LessonPlace lesson, Rect bar)
    {
        frame.Canvas.Fill(bar, frame.Theme.Surface, 8);
        bar = bar.Inset(14, 3);
        var turner = Rect.Around(bar.CutRight(104, 10).Centre, 104, Controls.Height);
        frame.Canvas.Paragraph(lesson.Caption, bar, 23, frame.Theme.Ink, centredVertically: true);
        if (frame.Gui.Stepper("lesson", Invariant($"{lesson.Step + 1} / {lesson.StepCount}"), turner) is not 0 and int way)
            frame.Post(new TurnStep(way));
    }

    private static void DrawHint(Frame frame, string hint, bool above)
    {
        float room = frame.Canvas.Bounds.Width;
        float width = Math.Min(frame.Canvas.Measure(hint, 14) + 17, room);
        Vector2 mouse = frame.Gui.Mouse;
        var box = new Rect(Math.Clamp(mouse.X - 20, 0, room - width), mouse.Y + (above ? -36 : 24), width, 26);
        frame.Canvas.Fill(box, frame.Theme.Ink, 6);
        frame.Canvas.Text(hint, box.Inset(8, 0), 14, frame.Theme.Background);
    }
}
