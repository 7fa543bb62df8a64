using CsCheck;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Viewer.Tests;

public class TimelineTests
{
    private const int Generations = 90;

    private static readonly Problem Trio = Problem.Named("demo:trio");

    private static readonly Gen<Edit> Edits = Gen.Select(Gen.Int[1, Generations], Gen.Int[0, 6], Gen.Int[0, 2], Gen.Int[0, 2], (generation, kind, task, choice) => (Edit)(kind switch
    {
        0 => new FocusEdit(generation, task, (FocusMode)choice),
        1 or 2 => new BanEdit(generation, task, (task + 1 + (choice % 2)) % 3, kind == 1),
        3 => new SettingEdit(generation, "lp", $"{1 + (7 * choice)}"),
        4 => new SettingEdit(generation, "boundary", Names.Boundaries.All[choice + 1]),
        5 => new SettingEdit(generation, "bp", $"{choice}"),
        _ => new SettingEdit(generation, "w-end", $"{choice}"),
    }));

    [Fact]
    public void Seeking_in_any_order_gives_the_straight_runs_state_edits_included() =>
        Expect.ForAll(Gen.Select(Edits.Array[0, 5], Gen.Int[1, Generations].Array[12], Gen.Enum<Algorithm>().Where(it => it != Algorithm.Auto), Gen.Int[2, 20], Gen.Long), 150, sample =>
        {
            (Edit[] edits, int[] seeks, Algorithm algorithm, int particles, long seed) = sample;
            var settings = new Settings { Generations = Generations, Algorithm = algorithm, Particles = particles, Seed = seed };
            List<string> straight = [""];
            using (var optimizer = new Optimizer(Trio, settings))
            {
                while (optimizer.Step())
                {
                    foreach (Edit edit in edits.Where(edit => edit.Generation == optimizer.Generation))
                        edit.Apply(optimizer);
                    straight.Add(optimizer.Capture().Digest());
                }
            }

            using var trunk = new Timeline(Trio, settings, []);
            trunk.Seek(seeks[0]);
            using var branch = new Timeline(Trio, settings, edits, trunk);
            foreach (int generation in seeks)
            {
                branch.Seek(generation);
                Assert.Equal(straight[generation], branch.Optimizer.Capture().Digest());
                Assert.Equal(branch.View(1).BestValue, branch.History.Best(generation, 1));
            }
        });

    [Fact]
    public void Each_kind_of_edit_does_what_it_says_from_the_next_move_on()
    {
        Edit[] edits = [new FocusEdit(5, 0, FocusMode.On), new BanEdit(5, 1, 0, true), new FocusEdit(5, 2, FocusMode.Off), new SettingEdit(30, "lp", "3")];
        using var timeline = new Timeline(Trio, new() { BaseProbability = 1 }, edits);
        while (timeline.Step())
        {
            int Choosing(int task, int source) => Enumerable.Range(0, 50).Count(i => timeline.View(task).Source(i) == source);
            Assert.Equal(timeline.Generation is 1 or > 5, Choosing(0, 0) == 50);
            Assert.Equal(timeline.Generation is 1 or > 5, Choosing(1, 0) == 0);
            Assert.False(timeline.View(2).InFocus);
            Assert.Equal(Math.Min(timeline.Generation - 1, timeline.Generation < 30 ? 10 : 3), timeline.View(0).MemoryDepth);
        }
    }

    [Fact]
    public void Keyframes_stay_within_their_budget_however_large_the_state()
    {
        using var timeline = new Timeline(Trio, new() { Particles = 20_000, Generations = 120 }, []);
        timeline.Seek(120);
        Assert.InRange(timeline.KeyframeCount * timeline.Optimizer.Capture().Bytes, Timeline.KeyframeBudget / 2, Timeline.KeyframeBudget);
    }

    [Fact]
    public void In_a_run_too_long_for_a_row_a_generation_events_are_still_found_exactly()
    {
        var spec = new RunSpec("demo:trio", Trio, new() { Generations = 1_000_000, Particles = 3 });
        using var runs = new Lockstep(spec, new SnapshotChannel(2));
        var wanted = new Breakpoint(BreakKind.Focus, 0);
        List<int> events = [];
        while (runs.Main.Generation < 500 && runs.Main.Step())
            events.AddRange(wanted.Hit(runs.Main) is null ? [] : [runs.Main.Generation]);

        Assert.True(runs.Main.History.Stride > 1 && events.Count > 3);
        Assert.Equal([null, .. events.SkipLast(1).Cast<int?>()], events.Select(FindEarlier));

        int? FindEarlier(int generation)
        {
            var search = new EventSearch(runs.Main);
            search.Before(generation, wanted).Finish();
            return search.Found?.Generation;
        }
    }

    [Theory]
    [InlineData("enter-focus")]
    [InlineData("leave-focus:2")]
    [InlineData("success:2")]
    [InlineData("transfer:1")]
    [InlineData("transfer:1:3")]
    [InlineData("probability:1:2:0.25")]
    [InlineData("generation:40")]
    public void A_breakpoint_is_written_as_it_is_read(string text) => Assert.Equal(text, Breakpoint.Parse($" {text.ToUpperInvariant()} ", 3).ToString());

    [Theory]
    [InlineData("enter-fokus", "did you mean 'enter-focus'?")]
    [InlineData("focus:4", "from 1 to 3")]
    [InlineData("probability:1:2", "too few or too many")]
    [InlineData("probability:1:2:7", "from 0 to 1")]
    public void A_wrong_breakpoint_is_explained(string text, string phrase) => Expect.Refusal(() => Breakpoint.Parse(text, 3), phrase);
}
