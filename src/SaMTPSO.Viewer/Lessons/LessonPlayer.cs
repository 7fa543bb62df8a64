using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps;

namespace SaMTPSO.Viewer.Lessons;

/// <summary>Takes the viewer through a lesson with two keys, as a clicker takes slides.</summary>
internal sealed class LessonPlayer(ViewerApp app, Lesson lesson)
{
    public string Title => lesson.Title;

    public int StepCount => lesson.Steps.Count;

    public int Index { get; private set; }

    public LessonStep Step => lesson.Steps[Index];

    public LessonPlace Place => new(Title, Step.Caption, Index, StepCount);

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
            app.Options = app.Options with
            {
                Layers = step.Layers,
                Shared = step.Shared,
                Task = step.Task,
                Particle = step.Particle,
                Debugging = step.Inspector is not null,
                Tab = step.Inspector ?? app.Options.Tab,
                Range = null,
                Projection = step.Plane is { } plane ? new Projection(plane) : Projection.DefaultFor(step.Spec.Problem),
            };
            app.Session.Maps.FollowSwarms();
            app.Session.Simulator.Speed = step.Speed;
            app.Session.Simulator.Breakpoints = [];
            app.Seek(play ? step.From : step.Until);
            if (play && step.Until > step.From)
                app.Session.Simulator.Play(step.Until);
        }
    }
}
