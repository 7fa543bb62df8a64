using SaMTPSO.IO.Variants;
using SaMTPSO.Rules;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;
using static SaMTPSO.IO.Tests.Variants;

namespace SaMTPSO.IO.Tests;

public class VariantFileTests
{
    [Theory]
    [InlineData("\nvelocity = 'w*v + c1*r1*(pbset - x)'", "line 2", "column 14", "did you mean 'pbest'?", "may use x, v, pbest, gbest, lbest, source")]
    [InlineData("velocity = 'w*v + successes'", "column 7", "'successes' is not known", "progress")]
    [InlineData("velocity = '''\na = 1\nw*v + (\n'''", "line 1", "its line 2", "A velocity may use")]
    [InlineData("velocity = '[x, v]'", "2 values where one is needed")]
    [InlineData("velocity = 'w*v + rand()*(pbest - x)'", "column 7", "the only random numbers are a velocity's r1")]
    [InlineData("velocity = 'norm(gbest - x)'", "one coordinate of one particle at a time")]
    [InlineData("velocity = 'sum(i, 1, 2000, x*i)'", "at most 1,000 operations")]
    [InlineData("velocity = ''", "line 1", "column 1")]
    [InlineData("weight = 'sucesses + 1'", "did you mean 'successes'?", "A weight may use successes, failures, records, own, distance, bp")]
    [InlineData("weight = 'pbest'", "'pbest' is not known", "records")]
    [InlineData("focus = 'successes == 0'", "a value for each source", "use sum")]
    [InlineData("focus = 'stall = 20'", "column 7", "write ==")]
    [InlineData("focus = 'sum(successes) = 0'", "write ==")]
    [InlineData("focus = 'stall > M'\n[constants]\nN = 3", "'M' is not known", "N")]
    [InlineData("base = 'pso'\nfocus = 'stall > 3'", "pso has no place for a weight or a focus", "samtpso-s2")]
    [InlineData("base = 'samt-de'\nvelocity = 'v'", "samt-de has no place for a velocity")]
    [InlineData("base = 'auto'\nweight = '1'", "auto has no place")]
    [InlineData("base = 'other.toml'", "line 1", "Unknown algorithm")]
    [InlineData("algorithm = 'pso'", "write base = \"pso\"")]
    [InlineData("name = 'PSO'", "a built-in algorithm")]
    [InlineData("name = ' '", "1 to 60 characters")]
    [InlineData("velocty = 'v'", "did you mean 'velocity'?")]
    [InlineData("format = 2", "update samtpso")]
    [InlineData("lp = 0", "mine.toml", "learning period")]
    [InlineData("v-max = 0", "above 0")]
    [InlineData("[[task]]\nfunction = 'sphere'", "this is a problem")]
    [InlineData("[constants]\nw = 0.7", "line 2", "w-start")]
    [InlineData("[constants]\nN = 3\nfocus = 'stall > N'", "line 3", "above [constants]")]
    [InlineData("[constants]\nN = [1, 2]", "--set N=1,2,3")]
    [InlineData("[constants]\nN = nan", "finite")]
    [InlineData("[constants]\nN = 2\nM = 'N + 1'", "line 3", "cannot use another")]
    [InlineData("N = 20\nfocus = 'stall > N'", "line 1", "under a line [constants]")]
    [InlineData("w = 0.7", "w-start and w-end")]
    [InlineData("velocity = 'w*v + r4*(gbest - x)'", "only three random numbers")]
    [InlineData("velocity = '''\nv = w*v + r1*(gbest - x)\nx = x + v'''", "its line 2", "write p - x")]
    public void A_mistake_gets_its_place_and_its_fix(string text, params string[] phrases) => Expect.Refusal(() => Parse(text), phrases);

    [Fact]
    public void A_formula_for_a_particular_number_of_tasks_is_refused_on_another()
    {
        Settings settings = Of("weight = '[3, 1, 0]'") with { Generations = 12 };
        using var optimizer = new Optimizer(Mixed, settings);
        optimizer.Run(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal([0.75, 0.25, 0], optimizer.View(2).Probabilities);
        Expect.Refusal(() => settings.Resolve(Problem.Named("cec17:1")), "mine.toml, line 1, with 2 tasks");
    }

    [Theory]
    [InlineData("neighbours = 'ring'\nvelocity = 'w*v + gbest - x'", "line 1: neighbours changes nothing, since no formula reads lbest.")]
    [InlineData("velocity = 'gbest - x'\nfocus = 'stall > 2'", "line 2: focus changes nothing, since the velocity reads neither source nor own.")]
    [InlineData("velocity = 'gbest - x'\nlp = 2", "line 2: lp changes nothing, since no formula reads source.")]
    [InlineData("base = 'samt-de'\nv-max = 1", "line 2: v-max changes nothing, since samt-de has no v-max.")]
    [InlineData("focus = 'stall > 20'\n[constants]\nT = 20", "line 3: no formula reads the constant T.")]
    public void What_cannot_change_the_run_is_warned_of(string text, string warning) =>
        Assert.Equal($"mine.toml, {warning}", Assert.Single(Parse(text).Variant!.Warnings));

    [Theory]
    [InlineData("weight = '0.9 - 0.5*progress'", "the odds are even")]
    [InlineData("focus = '0.1'", "any value but 0")]
    [InlineData("focus = 'stall'", "any value but 0")]
    [InlineData("weight = '1'\nfocus = 'any(records > 0) and not stall > 3 or progress > 0.9'", null)]
    [InlineData("focus = 'stall > 5 if progress < 0.5 else stall > 50'", null)]
    [InlineData("focus = false", null)]
    public void A_rule_of_the_wrong_kind_is_warned_of(string text, string? phrase) =>
        Assert.Equal(phrase is null ? [] : [true], Parse(text).Variant!.Warnings.Select(warning => warning.Contains(phrase ?? "", StringComparison.Ordinal)));

    [Fact]
    public void A_name_that_lacks_only_its_prefix_or_extension_is_completed()
    {
        using var folder = new ScratchFolder();
        string lesson = folder.Write("mine.toml", "");
        Expect.Refusal(() => AlgorithmLoader.Load("ring"), "did you mean 'gallery:ring'?");
        Expect.Refusal(() => AlgorithmLoader.Load("mine", relativeTo: lesson), "did you mean 'mine.toml'?");
    }

    [Fact]
    public void An_empty_file_is_warned_of() => Assert.Contains("runs as samtpso-s1 does", Assert.Single(Parse("").Variant!.Warnings));

    [Theory]
    [InlineData("sum(successes[own]) + 1")]
    [InlineData("np.sum(successes[own]) + 1")]
    [InlineData("np.sum(successes) - np.sum(successes[~own]) + 1")]
    public void As_an_index_own_picks_the_tasks_own_source(string count) => Assert.Equal(
        Course(Mixed, Of("weight = 'successes + sum(successes*own) + 1'") with { Generations = 20 }),
        Course(Mixed, Of($"weight = 'successes + {count}'") with { Generations = 20 }));

    [Fact]
    public void The_gallery_has_every_example_and_none_warns()
    {
        string[] files = Directory.GetFiles(Path.Combine(Checkout.Root, "examples", "variants"));
        Assert.Equal(files.Select(Path.GetFileNameWithoutExtension).Order(), Gallery.All.Select(variant => variant.Name).Order());
        Assert.All(Gallery.All, variant => Assert.Empty(variant.Variant!.Warnings));
        Assert.All(Gallery.All, variant => Assert.Same(variant, AlgorithmLoader.Load(AlgorithmLoader.NameOf(variant)!)));
    }

    [Fact]
    public void A_given_setting_wins_over_the_files_in_either_order_and_the_files_stay_with_it()
    {
        AlgorithmDefinition variant = Parse("lp = 20\nc1 = 2\ngenerations = 7\nmirror = true\nv-max = 0.5");
        Parameters own = new Settings { Definition = variant }.Resolve(Mixed);
        Assert.Equal((20, 2, 7, true, 0.5), (own.LearningPeriod, own.C1, own.Generations, own.Mirror, own.VelocityLimit));

        var given = new Settings { LearningPeriod = 10, Evaluations = 150, Mirror = false, VelocityLimit = double.PositiveInfinity };
        Parameters changed = (given with { Definition = variant }).Resolve(Mixed);
        Assert.Equal((10, 2, 3, false, false), (changed.LearningPeriod, changed.C1, changed.Generations, changed.Mirror, changed.LimitsVelocities));
        Assert.Equal(changed, changed.ToSparseSettings(Mixed).Resolve(Mixed));

        Assert.Equal(new Settings { Algorithm = Algorithm.Pso }, own.ToSparseSettings(Mixed) with { Algorithm = Algorithm.Pso });
    }

    [Theory]
    [InlineData("N=30", 30, 1)]
    [InlineData("k = -2e-1  N = 5", 5, -0.2)]
    [InlineData("N=1,k=2 N=3", 3, 2)]
    public void Set_changes_constants(string text, double n, double k)
    {
        Settings settings = SettingFields.Named("set").Apply(Of("focus = 'stall > N*k'\n[constants]\nN = 20\nk = 'pi/pi'"), text);
        Assert.Equal([n, k], settings.Resolve(Mixed).Constants.Values);
    }

    [Theory]
    [InlineData("30", "such as N=30")]
    [InlineData("N=", "finite number")]
    [InlineData("N=1,5", "one number")]
    [InlineData("c1=2", "give --c1 2")]
    [InlineData("n=4", "did you mean 'N'?")]
    public void Set_refuses_what_it_cannot_use(string text, string phrase)
    {
        Settings stall = new() { Definition = Gallery.Find("gallery:stall")! };
        Expect.Refusal(() => SettingFields.Named("set").Apply(stall, text).RequireConstantsIn(stall.Definition), phrase);
    }

    [Theory]
    [InlineData("w*v + c1*r1*(pbest - x) - (gbest - x)/2", "w*v", "c1*r1*(pbest - x)", "- (gbest - x)/2")]
    [InlineData("v = -v + (x + 1e-3)*2  # a comment", "-v", "(x + 1e-3)*2")]
    [InlineData("pull = gbest - x\n(v/2 +  # damped\n r1*pull)", "v/2", "r1*pull")]
    [InlineData("v + a*x where a = 1 + r1", "v", "a*x")]
    [InlineData("0.7*(v + pbest - x)", "0.7*(v + pbest - x)")]
    [InlineData("if own:\n  return v\nreturn v + x", "if own:; return v; return v + x")]
    public void A_velocity_is_split_at_its_top_level_sum(string formula, params string[] terms)
    {
        AlgorithmDefinition variant = Parse($"velocity = '''{formula}'''");
        Assert.Equal(terms, variant.Rules!.Velocity!.Terms.Select(term => term.Text));

        // The first particle's terms add up to the velocity that the run gave it.
        using var optimizer = new Optimizer(Mixed, new() { Definition = variant, Boundary = BoundaryRule.Clamp });
        optimizer.Step();
        optimizer.Step();
        SwarmCopy[] before = [.. Mixed.Tasks.Select(_ => new SwarmCopy(Mixed.Dimension, 50, 50))];
        foreach ((int t, SwarmCopy copy) in before.Index())
            optimizer.View(t).CopyTo(copy);
        SourcePool pool = optimizer.Parameters.CreatePool(0, Mixed.Tasks.Count);
        pool.CopyFrom(optimizer.View(0).Pool, new StateBuffer());
        optimizer.Step();
        var start = new MoveStart(before, pool.Facts, 0, optimizer.View(0).Source(0), 3);
        Expect.Close(optimizer.View(0).Velocity(0, 4), variant.TakeApart(optimizer.Parameters, start)!.Terms.Sum(term => term.Step[4]), 1e-14);
    }
}
