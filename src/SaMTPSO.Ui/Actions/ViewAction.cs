using SaMTPSO.Simulation;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Actions;

/// <summary>Something that a key or a panel asks for. <c>ActionHandler</c> says what each does. A step's way is −1 or 1.</summary>
internal abstract record ViewAction;

// Looking
internal sealed record ChangeView(Func<ViewOptions, ViewOptions> Change) : ViewAction;

internal sealed record TogglePopup(Popup Popup) : ViewAction;

internal sealed record StepScale(int Way) : ViewAction;

internal sealed record StepAxis(bool Across, int Way) : ViewAction;

internal sealed record StepTask(int Way) : ViewAction;

internal sealed record SelectTask(int Task, int? Particle = null) : ViewAction;

/// <summary>Turns a page of tasks.</summary>
internal sealed record TurnPage(int Way) : ViewAction;

/// <summary>Turns a lesson's step, or else a page of tasks.</summary>
internal sealed record TurnStep(int Way) : ViewAction;

/// <summary>Moves a map's camera across and up its plane.</summary>
internal sealed record PanMap(MapKey Map, double Across, double Up) : ViewAction;

/// <summary>Zooms a map about a place on its plane. A factor below 1 goes closer.</summary>
internal sealed record ZoomMap(MapKey Map, double Factor, double Across, double Up) : ViewAction;

internal sealed record FollowSwarms : ViewAction;

/// <summary>Leaves the innermost thing that is open.</summary>
internal sealed record GoBack : ViewAction;

// Presenting
internal sealed record TogglePresenting : ViewAction;

internal sealed record BlankScreen : ViewAction;

internal sealed record LeaveLesson : ViewAction;

// Playing
internal sealed record TogglePlay : ViewAction;

internal sealed record Restart : ViewAction;

internal sealed record StepGeneration(int Way) : ViewAction;

internal sealed record SeekGeneration(int Generation) : ViewAction;

internal sealed record StepPhase(int Way) : ViewAction;

internal sealed record ShowPhase(Phase Phase) : ViewAction;

internal sealed record JumpToEvent(bool Forward) : ViewAction;

internal sealed record NextSuccess : ViewAction;

internal sealed record SetSpeed(double Speed) : ViewAction;

internal sealed record StepSpeed(int Way) : ViewAction;

internal sealed record SetBreakpoints(IReadOnlyList<Breakpoint> Breakpoints) : ViewAction;

/// <summary>As the user typed it.</summary>
internal sealed record AddBreakpoint(string Text) : ViewAction;

// Changing the run
internal sealed record NextSeed : ViewAction;

internal sealed record ChangeRun(Func<RunSpec, RunSpec> Change) : ViewAction;

internal sealed record ChooseAlgorithm(AlgorithmDefinition Algorithm) : ViewAction;

/// <summary>Null for none.</summary>
internal sealed record ChooseRival(AlgorithmDefinition? Rival) : ViewAction;

internal sealed record SetEdits(IReadOnlyList<Edit> Edits) : ViewAction;

/// <summary>Edits made by hand, while the run plays on.</summary>
internal sealed record Intervene(params Edit[] Edits) : ViewAction;

/// <summary>Repeats the edits on many continuations.</summary>
internal sealed record StartEnsemble : ViewAction;

/// <summary>Brings back the edited run that last gave way to another.</summary>
internal sealed record RestoreBranch : ViewAction;

/// <summary>A part of the screen threw, and the rest was drawn without it.</summary>
internal sealed record ReportFault(Exception Fault) : ViewAction;

// Files
internal sealed record OpenProblem(string Name) : ViewAction;

internal sealed record OpenLesson(string Name) : ViewAction;

/// <summary>Whether a file's commands may start.</summary>
internal sealed record Answer(bool Yes) : ViewAction;

internal sealed record SaveReplay : ViewAction;
