using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>An algorithm that no catalogue lists, with three rules of its own, is run and explained as itself.</summary>
public class OwnRuleTests
{
    private static readonly Settings Mine = new()
    {
        Definition = new SwarmDefinition<SocialOnlyEquation>
        {
            Id = Algorithm.SamtpsoS2,
            Name = "mine",
            Title = "Mine",
            Knobs = SwarmDefinition.S2.Knobs,
            SourceRule = new SuccessCountRule(),
            FocusRule = new MostlyFailingRule(),
        },
        Generations = 60,
    };

    [Fact]
    public void The_run_follows_its_source_rule_and_its_focus_rule()
    {
        // In a flat task every third evaluation is better than all before, and after 1,500 only every tenth is.
        int calls = 0;
        var slowing = new OptimizationTask("slowing", 2, 0, 1, _ => ++calls % (calls <= 1_500 ? 3 : 10) == 0 ? -calls : 0);
        using var optimizer = new Optimizer(new Problem("pair", slowing, Problem.Named("demo:trio").Tasks[0]), Mine);
        List<bool> inFocus = [];
        while (optimizer.Step())
        {
            if (optimizer.Generation <= Mine.LearningPeriod)
                continue;
            TaskView view = optimizer.View(0);
            int own = SuccessesOf(view, source: 0), all = own + SuccessesOf(view, source: 1);
            Expect.Close((own + 1.0) / (all + 2), view.Probabilities[0], 1e-15);
            Assert.Equal(all < 100, view.InFocus);
            inFocus.Add(view.InFocus);
        }

        Assert.Equal((false, true), (inFocus[0], inFocus[^1]));

        static int SuccessesOf(TaskView view, int source) => Enumerable.Range(0, 10).Sum(age => view.Successes(source, age));
    }

    [Fact]
    public void The_task_tab_shows_its_rules_and_none_of_the_papers()
    {
        using Driver driver = Open(at: 30);
        driver.Options = driver.Options with { Debugging = true, Tab = InspectorTab.Task };
        driver.Settle();
        string words = driver.Canvas.Words;
        Assert.Contains("four in five", words, StringComparison.Ordinal);
        Assert.Contains("W = s + 1", words, StringComparison.Ordinal);
        Assert.Contains("p = W / Σ W", words, StringComparison.Ordinal);
        Assert.DoesNotMatch("SR|ε|until focus|One success", words);
    }

    [Fact]
    public void The_particle_tab_shows_its_terms_which_add_up_to_the_velocity()
    {
        using Driver driver = Open(at: 3);
        driver.Options = driver.Options with { Debugging = true, Tab = InspectorTab.Particle, Particle = 0 };
        driver.Settle();
        Assert.Contains("1.494 · r₂ · (gbest", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.DoesNotContain("(pbest − x)", driver.Canvas.Words, StringComparison.Ordinal);

        for (int i = 0; i < 50; i++)
        {
            ParticleMove move = ParticleMove.Of(driver.Before, driver.Run, task: 0, i)!;
            Assert.Equal([TermKind.Inertia, move.Source == 0 ? TermKind.Social : TermKind.Transfer], move.Terms.Select(term => term.Kind));
            Expect.Close(driver.Run.Tasks[0].Velocity(i)[1], move.Terms.Sum(term => term.Step[1]), 1e-14);
        }
    }

    [Fact]
    public void The_algorithm_sheet_offers_it_as_a_rival()
    {
        using Driver driver = Open(at: 3);
        driver.Click("algorithm");
        driver.Click("rival mine");
        Assert.Equal([Mine.Definition, Mine.Definition], driver.App.Session.Spec.Runs().Select(run => run.Definition));
    }

    private static Driver Open(int at) =>
        new(new RunSpec("demo:trio", Problem.Named("demo:trio"), Mine with { Boundary = BoundaryRule.Clamp }), at);

    private readonly struct SocialOnlyEquation : IVelocityEquation
    {
        public static void AddTerms<TSum>(ref TSum velocity)
            where TSum : IVelocitySum
        {
            velocity.AddInertia();
            velocity.AddPull(Weight.C2R2, Guide.SourceBest);
        }
    }

    private sealed class SuccessCountRule : SourceRule
    {
        public override bool Adapts => true;

        public override void Weigh(TaskFacts task, Span<double> weights)
        {
            for (int k = 0; k < weights.Length; k++)
                weights[k] = task.Successes(k) + 1;
        }

        public override IReadOnlyList<WeightWorking> Explain(TaskFacts task) =>
            [.. Enumerable.Range(0, task.Tasks).Select(task.Successes).Select(WorkingOf)];

        private static WeightWorking WorkingOf(long s) => new("W", $"{s} + 1", [new("", "W", " = s + 1") { Meaning = "a count", Value = s + 1 }]);
    }

    private sealed class MostlyFailingRule : FocusRule
    {
        public override bool IsDue(TaskFacts task) => task.Memory.AllFailures > 4 * task.Memory.AllSuccesses;

        public override FocusReason Explain(FocusStanding standing, TaskFacts task, bool isSampled) =>
            new("Mostly failing?", "it asks whether over four in five moves failed.");
    }
}
