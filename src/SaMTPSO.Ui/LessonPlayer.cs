using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>Takes the viewer through a lesson with two keys, as a clicker takes slides.</summary>
internal sealed class LessonPlayer(Lesson lesson, Workspace workspace, RunSwitcher runs, Transport transport)
{
    public string Title => lesson.Title;

    public int StepCount => lesson.Steps.Count;

    public int Index { get; private set; }

    public LessonStep Step => lesson.Steps[Index];

    /// <summary>False while the run from before the lesson is still on show.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>Whether the step's question is up, and the step itself still to come.</summary>
    public bool IsAsking { get; private set; }

    /// <summary>For a handout, which prints the words itself.</summary>
    public bool IsSilent { get; set; }

    public LessonPlace Place => new(Title, IsSilent ? "" : IsAsking ? Step.Question! : Step.Caption, Index, StepCount) { IsQuestion = IsAsking };

    /// <summary>Whether a run is one of the lesson's own, with no edits but its file's.</summary>
    public bool IsScript(RunSpec spec) => lesson.Steps.Any(step => ReferenceEquals(step.Spec, spec));

    /// <summary>
    /// Forward answers a question, or finishes a step that is still playing, or else begins the next. Back goes to the
    /// moment before.
    /// </summary>
    public void Turn(int by)
    {
        if (by < 0)
            ShowMoment(Math.Max(0, Index - 1));
        else if (IsAsking)
            Show(Index, Stop.Playing);
        else if (workspace.Session.Simulator.IsPlaying && workspace.Session.Generation < Step.Until)
            ShowMoment(Index);
        else if (Index + 1 < StepCount)
            Begin(Index + 1);
        else
            workspace.Messages.Say("That was the last step. L lists the lessons.");
    }

    public void Begin(int index) => Show(index, lesson.Steps[index].Question is null ? Stop.Playing : Stop.Question);

    public void ShowMoment(int index) => Show(index, Stop.Moment);

    /// <summary>Whatever the lecturer has changed meanwhile, a step looks as its file says.</summary>
    private void Show(int index, Stop stop)
    {
        Index = index;
        IsAsking = stop == Stop.Question;
        LessonStep step = Step;

        // The answer's panels could give it away, so a question is put over the picture that it is about.
        LessonStep seen = IsAsking && index > 0 ? lesson.Steps[index - 1] : step;
        runs.Open(seen.Spec, () =>
        {
            HasBegun = true;
            Arrange(seen);
            transport.Seek(stop == Stop.Moment || seen != step ? seen.Until : step.From);
            if (stop == Stop.Playing && step.Until > step.From)
                workspace.Session.Simulator.Play(step.Until);
        });
    }

    private void Arrange(LessonStep step)
    {
        ViewOptions before = workspace.Options;
        workspace.Options = before with
        {
            Stage = step.Stage,
            Highlights = step.Highlights,
            Layers = step.Layers,
            Surface = step.Surface,
            Orbit = step.Surface && before.Surface && !IsSilent ? before.Orbit : Orbit.Usual,
            Framing = step.Framing,
            Tuning = false,
            Shared = step.Shared,
            Task = step.Task,
            Particle = step.Particle,
            Debugging = step.Inspector is not null,
            Tab = step.Inspector ?? before.Tab,
            Range = null,
            Projection = step.Plane is { } plane ? new Projection(plane) : Projection.DefaultFor(step.Spec.Problem),
        };
        workspace.Session.Maps.FollowSwarms();
        workspace.Session.Simulator.Speed = step.Speed;
        workspace.Session.Simulator.Breakpoints = [];
    }

    private enum Stop
    {
        Question,
        Playing,
        Moment,
    }
}
