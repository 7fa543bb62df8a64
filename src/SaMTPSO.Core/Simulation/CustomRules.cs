using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Simulation;

/// <summary>A user's rules, from a file or from C#. One that is null is left to the base algorithm.</summary>
internal sealed record CustomRules(VelocityRule? Velocity, CustomSourceRule? Weight, CustomFocusRule? Focus)
{
    private const int LongestState = 1_000_000;

    /// <inheritdoc cref="SwarmRules.StateLength"/>
    public Func<Problem, int>? StateLength { private get; init; }

    /// <inheritdoc cref="SwarmRules.Learn"/>
    public Action<TaskFacts, TaskView>? Learn { get; init; }

    /// <summary>Whether they are a caller's own code, which a run calls from one thread.</summary>
    public bool AreFromCode { get; init; }

    public int StateLengthOn(Problem problem) =>
        Require.InRange(StateLength?.Invoke(problem) ?? 0, 0, LongestState, "The length of the rules' state");

    /// <summary>Whether any of them reads an input, in a problem of this many tasks.</summary>
    public bool Reads(string name, int tasks) =>
        Velocity?.Reads(name) == true || Weight?.Function.Reads(name, tasks) == true || Focus?.Function.Reads(name, tasks) == true;

    /// <summary>Refuses, before the run, a formula that cannot be compiled for this many tasks.</summary>
    public void RequireFitFor(int tasks)
    {
        Weight?.Function.RequireFitFor(tasks);
        Focus?.Function.RequireFitFor(tasks);
    }
}
