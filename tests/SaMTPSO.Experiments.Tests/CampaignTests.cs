using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Sources;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Tests;

public sealed class CampaignTests : IDisposable
{
    private static readonly Plan Small = new(["demo:related", "demo:trio"], [AlgorithmCatalog.Of(Algorithm.SamtpsoS1), AlgorithmCatalog.Of(Algorithm.Mfea)], Runs: 3)
    {
        Values = new Dictionary<string, string[]> { ["generations"] = ["20"], ["particles"] = ["6", "9"] },
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Conflicts => [.. ConflictingPlans.Keys];

    private static Dictionary<string, Plan> ConflictingPlans => new()
    {
        ["generations = 20, not 30"] = Small with
        {
            Algorithms = [AlgorithmCatalog.Of(Algorithm.Pso)],
            Values = new Dictionary<string, string[]>(Small.Values) { ["generations"] = ["30"] },
        },
        ["mirror = false, not true"] = Small with
        {
            Problems = ["demo:single"],
            Values = new Dictionary<string, string[]>(Small.Values) { ["mirror"] = ["true"] },
        },
        ["seed = 1, not 2"] = Small with { Seed = 2 },
        ["lp = 10, not 3"] = Small with { Values = new Dictionary<string, string[]>(Small.Values) { ["lp"] = ["3"] } },
    };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_stored_run_is_the_optimisers_own_with_its_history()
    {
        Assert.Equal(24, Run("a", Small));
        RunRecord stored = new ExperimentFolder(_folder.PathOf("a")).ReadRuns().Single(run => run.Key == ("demo:trio", "samtpso-s1 particles=9", 3));
        using var optimizer = new Optimizer(Problem.Named("demo:trio"), new() { Generations = 20, Particles = 9, Seed = 3 });
        List<(long, double)> history = [];
        TaskResult expected = optimizer.Run(run => history.Add((run.View(2).Evaluations, run.View(2).BestValue))).Tasks[2];
        Assert.Equal((expected.Best, 1 - expected.SourceShare[2], expected.FocusShare), (stored.Tasks[2].Best, stored.Tasks[2].OtherShare, stored.Tasks[2].FocusShare));
        Assert.Equal(history, stored.Tasks[2].History.Select(sample => (sample.Evaluations, sample.Best)));
        Assert.Equal(stored.Tasks[2].OtherShare, stored.Tasks[2].History.Skip(1).Average(sample => sample.OtherShare), 1e-4);
    }

    [Fact]
    public void Shards_extensions_and_repeats_give_the_straight_runs_results_and_redo_nothing()
    {
        Run("straight", Small);
        Assert.Equal([5, 5, 5, 5, 4], Enumerable.Range(1, 5).Select(number => Run("shards", Small, new Shard(number, 5))));
        Assert.Equal([8, 16, 0, 0], ((int[])[1, 3, 3, 2]).Select(runs => Run("grown", Small with { Runs = runs })));
        Assert.Equal(Bests("straight"), Bests("shards"));
        Assert.Equal(Bests("straight"), Bests("grown"));
    }

    [Theory]
    [MemberData(nameof(Conflicts))]
    public void A_conflicting_plan_is_refused_and_the_folder_left_untouched(string difference)
    {
        Run("a", Small);
        string[] before = Contents();
        Expect.Refusal(() => Run("a", ConflictingPlans[difference]), difference, "another --out");
        Assert.Equal(before, Contents());

        string[] Contents() => [.. Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories).Order().Select(file => file + File.GetLastWriteTimeUtc(file).Ticks + File.ReadAllText(file))];
    }

    [External]
    [Fact]
    public void Another_order_or_a_default_spelt_out_is_no_conflict_but_other_data_is()
    {
        Run("a", Small);
        Assert.Equal(0, Run("a", Small with { Problems = ["demo:trio", "demo:related"], Values = new Dictionary<string, string[]>(Small.Values) { ["bp"] = ["1e-3"] } }));

        Plan suite = Small with { Problems = ["cec17:1"] };
        Run("b", suite);
        string data = Checkout.OfficialData;
        Expect.Refusal(() => _ = new Campaign([(_folder.PathOf("b"), suite)], data), "other data for cec17:1");
    }

    [Slow]
    [Fact]
    public void A_record_torn_at_any_byte_costs_only_that_run()
    {
        Run("a", Small with { Runs = 1 });
        string[] whole = Bests("a");
        string file = Directory.GetFiles(_folder.PathOf("a/runs")).Single(), text = File.ReadAllText(file).TrimEnd();
        for (int length = text.LastIndexOf('\n') + 1; length < text.Length; length += 7)
        {
            File.WriteAllText(file, text[..length] + (length % 2 == 0 ? "" : "\0\0\0"));
            var folder = new ExperimentFolder(_folder.PathOf("a"));
            Assert.Equal((7, 7), (folder.ReadRuns().Count(), folder.ReadKeys().Count));
        }

        Assert.Equal(1, Run("a", Small with { Runs = 1 }));
        Assert.Equal(whole, Bests("a"));
    }

    [Fact]
    public void A_full_disk_stops_the_experiment_and_loses_no_stored_run()
    {
        Run("straight", Small);
        var campaign = new Campaign([(_folder.PathOf("full"), Small)], null);
        campaign.StorePlans();
        Job[] jobs = campaign.MissingIn(Shard.Whole);
        IOException failure = Assert.Throws<IOException>(() => campaign.Run(
            jobs, new(), CancellationToken.None, _ => new RunLog(() => new SmallDisk(_folder.PathOf("full/runs/a.jsonl"), 30_000))));
        Assert.Contains("again to resume", failure.Message, StringComparison.Ordinal);

        int kept = File.ReadAllText(_folder.PathOf("full/runs/a.jsonl")).Count(letter => letter == '\n');
        Assert.InRange(kept, 3, 20);
        Assert.Equal(24 - kept, Run("full", Small));
        Assert.Equal(Bests("straight"), Bests("full"));
    }

    [Fact]
    public void A_format_1_folder_still_resumes_and_reports_and_a_later_format_is_refused()
    {
        _folder.CopyIn(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Experiments.Tests", "Fixtures", "format-1"), "old");
        Plan plan = PlanFile.Read(Directory.GetFiles(_folder.PathOf("old/plans")).Single());
        Assert.Equal(0, Run("old", plan));
        Run("new", plan);
        Assert.Equal(Bests("new"), Bests("old"));

        _folder.Write("old/runs/later.jsonl", "{\"format\":2}\n");
        Expect.Refusal(() => Run("old", plan), "update samtpso");
    }

    [Theory]
    [InlineData("problems = [\"cec17\"]\nalgorithms = [\"pso\"]\nrun = 3", "line 3: unknown key 'run'; did you mean 'runs'?")]
    [InlineData("problems = \"cec17:1\"\nalgorithms = [\"pso\", \"PSO\"]\nruns = 3", "'pso' twice")]
    [InlineData("problems = [\"cec17\", \"ci-hs\"]\nalgorithms = \"pso\"\nruns = 3", "two problems called 'cec17:1'")]
    [InlineData("problems = \"cec17:1\"\nalgorithms = \"pso\"\nruns = 3\nlp = [5, 0]", "LP must be")]
    [InlineData("problems = \"cec17:1\"\nalgorithms = \"pso\"\nruns = 3\nbp = 0,5", "line 4: this is not valid TOML")]
    [InlineData("problems = []\nalgorithms = \"pso\"\nruns = 3", "must be from 1")]
    public void A_wrong_plan_is_explained_before_anything_is_written(string text, string phrase)
    {
        Expect.Refusal(() => Run("out", PlanFile.Read(_folder.Write("plan.toml", text))), phrase);
        Assert.False(Directory.Exists(_folder.PathOf("out")));
    }

    private int Run(string name, Plan plan, Shard? shard = null)
    {
        var campaign = new Campaign([(_folder.PathOf(name), plan)], null);
        campaign.StorePlans();
        return campaign.Run(campaign.MissingIn(shard ?? Shard.Whole), new(), CancellationToken.None);
    }

    private string[] Bests(string name) =>
        [.. FolderSource.Read(_folder.PathOf(name)).TaskRuns.GroupBy(it => (it.Run.Problem, it.Column.Label, it.Run.Seed))
            .Select(run => $"{run.Key} {string.Join(' ', run.SelectMany(task => task.Run.Record.History))}")];

    /// <summary>Writes what fits and then fails, as a real disk does.</summary>
    private sealed class SmallDisk(string path, int room) : FileStream(path, FileMode.CreateNew)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int fits = (int)Math.Min(buffer.Length, room - Position);
            Write(buffer[..fits].ToArray(), 0, fits);
            if (fits < buffer.Length)
                throw new IOException("No space left on device");
        }
    }
}
