using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>
/// Replaces the run on show. A new run waits until the frame's other actions are done with the old one.
/// </summary>
internal sealed class RunSwitcher(Workspace workspace, Transport transport, IJobRunner runner) : IDisposable
{
    private Session? _next;
    private Action? _afterSwitch;

    /// <summary>The last edited run that gave way to another.</summary>
    private Replay? _setAside;

    private Session Session => workspace.Session;

    /// <summary>
    /// Makes the run at once, so that a mistake is reported and the old run goes on. The switch comes between frames,
    /// and <paramref name="then"/> after it. The very run on show is kept.
    /// </summary>
    public void Open(RunSpec spec, Action then)
    {
        Session? session = ReferenceEquals(spec, Session.Spec) ? null : new Session(spec, runner);
        _next?.Dispose();
        _next = session;
        _afterSwitch = then;
    }

    /// <summary>Starts a run with other settings. Edits belonged to the old run, and are set aside with it.</summary>
    public void Change(RunSpec spec) => workspace.Messages.Try(() => Open(spec with { Edits = [] }, () =>
    {
        workspace.LeaveLesson();
        Session.Simulator.Play();
    }));

    public void NextSeed()
    {
        Settings settings = Session.Spec.Settings;
        Change(Session.Spec with { Settings = settings with { Seed = unchecked(settings.Seed + 1) } });
    }

    public void Show(Replay replay) => Open(replay.Spec, () =>
    {
        workspace.LeaveLesson();
        workspace.Options = workspace.Options with { Debugging = true };
        Session.Simulator.Breakpoints = replay.Breakpoints;
        if (replay.Bests.Count > 0)
            Session.Expect(replay.Generation, replay.Bests);
        workspace.Select(replay.Task);
        transport.Seek(replay.Generation);
    });

    public void RestoreBranch()
    {
        if (_setAside is not { } branch)
        {
            workspace.Messages.Say("No branch has been set aside.");
            return;
        }

        workspace.Messages.Dismiss();
        Show(branch);
    }

    /// <summary>Carries out what <see cref="Open"/> left waiting.</summary>
    public void Switch()
    {
        Session? next = _next;
        Action? then = _afterSwitch;
        _next = null;
        _afterSwitch = null;
        if (next is not null)
            Adopt(next);
        then?.Invoke();
    }

    public void Dispose() => _next?.Dispose();

    /// <summary>Carries over what still applies to the new run.</summary>
    private void Adopt(Session next)
    {
        using Session old = Session;
        if (old.Spec.Edits.Count > 0 && workspace.Lesson?.IsScript(old.Spec) != true)
            SetAside(old);
        if (next.Problem != old.Problem)
            workspace.Messages.QueueWarnings(next.Problem);

        workspace.Session = next;
        ViewOptions options = workspace.Options with { Particle = null, Range = null, Phase = Phase.Adapt };
        bool sameShape = old.TaskCount == next.TaskCount && old.Problem.Dimension == next.Problem.Dimension;
        if (sameShape && old.Spec.ProblemName == next.Spec.ProblemName)
        {
            next.Simulator.Speed = old.Simulator.Speed;
            next.Simulator.Breakpoints = old.Simulator.Breakpoints;
        }
        else
        {
            options = options with { Task = 0, Framing = null, Projection = Projection.DefaultFor(next.Problem) };
        }

        workspace.Options = options;
    }

    private void SetAside(Session branch)
    {
        _setAside = branch.ToReplay(workspace.Options.Task) with { Bests = [] };

        // In mid-lesson, a class need not hear of it.
        if (workspace.Lesson?.HasBegun == true)
            return;

        string edits = Phrases.Count(branch.Spec.Edits.Count, "edit");
        string news = $"Your branch of {branch.Problem.Name}, with {edits}, is set aside. U brings it back.";
        workspace.Messages.Say(news, Messages.Longest);
    }
}
