using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>What an <see cref="Inquiry"/> found.</summary>
/// <param name="Arms">The first is the run that was asked about.</param>
/// <param name="Tasks">In the problem's order.</param>
/// <param name="Caution">Why its tests may miss an effect, or its effects may mislead, if they may.</param>
internal sealed record Explanation(IReadOnlyList<Arm> Arms, IReadOnlyList<TaskExplanation> Tasks, string? Caution)
{
    public RunBatch Batch => Arms[0].Batch;
}

/// <summary>One task's verdicts and findings.</summary>
/// <param name="Name">The task's.</param>
/// <param name="Median">Of its bests under the settings given.</param>
/// <param name="Focus">What focus search does for it.</param>
/// <param name="Transfer">What transfer does for it.</param>
/// <param name="Diagnoses">Of the runs under the settings given, and then of those with each mechanism switched.</param>
internal sealed record TaskExplanation(string Name, double Median, Verdict Focus, Verdict Transfer, IReadOnlyList<ArmDiagnosis> Diagnoses)
{
    /// <summary>How many of the runs under the settings given are; null without constraints.</summary>
    public int? Feasible { get; init; }

    public IEnumerable<Verdict> Verdicts => [Focus, Transfer];

    public ArmDiagnosis Given => Diagnoses[0];

    /// <summary>Each finding once, in full, with the other arms that have it too.</summary>
    public IEnumerable<(CommonFinding First, CommonFinding[] Others)> Findings => Diagnoses
        .SelectMany(diagnosis => diagnosis.Findings)
        .GroupBy(finding => (finding.Kind, finding.IsPartial))
        .Select(alike => (alike.First(), alike.Skip(1).ToArray()));
}

/// <summary>What the runs of one arm show of one task.</summary>
internal sealed record ArmDiagnosis(double BoundaryShare, IReadOnlyList<CommonFinding> Findings);

/// <summary>The runs with a mechanism, or those without it.</summary>
/// <param name="Label">As in "without transfer".</param>
/// <param name="Diagnosis">What they show.</param>
/// <param name="Command">Opens a typical one. Both sides' commands have the same seed.</param>
internal sealed record Side(string Label, ArmDiagnosis Diagnosis, string Command);

/// <summary>What a mechanism does for a task.</summary>
/// <param name="Mechanism">The mechanism.</param>
/// <param name="Contrast">Null where it cannot be switched.</param>
/// <param name="Remark">Why not; or what to bear in mind about the contrast.</param>
internal sealed record Verdict(Mechanism Mechanism, Contrast? Contrast, string? Remark)
{
    /// <summary>The feasible runs on each side; null without constraints.</summary>
    public (int With, int Without)? Feasible { get; init; }

    /// <summary>With it, and then without it. None where it cannot be switched.</summary>
    public IReadOnlyList<Side> Sides { get; init; } = [];

    /// <summary>Null without an effect, and where the controls were not run.</summary>
    public Retest? Retest { get; init; }

    /// <summary>Why the effect fails a control, if it does.</summary>
    public string? Cause { get; init; }

    public bool HasEffect => Contrast is { Effect: not Effect.None };

    /// <summary>One word, as the JSON has it.</summary>
    public string Word => WordFor(Contrast?.Effect ?? Effect.None);

    /// <summary>What the controls made of the effect, as the summary and the JSON have it; null without an effect.</summary>
    public string? Standing => Retest?.Robustness switch
    {
        Robustness.Robust => "robust",
        Robustness.Artefact => "artefact",
        Robustness.RuleDependent => "rule-dependent",
        Robustness.Unconfirmed => "unconfirmed",
        _ => HasEffect ? "not retested" : null,
    };

    public static string WordFor(Effect effect) => effect switch { Effect.Helps => "helps", Effect.Hurts => "hurts", _ => "none" };
}

/// <summary>A finding of most of an arm's runs, told by a run of middling strength.</summary>
/// <param name="Claim">A plain sentence.</param>
/// <param name="Tally">A sentence on how many runs have it.</param>
/// <param name="Evidence">The figures of one.</param>
/// <param name="Advice">A setting to try.</param>
/// <param name="Command">Opens that run where it shows.</param>
internal sealed record CommonFinding(string Claim, string Tally, string Evidence, string Advice, string Command)
{
    public required FindingKind Kind { get; init; }

    public required bool IsPartial { get; init; }

    /// <summary>As in "without transfer"; null under the settings given.</summary>
    public required string? Arm { get; init; }

    /// <summary>The claim, after the arm that it is about.</summary>
    public string Heading => Arm is null ? Claim : $"{Wording.Capitalised(Arm)}, {char.ToLowerInvariant(Claim[0])}{Claim[1..]}";

    /// <summary>All that needs saying once another arm's finding has made the same claim.</summary>
    public string Echo => $"{Wording.Capitalised(Arm ?? "as given")}, {Tally[..^1]} too.";

    public override string ToString() => $"{Claim} {Tally} {Evidence} {Advice} To see it: {Command}";
}
