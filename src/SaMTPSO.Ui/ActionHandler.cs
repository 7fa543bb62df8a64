using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Shell;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>What each <see cref="ViewAction"/> does to the viewer.</summary>
internal static class ActionHandler
{
    /// <summary>A mistake in what was asked for becomes a message, and changes nothing.</summary>
    public static void Perform(this ViewerApp app, ViewAction action) =>
        app.Messages.Try(() => Dispatch(app, action));

    private static void Dispatch(ViewerApp app, ViewAction action)
    {
        Workspace workspace = app.Workspace;
        Transport transport = app.Transport;
        Session session = app.Session;
        Simulator simulator = session.Simulator;
        ViewOptions view = app.Options;
        switch (action)
        {
            case ChangeView(var change): app.Options = change(view); break;
            case TogglePopup(var popup): app.Options = view with { Popup = view.Popup == popup ? Popup.None : popup }; break;
            case StepScale(var way): app.Options = view with { UiScale = Rescaled(view.UiScale, way) }; break;
            case StepAxis(var across, var way):
                app.Options = view with { Projection = view.Projection.StepAxis(across, way, session.Problem.Dimension) };
                break;
            case StepTask(var way): workspace.Select((view.Task + way + session.TaskCount) % session.TaskCount); break;
            case SelectTask(var task, var particle): workspace.Select(task, particle); break;
            case TurnStep(var way) when app.Lesson is { } lesson: lesson.Turn(way); break;
            case TurnStep(var way): workspace.TurnPage(way); break;
            case TurnPage(var way): workspace.TurnPage(way); break;
            case PanMap(var map, var across, var up): session.Maps[map].Camera.Pan(across, up); break;
            case ZoomMap(var map, var factor, var across, var up): session.Maps[map].Camera.Zoom(factor, across, up); break;
            case FollowSwarms: workspace.FollowSwarms(); break;
            case GoBack: workspace.Back(); break;

            // A clicker sends F5 to start, and a full stop to blank the screen.
            case TogglePresenting: app.Options = view with { Presenting = !view.Presenting || app.Lesson is not null }; break;
            case BlankScreen: app.Lectern.Blank(); break;
            case StepPhase(> 0) when workspace.HasAudience: app.Lectern.Blank(); break;
            case StepPhase when workspace.HasAudience && !view.Debugging: break;
            case LeaveLesson: workspace.LeaveLesson(); break;

            case TogglePlay: transport.TogglePlay(); break;
            case Restart: transport.Restart(); break;
            case StepGeneration(var way): transport.Step(way); break;
            case SeekGeneration(var generation): transport.Seek(generation); break;
            case StepPhase(var way): transport.StepPhase(way); break;
            case ShowPhase(var phase): transport.ShowPhase(phase); break;
            case JumpToEvent(var forward): transport.Jump(forward); break;
            case NextSuccess: transport.NextSuccess(); break;
            case SetSpeed(var speed): simulator.Speed = speed; break;
            case StepSpeed(var way): simulator.Speed = TopBar.StepSpeed(simulator.Speed, way); break;
            case SetBreakpoints(var breakpoints): simulator.Breakpoints = breakpoints; break;
            case AddBreakpoint(var text):
                simulator.Breakpoints = [.. simulator.Breakpoints.Union([Breakpoint.Parse(text, session.TaskCount)])];
                break;

            case NextSeed: app.Runs.NextSeed(); break;
            case ChangeRun(var change): app.Runs.Change(change(session.Spec)); break;
            case ChooseAlgorithm(var algorithm): app.Runs.Change(AlgorithmChange.Choose(session.Spec, algorithm)); break;
            case ChooseRival(var rival): app.Runs.Change(AlgorithmChange.ChooseRival(session.Spec, rival)); break;
            case SetEdits(var edits): session.SetEdits(edits); break;
            case Intervene(var edits): session.Intervene(edits); break;
            case StartEnsemble: session.StartEnsemble(); break;
            case RestoreBranch: app.Runs.RestoreBranch(); break;
            case ReportFault(var fault): app.Messages.Fault ??= fault; break;

            case OpenProblem(var name): app.Documents.OpenProblem(name); break;
            case OpenLesson(var name): app.Documents.OpenLesson(name); break;
            case Answer(var yes): app.Documents.Answer(yes); break;
            case SaveReplay: app.Documents.SaveReplay(); break;
            case WindowRequest request: app.Requests.Enqueue(request); break;
            default: throw new ArgumentException($"Nothing handles {action.GetType().Name}.", nameof(action));
        }
    }

    private static double Rescaled(double scale, int way) =>
        Math.Clamp(Math.Round((scale * 10) + way) / 10, ViewOptions.SmallestScale, ViewOptions.LargestScale);
}
