using SaMTPSO.Viewer.Lessons;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer;

/// <summary>What a key or a click can do.</summary>
internal sealed partial class ViewerApp
{
    /// <summary>A run opened in the middle of a frame waits here, so that the frame is drawn from one run.</summary>
    private Session? _next;
    private Action? _afterSwitch;

    public void TogglePlay()
    {
        if (Session.Simulator.IsPlaying)
            Session.Simulator.Pause();
        else if (Session.Generation >= Session.Simulator.End)
            Restart();
        else
            Session.Simulator.Play();
    }

    public void Step(int by)
    {
        Options.Phase = Phase.Adapt;
        Session.Simulator.Step(by);
    }

    public void Seek(int generation)
    {
        Options.Phase = Phase.Adapt;
        Session.Simulator.Seek(generation);
    }

    /// <summary>The phase after the last is the first of the next generation.</summary>
    public void StepPhase(int by)
    {
        Phase next = Options.Phase + by;
        Options.Debugging = true;
        if (Session.Simulator.IsPlaying || (next > Phase.Adapt && Session.Generation >= Session.Simulator.End) || (by < 0 && Session.Generation == 1))
        {
            Session.Simulator.Pause();
            return;
        }

        if (next is < Phase.Choose or > Phase.Adapt)
            Session.Simulator.Step(by);
        Options.Phase = (Phase)(((int)next + 5) % 5);
        Session.Travel = next == Phase.Move && by > 0 ? 0 : 1;
    }

    public void Jump(bool forward)
    {
        (Options.Debugging, Options.Phase) = (true, Phase.Adapt);
        Session.Simulator.Jump([new Breakpoint(Options.JumpTo, Options.Task)], forward);
    }

    public void Restart()
    {
        Seek(1);
        Session.FollowSwarms();
        Session.Simulator.Play();
    }

    public void NextSeed() => Change(Session.Spec with { Settings = Session.Spec.Settings with { Seed = unchecked(Session.Spec.Settings.Seed + 1) } });

    /// <summary>Starts a run with other settings. Edits belonged to the old run, and end with it.</summary>
    public void Change(RunSpec spec) => Try(() => Open(spec with { Edits = [] }, () =>
    {
        Lesson = null;
        Session.Simulator.Play();
    }));

    /// <summary>Makes the run at once, so that a mistake is reported and the old run goes on. The switch comes between frames. The very run on show is kept.</summary>
    public void Open(RunSpec spec, Action then)
    {
        Session? session = ReferenceEquals(spec, Session.Spec) ? null : new Session(spec);
        _next?.Dispose();
        (_next, _afterSwitch) = (session, then);
    }

    public void OpenLesson(Lesson lesson, int step = 0)
    {
        var player = new LessonPlayer(this, lesson);
        player.Show(Require.InRange(step + 1, 1, player.StepCount, "The lesson's step") - 1, play: true);
        (Lesson, Options.Presenting, Options.Popup) = (player, true, Popup.None);
    }

    /// <summary>Turns to the task's page. Picking a particle pauses the run and opens its inspector.</summary>
    public void Select(int task, int? particle = null)
    {
        (Options.Task, Options.Particle) = (task, particle);
        if (particle is null)
            return;
        (Options.Debugging, Options.Tab) = (true, InspectorTab.Particle);
        if (Session.Simulator.IsPlaying)
            Session.Simulator.Pause();
    }

    public void Page(int by)
    {
        if (Lesson is null)
            TurnPage(by);
        else
            Try(() => Lesson.Turn(by));
    }

    public void TurnPage(int by)
    {
        int size = _layout?.PageSize ?? 1, pages = (Session.TaskCount + size - 1) / size;
        Select(((Options.Task / size) + by + pages) % pages * size);
    }

    public void Toggle(Popup popup) => Options.Popup = Options.Popup == popup ? Popup.None : popup;

    public void Rescale(int by) => Options.UiScale = Math.Clamp(Math.Round((Options.UiScale * 10) + by) / 10, ViewOptions.SmallestScale, ViewOptions.LargestScale);

    /// <summary>Leaves the innermost thing that is open. It never quits, since many clickers send Esc.</summary>
    public void Back()
    {
        if (Options.Popup != Popup.None)
            Options.Popup = Popup.None;
        else if (Options.Presenting)
            Options.Presenting = false;
        else if (Options.Particle is not null)
            Options.Particle = null;
        else if (Lesson is not null)
            Lesson = null;
        else
            (Options.FullScreen, Message) = (false, null);
    }

    /// <summary>Carries out what <see cref="Open"/> left waiting.</summary>
    public void SwitchSession()
    {
        (Session? next, Action? then, _next, _afterSwitch) = (_next, _afterSwitch, null, null);
        if (next is not null)
            Adopt(next);
        then?.Invoke();
    }

    /// <summary>Carries over what still applies to the new run.</summary>
    private void Adopt(Session next)
    {
        using Session old = Session;
        Session = next;
        bool sameShape = old.TaskCount == next.TaskCount && old.Problem.Dimension == next.Problem.Dimension && old.Spec.ProblemName == next.Spec.ProblemName;
        (Options.Particle, Options.Range, Options.Phase) = (null, null, Phase.Adapt);
        next.Simulator.Speed = sameShape ? old.Simulator.Speed : UsualSpeed(next.Spec);
        if (sameShape)
            next.Simulator.Breakpoints = old.Simulator.Breakpoints;
        else
            (Options.Task, Options.Projection) = (0, Projection.DefaultFor(next.Problem));
    }
}
