using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Statistics;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>Puts a verdict and its retest into sentences.</summary>
internal static class Wording
{
    public static string Capitalised(string phrase) => char.ToUpperInvariant(phrase[0]) + phrase[1..];

    /// <summary>It leads with what the controls made of the effect, so that it cannot mislead when it is quoted alone.</summary>
    public static string Sentence(Verdict verdict)
    {
        string subject = Capitalised(verdict.Mechanism.Name);
        if (verdict.Contrast is not { } contrast)
            return $"{subject} is not tested: {verdict.Remark}.";

        string seems = contrast.Effect == Effect.Helps ? "seems to help" : "seems to hurt";
        string does = verdict.Retest?.Robustness switch
        {
            Robustness.Artefact => $"{seems}, but that is an artefact",
            Robustness.RuleDependent => $"{verdict.Word}, but that depends on the boundary rule",
            Robustness.Unconfirmed => $"{seems}, but the controls do not confirm it",
            _ => contrast.Effect == Effect.None ? "makes no clear difference" : verdict.Word,
        };
        return $"{subject} {does}: {Figures(verdict, contrast)}.{(verdict.Remark is null ? "" : $" {verdict.Remark}")}";
    }

    /// <summary>What can be vouched for; null without an effect.</summary>
    public static string? Conclusion(Verdict verdict)
    {
        if (verdict.Retest is not { } retest)
            return verdict.HasEffect ? "It has not been retested, so it may be an artefact." : null;

        if (retest.Robustness == Robustness.Robust)
        {
            string controls = string.Join(" and ", retest.Controls.Select(control => $"{control.Phrase} ({PValue(control.Contrast.P)})"));
            return $"That is robust: on {Seeds(retest)} it also {verdict.Word} {controls}.";
        }

        if (verdict.Cause is { } cause)
            return cause;

        bool repeats = retest.Controls.Any(control => control.Survival == Survival.Holds);
        if (retest.Controls.All(control => control.Survival is Survival.Holds or Survival.Saturated))
            return "Nothing shows that it is an artefact: a control that leaves no room for an effect cannot test one.";
        return repeats
            ? "It shows again on new seeds, but not under every control. That does not make it an artefact, and more --runs may settle it."
            : "It does not show again on new seeds, so it may be small, or chance. More --runs may settle it.";
    }

    /// <summary>As in "seeds 31 to 60".</summary>
    public static string Seeds(Retest retest)
    {
        RunBatch batch = retest.Controls[0].Batch;
        return Invariant($"seeds {batch.Settings.Seed} to {batch.Settings.Seed + batch.Runs - 1}");
    }

    public static string Sentence(Verdict verdict, ControlResult control) =>
        $"{Capitalised(control.Phrase)}, {Outcome(control)}: {Figures(verdict, control.Contrast)}.";

    public static string Outcome(ControlResult control) => control.Survival switch
    {
        Survival.Holds => $"it {Verdict.WordFor(control.Contrast.Effect)} again",
        Survival.Reverses => $"it {Verdict.WordFor(control.Contrast.Effect)} instead",
        Survival.Vanishes => "the effect is significantly weaker, if it is there at all",
        Survival.Saturated => "there is no room for an effect",
        _ => "these runs cannot tell",
    };

    private static string Figures(Verdict verdict, Contrast contrast)
    {
        (string with, string without) = Digits.Pair(contrast.MedianWith, contrast.MedianWithout);
        string lack = $"most runs find no {(verdict.Feasible is null ? "finite value" : "feasible point")}";
        string medians = (double.IsFinite(contrast.MedianWith), double.IsFinite(contrast.MedianWithout)) switch
        {
            (true, true) => $"the median best is {with} with it and {without} without",
            (true, false) => $"the median best is {with} with it, and {lack} without",
            (false, true) => $"{lack} with it, and the median best is {without} without",
            (false, false) => $"{lack} either way",
        };
        return $"{medians} (it wins {Percent(contrast.Wins)} of pairs, {PValue(contrast.P)})";
    }
}
