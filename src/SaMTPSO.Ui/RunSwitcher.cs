using SaMTPSO.Simulation;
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
    private bool _isRevision;

    /// <summary>The last edited run that gave way to another.</summary>
    private Replay? _setAside;

    /// <summary>The run that the last revision began, and the generation that it was sent to.</summary>
    private (Session? Session, int Generation) _revised;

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
        _isRevision = false;
    }

    /// <summary>Starts a run with other settings. Edits belonged to the old run, and are set aside with it.</summary>
    public void Change(RunSpec spec) => workspace.Messages.Try(() => Open(spec with { Edits = [] }, () =>
    {
        workspace.LeaveLesson();
        Session.Simulator.Play();
    }));

    /// <summary>Starts a run of another algorithm, and says which settings could not come along.</summary>
    public void Change(AlgorithmChange change)
    {
        Change(change.Spec);
        if (change.Dropped.Count > 0)
            workspace.Messages.Say(change.Remark.TrimStart(), Messages.Longer);
    }

    /// <summary>
    /// Runs a new version of a variant to the generation on show, and keeps the view as it is. The variant is that of
    /// the main run or, in <paramref name="lane"/> 1, of its rival.
    /// </summary>
    public void Revise(RunSpec spec, int lane, bool differs, string news)
    {
        Session old = Session;
        ViewOptions options = workspace.Options;
        bool wasPlaying = old.Simulator.IsPlaying;

        // A version that failed on the way has not changed where the user wants to be, and is no use to compare with.
        bool fellShort = _revised.Session == old && old.Generation == old.Simulator.Halt?.Last;
        int generation = Math.Max(old.Simulator.Destination, fellShort ? _revised.Generation : 1);
        bool isWorthKeeping = differs && old.Recent.Count > 0 && !fellShort;
        (RunSpec Spec, EarlierVersion Version)? earlier = isWorthKeeping ? EarlierOf(old, lane) : old.Earlier?.Source;

        Open(spec, () =>
        {
            workspace.Options = options;
            workspace.LeaveLesson();
            workspace.Messages.Say(news, spec.Edits.Count < old.Spec.Edits.Count ? Messages.Longer : Messages.Usual);
            _revised = (Session, generation);
            Session.Earlier = earlier is var (run, version) ? new EarlierRun(run, version, runner) : null;
            Session.Simulator.Seek(generation);
            if (wasPlaying)
                Session.Simulator.Play();
        });
        _isRevision = true;
    }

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

    private static (RunSpec, EarlierVersion) EarlierOf(Session old, int lane)
    {
        AlgorithmDefinition algorithm = old.Spec.Algorithms[lane];
        RunSpec alone = old.Spec with { Settings = old.Spec.Settings with { Definition = algorithm }, Edits = lane == 0 ? old.Spec.Edits : [] };
        return (alone, new(old.Latest.Run(lane).History, old.Spec.Rival is null ? "earlier version" : $"earlier {algorithm.Title}"));
    }

    /// <summary>Carries over what still applies to the new run.</summary>
    private void Adopt(Session next)
    {
        using Session old = Session;
        if (_isRevision)
            next.TakeMapsOf(old);
        if (old.Spec.Edits.Count > (_isRevision ? next.Spec.Edits.Count : 0) && workspace.Lesson?.IsScript(old.Spec) != true)
            SetAside(old);
        workspace.Messages.TurnTo(next.Spec, old.Spec);

        workspace.Session = next;
        workspace.NoteAlgorithms();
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
