using SaMTPSO.Analysis;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>The steps that actions, lessons and the command line are made of.</summary>
internal sealed partial class ViewerApp
{
    /// <summary>A run that has been opened waits here until the frame's other actions are done with the old one.</summary>
    private Session? _next;
    private Action? _afterSwitch;

    /// <summary>The last edited run that gave way to another.</summary>
    private Replay? _setAside;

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
        Options = Options with { Phase = Phase.Adapt };
        Session.Simulator.Step(by);
    }

    public void Seek(int generation)
    {
        Options = Options with { Phase = Phase.Adapt };
        Session.Simulator.Seek(generation);
    }

    /// <summary>The phase after the last is the first of the next generation.</summary>
    public void StepPhase(int by)
    {
        Phase next = Options.Phase + by;
        Options = Options with { Debugging = true };
        bool pastTheEnd = next > Phase.Adapt && Session.Generation >= Session.Simulator.End;
        bool beforeTheStart = by < 0 && Session.Generation == 1;
        if (Session.Simulator.IsPlaying || pastTheEnd || beforeTheStart)
        {
            Session.Simulator.Pause();
            return;
        }

        if (next is < Phase.Choose or > Phase.Adapt)
            Session.Simulator.Step(by);
        Options = Options with { Phase = (Phase)(((int)next + 5) % 5) };
        Session.Travel = next == Phase.Move && by > 0 ? 0 : 1;
    }

    public void ShowPhase(Phase phase)
    {
        Session.Simulator.Pause();
        Options = Options with { Phase = phase };
    }

    public void Jump(bool forward)
    {
        Options = Options with { Debugging = true, Phase = Phase.Adapt, Particle = null };
        Session.Simulator.Jump([new Breakpoint(Options.JumpTo, Options.Task)], forward);
    }

    /// <summary>Opens the selected task's next particle that improved its pbest, in this generation or a later one.</summary>
    public void NextSuccess()
    {
        if (Session.Recent.Count == 0)
            return;

        bool inspecting = Options is { Debugging: true, Tab: InspectorTab.Particle };
        List<int> successes = Session.Latest.Main.Tasks[Options.Task].Successes();
        int shown = inspecting ? successes.IndexOf(Options.Particle ?? successes.FirstOrDefault()) : -1;
        if (shown + 1 < successes.Count)
        {
            Select(Options.Task, successes[shown + 1]);
            return;
        }

        Options = Options with { Debugging = true, Tab = InspectorTab.Particle, Particle = null, Phase = Phase.Adapt };
        Session.Simulator.Jump([new Breakpoint(BreakKind.Success, Options.Task)], forward: true);
    }

    public void RestoreBranch()
    {
        if (_setAside is not { } branch)
        {
            Say("No branch has been set aside.");
            return;
        }

        Message = null;
        Show(branch);
    }

    public void Restart()
    {
        Seek(1);
        Session.Maps.FollowSwarms();
        Session.Simulator.Play();
    }

    public void FollowSwarms()
    {
        Session.Maps.FollowSwarms();
        Options = Options with { Framing = null };
    }

    public void NextSeed() => Change(Session.Spec with { Settings = Session.Spec.Settings with { Seed = unchecked(Session.Spec.Settings.Seed + 1) } });

    /// <summary>Starts a run with other settings. Edits belonged to the old run, and are set aside with it.</summary>
    public void Change(RunSpec spec) => Try(() => Open(spec with { Edits = [] }, () =>
    {
        LeaveLesson();
        Session.Simulator.Play();
    }));

    /// <summary>Makes the run at once, so that a mistake is reported and the old run goes on. The switch comes between frames. The very run on show is kept.</summary>
    public void Open(RunSpec spec, Action then)
    {
        Session? session = ReferenceEquals(spec, Session.Spec) ? null : new Session(spec, _runner);
        _next?.Dispose();
        _next = session;
        _afterSwitch = then;
    }

    /// <summary>Turns to the task's page. Picking a particle pauses the run and opens its inspector.</summary>
    public void Select(int task, int? particle = null)
    {
        Options = Options with { Task = task, Particle = particle };
        if (particle is null)
            return;
        Options = Options with { Debugging = true, Tab = InspectorTab.Particle };
        if (Session.Simulator.IsPlaying)
            Session.Simulator.Pause();
    }

    public void TurnPage(int by)
    {
        int size = _layout?.PageSize ?? 1, pages = (Session.TaskCount + size - 1) / size;
        Select(((Options.Task / size) + by + pages) % pages * size);
    }

    /// <summary>Leaves the innermost thing that is open. Many clickers send Esc, so it never quits, and never leaves a lesson.</summary>
    public void Back()
    {
        if (Options.Popup != Popup.None)
            Options = Options with { Popup = Popup.None };
        else if (Options.Pointer != Pointer.None)
            Options = Options with { Pointer = Pointer.None };
        else if (Options.Presenting || Lesson is not null)
            Options = Options with { Presenting = false };
        else if (Options.Particle is not null)
            Options = Options with { Particle = null };
        else
            Options = Options with { FullScreen = false };
        Message = null;
    }

    /// <summary>Carries out what <see cref="Open"/> left waiting.</summary>
    public void SwitchSession()
    {
        Session? next = _next;
        Action? then = _afterSwitch;
        _next = null;
        _afterSwitch = null;
        if (next is not null)
            Adopt(next);
        then?.Invoke();
    }

    /// <summary>Carries over what still applies to the new run.</summary>
    private void Adopt(Session next)
    {
        using Session old = Session;
        if (old.Spec.Edits.Count > 0 && Lesson?.IsScript(old.Spec) != true)
        {
            _setAside = old.ToReplay(Options.Task) with { Bests = [] };
            string edits = Numbers.Count(old.Spec.Edits.Count, "edit");

            // In mid-lesson, a class need not hear of it.
            if (Lesson?.HasBegun != true)
                Say($"Your branch of {old.Problem.Name}, with {edits}, is set aside. U brings it back.", 3 * MessageSeconds);
        }

        if (next.Problem != old.Problem)
            QueueWarnings(next.Problem);
        Session = next;
        bool sameShape = old.TaskCount == next.TaskCount && old.Problem.Dimension == next.Problem.Dimension && old.Spec.ProblemName == next.Spec.ProblemName;
        Options = Options with { Particle = null, Range = null, Phase = Phase.Adapt };
        next.Simulator.Speed = sameShape ? old.Simulator.Speed : UsualSpeed(next.Spec);
        if (sameShape)
            next.Simulator.Breakpoints = old.Simulator.Breakpoints;
        else
            Options = Options with { Task = 0, Framing = null, Projection = Projection.DefaultFor(next.Problem) };
    }
}
