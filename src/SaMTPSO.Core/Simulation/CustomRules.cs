using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Simulation;

/// <summary>A user's rules, from a file or from C#. One that is null is left to the base algorithm.</summary>
internal sealed record CustomRules(VelocityRule? Velocity, CustomSourceRule? Weight, CustomFocusRule? Focus)
{
    /// <inheritdoc cref="SwarmRules.StateLength"/>
    public int StateLength { get; init; }

    /// <inheritdoc cref="SwarmRules.Learn"/>
    public Action<TaskView, Span<double>>? Learn { get; init; }

    /// <summary>Whether they are a caller's own code, which a run calls from one thread.</summary>
    public bool AreFromCode { get; init; }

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
