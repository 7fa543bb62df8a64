using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>
/// Moves through the run, as the buttons of a player do: by playing, by generations, by phases or by events.
/// </summary>
internal sealed class Transport(Workspace workspace)
{
    private Session Session => workspace.Session;

    private Simulator Simulator => Session.Simulator;

    private ViewOptions Options { get => workspace.Options; set => workspace.Options = value; }

    public void TogglePlay()
    {
        if (Simulator.IsPlaying)
            Simulator.Pause();
        else if (Session.Generation >= Simulator.End)
            Restart();
        else
            Simulator.Play();
    }

    public void Restart()
    {
        Seek(1);
        Session.Maps.FollowSwarms();
        Simulator.Play();
    }

    public void Step(int by)
    {
        Options = Options with { Phase = Phase.Adapt };
        Simulator.Step(by);
    }

    public void Seek(int generation)
    {
        Options = Options with { Phase = Phase.Adapt };
        Simulator.Seek(generation);
    }

    /// <summary>The phase after the last is the first of the next generation.</summary>
    public void StepPhase(int by)
    {
        Phase next = Options.Phase + by;
        Options = Options with { Debugging = true };
        bool pastTheEnd = next > Phase.Adapt && Session.Generation >= Simulator.End;
        bool beforeTheStart = by < 0 && Session.Generation == 1;
        if (Simulator.IsPlaying || pastTheEnd || beforeTheStart)
        {
            Simulator.Pause();
            return;
        }

        if (next is < Phase.Choose or > Phase.Adapt)
            Simulator.Step(by);
        Options = Options with { Phase = (Phase)(((int)next + 5) % 5) };
        Session.Travel = next == Phase.Move && by > 0 ? 0 : 1;
    }

    public void ShowPhase(Phase phase)
    {
        Simulator.Pause();
        Options = Options with { Phase = phase };
    }

    public void Jump(bool forward)
    {
        Options = Options with { Debugging = true, Phase = Phase.Adapt, Particle = null };
        Simulator.Jump([new Breakpoint(Options.JumpTo, Options.Task)], forward);
    }

    /// <summary>
    /// Opens the selected task's next particle that improved its pbest, in this generation or a later one.
    /// </summary>
    public void NextSuccess()
    {
        if (Session.Recent.Count == 0)
            return;

        bool inspecting = Options is { Debugging: true, Tab: InspectorTab.Particle };
        List<int> successes = Session.Latest.Main.Tasks[Options.Task].Successes();
        int shown = inspecting ? successes.IndexOf(Options.Particle ?? successes.FirstOrDefault()) : -1;
        if (shown + 1 < successes.Count)
        {
            workspace.Select(Options.Task, successes[shown + 1]);
            return;
        }

        Options = Options with { Debugging = true, Tab = InspectorTab.Particle, Particle = null, Phase = Phase.Adapt };
        Simulator.Jump([new Breakpoint(BreakKind.Success, Options.Task)], forward: true);
    }
}
