using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>A lesson's words, and the buttons that turn its steps. A question is in inverse video.</summary>
internal static class CaptionBar
{
    /// <summary>A handout prints the caption itself, and gives none here.</summary>
    public static Rect Reserve(Frame frame, ref Rect area) =>
        frame.Lesson is { Caption.Length: > 0 } ? area.CutBottom(Math.Min(frame.Stage is null ? 84 : 62, area.Height * 0.2f), 6) : default;

    public static void Draw(Frame frame, Rect bar)
    {
        LessonPlace lesson = frame.Lesson!;
        Rect turner = bar.CutRight(frame.Stage is null ? 110 : 100, 8);
        frame.Canvas.Fill(bar, lesson.IsQuestion ? frame.Theme.Ink : frame.Theme.Surface, 8);
        Rgba ink = lesson.IsQuestion ? frame.Theme.Background : frame.Theme.Ink;
        frame.Canvas.Paragraph(lesson.Caption, bar.Inset(12, 2), frame.Stage is null ? 23 : 21, ink, centredVertically: true);

        Rect leave = frame.Options.Presenting ? default : turner.CutBottom(turner.Height / 2).Inset(0, 1);
        if (!leave.IsEmpty && frame.Gui.Button("Leave", leave, hint: "Leave the lesson, and keep its run"))
            frame.Post(new LeaveLesson());
        turner = Rect.Around(turner.Centre, turner.Width, Math.Min(Controls.Height, turner.Height));
        if (frame.Gui.Stepper("lesson", Invariant($"{lesson.Step + 1}/{lesson.StepCount}"), turner) is not 0 and int way)
            frame.Post(new TurnStep(way));
    }
}
