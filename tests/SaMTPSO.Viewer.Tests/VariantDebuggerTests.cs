using System.Numerics;
using SaMTPSO.IO.Variants;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>The debugger and a lesson's cards explain a user's rules, and not the paper's.</summary>
public class VariantDebuggerTests
{
    private const string OfThePaper =
        "SR|ε|until focus|Focus in|One success|no success|None left|memory is still|memory holds|"
        + "c₁|r₁|, cognitive|, social|, transfer|not in this move";

    [Theory]
    [InlineData(Variants.Stalling, "demo:related")]
    [InlineData(Variants.Repelling, "five:1")]
    [InlineData(Variants.Stalling, "wcci20:1")]
    public void No_tab_or_card_describes_the_papers_rule_and_all_are_tidy(string variant, string problem)
    {
        using var driver = new Driver(Variants.On(problem, Variants.Of(variant) with { Generations = 40, Particles = 12 }));
        driver.Options = driver.Options with { Layers = Layers.All & ~Layers.Landscape };
        foreach (int generation in (int[])[1, 4, 40])
        {
            driver.Seek(generation);
            foreach (InspectorTab tab in Enum.GetValues<InspectorTab>())
            {
                driver.Open(tab);
                Check($"{tab} at {generation}");
            }

            foreach (Parts card in (Parts[])[Parts.Equation, Parts.Odds, Parts.Memory])
            {
                driver.Options = driver.Options with { Debugging = false, Presenting = true, Stage = new(Parts.Map | Parts.Knobs | card) };
                driver.Settle();
                Check($"{card} at {generation}");
            }

            driver.Options = driver.Options with { Presenting = false, Stage = null };
        }

        void Check(string what)
        {
            Assert.DoesNotMatch(OfThePaper, driver.Canvas.Words);
            driver.AssertTidy(what);
        }
    }

    [Fact]
    public void The_papers_own_run_does_have_the_words_that_are_looked_for()
    {
        using var driver = new Driver("demo:related", at: 20);
        foreach (InspectorTab tab in (InspectorTab[])[InspectorTab.Task, InspectorTab.Particle, InspectorTab.WhatIf])
        {
            driver.Open(tab);
            Assert.Matches(OfThePaper, driver.Canvas.Words);
        }
    }

    [Fact]
    public void The_task_tab_has_each_formula_with_the_numbers_of_the_run()
    {
        Settings settings = Variants.Of(Variants.Repelling) with { Generations = 100 };
        using var driver = new Driver(Variants.On("demo:trio", settings), at: 49);
        driver.Open(InspectorTab.Task);

        using var plain = new Optimizer(Problem.Named("demo:trio"), settings);
        int stall = 0;
        while (plain.Generation < 49 && plain.Step())
            stall = plain.View(0).Improvement is null ? stall + 1 : 0;
        double distance = Math.Sqrt(Enumerable.Range(0, 2).Average(d => Math.Pow(plain.View(0).GlobalBest(d) - plain.View(2).GlobalBest(d), 2)));

        string[] phrases =
        [
            $"focus is {(stall >= 5 ? "true" : "false")} stall >= N stall = {stall}, N = 5",
            "1 / (distance + 0.1)", $"{distance:g4}", $"{1 / (distance + 0.1):g4}", $"{plain.View(0).Probabilities[2]:F3}",
            "keep = 0.9 - 0.5*progress keep*v +", "progress = 0.5, push = 0.3, keep = 0.65",
        ];
        Assert.All(phrases, phrase => Assert.Contains(phrase, driver.Canvas.Words, StringComparison.Ordinal));
        Assert.DoesNotMatch("successes|failures|in place of", driver.Canvas.Words);
    }

    [Fact]
    public void A_weights_own_names_get_a_column_each()
    {
        using var driver = new Driver("demo:trio", new() { Definition = Gallery.Find("gallery:bandit")! }, at: 30);
        driver.Open(InspectorTab.Task);
        TaskFacts facts = driver.Run.Tasks[0].Pool.Facts;
        IEnumerable<long> tries = Enumerable.Range(0, 3).Select(k => facts.Successes(k) + facts.Failures(k) + 1);
        Assert.Contains($"tries {string.Join(' ', tries)} score", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Variants.Stalling, 4, false)]
    [InlineData(Variants.Repelling, 4, true)]
    [InlineData(Variants.EightTerms, 8, false)]
    [InlineData(Variants.EightTerms, 8, true)]
    public void Each_term_has_an_arrow_of_its_own_colour_flat_or_in_3D(string variant, int terms, bool surface)
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(variant)), at: 4);
        driver.Options = driver.Options with { Surface = surface };
        int mostArrows = 0;
        for (int particle = 0; particle < 6; particle++)
        {
            driver.Open(InspectorTab.Particle, particle);
            driver.AssertTidy($"particle {particle}");
            ParticleMove move = ParticleMove.Of(driver.Before, driver.Run, task: 0, particle)!;
            Assert.Equal(terms, move.Terms.Count);

            Rgba[] colours = [.. driver.Canvas.Arrows];
            Assert.Equal(colours.Length, colours.Distinct().Count());
            mostArrows = Math.Max(mostArrows, colours.Length);
        }

        // An arrow shorter than two pixels is not drawn.
        Assert.InRange(mostArrows, Math.Min(terms, 6), terms);
        Assert.Equal(surface, driver.App.Session.Maps[new(0, 0)].Landscape.Shown.Slice!.Orbit is not null);
    }

    [Fact]
    public void A_subtracted_pull_is_a_repulsion()
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Repelling)), at: 4);
        driver.Open(InspectorTab.Particle, particle: 0);
        Assert.Matches(@"− \S+ repulsion push\*r3\*\(gbest - x\)", driver.Canvas.Words);
    }

    [Theory]
    [InlineData(Variants.Repelling)]
    [InlineData(Variants.Stalling)]
    [InlineData("neighbours = 'ring'")]
    public void The_terms_and_the_limit_lead_to_where_the_particle_is_and_the_tab_says_what_befell_it(string variant)
    {
        Settings settings = Variants.Of(variant) with { VelocityLimit = 0.25, Boundary = BoundaryRule.None, Particles = 200, InertiaStart = 3 };
        using var driver = new Driver(Variants.On("demo:trio", settings), at: 5);
        TaskSnapshot swarm = driver.Run.Tasks[0];
        HashSet<(bool, bool)> seen = [];
        for (int i = 0; i < swarm.Count; i++)
        {
            ParticleMove move = ParticleMove.Of(driver.Before, driver.Run, task: 0, i)!;
            for (int d = 0; d < 2; d++)
                Assert.Equal(swarm.Position(i)[d], move.Reached[d], 1e-12);

            bool isCut = swarm.Velocity(i).ContainsAny(0.25, -0.25), isOutside = double.IsNaN(swarm.Values[i]);
            if (!seen.Add((isCut, isOutside)))
                continue;
            driver.Open(InspectorTab.Particle, i);
            Assert.Equal((isCut, isOutside), (Says("v-max cut the sum"), Says("outside the box, so it was not evaluated")));
            Assert.False(Says("rule placed it"));
        }

        Assert.Contains(seen, fate => fate.Item1);
        Assert.Contains(seen, fate => fate.Item2);
        Assert.Contains((false, false), seen);

        bool Says(string words) => driver.Canvas.Words.Contains(words, StringComparison.Ordinal);
    }

    [Fact]
    public void Rules_in_code_show_their_state_as_it_was_and_are_not_asked_during_the_warm_up()
    {
        var rules = new SwarmRules("counting")
        {
            StateLength = _ => 1,
            Learn = (_, _, state) => state[0] += 2,
            Velocity = (_, move) => (0.5 * move.V) + (move.R1 * (move.GBest - move.X)),
            Weight = (task, source) => task.Generation > 10 ? source + 1 : throw new InvalidOperationException("Too early."),
            Focus = task => task.State[0] > 70,
        };
        using var driver = new Driver(SwarmViewer.Open(Problem.Named("demo:trio"), new() { Rules = rules }, new() { At = 40, Debug = true }));
        Assert.Contains("focus is true A function in C# State[0] = 80", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Contains("weight 1 2 3 p 0.167 0.333 0.500", driver.Canvas.Words, StringComparison.Ordinal);

        driver.Seek(5);
        Assert.Contains("not asked yet A function in C# State[0] = 10", driver.Canvas.Words, StringComparison.Ordinal);
        driver.Open(InspectorTab.Particle);
        Assert.Contains("its rule in C#", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.DoesNotMatch(OfThePaper, driver.Canvas.Words);
    }

    [Theory]
    [InlineData(Neighbourhood.Ring, "2 and 16")]
    [InlineData(Neighbourhood.Grid, "2, 4, 5 and 13")]
    public void Neighbours_are_linked_until_their_layer_is_hidden(Neighbourhood neighbourhood, string ofFirst)
    {
        using var driver = new Driver("demo:single", new() { Neighbours = neighbourhood, Particles = 16 }, at: 1);
        int[] steps = neighbourhood == Neighbourhood.Ring ? [1, 15] : [1, 3, 4, 12];
        Assert.Equal(steps, LinkedToFirst());
        driver.Click("layer Neighbours");
        Assert.Empty(LinkedToFirst());

        driver.Press("9", "Right");
        driver.Open(InspectorTab.Particle, particle: 0);
        Assert.Contains($"Its neighbours are {ofFirst};", driver.Canvas.Words, StringComparison.Ordinal);

        int[] LinkedToFirst() =>
            [.. Enumerable.Range(1, 15).Where(i => driver.Canvas.Lines.Any(line => Ends(line.Points, 0) && Ends(line.Points, i)))];
        bool Ends(Vector2[] line, int particle) => line.Any(end => Vector2.Distance(end, driver.PixelOfParticle(0, particle)) < 0.01f);
    }
}
