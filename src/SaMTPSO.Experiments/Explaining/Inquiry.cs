using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>
/// Asks why a problem is solved as it is: the same seeds are run as given, with focus search switched, and with transfer
/// switched, and each effect is then retested under the <see cref="Controls"/>. Where the boundary rule turns out to place
/// most moves, the runs as given are repeated under another rule too.
/// </summary>
internal sealed class Inquiry
{
    public const int RunLimit = 1_000;

    private readonly Problem _problem;
    private readonly ViewCommands _commands;
    private readonly Trial _trial;
    private readonly Controls _controls;
    private readonly Arm? _otherRule;

    /// <summary>The arms that have run or may yet have to. It only shrinks, so progress never goes back.</summary>
    private volatile Arm[] _planned;

    /// <summary>Checks everything, and runs nothing.</summary>
    /// <param name="typedName">The problem as the user named it.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="settings">The settings to explain.</param>
    /// <param name="runs">In each arm.</param>
    /// <param name="dataFolder">Where the official data is, if anywhere.</param>
    /// <param name="retests">Whether to run the controls; by default, unless the objective is slow.</param>
    public Inquiry(string typedName, Problem problem, Settings settings, int runs, string? dataFolder, bool? retests = null)
    {
        Require.InRange(runs, 2, RunLimit, "The number of runs to compare");
        _problem = problem;
        _commands = new ViewCommands(typedName, problem.Data == ProblemData.Official ? dataFolder : null);
        _trial = new Trial(problem, settings, runs, watched: true);
        _controls = new Controls(Given);
        Retests = retests ?? IsCheap;

        // A slow objective is never run more often than was stated at the start.
        BoundaryRule other = BoundaryFindings.ControlFor(Parameters.Boundary);
        string label = $"boundary {Names.Boundaries.Of(other)}";
        if (IsCheap && Parameters.Knobs.HasFlag(Knobs.Boundary))
            _otherRule = new Arm(label, problem, settings with { Boundary = other }, runs, watched: true);
        _planned = Plan(_trial.Mechanisms);
    }

    public Parameters Parameters => Given.Batch.Parameters;

    public bool IsCheap => _problem.Tasks.All(task => task.IsCheap);

    public bool Retests { get; }

    /// <summary>The runs that are certain to be made.</summary>
    public int Runs => _trial.Arms.Sum(arm => arm.Batch.Runs);

    /// <summary>The most that the controls would add.</summary>
    public int ControlRuns => RunsToRetest(_trial.Mechanisms);

    /// <summary>About how many one run makes, over all tasks.</summary>
    public double EvaluationsOfRun => (double)Parameters.Evaluations * _problem.Tasks.Count;

    /// <summary>From 0 to 1. Any thread may read it during <see cref="Run"/>.</summary>
    public double Progress => _planned.Average(arm => arm.Batch.Progress);

    private Arm Given => _trial.Given;

    private IEnumerable<int> Tasks => Enumerable.Range(0, _problem.Tasks.Count);

    /// <summary>How many seconds each run adds to the wait, judged by two generations of one. The first has the start-up in it.</summary>
    public double EstimateSecondsOfRun()
    {
        using var trial = new Optimizer(_problem, Given.Batch.Settings with { Threads = 1 });
        trial.Step();
        trial.Step();
        TimeSpan second = trial.LastStep;
        if (IsCheap && trial.Step() && trial.LastStep < second)
            second = trial.LastStep;

        double run = second.TotalSeconds * Parameters.Evaluations / Parameters.Particles;
        return Math.Min(run, Given.Batch.Settings.CheckedTimeLimit().TotalSeconds) / Given.Batch.AtOnce;
    }

    /// <param name="observer">Sees every generation of the runs under the settings given.</param>
    /// <param name="cancellation">Throws, since half of a comparison says nothing.</param>
    public Explanation Run(Action<Optimizer>? observer = null, CancellationToken cancellation = default)
    {
        foreach (Arm arm in _trial.Arms)
            arm.Run(arm == Given ? observer : null, cancellation);

        Dictionary<(Mechanism Mechanism, int Task), Verdict> verdicts = Verdicts.Of(_trial);
        FoundEffect[] effects = [.. verdicts.Where(pair => pair.Value.HasEffect)
            .Select(pair => new FoundEffect(pair.Key.Mechanism, pair.Key.Task, pair.Value.Contrast!))];
        Mechanism[] effective = [.. effects.Select(effect => effect.Mechanism)];
        _planned = Plan(effective);

        Dictionary<int, Contrast> otherRule = TryOtherRule(cancellation);
        foreach (FoundEffect effect in Retests ? effects : [])
        {
            Retest retest = _controls.Retest(effect, cancellation);
            (Mechanism, int) key = (effect.Mechanism, effect.Task);
            verdicts[key] = verdicts[key] with { Retest = retest, Cause = Cause.Of(_trial, effect, retest) };
        }

        TaskExplanation[] tasks = [.. Tasks.Select(task =>
            Explain(task, verdicts[(Mechanism.Focus, task)], verdicts[(Mechanism.Transfer, task)], otherRule.GetValueOrDefault(task)))];
        IReadOnlyList<Arm> shown = _otherRule is { HasRun: true } ? [.. _trial.Arms, _otherRule] : _trial.Arms;
        return new Explanation(shown, tasks, Caution(effective));
    }

    private Arm[] Plan(IReadOnlyList<Mechanism> retested) =>
        [.. _trial.Arms.Append(_otherRule).OfType<Arm>(), .. Retests ? _controls.ArmsFor(retested) : []];

    private int RunsToRetest(IReadOnlyList<Mechanism> mechanisms) => _controls.ArmsFor(mechanisms).Sum(arm => arm.Batch.Runs);

    /// <summary>For each task in which the boundary rule places most moves, the runs as given against those under another rule.</summary>
    private Dictionary<int, Contrast> TryOtherRule(CancellationToken cancellation)
    {
        int[] ruled = [.. Tasks.Where(task =>
            CommonFindings.Of(Given, task).Any(found => found.Finding is { Kind: FindingKind.BoundaryRule, IsPartial: false }))];
        if (ruled.Length == 0 || _otherRule is null)
        {
            _planned = [.. _planned.Where(arm => arm != _otherRule)];
            return [];
        }

        _otherRule.Run(observer: null, cancellation);
        return ruled.Zip(Contrast.Test([.. ruled.Select(task => Given.Against(_otherRule, task))])).ToDictionary();
    }

    private TaskExplanation Explain(int task, Verdict focus, Verdict transfer, Contrast? otherRule)
    {
        Dictionary<Arm, ArmDiagnosis> diagnoses = _trial.Arms.ToDictionary(arm => arm, Diagnose);
        double median = Contrast.Quantile(Given.Bests(task), 0.5);
        return new TaskExplanation(
            _problem.Tasks[task].Name, median, WithSides(focus), WithSides(transfer), [.. _trial.Arms.Select(arm => diagnoses[arm])])
        {
            Feasible = _problem.Tasks[task].IsConstrained ? Given.Feasible(task) : null,
        };

        ArmDiagnosis Diagnose(Arm arm)
        {
            IEnumerable<CommonFinding> findings = CommonFindings.Of(arm, task)
                .Select(found => CommonFindings.Tell(arm, found, _commands, isGiven: arm == Given));
            double boundaryShare = arm.Watches(task).Average(watch => watch.BoundaryShare);
            return new ArmDiagnosis(boundaryShare, [.. arm == Given ? findings.Select(Inform) : findings]);
        }

        // The tests of the runs as given can add to a finding, or overrule its advice.
        CommonFinding Inform(CommonFinding finding) => finding.Kind switch
        {
            FindingKind.BoundaryRule when otherRule is not null =>
                CommonFindings.WithOtherRule(finding, otherRule, _otherRule!.Batch.Parameters.BoundaryName),
            FindingKind.IdleSource when transfer is { Contrast.Effect: Effect.Helps, Retest: null or { Robustness: Robustness.Robust } } =>
                finding with { Advice = Remedies.ForIdleButHelpfulSource(Parameters) },
            _ => finding,
        };

        Verdict WithSides(Verdict verdict)
        {
            if (verdict.Contrast is null)
                return verdict;

            (Arm with, Arm without) = _trial.Sides(verdict.Mechanism);
            (string With, string Without) commands = _commands.ForBoth(with, without, task);
            return verdict with
            {
                Sides =
                [
                    new Side(verdict.Mechanism.Side(isOn: true), diagnoses[with], commands.With),
                    new Side(verdict.Mechanism.Side(isOn: false), diagnoses[without], commands.Without),
                ],
            };
        }
    }

    private string? Caution(Mechanism[] effective)
    {
        int runs = Given.Batch.Runs;
        if (Contrast.SmallestP(runs, runs, _trial.Mechanisms.Count * _problem.Tasks.Count) >= Contrast.Significance)
            return "With so few runs no difference can be significant; ask for more --runs.";

        return Retests || effective.Length == 0
            ? null
            : Invariant($"No effect has been retested. With --controls, that takes up to {RunsToRetest(effective):N0} more runs.");
    }
}
