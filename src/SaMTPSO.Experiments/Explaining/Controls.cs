using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>A mechanism's significant effect on a task.</summary>
internal sealed record FoundEffect(Mechanism Mechanism, int Task, Contrast Contrast);

/// <summary>
/// Retests effects with mirrored axes and under another boundary rule. It uses seeds of its own: where a control changes
/// little, the first seeds would give the first runs again, and confirm an effect that was chance.
/// </summary>
internal sealed class Controls
{
    private readonly Arm _given;
    private readonly List<Control> _controls = [];

    /// <summary>Shows how large an effect is on the new seeds when nothing else changes.</summary>
    private readonly Control _repeat;

    /// <summary>Whether mirroring can change the odds of a result at all.</summary>
    private readonly bool _mayBeBiased;

    /// <summary>Runs nothing.</summary>
    public Controls(Arm given)
    {
        _given = given;
        (Problem problem, Parameters parameters, int runs) = (given.Batch.Problem, given.Batch.Parameters, given.Batch.Runs);
        long seed = parameters.Seed <= long.MaxValue - (2L * runs) ? parameters.Seed + runs : parameters.Seed - runs;
        Settings settings = given.Batch.Settings with { Seed = seed };

        // A user's own velocity rule may favour a direction. Of the built-in parts, only shared redraws do.
        _mayBeBiased = parameters.FavoursDiagonal || parameters.Definition.Rules?.Velocity is not null;
        if (!parameters.Mirror)
            _controls.Add(new Control(ControlKind.Mirror, "with mirrored axes", new Trial(problem, settings with { Mirror = true }, runs)));

        // To a search without bias, mirrored axes are just other random numbers.
        _repeat = _controls is [Control mirror] && !_mayBeBiased
            ? mirror
            : new Control(ControlKind.OnlySeeds, "with only the seeds changed", new Trial(problem, settings, runs));
        if (parameters.Knobs.HasFlag(Knobs.Boundary))
        {
            BoundaryRule rule = parameters.Boundary == BoundaryRule.Midpoint ? BoundaryRule.Clamp : BoundaryRule.Midpoint;
            var trial = new Trial(problem, settings with { Boundary = rule }, runs);
            _controls.Add(new Control(ControlKind.BoundaryRule, $"under {Names.Boundaries.Of(rule)}", trial));
        }

        // Runs that are mirrored already are simply made again.
        if (parameters.Mirror)
            _controls.Add(_repeat);
    }

    /// <summary>All that it may have to run to retest some mechanisms.</summary>
    public IEnumerable<Arm> ArmsFor(IReadOnlyList<Mechanism> mechanisms) =>
        mechanisms.Count == 0 ? [] : _controls.Union([_repeat]).SelectMany(control => control.Trial.ArmsFor(mechanisms));

    public Retest Retest(FoundEffect effect, CancellationToken cancellation)
    {
        // The plain repeat is needed only to judge a control under which the effect does not show.
        bool holds = _controls.All(control => Test(control).Effect == effect.Contrast.Effect);
        Contrast? repeat = holds ? null : Test(_repeat);
        ControlResult[] results = [.. (holds ? _controls : _controls.Union([_repeat])).Select(Judge)];
        return new Retest(holds ? Robustness.Robust : Conclude(results), results);

        Contrast Test(Control control)
        {
            foreach (Arm arm in control.Trial.ArmsFor([effect.Mechanism]).Where(arm => !arm.HasRun))
                arm.Run(observer: null, cancellation);
            return Contrast.Test([control.Trial.Results(effect.Mechanism, effect.Task)])[0];
        }

        ControlResult Judge(Control control)
        {
            (Contrast contrast, RunBatch batch) = (Test(control), control.Trial.Given.Batch);
            bool isSaturated = IsSaturated(control, effect, contrast);
            Survival survival = SurvivalTest.Judge(effect.Contrast.Effect, contrast, repeat, batch.Runs, isSaturated);
            return new ControlResult(control.Kind, control.Phrase, batch, contrast, survival);
        }
    }

    private Robustness Conclude(ControlResult[] results)
    {
        if (_mayBeBiased && results.Any(result => result is { Kind: ControlKind.Mirror, Fails: true }))
            return Robustness.Artefact;

        // An effect that turns round when nothing but the seeds change was chance, and no rule is to blame for it.
        bool wasChance = results.Any(result => result.Kind == _repeat.Kind && result.Fails);
        bool dependsOnRule = !wasChance && results.Any(result => result is { Kind: ControlKind.BoundaryRule, Fails: true });
        return dependsOnRule ? Robustness.RuleDependent : Robustness.Unconfirmed;
    }

    /// <summary>Whether most runs on both sides find nothing, or reach the optimum, or where that is unknown the best value seen.</summary>
    private bool IsSaturated(Control control, FoundEffect effect, Contrast contrast)
    {
        if (!double.IsFinite(contrast.MedianWith) && !double.IsFinite(contrast.MedianWithout))
            return true;

        OptimizationTask task = _given.Batch.Problem.Tasks[effect.Task];
        Arms results = control.Trial.Results(effect.Mechanism, effect.Task);
        double worse = Math.Max(task.Sign * contrast.MedianWith, task.Sign * contrast.MedianWithout);
        if (double.IsFinite(results.Floor))
            return worse <= results.Floor;

        double best = results.With.Concat(results.Without).Concat([effect.Contrast.MedianWith, effect.Contrast.MedianWithout])
            .Min(value => task.Sign * value);

        // An objective whose values are all tiny has a smaller unit than 1.
        double unit = double.MinNumber(1, Math.Abs((task.Sign * _given.FirstBest(effect.Task)) - best));
        return worse - best <= Diagnosis.Solved * Math.Max(unit, Math.Abs(best));
    }

    private sealed record Control(ControlKind Kind, string Phrase, Trial Trial);
}
