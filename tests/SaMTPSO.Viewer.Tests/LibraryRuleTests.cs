using SaMTPSO.IO;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>A library user's rules and files in the viewer.</summary>
public class LibraryRuleTests
{
    private static readonly Problem Trio = Problem.Named("demo:trio");

    /// <summary>Its state counts the generations and sums the successes, so one that was not rewound shows.</summary>
    private static readonly Settings Counting = new()
    {
        Generations = 60,
        Particles = 12,
        Rules = new("counting")
        {
            StateLength = _ => 2,
            Learn = (_, swarm, state) => (state[0], state[1]) = (state[0] + 1, state[1] + swarm.Successes(0)),
            Weight = (task, k) => k == 0 ? task.State[1] : task.State[0],
            Focus = task => task.State[0] == task.Generation
                ? (task.State[0] + task.State[1]) % 5 == 0
                : throw new InvalidOperationException("The state was not rewound."),
            Velocity = (task, m) => (m.V / task.State[0]) + (m.R1 * (m.Source - m.X)) + (1e-3 * (m.Particle - m.Coordinate)),
        },
    };

    [Fact]
    public void The_manuals_bandit_is_shown_with_the_bits_of_Solve()
    {
        using var folder = new ScratchFolder();
        var options = new ShowOptions { Screenshot = folder.PathOf("bandit.svg") };

        var bandit = new SwarmRules("discounted bandit")
        {
            StateLength = problem => 2 * problem.Tasks.Count,
            Learn = (task, swarm, state) =>
            {
                for (int k = 0; k < task.Tasks; k++)
                {
                    state[2 * k] = (0.95 * state[2 * k]) + swarm.Successes(k);
                    state[(2 * k) + 1] = (0.95 * state[(2 * k) + 1]) + swarm.Successes(k) + swarm.Failures(k);
                }
            },
            Weight = (task, k) =>
            {
                double wins = task.State[2 * k], trials = task.State[(2 * k) + 1] + 1;
                return (wins / trials) + (0.1 / Math.Sqrt(trials));
            },
        };
        RunResult result = SwarmViewer.Show(Problem.Named("demo:trio"), new Settings { Rules = bandit }, options with { Debug = true });

        Assert.Equal(SharesOf(Trio.Solve(new Settings { Rules = bandit })), SharesOf(result));
        Assert.NotEqual(SharesOf(Trio.Solve()), SharesOf(result));

        static IEnumerable<double> SharesOf(RunResult run) => run.Tasks.SelectMany(task => task.SourceShare);
    }

    [Fact]
    public void Seeking_back_and_forth_shows_the_state_and_the_swarm_of_a_straight_run()
    {
        using Driver driver = Open(at: 50);
        foreach (int generation in (int[])[50, 3, 41, 40, 60, 17, 1, 18])
        {
            driver.App.Transport.Seek(generation);
            driver.Settle();
            using var straight = new Optimizer(Trio, Counting);
            while (straight.Generation < generation)
                straight.Step();

            TaskSnapshot shown = driver.Run.Tasks[1];
            Assert.Equal(generation, shown.Pool.Facts.State[0]);
            Assert.Equal(straight.View(1).Probabilities, shown.Pool.Probabilities);
            Assert.Equal(straight.View(1).Position(7, 1), shown.Position(7)[1]);
        }
    }

    [Fact]
    public void What_ifs_and_their_continuations_start_from_the_state_at_the_fork()
    {
        using Driver driver = Open(at: 25);
        driver.App.Session.SetEdits([new SettingEdit(15, "lp", "4"), new FocusEdit(25, 0, FocusMode.On), new BanEdit(25, 1, 0, true)]);
        driver.Settle();
        driver.App.Session.StartEnsemble();
        driver.Press("End");
        EnsembleResult result = driver.App.Session.Ensemble!.Result;
        Assert.Equal((null, Continuations.Count), (result.Failure, result.Done));
        Assert.NotEqual(result.Original[1].Median, result.Edited[1].Median);
        Assert.Equal(60, driver.Run.Tasks[0].Pool.Facts.State[0]);

        driver.App.Session.SetEdits([]);
        driver.Settle();
        Assert.Equal(Trio.Solve(Counting).Tasks[1].Best, driver.Run.Tasks[1].BestValue);
    }

    [Fact]
    public void The_debugger_shows_the_state_and_the_move_that_was_made()
    {
        using Driver driver = Open(at: 20);
        driver.Options = driver.Options with { Tab = InspectorTab.Task };
        driver.Press("Right");
        Assert.Contains("State[0]", driver.Canvas.Words, StringComparison.Ordinal);

        ParticleMove move = ParticleMove.Of(driver.Before, driver.Run, task: 1, particle: 9)!;
        Assert.False(move.LeftTheBox);
        Assert.Equal(driver.Run.Tasks[1].Position(9), move.Corners[^1]);
    }

    [Fact]
    public void Show_throws_what_a_failing_rule_caused()
    {
        using var folder = new ScratchFolder();
        var rules = new SwarmRules("mine") { Focus = task => task.State[0] > 0 };
        Expect.Refusal(
            () => SwarmViewer.Show(Trio, new Settings { Rules = rules }, new ShowOptions { Screenshot = folder.PathOf("a.svg") }),
            "generation 11, task 1, Focus threw IndexOutOfRangeException");
    }

    [Fact]
    public void A_loaded_problems_program_is_not_taken_for_a_cheap_function()
    {
        using var folder = new ScratchFolder();
        Problem problem = SwarmFiles.LoadProblem(folder.Write("p.toml", "[[task]]\ncommand = ['./absent']\ndimension = 2\nbounds = [0, 1]"));
        using Ui.ViewerApp app = SwarmViewer.Open(problem, new Settings { Generations = 5 }, new ShowOptions());
        Assert.False(app.Session.Spec.IsCheap);
    }

    private static Driver Open(int at) => new(SwarmViewer.Open(Trio, Counting, new ShowOptions { At = at, Debug = true }));
}
