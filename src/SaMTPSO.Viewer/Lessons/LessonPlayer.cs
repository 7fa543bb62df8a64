using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Lessons;

/// <summary>Takes the viewer through a lesson with two keys, as a clicker takes slides.</summary>
internal sealed class LessonPlayer(ViewerApp app, Lesson lesson)
{
    public string Title => lesson.Title;

    public int StepCount => lesson.Steps.Count;

    public int Index { get; private set; }

    public LessonStep Step => lesson.Steps[Index];

    /// <summary>Forward finishes a step that is still playing, and otherwise plays the next. Back goes straight to the moment before.</summary>
    public void Turn(int by)
    {
        if (by > 0 && app.Session.Simulator.IsPlaying && app.Session.Generation < Step.Until)
            Show(Index, play: false);
        else if (Index + by >= StepCount)
            app.Say("That was the last step. L lists the lessons, and Esc leaves this one.");
        else
            Show(Math.Max(0, Index + by), play: by > 0);
    }

    /// <summary>Whatever the lecturer has changed meanwhile, a step looks as its file says.</summary>
    public void Show(int index, bool play)
    {
        Index = index;
        LessonStep step = Step;
        app.Open(step.Spec, Arrange);

        void Arrange()
        {
            ViewOptions options = app.Options;
            (options.Layers, options.Shared, options.Task, options.Particle) = (step.Layers, step.Shared, step.Task, step.Particle);
            (options.Debugging, options.Tab, options.Range) = (step.Inspector is not null, step.Inspector ?? options.Tab, null);
            options.Projection = step.Plane is { } plane ? new Projection(plane) : Projection.DefaultFor(step.Spec.Problem);
            app.Session.FollowSwarms();
            (app.Session.Simulator.Speed, app.Session.Simulator.Breakpoints) = (step.Speed, []);
            app.Seek(play ? step.From : step.Until);
            if (play && step.Until > step.From)
                app.Session.Simulator.Play(step.Until);
        }
    }

    public void DrawCaption(Scene scene, ref Rect area)
    {
        Rect bar = area.CutBottom(Math.Min(84, area.Height * 0.2f), 8);
        scene.Canvas.Fill(bar, scene.Theme.Surface, 8);
        bar = bar.Inset(14, 3);
        Rect turner = bar.CutRight(104, 10);
        scene.Canvas.Paragraph(Step.Caption, bar, 23, scene.Theme.Ink, centredVertically: true);
        if (scene.Gui.Stepper("lesson", Invariant($"{Index + 1} / {StepCount}"), Rect.Around(turner.Centre, turner.Width, Controls.Height)) is not 0 and int by)
            app.Page(by);
    }
}
