using SaMTPSO.Simulation;

namespace SaMTPSO.Core.Tests;

/// <summary>A definition tells the truth about its algorithm.</summary>
public class DefinitionTests
{
    private static readonly Dictionary<Knobs, Func<Settings, Settings>> Turns = new()
    {
        [Knobs.Inertia] = settings => settings with { InertiaStart = 0.6, InertiaEnd = 0.3 },
        [Knobs.C1] = settings => settings with { C1 = 0.7 },
        [Knobs.C2] = settings => settings with { C2 = 0.7 },
        [Knobs.C3] = settings => settings with { C3 = 0.7 },
        [Knobs.BaseProbability] = settings => settings with { BaseProbability = 0.5 },
        [Knobs.LearningPeriod] = settings => settings with { LearningPeriod = 3 },
        [Knobs.FocusSearch] = settings => settings with { FocusSearch = false },
        [Knobs.Boundary] = settings => settings with { Boundary = BoundaryRule.SharedRedraw },
        [Knobs.Neighbours] = settings => settings with { Neighbours = Neighbourhood.Ring },
        [Knobs.VelocityLimit] = settings => settings with { VelocityLimit = 0.05 },
    };

    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    [Fact]
    public void The_catalogue_lists_every_algorithm_in_order() =>
        Assert.Equal(Enum.GetValues<Algorithm>(), AlgorithmCatalog.All.Select(definition => definition.Id));

    [Fact]
    public void The_enum_is_a_shorthand_for_the_object()
    {
        Assert.Equal(new Settings { Algorithm = Algorithm.Pso }, new Settings { Definition = AlgorithmCatalog.Named(" PSO ") });

        AlgorithmDefinition variant = AlgorithmCatalog.Of(Algorithm.Pso) with { Name = "gentle", DefaultPull = 0.5 };
        var settings = new Settings { Definition = variant };
        Parameters parameters = settings.Resolve(Problem.Named("demo:trio"));
        Assert.Equal((Algorithm.Pso, 0.5), (settings.Algorithm, parameters.C1));
        Assert.Same(variant, parameters.ToSettings().Definition);
        Assert.Equal("mfea", (settings with { Algorithm = Algorithm.Mfea }).Definition.Name);
    }

    [Fact]
    public void A_number_that_is_no_algorithm_is_refused_only_when_it_is_run()
    {
        var settings = new Settings { Algorithm = (Algorithm)99 };
        Expect.Refusal(() => Problem.Named("demo:trio").Solve(settings), "Unknown algorithm '99'", "samtpso-s1");
    }

    [Fact]
    public void A_variants_saved_state_is_not_taken_for_its_bases()
    {
        var problem = Problem.Named("demo:trio");
        using var variant = new Optimizer(problem, new() { Definition = new Settings().Definition with { Name = "mine" } });
        using var plain = new Optimizer(problem);
        using var saved = new MemoryStream();
        variant.Save(saved);
        saved.Position = 0;
        Expect.Refusal(() => plain.Load(saved), "saved with algorithm mine");
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_setting_changes_a_run_exactly_when_the_definition_says_that_it_applies(Algorithm algorithm)
    {
        // A flat task never has a success, and so is sure to go into focus.
        var problem = new Problem("trio and a plain", [.. Problem.Named("demo:trio").Tasks, Samples.Lambda(_ => 1)]);
        AlgorithmDefinition definition = AlgorithmCatalog.Of(algorithm);
        var usual = new Settings { Algorithm = algorithm, Generations = definition.IsSolver ? 600 : 120, Particles = 20 };
        Settings alone = usual with { Transfer = false };
        if (definition.AlwaysTransfers)
            Expect.Refusal(() => alone.Resolve(problem), "cannot be switched off", "samtpso-s1, samtpso-s2, samt-de");
        else
            Assert.Equal(definition.Knobs.HasFlag(Knobs.Transfer), Differ(usual, alone));

        foreach (Settings settings in definition.AlwaysTransfers ? [usual] : (Settings[])[usual, alone])
        {
            Knobs felt = Turns.Where(turn => Differ(settings, turn.Value(settings))).Aggregate(Knobs.None, (all, turn) => all | turn.Key);
            Assert.Equal(settings.Resolve(problem).Knobs & ~Knobs.Transfer, felt);
        }

        bool Differ(Settings first, Settings second) => !Positions(first).SequenceEqual(Positions(second));

        double[] Positions(Settings settings)
        {
            using var optimizer = new Optimizer(problem, settings);
            RunResult result = optimizer.Run();
            return [.. result.Tasks.SelectMany(task => task.SourceShare),
                    .. from t in Enumerable.Range(0, problem.Tasks.Count)
                       from i in Enumerable.Range(0, optimizer.View(t).Particles)
                       select optimizer.View(t).Position(i, 0)];
        }
    }
}
