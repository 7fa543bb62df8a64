using SaMTPSO.Simulation;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Analysis.Findings;

/// <summary>Reads one task's vitals for what is worth saying. docs/reference/debugging.md lists the thresholds.</summary>
internal sealed class Diagnosis
{
    /// <summary>An error that the CEC competitions count as none.</summary>
    public const double Solved = 1e-8;

    /// <summary>In widths of the box: a speed that is runaway, and a spread that is a collapse.</summary>
    public const double RunawaySpeed = 2, CollapsedSpread = 1e-7;

    /// <summary>Shares of the moves: the boundary rule's that is most, and a source's that is often.</summary>
    public const double Most = 0.5, Often = 0.1;

    /// <summary>A state must last this share of the run.</summary>
    private const double Lasting = 0.1;

    /// <summary>A source is idle below this share of the improvements that its moves would earn at the average rate.</summary>
    private const double Seldom = 0.25;

    /// <summary>With fewer improvements due to a source than this, a lack of them may be chance.</summary>
    private const double FewestDue = 5;

    /// <summary>The share of a task's time in focus that must come after it has finished.</summary>
    private const double NearlyAll = 0.9;

    private readonly Vitals _vitals;
    private readonly Parameters _parameters;
    private readonly double? _optimum;
    private readonly int _task, _rows;

    private Diagnosis(Vitals vitals, Parameters parameters, int task, double? optimum)
    {
        _vitals = vitals;
        _parameters = parameters;
        _task = task;
        _optimum = optimum;
        _rows = vitals.Rows;
    }

    private double FinalBest => _vitals[_rows - 1, _task].Best;

    /// <param name="vitals">The run so far.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="task">The task.</param>
    /// <param name="optimum">The task's <see cref="OptimalValue"/>.</param>
    public static IReadOnlyList<Finding> Of(Vitals vitals, Parameters parameters, int task, double? optimum)
    {
        var diagnosis = new Diagnosis(vitals, parameters, task, optimum);
        if (diagnosis._rows < 2)
            return [];

        Finding?[] findings =
        [
            diagnosis.NothingFound(), diagnosis.Boundary(), diagnosis.Runaway(),
            diagnosis.Collapse(), diagnosis.Finished(), diagnosis.IdleSource(),
        ];
        return [.. findings.OfType<Finding>()];
    }

    /// <summary>Null where the optimum is unknown.</summary>
    public static double? OptimalValue(OptimizationTask task) => task.FindOptimum() is { } point ? task.Evaluate(point)[0] : null;

    /// <summary>The value at which a task counts as solved; −∞ where its optimum is unknown.</summary>
    public static double SolvedAt(OptimizationTask task) => (OptimalValue(task) + Solved) ?? double.NegativeInfinity;

    /// <summary>The rule that shows what this one is worth: for shared redraws, the same without the sharing.</summary>
    public static BoundaryRule ControlFor(BoundaryRule rule) => rule switch
    {
        BoundaryRule.SharedRedraw => BoundaryRule.Redraw,
        BoundaryRule.Midpoint => BoundaryRule.Clamp,
        _ => BoundaryRule.Midpoint,
    };

    /// <summary>Only a run that has ended can be said to have failed.</summary>
    private Finding? NothingFound()
    {
        if (!_vitals.IsComplete || double.IsFinite(FinalBest))
            return null;

        double violation = _vitals[_rows - 1, _task].Violation;
        if (violation is 0 or double.PositiveInfinity)
        {
            return Stretch(0, FindingKind.NothingFound, "no value", "No finite value was found.",
                "Nothing tells a better point from a worse, so the search is blind.",
                Remedies.ForNoValue(isConstrained: violation != 0));
        }

        int reached = _vitals.LastGeneration(StartOfFinalStretch(row => row.Violation == violation));
        int last = _vitals.LastGeneration(_rows - 1);
        Finding finding = Stretch(0, FindingKind.NothingFound, "infeasible", "No feasible point was found.",
            Invariant($"The least violation is {Digits.Amount(violation)}, reached by generation {reached:N0} of {last:N0}."),
            Remedies.ForInfeasible([_parameters.Definition], mayBeEquality: true));
        return finding with { Strength = violation };
    }

    private Finding? Boundary()
    {
        double share = _vitals.BoundaryShare(_task);
        int[] rows = RowsWhere(row => row.Placed > Most * row.Moves);
        if (share <= Most || rows.Length == 0)
            return null;

        string rule = _parameters.BoundaryName, control = Names.Boundaries.Of(ControlFor(_parameters.Boundary));
        bool shared = _parameters.FavoursDiagonal;
        string otherRule = $"Try --boundary {control}{(shared && !_parameters.Mirror ? ", or --mirror" : "")}.";
        Finding finding = During(rows, FindingKind.BoundaryRule, "boundary rule", "The boundary rule places most moves.",
            $"{Percent(share)} of moves leave the box, and {rule} decides where they land" +
                (shared ? ": it gives their coordinates one value, which favours the diagonal." : "."),
            _parameters.Knobs.HasFlag(Knobs.Boundary)
                ? otherRule
                : "The optimum may lie on a bound, or beyond one. Try wider bounds, if the problem allows them.");
        return finding with { Strength = share };
    }

    private Finding? Runaway()
    {
        int[] rows = RowsWhere(row => row.Shape.Speed > RunawaySpeed);
        if (!_parameters.Definition.HasVelocities || !Lasts(rows.Length))
            return null;

        double typical = rows.Select(row => _vitals[row, _task].Shape.Speed).Order().ElementAt(rows.Length / 2);
        return During(rows, FindingKind.Runaway, "runaway speed", "Velocities are far larger than the box.",
            $"For {ShareOfRun(rows.Length)} of the run a typical move covers {Short(typical)} widths of the box in each coordinate.",
            _parameters.Boundary == BoundaryRule.Midpoint
                ? "Try less inertia, such as --w-start 0.7 --w-end 0.4."
                : "Try --boundary midpoint, which stops a particle at the edge.");
    }

    private Finding? Collapse()
    {
        int first = StartOfFinalStretch(row => row.Shape.Spread < CollapsedSpread);
        if (!Lasts(_rows - first) || IsSolved(FinalBest) || !double.IsFinite(FinalBest))
            return null;

        string where = _optimum is { } optimum ? $"{Short(FinalBest - optimum)} above the optimum" : "which may or may not be the optimum";
        return Stretch(first, FindingKind.Collapse, "collapsed", "The swarm has collapsed.",
            Invariant($"From generation {_vitals.FirstGeneration(first):N0} on it is within {Short(CollapsedSpread)} box widths of gbest, {where}."),
            Invariant($"Try --particles {2L * _parameters.Particles}, or several shorter runs."));
    }

    /// <summary>Where the optimum is unknown, a task has finished once its pbests are level with a feasible gbest.</summary>
    private Finding? Finished()
    {
        int first = StartOfFinalStretch(row => _optimum is null ? row.Shape.IsLevel && double.IsFinite(row.Best) : IsSolved(row.Best));
        double before = Enumerable.Range(0, first).Sum(row => (double)_vitals[row, _task].Focused);
        double after = Enumerable.Range(first, _rows - first).Sum(row => (double)_vitals[row, _task].Focused);
        if (!Lasts(after / _vitals.Stride) || after < NearlyAll * (before + after))
            return null;

        string what = _optimum is null ? "Most of its pbests equal its gbest" : "It is at the optimum";
        double target = _optimum is { } optimum ? optimum + Solved : FinalBest;
        string advice = _parameters.Target is null
            ? Invariant($"Try --target {target:g12}, or fewer --generations.")
            : "A run goes on until every task reaches its --target; try fewer --generations.";
        return Stretch(first, FindingKind.Finished, "finished", "It is in focus only because it has finished.",
            Invariant($"{what} from generation {_vitals.FirstGeneration(first):N0} on, and {Percent(after / (before + after))} of its time in focus comes after that."),
            advice);
    }

    /// <summary>Of several, the one that wastes most moves.</summary>
    private Finding? IdleSource()
    {
        double[] chosen = new double[_vitals.TaskCount], improvements = new double[_vitals.TaskCount];
        for (int row = 0; row < _rows; row++)
        {
            for (int k = 0; k < chosen.Length; k++)
            {
                chosen[k] += _vitals[row, _task, k].Chosen;
                improvements[k] += _vitals[row, _task, k].Improvements;
            }
        }

        double moves = chosen.Sum(), all = improvements.Sum();
        int[] idle = [.. Enumerable.Range(0, chosen.Length).Where(IsIdle).OrderByDescending(k => chosen[k])];
        if (idle is not [int source, ..])
            return null;

        int[] rows = [.. Enumerable.Range(0, _rows).Where(row => _vitals[row, _task, source].Chosen >= Math.Max(1, Often * _vitals[row, _task].Moves))];
        if (rows.Length == 0)
            return null;

        Finding finding = During(rows, FindingKind.IdleSource, Invariant($"idle source {source + 1}"),
            Invariant($"Source {source + 1} is often chosen and seldom improves gbest."),
            Invariant($"It guides {Percent(chosen[source] / moves)} of the moves, but makes {improvements[source]:N0} of gbest's {all:N0} improvements."),
            _parameters.Definition.AlwaysTransfers
                ? $"Try --algorithm {new Settings().Definition.Name}, which learns its sources."
                : "Try --no-transfer, on many seeds: a few improvements can still matter.");
        return finding with { Source = source, Strength = chosen[source] / moves };

        bool IsIdle(int k)
        {
            double due = all * chosen[k] / moves;
            return k != _task && chosen[k] >= Often * moves && due >= FewestDue && improvements[k] < Seldom * due;
        }
    }

    /// <summary>A finding that lasts from a row to the end.</summary>
    private Finding Stretch(int first, FindingKind kind, string label, string claim, string evidence, string advice)
    {
        Finding finding = During([.. Enumerable.Range(first, _rows - first)], kind, label, claim, evidence, advice);
        return finding with { At = _vitals.LastGeneration((first + _rows - 1) / 2) };
    }

    /// <summary>A finding that holds in some rows. Its strength is their share of the run.</summary>
    private Finding During(int[] rows, FindingKind kind, string label, string claim, string evidence, string advice) => new()
    {
        Kind = kind,
        Task = _task,
        Label = label,
        Claim = claim,
        Evidence = evidence,
        Advice = advice,
        From = _vitals.FirstGeneration(rows[0]),
        To = _vitals.LastGeneration(rows[^1]),
        At = _vitals.LastGeneration(rows[rows.Length / 2]),
        Strength = (double)rows.Length / _rows,
    };

    private bool IsSolved(double best) => best - _optimum <= Solved;

    private bool Lasts(double rows) => rows > 0 && rows >= Lasting * _rows;

    private string ShareOfRun(int rows) => Percent((double)rows / _rows);

    private int[] RowsWhere(Func<TaskVitals, bool> holds) => [.. Enumerable.Range(0, _rows).Where(row => holds(_vitals[row, _task]))];

    private int StartOfFinalStretch(Func<TaskVitals, bool> holds)
    {
        int first = _rows;
        while (first > 0 && holds(_vitals[first - 1, _task]))
            first--;
        return first;
    }
}
