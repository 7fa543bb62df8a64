using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

/// <summary>Rules in C#: what they are told, and how their state is kept.</summary>
public class SwarmRulesTests
{
    private static readonly Problem Trio = Problem.Named("demo:trio");

    private static readonly Settings Short = new() { Generations = 30, Particles = 13, LearningPeriod = 3 };

    public static TheoryData<Algorithm> Adaptive => [Algorithm.SamtpsoS1, Algorithm.SamtpsoS2, Algorithm.SamtDe, Algorithm.SamtEs];

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void The_papers_weight_and_focus_give_the_built_in_run(Algorithm algorithm)
    {
        var paper = new SwarmRules("paper")
        {
            Weight = (task, k) => (task.Successes(k) / (task.Successes(k) + task.Failures(k) + 0.001)) + task.BaseProbability,
            Focus = task => Enumerable.Range(0, task.Tasks).Sum(task.Successes) == 0,
        };
        Settings settings = Short with { Algorithm = algorithm, Generations = 400 };
        foreach ((TaskResult builtIn, TaskResult mine) in Trio.Solve(settings).Tasks.Zip(Trio.Solve(settings with { Rules = paper }).Tasks))
        {
            Assert.Equal((builtIn.Best, builtIn.FocusShare), (mine.Best, mine.FocusShare));
            Assert.Equal(builtIn.X, mine.X);
            Assert.Equal(builtIn.SourceShare, mine.SourceShare);
        }
    }

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void The_next_move_follows_the_weight_and_the_focus(Algorithm algorithm)
    {
        var rules = new SwarmRules("next") { Weight = (task, k) => k == (task.Task + 1) % 3 ? 5 : 0, Focus = task => task.Generation >= 10 };
        using var optimizer = new Optimizer(Trio, Short with { Algorithm = algorithm, Rules = rules });
        optimizer.StepTo(10);
        Assert.Equal([0, 0, 1], optimizer.View(1).Probabilities.ToArray());

        // SaMT-ES always draws most of its samples from its own distribution.
        Assert.Equal([false, algorithm == Algorithm.SamtEs, true], SourcesChosen(optimizer.View(1)));
        optimizer.Step();
        Assert.Equal([false, true, false], SourcesChosen(optimizer.View(1)));

        static IEnumerable<bool> SourcesChosen(TaskView view) => Enumerable.Range(0, 3).Select(k => view.Successes(k) + view.Failures(k) > 0);
    }

    [Fact]
    public void The_facts_agree_with_a_count_made_from_outside()
    {
        double[] bests = new double[3];
        int[] lastGain = new int[3];
        List<(int Generation, int Task, int Source, bool Succeeded, bool IsRecord)> moves = [];
        List<int> learnt = [];
        using var optimizer = new Optimizer(Trio, Short with { Rules = new("spy") { Focus = _ => false, Learn = Compare } });
        optimizer.Run();
        Assert.Equal(Enumerable.Range(3, 90).Select(i => i / 3), learnt);
        Assert.Contains(moves, move => move.IsRecord);

        void Compare(TaskFacts task, TaskView swarm, Span<double> state)
        {
            (int now, int t) = (task.Generation, task.Task);
            learnt.Add(now);
            for (int i = 0; now > 1 && i < swarm.Particles; i++)
                moves.Add((now, t, swarm.Source(i), swarm.Succeeded(i), swarm.Value(i) < bests[t]));
            lastGain[t] = now == 1 || swarm.BestValue < bests[t] ? now : lastGain[t];
            bests[t] = swarm.BestValue;

            Assert.Equal((now - lastGain[t], now / 30.0), (task.Stall, task.Progress));
            for (int k = 0; k < 3; k++)
            {
                var recent = moves.Where(move => move.Generation > now - 3 && move.Task == t && move.Source == k).ToList();
                Assert.Equal(recent.Count(move => move.Succeeded), task.Successes(k));
                Assert.Equal(recent.Count(move => !move.Succeeded), task.Failures(k));
                Assert.Equal(recent.Count(move => move.IsRecord), task.Records(k));
            }
        }
    }

    [Fact]
    public void A_velocity_is_told_its_particle_and_coordinate_across_tiles_and_strips()
    {
        var problem = new Problem("wide", OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 150));
        var rules = new SwarmRules("places") { Velocity = (_, m) => Place(m.Particle, m.Coordinate) - m.X };
        using var optimizer = new Optimizer(problem, new Settings { Particles = 45, Rules = rules });
        optimizer.StepTo(2);
        for (int i = 0; i < 45 * 150; i++)
            Assert.Equal(Place(i / 150, i % 150), optimizer.View(0).Position(i / 150, i % 150), 1e-15);

        static double Place(int particle, int coordinate) => ((particle * 150) + coordinate + 1) / 1e4;
    }

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void State_is_rewound_and_saved_at_every_width(Algorithm algorithm)
    {
        Settings settings = Short with { Algorithm = algorithm, Rules = Remembering(algorithm) };
        using var first = new Optimizer(Trio, settings);
        using var file = new MemoryStream();
        first.StepTo(12);
        OptimizerState captured = first.Capture();
        first.Save(file);
        first.Run();
        string unbroken = first.Capture().Digest();

        first.Restore(captured);
        Assert.Equal(unbroken, first.FinalDigest());
        foreach (SimdWidth width in Widths.All)
        {
            using var restored = new Optimizer(Trio, settings, width);
            restored.Restore(captured);
            Assert.Equal(unbroken, restored.FinalDigest());

            using var loaded = new Optimizer(Trio, settings with { Rules = Remembering(algorithm) }, width);
            loaded.Load(new MemoryStream(file.ToArray()));
            Assert.Equal(unbroken, loaded.FinalDigest());
        }
    }

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void Asking_and_telling_learns_once_a_generation_and_gives_the_bits_of_an_ordinary_run(Algorithm algorithm)
    {
        int lessons = 0;
        Settings settings = Short with { Algorithm = algorithm, Rules = Remembering(algorithm, learnt: () => lessons++) };
        var asked = OptimizationTask.AskTell("asked", [-1, -1], [1, 1]);
        using var optimizer = new Optimizer(new Problem("lab", asked, asked), settings);
        while (!optimizer.IsFinished)
        {
            optimizer.Ask();
            optimizer.Tell([.. optimizer.Ask().Select(points => points.Select(x => Bowl(x)).ToArray())]);
            Assert.Equal(2 * optimizer.Generation, lessons);
        }

        var ordinary = new Problem("ordinary", Samples.Lambda(Bowl), Samples.Lambda(Bowl));
        Assert.Equal(new Optimizer(ordinary, settings).FinalDigest(), optimizer.Capture().Digest());

        static double Bowl(ReadOnlySpan<double> x) => Math.Abs(x[0] - 0.3) + (x[1] * x[1]);
    }

    [Fact]
    public void A_state_of_other_rules_is_refused_and_changes_nothing()
    {
        using var saver = new Optimizer(Trio, Short with { Rules = new("mine") { Focus = _ => true, StateLength = _ => 2 } });
        using var file = new MemoryStream();
        saver.StepTo(5);
        saver.Save(file);
        SwarmRules?[] others =
        [
            null,
            new("yours") { Focus = _ => true, StateLength = _ => 2 },
            new("mine") { Focus = _ => true, StateLength = _ => 3 },
            new("mine") { Weight = (_, _) => 1, StateLength = _ => 2 },
        ];
        foreach (Settings settings in others.Select(rules => Short with { Rules = rules }))
        {
            using var other = new Optimizer(Trio, settings);
            Expect.Refusal(() => other.Load(new MemoryStream(file.ToArray())), "saved with algorithm mine (rules samtpso-s1/f, state of 2)");
            Expect.Refusal(() => other.Restore(saver.Capture()), "other settings");
            Assert.Equal(new Optimizer(Trio, settings).FinalDigest(), other.FinalDigest());
        }
    }

    [Fact]
    public void A_rule_is_refused_by_exactly_the_algorithms_that_have_no_place_for_it()
    {
        Algorithm[] flying = [Algorithm.SamtpsoS1, Algorithm.SamtpsoS2, Algorithm.Pso, Algorithm.Mfpso];
        Algorithm[] adaptive = [.. Adaptive.Select(row => row.Data)];
        (SwarmRules Rules, Algorithm[] Able)[] cases =
        [
            (new("v") { Velocity = (_, m) => m.V }, flying),
            (new("w") { Weight = (_, _) => 1 }, adaptive),
            (new("f") { Focus = _ => true }, adaptive),
        ];
        foreach ((SwarmRules rules, Algorithm[] able) in cases)
        {
            foreach (Settings settings in Enum.GetValues<Algorithm>().Select(algorithm => Short with { Algorithm = algorithm, Rules = rules }))
            {
                if (able.Contains(settings.Algorithm))
                    Assert.Equal(30, Trio.Solve(settings).Generations);
                else
                    Expect.Refusal(() => Trio.Solve(settings), "has no place for", "samtpso-s1");
            }
        }
    }

    [Fact]
    public void Invalid_rules_fail_when_a_run_starts_and_not_before()
    {
        (SwarmRules Rules, string Phrase)[] cases =
        [
            (new("idle"), "would change nothing"),
            (new(null!) { Focus = _ => true }, "1 to 60 characters"),
            (new("two\nlines") { Focus = _ => true }, "one line"),
            (new("negative") { Focus = _ => true, StateLength = _ => -1 }, "length of the rules' state"),
            (new("long") { Focus = _ => true, StateLength = _ => 1_000_001 }, "length of the rules' state"),
        ];
        foreach ((SwarmRules rules, string phrase) in cases)
        {
            Settings settings = Short with { Rules = rules };
            Assert.Single(new HashSet<Settings> { settings, settings with { Seed = 1 } });
            Assert.NotEqual(Short, settings);
            Assert.Equal(Short, settings with { Rules = null });
            Assert.EndsWith($"Rules = {rules.Name} }}", settings.ToString(), StringComparison.Ordinal);
            Expect.Refusal(() => Trio.Solve(settings), phrase);
        }
    }

    [Fact]
    public void Settings_print_as_they_were_released_and_show_every_change()
    {
        Assert.Equal(
            "Settings { Algorithm = SamtpsoS1, Seed = 1, Particles = 13, Generations = 30, Evaluations = , Target = , TimeLimit = , "
            + "InertiaStart = 0.9, InertiaEnd = 0.4, C1 = , C2 = , C3 = , BaseProbability = 0.001, LearningPeriod = 3, Transfer = True, "
            + "FocusSearch = True, Boundary = , Mirror = False, Simd = Auto, Threads =  }",
            Short.ToString());

        string text = (Short with { Rules = new("mine"), Neighbours = Neighbourhood.Ring, VelocityLimit = 0.5 }).ToString();
        Assert.All(typeof(Settings).GetProperties(), setting => Assert.Contains($" {setting.Name} = ", text, StringComparison.Ordinal));
    }

    /// <summary>Each rule depends on a sum over the whole run, so a state that was lost or learnt twice shows.</summary>
    private static SwarmRules Remembering(Algorithm algorithm, Action? learnt = null) => new("remembering")
    {
        StateLength = problem => problem.Tasks.Count,
        Learn = (task, swarm, state) =>
        {
            learnt?.Invoke();
            for (int k = 0; k < task.Tasks; k++)
                state[k] += 1 + swarm.Successes(k);
        },
        Weight = (task, k) => task.State[k],
        Focus = task => task.State[0] % 3 == 0,
        Velocity = algorithm is Algorithm.SamtDe or Algorithm.SamtEs
            ? null
            : (task, m) => (m.V / task.State[0]) + (2 * m.R1 * (m.Source - m.X)),
    };
}
