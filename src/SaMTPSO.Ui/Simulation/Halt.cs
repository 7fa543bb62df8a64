using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>A user's rule has failed, so that its run ends early. All of the run before that can still be seen.</summary>
/// <param name="Algorithm">Whose rule it is.</param>
/// <param name="Last">The last generation that the run can show.</param>
/// <param name="Cause">What went wrong.</param>
internal sealed record Halt(AlgorithmDefinition Algorithm, int Last, InvalidInputException Cause)
{
    /// <summary>What the run is called in a sentence.</summary>
    public string Run { get; init; } = "The run";

    public string Message => Invariant($"{Run} stops at generation {Last:N0}. {Cause.Message}");
}
