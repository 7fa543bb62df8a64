using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Statistics;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>What an <see cref="Inquiry"/> found.</summary>
/// <param name="Arms">The first is the run that was asked about.</param>
/// <param name="Tasks">In the problem's order.</param>
/// <param name="Caution">Why its tests may miss an effect, if they may.</param>
internal sealed record Explanation(IReadOnlyList<Arm> Arms, IReadOnlyList<TaskExplanation> Tasks, string? Caution)
{
    public RunBatch Batch => Arms[0].Batch;
}

/// <summary>One task's verdicts and findings. <paramref name="Median"/> is of its bests under the settings given.</summary>
internal sealed record TaskExplanation(
    string Name, double Median, Verdict Focus, Verdict Transfer, double BoundaryShare, IReadOnlyList<CommonFinding> Findings)
{
    /// <summary>How many of the runs under the settings given are; null without constraints.</summary>
    public int? Feasible { get; init; }

    public IEnumerable<Verdict> Verdicts => [Focus, Transfer];
}

/// <summary>What a mechanism does for a task.</summary>
/// <param name="Subject">The mechanism, as a sentence begins with it.</param>
/// <param name="Contrast">Null where it cannot be switched.</param>
/// <param name="Remark">Why not; or what to bear in mind about the contrast.</param>
internal sealed record Verdict(string Subject, Contrast? Contrast, string? Remark)
{
    /// <summary>The feasible runs on each side; null without constraints.</summary>
    public (int With, int Without)? Feasible { get; init; }

    /// <summary>One word, as the JSON has it.</summary>
    public string Word => Contrast?.Effect switch { Effect.Helps => "helps", Effect.Hurts => "hurts", _ => "none" };

    public string Sentence
    {
        get
        {
            if (Contrast is not { } contrast)
                return $"{Subject} is not tested: {Remark}.";

            (string with, string without) = Digits.Pair(contrast.MedianWith, contrast.MedianWithout);
            string does = contrast.Effect == Effect.None ? "makes no clear difference" : Word;
            string lack = $"most runs find no {(Feasible is null ? "finite value" : "feasible point")}";
            string figures = (double.IsFinite(contrast.MedianWith), double.IsFinite(contrast.MedianWithout)) switch
            {
                (true, true) => $"the median best is {with} with it and {without} without",
                (true, false) => $"the median best is {with} with it, and {lack} without",
                (false, true) => $"{lack} with it, and the median best is {without} without",
                (false, false) => $"{lack} either way",
            };
            string test = $"it wins {Percent(contrast.Wins)} of pairs, {PValue(contrast.P)}";
            return $"{Subject} {does}: {figures} ({test}).{(Remark is null ? "" : $" {Remark}")}";
        }
    }
}

/// <summary>A finding of most runs, told by a run of middling strength.</summary>
/// <param name="Claim">A plain sentence.</param>
/// <param name="Evidence">How many runs have it, and the figures of one.</param>
/// <param name="Advice">A setting to try.</param>
/// <param name="Command">Opens that run where it shows.</param>
internal sealed record CommonFinding(string Claim, string Evidence, string Advice, string Command)
{
    public override string ToString() => $"{Claim} {Evidence} {Advice} To see it: {Command}";
}
