using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>
/// What is on show: a run, the way it is looked at, and perhaps a lesson. The application's parts share it.
/// </summary>
internal sealed class Workspace(Session session)
{
    private readonly List<AlgorithmDefinition> _ownAlgorithms = [];

    public Session Session { get; set; } = session;

    public ViewOptions Options { get; set; } = new() { Projection = Projection.DefaultFor(session.Problem) };

    public LessonPlayer? Lesson { get; set; }

    public Messages Messages { get; } = new();

    /// <summary>How many tasks the last frame had room for.</summary>
    public int PageSize { get; set; } = 1;

    public bool HasAudience => Options.Presenting || Lesson is not null;

    /// <summary>The user's own algorithms that have lately been on show, so that the picker can lead back to them.</summary>
    public IReadOnlyList<AlgorithmDefinition> OwnAlgorithms => _ownAlgorithms;

    /// <summary>Notes those of the run on show. A new version of a file takes the place of the old.</summary>
    public void NoteAlgorithms()
    {
        const int MostKept = 4;
        foreach (AlgorithmDefinition algorithm in Session.Spec.Algorithms.Except(AlgorithmCatalog.WithSwarms).Where(it => !Gallery.Holds(it)))
        {
            _ownAlgorithms.RemoveAll(old => old == algorithm || (old.Variant?.Path is { } path && path == algorithm.Variant?.Path));
            _ownAlgorithms.Add(algorithm);
        }

        _ownAlgorithms.RemoveRange(0, Math.Max(0, _ownAlgorithms.Count - MostKept));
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
        int pages = (Session.TaskCount + PageSize - 1) / PageSize;
        Select(((Options.Task / PageSize) + by + pages) % pages * PageSize);
    }

    /// <summary>
    /// Leaves the innermost thing that is open. Many clickers send Esc, so it never quits, and never leaves a lesson.
    /// </summary>
    public void Back()
    {
        if (Options.Popup != Popup.None)
            Options = Options with { Popup = Popup.None };
        else if (Options.Pointer != Pointer.None)
            Options = Options with { Pointer = Pointer.None };
        else if (HasAudience)
            Options = Options with { Presenting = false };
        else if (Options.Particle is not null)
            Options = Options with { Particle = null };
        else
            Options = Options with { FullScreen = false };
        Messages.Dismiss();
    }

    public void FollowSwarms()
    {
        Session.Maps.FollowSwarms();
        Options = Options with { Framing = null };
    }

    public void LeaveLesson()
    {
        if (Lesson is null)
            return;
        Lesson = null;
        Options = Options with { Stage = null, Highlights = Highlights.None, Framing = null, Layers = Layers.All };
    }
}
