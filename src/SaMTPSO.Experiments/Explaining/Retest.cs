using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>What a control changes. All of them also change the seeds.</summary>
internal enum ControlKind
{
    Mirror,
    BoundaryRule,
    OnlySeeds,
}

internal enum Robustness
{
    /// <summary>It holds under every control.</summary>
    Robust,

    /// <summary>It fails with mirrored axes, which an unbiased search cannot notice.</summary>
    Artefact,

    /// <summary>It fails under another boundary rule.</summary>
    RuleDependent,

    /// <summary>It does not hold under every control, yet none shows that it fails.</summary>
    Unconfirmed,
}

/// <summary>One effect under one control.</summary>
/// <param name="Kind">What the control changes.</param>
/// <param name="Phrase">As in "with mirrored axes".</param>
/// <param name="Batch">The runs under the control, with the mechanisms as given.</param>
/// <param name="Contrast">Its p is not corrected.</param>
/// <param name="Survival">What became of the effect.</param>
internal sealed record ControlResult(ControlKind Kind, string Phrase, RunBatch Batch, Contrast Contrast, Survival Survival)
{
    public bool Fails => Survival is Survival.Reverses or Survival.Vanishes;
}

/// <summary>One effect under all the controls that bear on it.</summary>
internal sealed record Retest(Robustness Robustness, IReadOnlyList<ControlResult> Controls);
