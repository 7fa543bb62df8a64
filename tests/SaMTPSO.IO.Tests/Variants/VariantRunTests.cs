using CsCheck;
using SaMTPSO.IO.Variants;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using static SaMTPSO.IO.Tests.Variants;

namespace SaMTPSO.IO.Tests;

/// <summary>What holds for any run holds for a variant's, and a rule that goes wrong stops it safely.</summary>
public class VariantRunTests
{
    private const string PapersRules = """
        weight = "successes / (successes + failures + 0.001) + bp"
        focus = "sum(successes) == 0"
        """;

    private const string EveryRule = """
        neighbours = "grid"
        v-max = 0.4
        velocity = "w*v + c1*r1*(pbest - x) + r2*(lbest - x) + r3*(source - x)/(1 + stall) + k*spread*(r1 - 0.5)"
        weight = "records + exp(-distance) + bp"
        focus = "stall > 2"
        [constants]
        k = 0.1
        """;

    private static readonly string[] Bases = ["samtpso-s1", "samtpso-s2", "samt-de", "samt-es"];

    public static TheoryData<string> AdaptingBases => [.. Bases];

    [Theory]
    [MemberData(nameof(AdaptingBases))]
    public void The_papers_weight_and_focus_spelt_out_give_the_built_in_bits(string basis)
    {
        var flat = new OptimizationTask("flat", 2, 0, 1, _ => 1);
        Problem[] problems = [Problem.Named("cec17:1"), Problem.Named("arm:7"), new("one", Mixed.Tasks[1]), new("flat", [.. Mixed.Tasks, flat])];
        var usual = new Settings { Definition = AlgorithmCatalog.Named(basis), Generations = 80, Particles = 20, LearningPeriod = 5 };
        Settings spelt = usual with { Definition = Parse($"base = '{basis}'\n{PapersRules}") };
        foreach (Problem problem in problems)
            Assert.Equal(Course(problem, usual), Course(problem, spelt));
        Assert.Contains(problems.SelectMany(problem => problem.Solve(spelt).Tasks), task => task.FocusShare is > 0 and < 1);
    }

    [Fact]
    public void A_ring_as_a_setting_gives_the_bits_of_the_formula_with_lbest()
    {
        var ring = new Settings { Neighbours = Neighbourhood.Ring, Generations = 50 };
        Assert.Equal(Course(Mixed, ring), Course(Mixed, ring with { Definition = Gallery.Find("gallery:paper")! }));
    }

    [Fact]
    public void Every_width_gives_the_same_bits_and_a_saved_state_goes_on_at_any()
    {
        AlgorithmDefinition[] variants = [Parse(EveryRule), .. Gallery.All];
        var cases = Gen.Select(Gen.Int[0, variants.Length - 1], Gen.Enum<BoundaryRule>(), Gen.Int[1, 35], Gen.Long, Gen.Int[0, 20]);
        Expect.ForAll(cases, 40, sample =>
        {
            (int variant, BoundaryRule boundary, int particles, long seed, int steps) = sample;
            Settings settings = new() { Definition = variants[variant], Boundary = boundary, Particles = particles, Seed = seed };
            settings = settings with { Evaluations = (25 * particles) + 3, LearningPeriod = 3 };
            using var stopped = new Optimizer(Mixed, settings);
            using var saved = new MemoryStream();
            while (stopped.Generation < steps)
                stopped.Step();
            stopped.Save(saved);

            Assert.Single(Widths.All.SelectMany(width => (string[])[Straight(width), Resumed(width)]).Distinct());

            string Straight(SimdWidth width) => FinalDigest(new Optimizer(Mixed, settings, width));

            string Resumed(SimdWidth width)
            {
                var resumed = new Optimizer(Mixed, settings, width);
                resumed.Load(new MemoryStream(saved.ToArray()));
                return FinalDigest(resumed);
            }
        });
    }

    /// <summary>Replays and checkpoints of variants rest on these bits, so a better compiler of formulas must keep them.</summary>
    [Theory]
    [InlineData(EveryRule, "2dbb4c425c60ea45")]
    [InlineData("base = 'mfpso'\nneighbours = 'ring'\nboundary = 'none'", "16cdf523ce1b4441")]
    [InlineData("base = 'samtpso-s2'\nboundary = 'redraw'\n"
        + "velocity = 'w*atan(v) + abs(source - x)^1.5*log(r1)*cos(7*r2) + (pbest - x)/3'", "ca56b04a9cb10c58")]
    [InlineData("base = 'samt-de'\nweight = 'successes/(1 + sum(records)) + spread'", "5f08b4de41a2bb29")]
    public void A_variants_state_has_the_digest_that_it_has_always_had(string text, string digest) =>
        Assert.Equal(digest, FinalDigest(new Optimizer(Mixed, Of(text) with { Generations = 30, Particles = 21 }))[..16]);

    [Theory]
    [InlineData("cec17:6", 1_501, BoundaryRule.None)]
    [InlineData("wcci20:9", 50, BoundaryRule.Redraw)]
    public void Every_thread_count_gives_the_same_bits(string name, int particles, BoundaryRule boundary)
    {
        var problem = Problem.Named(name);
        Settings settings = Of(EveryRule) with { Particles = particles, Generations = 12, LearningPeriod = 3, Boundary = boundary };
        Assert.Single(((int[])[1, 2, 3]).Select(DigestOn).Distinct());

        string DigestOn(int threads)
        {
            var optimizer = new Optimizer(problem, settings with { Threads = threads });
            Assert.Equal(threads, optimizer.Threads);
            return FinalDigest(optimizer);
        }
    }

    [Theory]
    [InlineData("focus = 'stall > 3'", "focus = 'stall>3'  # the same", null)]
    [InlineData("focus = '''a = 3\nstall > a'''", "focus = '''\n# the same\na=3\n\nstall > a  # too\n'''", null)]
    [InlineData("focus = 'stall > 3'", "focus = 'stall > 4'", "saved with algorithm mine (rules ")]
    [InlineData("focus = 'stall > N'\n[constants]\nN = 3", "focus = 'stall > N'\n[constants]\nN = 4", "N=3")]
    [InlineData("neighbours = 'ring'", "neighbours = 'grid'", "ring neighbours")]
    [InlineData("v-max = 0.5", "", "v-max 0.5")]
    public void A_saved_state_is_refused_once_the_variant_has_changed(string before, string after, string? phrase)
    {
        using Optimizer first = new(Mixed, Of(before)), second = new(Mixed, Of(after));
        using var saved = new MemoryStream();
        first.Step();
        first.Save(saved);
        saved.Position = 0;
        if (phrase is null)
            second.Load(saved);
        else
            Expect.Refusal(() => second.Load(saved), phrase);
        Assert.Equal(phrase is null ? 1 : 0, second.Generation);
    }

    [Theory]
    [InlineData("(gbest - x) / abs(gbest - x)", "is NaN, where x = ")]
    [InlineData("1 / (generation - 5)", "in generation 5, task 1, the velocity of particle 1 in coordinate 1 is Infinity, where generation = 5.")]
    [InlineData("v^4 + 10", "is Infinity, where v = 1e+100")]
    public void A_velocity_that_is_not_finite_is_an_error_and_never_reaches_an_objective(string velocity, string phrase)
    {
        List<double> seen = [];
        var problem = new Problem("watched", new OptimizationTask("bowl", 3, -1, 1, x =>
        {
            seen.AddRange(x);
            return x[0] * x[0];
        }));
        HashSet<string> messages = [];
        foreach (SimdWidth width in Widths.All)
        {
            using var optimizer = new Optimizer(problem, Of($"boundary = 'clamp'\nvelocity = '{velocity}'"), width);
            messages.Add(Assert.Throws<InvalidInputException>(() => optimizer.Run(cancellation: TestContext.Current.CancellationToken)).Message);
        }

        Assert.StartsWith("mine.toml, line 2: ", Assert.Single(messages), StringComparison.Ordinal);
        Assert.Contains(phrase, messages.First(), StringComparison.Ordinal);
        Assert.All(seen, x => Assert.InRange(x, -1, 1));
    }

    [Fact]
    public void The_velocity_that_is_reported_is_the_same_on_any_number_of_threads()
    {
        Settings settings = Of("velocity = 'sqrt(r1 - 0.0001)'") with { Particles = 1_501 };
        Assert.Single(((int[])[1, 2, 3]).Select(MessageOn).Distinct());

        string MessageOn(int threads) =>
            Assert.Throws<InvalidInputException>(() => Problem.Named("cec17:6").Solve(settings with { Threads = threads })).Message;
    }

    [Theory]
    [InlineData("weight = 'own - k'\n[constants]\nk = 0.5", "in generation 11, task 1, the weight of source 2 is -0.5, where own = [1, 0, 0], k = 0.5.")]
    [InlineData("weight = '0*records / (0*records)'", "the weight of source 1 is NaN, where records = [")]
    [InlineData("focus = 'sqrt(-tasks)'", "focus is NaN, where tasks = 3.")]
    public void A_weight_or_focus_that_cannot_be_used_is_an_error_that_shows_its_inputs(string text, string phrase)
    {
        using var optimizer = new Optimizer(Mixed, Of(text));
        OptimizerState start = optimizer.Capture();
        Expect.Refusal(() => optimizer.Run(), "mine.toml, line 1", phrase);
        Assert.Equal(1, optimizer.View(0).Probabilities.ToArray().Sum(), 1e-12);

        optimizer.Restore(start);
        Assert.True(optimizer.Step());
    }

    [Fact]
    public void A_random_number_is_never_zero()
    {
        Assert.All(Enum.GetValues<Weight>(), which => Assert.Equal(Math.ScaleB(1, -75), new RuleRandoms<ScalarLane>().Of(which, 0.0).Value));

        // Its ten million draws hold some whose 21 bits are all 0.
        Settings bareBones = Of("velocity = '(pbest + source)/2 - x + abs(pbest - source)*sqrt(-2*log(r1))*cos(2*pi*r2)'");
        Assert.Equal(StopReason.Generations, Problem.Named("cec17:4").Solve(bareBones).StopReason);
    }

    [Fact]
    public void A_velocity_that_ignores_its_source_reports_no_transfer_and_no_focus()
    {
        const string Textbook = "velocity = 'w*v + c1*r1*(pbest - x) + c2*r2*(gbest - x)'";
        RunResult result = Mixed.Solve(Of($"{Textbook}\nfocus = 'stall > 1'") with { Generations = 40 });
        Assert.All(result.Tasks, (task, t) => Assert.Equal((1, 0), (task.SourceShare[t], task.FocusShare)));
        RunResult alone = Mixed.Solve(Of($"base = 'pso'\nc1 = 1.1\nc2 = 1.1\n{Textbook}") with { Generations = 40 });
        Assert.Equal(alone.Tasks.Select(task => task.Best), result.Tasks.Select(task => task.Best));
    }

    [Fact]
    public void A_setting_changes_a_variants_run_exactly_when_its_formulas_read_it()
    {
        Settings usual = Of("velocity = '0.7*v + c2*r2*(source - x)'\nweight = 'successes + 1'") with { Generations = 30 };
        Assert.Equal(
            Knobs.C2 | Knobs.VelocityLimit | Knobs.Boundary | Knobs.Transfer | Knobs.LearningPeriod | Knobs.FocusSearch,
            usual.Definition.Knobs);
        Settings idle = usual with { InertiaStart = 0.1, C1 = 2, C3 = 2, BaseProbability = 0.5, Neighbours = Neighbourhood.Ring };
        Assert.Equal(Course(Mixed, usual), Course(Mixed, idle));
        Assert.NotEqual(Course(Mixed, usual), Course(Mixed, usual with { C2 = 2 }));
    }
}
