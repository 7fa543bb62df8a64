using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>A finding of one run, which stands for those of so many runs.</summary>
internal sealed record TypicalFinding(int Run, int Count, Finding Finding);

/// <summary>Gathers the findings that most of an arm's runs share.</summary>
internal static class CommonFindings
{
    /// <summary>Each kind of finding that at least half of the runs have, from a run of middling strength.</summary>
    public static IEnumerable<TypicalFinding> Of(Arm arm, int task)
    {
        IEnumerable<TypicalFinding> all = arm.Watches(task)
            .SelectMany((watch, run) => watch.Findings.Select(finding => new TypicalFinding(run, Count: 1, finding)))
            .OrderBy(found => (found.Finding.Kind, found.Finding.Strength));
        foreach (IGrouping<FindingKind, TypicalFinding> kind in all.GroupBy(found => found.Finding.Kind))
        {
            if (!IsMost(kind.Count()))
                continue;

            // What holds for a whole run also holds for a stretch of it, but not the other way round.
            TypicalFinding[] whole = [.. kind.Where(found => !found.Finding.IsPartial)];
            TypicalFinding[] partial = [.. kind.Where(found => found.Finding.IsPartial)];
            yield return IsMost(whole.Length)
                ? whole[whole.Length / 2] with { Count = whole.Length }
                : partial[partial.Length / 2] with { Count = kind.Count() };
        }

        bool IsMost(int runs) => 2 * runs >= arm.Batch.Runs;
    }

    /// <param name="arm">The runs.</param>
    /// <param name="typical">What they have in common.</param>
    /// <param name="commands">For the run that shows it.</param>
    /// <param name="isGiven">Whether the arm has the settings given.</param>
    public static CommonFinding Tell(Arm arm, TypicalFinding typical, ViewCommands commands, bool isGiven)
    {
        (int run, int count, Finding finding) = typical;
        RunResult result = arm.Result(run);
        string tally = Invariant($"{count} of {arm.Batch.Runs} runs have {(finding.Source is null ? "this" : "such a source")}.");
        string evidence = Invariant($"Seed {result.Seed}: {finding.Evidence}");
        if (finding.Kind == FindingKind.NothingFound && result.Tasks[finding.Task].Violated is [_, ..] violated)
            evidence += $" That point violates {Breaches.List(violated)}.";
        return new CommonFinding(finding.Claim, tally, evidence, finding.Advice, commands.For(arm, run, finding.Task, finding.At))
        {
            Kind = finding.Kind,
            IsPartial = finding.IsPartial,
            Arm = isGiven ? null : arm.Label,
        };
    }

    /// <summary>Adds to the finding that the boundary rule places most moves what becomes of the task under another rule.</summary>
    public static CommonFinding WithOtherRule(CommonFinding finding, Contrast contrast, string rule)
    {
        string p = PValue(contrast.P);
        if (contrast.Effect == Effect.None)
            return finding with { Evidence = $"{finding.Evidence} Under {rule} the result is not clearly different ({p})." };

        (string given, string other) = Digits.Pair(contrast.MedianWith, contrast.MedianWithout);
        return finding with
        {
            Claim = $"The boundary rule drives this task. {finding.Claim.Replace("The boundary rule", "It", StringComparison.Ordinal)}",
            Evidence = $"{finding.Evidence} Under {rule} the median best is {other}, not {given} ({p}).",
        };
    }
}
