using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Simulation;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>
/// Asks why a problem is solved as it is: the same seeds are run as given, with focus search switched, and with transfer
/// switched. Where the boundary rule turns out to place most moves, they are run under another rule too.
/// </summary>
internal sealed class Inquiry
{
    public const int RunLimit = 1_000;

    private readonly string _typedName;
    private readonly string? _dataFolder;
    private readonly Problem _problem;
    private readonly Arm _given;
    private readonly Arm? _focusSwitched, _transferSwitched, _otherRule;

    /// <summary>Checks everything, and runs nothing.</summary>
    /// <param name="typedName">The problem as the user named it.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="settings">The settings to explain.</param>
    /// <param name="runs">In each arm.</param>
    /// <param name="dataFolder">Where the official data is, if anywhere.</param>
    public Inquiry(string typedName, Problem problem, Settings settings, int runs, string? dataFolder)
    {
        Require.InRange(runs, 2, RunLimit, "The number of runs to compare");
        _typedName = typedName;
        _problem = problem;
        _dataFolder = problem.Data == ProblemData.Official ? dataFolder : null;
        _given = new Arm("as given", problem, settings, runs, watched: true);
        if (WhyUntested(Knobs.FocusSearch) is null)
            _focusSwitched = Switched("focus search", settings.FocusSearch, settings with { FocusSearch = !settings.FocusSearch });
        if (WhyUntested(Knobs.Transfer) is null)
            _transferSwitched = Switched("transfer", settings.Transfer, settings with { Transfer = !settings.Transfer });

        // A slow objective is never run more often than was stated at the start.
        BoundaryRule control = BoundaryFindings.ControlFor(Parameters.Boundary);
        if (IsCheap && Parameters.Knobs.HasFlag(Knobs.Boundary))
            _otherRule = new Arm($"boundary {Names.Boundaries.Of(control)}", problem, settings with { Boundary = control }, runs);

        Arm Switched(string what, bool wasOn, Settings others) => new($"{(wasOn ? "without" : "with")} {what}", problem, others, runs);
    }

    public Parameters Parameters => _given.Batch.Parameters;

    public bool IsCheap => _problem.Tasks.All(task => task.IsCheap);

    /// <summary>The runs that are certain to be made.</summary>
    public int Runs => Certain.Sum(arm => arm.Batch.Runs);

    /// <summary>About how many those make, over all tasks.</summary>
    public double Evaluations => (double)Runs * Parameters.Evaluations * _problem.Tasks.Count;

    /// <summary>From 0 to 1. Any thread may read it during <see cref="Run"/>.</summary>
    public double Progress => Certain.Append(_otherRule).OfType<Arm>().Average(arm => arm.Batch.Progress);

    private Arm[] Certain => [.. new[] { _given, _focusSwitched, _transferSwitched }.OfType<Arm>()];

    /// <summary>How long the certain runs will take, judged by two generations of one. The first has the start-up in it.</summary>
    public TimeSpan EstimateTime()
    {
        using var trial = new Optimizer(_problem, _given.Batch.Settings with { Threads = 1 });
        trial.Step();
        trial.Step();
        TimeSpan second = trial.LastStep;
        if (IsCheap && trial.Step() && trial.LastStep < second)
            second = trial.LastStep;

        double run = second.TotalSeconds * Parameters.Evaluations / Parameters.Particles;
        double limited = Math.Min(run, _given.Batch.Settings.CheckedTimeLimit().TotalSeconds);
        return TimeSpan.FromSeconds(Math.Min(limited * Runs / _given.Batch.AtOnce, 1e11));
    }

    /// <param name="observer">Sees every generation of the runs under the settings given.</param>
    /// <param name="cancellation">Throws, since half of a comparison says nothing.</param>
    public Explanation Run(Action<Optimizer>? observer = null, CancellationToken cancellation = default)
    {
        List<Arm> arms = [.. Certain];
        foreach (Arm arm in arms)
            arm.Run(arm == _given ? observer : null, cancellation);

        int[] tasks = [.. Enumerable.Range(0, _problem.Tasks.Count)];
        List<(int Run, int Count, Finding Finding)>[] common = [.. tasks.Select(Common)];
        int[] ruled = [.. tasks.Where(t => common[t].Any(it => it.Finding.Kind == FindingKind.BoundaryRule))];
        Dictionary<int, Contrast> controls = [];
        if (ruled.Length > 0 && _otherRule is not null)
        {
            _otherRule.Run(observer: null, cancellation);
            arms.Add(_otherRule);
            controls = ruled.Zip(Contrast.Test([.. ruled.Select(t => ArmsOf(t, _otherRule, givenHasIt: true))])).ToDictionary();
        }

        List<Arms> family = [];
        family.AddRange(_focusSwitched is null ? [] : tasks.Select(t => ArmsOf(t, _focusSwitched, Parameters.FocusSearch)));
        family.AddRange(_transferSwitched is null ? [] : tasks.Select(t => ArmsOf(t, _transferSwitched, Parameters.Transfer)));
        Contrast[] contrasts = Contrast.Test(family);

        TaskExplanation[] explained = [.. tasks.Select(t => new TaskExplanation(
            _problem.Tasks[t].Name,
            Contrast.Quantile(_given.Bests(t), 0.5),
            VerdictOf("Focus search", Knobs.FocusSearch, t, _focusSwitched is null ? null : contrasts[t]),
            VerdictOf("Transfer", Knobs.Transfer, t, TransferOf(t)),
            _given.Watches(t).Average(watch => watch.BoundaryShare),
            [.. common[t].Select(it => Tell(it.Run, it.Count, it.Finding, controls.GetValueOrDefault(t), TransferOf(t)))])
        {
            Feasible = _problem.Tasks[t].IsConstrained ? _given.Feasible(t) : null,
        })];
        bool tooFew = Contrast.SmallestP(_given.Batch.Runs, family.Count) >= Contrast.Significance;
        return new Explanation(arms, explained, tooFew ? "With so few runs no difference can be significant; ask for more --runs." : null);

        Contrast? TransferOf(int task) => _transferSwitched is null ? null : contrasts[^(tasks.Length - task)];
    }

    private string? WhyUntested(Knobs knob)
    {
        AlgorithmDefinition algorithm = Parameters.Definition;
        if (_problem.Tasks.Count == 1)
            return "there is only one task";
        if (Parameters.Knobs.HasFlag(knob))
            return null;
        if (algorithm.Knobs.HasFlag(knob))
            return "it has no part without transfer";
        return knob == Knobs.Transfer && algorithm.AlwaysTransfers ? $"{algorithm.Name} cannot run without it" : $"{algorithm.Name} has none";
    }

    private Arms ArmsOf(int task, Arm other, bool givenHasIt)
    {
        (Arm with, Arm without) = givenHasIt ? (_given, other) : (other, _given);
        return new Arms(with.Bests(task), without.Bests(task), _problem.Tasks[task].Maximize)
        {
            Floor = SolvedAt(task),
            Violations = _problem.Tasks[task].IsConstrained ? (with.Violations(task), without.Violations(task)) : null,
        };
    }

    private Verdict VerdictOf(string subject, Knobs knob, int task, Contrast? contrast)
    {
        if (contrast is null)
            return new Verdict(subject, null, WhyUntested(knob));

        double worse = Math.Max(contrast.MedianWith, contrast.MedianWithout);
        string? solved = double.IsFinite(worse) && worse <= SolvedAt(task) ? "Most runs solve the task either way." : null;
        Arms arms = knob == Knobs.Transfer
            ? ArmsOf(task, _transferSwitched!, Parameters.Transfer)
            : ArmsOf(task, _focusSwitched!, Parameters.FocusSearch);
        if (arms.Violations is not var (with, without))
            return new Verdict(subject, contrast, solved);

        (int With, int Without) feasible = (with.Count(amount => amount == 0), without.Count(amount => amount == 0));
        if (feasible == (with.Count, without.Count))
            return new Verdict(subject, contrast, solved) { Feasible = feasible };

        string counts = Invariant($"{feasible.With} of {with.Count} runs are feasible with it and {feasible.Without} without");
        double[] violations = [Contrast.Quantile(with, 0.5), Contrast.Quantile(without, 0.5)];
        bool mostAreFeasible = double.IsFinite(contrast.MedianWith) && double.IsFinite(contrast.MedianWithout);
        string medians = mostAreFeasible || !violations.All(double.IsFinite)
            ? ""
            : $"; the median violations are {string.Join(" and ", violations.Select(Digits.Amount))}";
        return new Verdict(subject, contrast, $"{counts}{medians}.") { Feasible = feasible };
    }

    private double SolvedAt(int task) => Diagnosis.SolvedAt(_problem.Tasks[task]);

    /// <summary>Each kind of finding that at least half of the runs have: a run of middling strength, and how many they are.</summary>
    private List<(int Run, int Count, Finding Finding)> Common(int task) =>
    [
        .. from watch in _given.Watches(task).Index()
           from finding in watch.Item.Findings
           orderby finding.Kind, finding.Strength
           group (Run: watch.Index, Finding: finding) by finding.Kind into kind
           where 2 * kind.Count() >= _given.Batch.Runs
           let middle = kind.ElementAt(kind.Count() / 2)
           select (middle.Run, kind.Count(), middle.Finding),
    ];

    private CommonFinding Tell(int run, int count, Finding finding, Contrast? control, Contrast? transfer)
    {
        Settings settings = _given.Batch.Settings with { Seed = _given.Batch.Settings.Seed + run };
        string claim = finding.Claim;
        string runs = Invariant($"{count} of {_given.Batch.Runs} runs have {(finding.Source is null ? "this" : "such a source")}.");
        string evidence = Invariant($"{runs} Seed {settings.Seed}: {finding.Evidence}");
        if (finding.Kind == FindingKind.NothingFound && _given.Violated(run, finding.Task) is [_, ..] violated)
            evidence += $" That point violates {Breaches.List(violated)}.";
        if (finding.Kind == FindingKind.BoundaryRule && control is not null)
        {
            (string given, string other) = Digits.Pair(control.MedianWith, control.MedianWithout);
            string rule = Names.Boundaries.Of(_otherRule!.Batch.Parameters.Boundary);
            claim = control.Effect == Effect.None ? claim : $"The boundary rule drives this task. {claim.Replace("The boundary rule", "It", StringComparison.Ordinal)}";
            evidence += control.Effect == Effect.None
                ? $" Under {rule} the result is not clearly different ({PValue(control.P)})."
                : $" Under {rule} the median best is {other}, not {given} ({PValue(control.P)}).";
        }

        string advice = finding.Kind == FindingKind.IdleSource && transfer?.Effect == Effect.Helps
            ? Invariant($"Transfer helps all the same, so keep it. Try a shorter memory, --lp {(Parameters.LearningPeriod + 1) / 2}.")
            : finding.Advice;
        string[] place = ["--task", Invariant($"{finding.Task + 1}"), "--at", Invariant($"{finding.At}"), "--inspect", "why"];
        return new CommonFinding(claim, evidence, advice, ViewCommandLine.For(_typedName, settings, _dataFolder, place));
    }
}
