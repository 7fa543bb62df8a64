namespace SaMTPSO.Problems.Fits;

/// <summary>What is known of the errors of a fit's rows.</summary>
internal enum Weighting
{
    /// <summary>They are alike, and the residuals tell their size.</summary>
    None,

    /// <summary>Their ratios are given, and the residuals tell their size.</summary>
    Relative,

    /// <summary>Their standard deviations are given, so the sum of squares is χ².</summary>
    Absolute,
}
