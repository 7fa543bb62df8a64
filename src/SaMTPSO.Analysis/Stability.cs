using SaMTPSO.Simulation;

namespace SaMTPSO.Analysis;

/// <summary>
/// Whether one generation's inertia and pulls let a swarm converge: whether a particle's variance stays bounded while
/// its guides stand still. For two equal pulls, that is the known region c1 + c2 &lt; 24(1 − w²)/(7 − 5w).
/// </summary>
/// <param name="Inertia">w.</param>
/// <param name="Pull">The sum of the pulls' coefficients.</param>
/// <param name="PullLimit">What that sum must stay below, with the pulls in the same proportions.</param>
internal readonly record struct Stability(double Inertia, double Pull, double PullLimit)
{
    /// <summary>Then no pulls are stable.</summary>
    public bool InertiaIsTooLarge => Math.Abs(Inertia) >= 1;

    public bool IsStable => Pull < PullLimit;

    /// <summary>Null unless every move is w·v plus pulls of the form c·r·(guide − x), which is all that the theory covers.</summary>
    public static Stability? Of(Parameters parameters, int generation)
    {
        AlgorithmDefinition algorithm = parameters.Definition;

        // Where transfer is built in, only some of the moves have the third pull.
        if (!algorithm.HasVelocities || algorithm.AlwaysTransfers || algorithm.Rules?.Velocity is not null || parameters.LimitsVelocities)
            return null;

        double third = (algorithm.Knobs & Knobs.C3) != 0 ? parameters.C3 : 0;
        return Of(parameters.Inertia(generation), parameters.C1, parameters.C2, third);
    }

    /// <summary>
    /// The random pulls add up to a factor with mean μ = Σc/2 and variance σ² = Σc²/12, and the variance of x is bounded
    /// exactly if (1 − w)·μ·(2(1 + w) − μ) &gt; (1 + w)·σ². This solves that for Σc.
    /// </summary>
    public static Stability Of(double w, double c1, double c2, double c3)
    {
        double sum = c1 + c2 + c3;
        double unevenness = sum == 0 ? 1 : ((c1 * c1) + (c2 * c2) + (c3 * c3)) / (sum * sum);
        double limit = Math.Abs(w) >= 1 ? 0 : 12 * (1 - (w * w)) / ((3 * (1 - w)) + (unevenness * (1 + w)));
        return new Stability(w, sum, limit);
    }
}
