using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Viewer.Hosting;

namespace SaMTPSO.Viewer.Tests;

/// <summary>What each caption says, as a check on the run of the step (from 1) that says it. A cause is switched off too.</summary>
public class LessonClaimTests
{
    private const int ValleySeeds = 60;

    /// <summary>Decades of error: the line between costing little and costing much.</summary>
    private const double Much = 2.5;

    private static readonly Dictionary<string, Func<Trial, bool>> Claims = new()
    {
        ["one-swarm: the error ends below 1e-10"] = trial => trial.Bests(8)[0] < 1e-10,
        ["one-swarm: and not if w stays high"] = trial => trial.With(settings => settings with { InertiaEnd = 0.9 }).Bests(8)[0] > 1e-10,

        ["helpful-transfer: the bowl's gbest improves the rugged task's"] = trial => trial.Happens(3, "transfer:2:1"),
        ["helpful-transfer: near half of each swarm keeps listening"] = trial => trial.Look(4, AreBothNearHalf),
        ["helpful-transfer: under a third of PSO's error"] = trial => trial.Bests(5)[1] < trial.Rival(5).Bests(5)[1] / 3,
        ["helpful-transfer: and of its own without transfer"] = trial =>
            trial.Bests(5)[1] < trial.With(settings => settings with { Transfer = false }).Bests(5)[1] / 3,

        ["misleading-transfer: its own gbest has the higher rate"] = trial => trial.Look(4, run => Chances(run).First < 0.5),
        ["misleading-transfer: both arrows wither"] = trial => trial.Look(8, run => Chances(run) is ( < 0.05, < 0.05)),

        ["moving-optimum: the arrows begin wide"] = trial => trial.Look(1, AreBothNearHalf),
        ["moving-optimum: they fade as the optima part"] = trial => trial.Look(2, run => Chances(run) is ( < 0.25, < 0.25)),
        ["moving-optimum: they grow back as the optima meet"] = trial => trial.Look(3, AreBothNearHalf),
        ["moving-optimum: and not without bp"] = trial => !trial.With(settings => settings with { BaseProbability = 0 }).Look(3, AreBothNearHalf),
        ["moving-optimum: a higher bp keeps more trying"] = trial =>
            trial.With(settings => settings with { BaseProbability = 0.05 }).Look(2, Chances).First > trial.Look(2, Chances).First,

        ["s1-vs-s2: S1 ends lower on most of five tasks"] = trial =>
            trial.Bests(4).Zip(trial.Rival(4).Bests(4)).Count(pair => pair.First < pair.Second) >= 3,
        ["s1-vs-s2: S2 ends lower on cec17:4's task 2"] = trial => trial.Rival(5).Bests(5)[1] < trial.Bests(5)[1],

        ["focus-search: without it, some task picks all eight alike"] = trial =>
            trial.Look(2, run => Enumerable.Range(0, 8).Any(t => !run.View(t).Probabilities.ContainsAnyExceptInRange(0.1249, 0.1251))),
        ["focus-search: without it, most tasks end above 0.001"] = trial => trial.Bests(3).Count(best => best > 0.001) > 4,
        ["focus-search: one success ends it"] = trial => trial.Happens(6, "leave-focus:1"),
        ["focus-search: with it, most tasks end below 1e-6"] = trial => trial.Bests(7).Count(best => best < 1e-6) > 4,
        ["focus-search: without it, all of five:5 stall above 0.01"] = trial => trial.Bests(8).Min() > 0.01,
        ["focus-search: tasks 2 and 5 of five:5 end lower"] = trial =>
            trial.Bests(9) is var with && trial.Bests(8) is var without && with[1] < without[1] && with[4] < without[4],

        ["boundaries: under redraw, the swarms never settle"] = trial => !trial.Look(3, IsOnTheEdge),
        ["boundaries: under midpoint, they gather on the edge"] = trial => trial.Look(5, IsOnTheEdge),
        ["boundaries: most of gbest's coordinates become equal"] = trial =>
            trial.Look(6, run => Enumerable.Range(0, 50).CountBy(run.View(1).GlobalBest).Any(equal => equal.Value > 25)),
        ["boundaries: Schwefel ends below 10 on the diagonal"] = trial => trial.Bests(7)[1] < 10,
        ["boundaries: and above 1,000 off it"] = trial => trial.Bests(8)[1] > 1_000,
        ["boundaries: and above 1,000 on it without the rule"] = trial =>
            trial.With(settings => settings with { Boundary = BoundaryRule.Redraw }).Bests(7)[1] > 1_000,

        ["narrow-valley: the turn leaves the swarm's error ten times higher"] = trial =>
            trial.Bests(2) is var bests && bests[1] > 10 * bests[0],
        ["narrow-valley: the ellipse starts round"] = trial => trial.Look(3, run => ShapeOf(run, 1).Length < 1.01),
        ["narrow-valley: each ellipse comes to lie along its valley"] = trial => trial.Look(4, LieAlongTheValleys),
        ["narrow-valley: and stays so"] = trial => trial.Look(5, LieAlongTheValleys),
        ["narrow-valley: SaMT-ES ends a thousand times lower in both"] = trial =>
            trial.Bests(6).Zip(trial.Rival(6).Bests(6)).All(pair => pair.First < pair.Second / 1_000),
    };

    public static TheoryData<string> ClaimNames => [.. Claims.Keys];

    [Fact]
    public void Every_lesson_has_claims() => Assert.Equal(LessonFile.BuiltIn, Claims.Keys.Select(claim => claim.Split(':')[0]).Distinct());

    [Slow]
    [Theory]
    [MemberData(nameof(ClaimNames))]
    public void A_claim_holds_on_the_lessons_own_run_and_for_most_other_seeds(string claim)
    {
        var own = new Trial(LessonFile.Load(claim.Split(':')[0], new DiskFiles()), settings => settings);
        int seeds = claim.StartsWith("narrow-valley", StringComparison.Ordinal) ? ValleySeeds : 15;
        int held = Enumerable.Range(101, seeds).Count(seed => Claims[claim](own.With(settings => settings with { Seed = seed })));
        TestContext.Current.TestOutputHelper!.WriteLine($"{claim}: {held} of {seeds} other seeds");
        Assert.InRange(held, 2 * seeds / 3, seeds);
        Assert.True(Claims[claim](own), "It fails on the lesson's own run.");
    }

    /// <summary>SaMT-ES is looked at midway too, since by the end it is near the limit of precision in both valleys.</summary>
    [Fact]
    public void The_turn_costs_the_swarm_much_and_the_ellipse_little()
    {
        var trial = new Trial(LessonFile.Load("narrow-valley", new DiskFiles()), settings => settings);
        Assert.InRange(CostOfTheTurn(seed => trial.With(settings => settings with { Seed = seed }).Bests(2)), Much, 60);
        foreach (int step in (int[])[5, 6])
            Assert.InRange(CostOfTheTurn(seed => trial.With(settings => settings with { Seed = seed }).Bests(step)), -Much, Much);
    }

    /// <summary>Unused coordinates take the same valleys to a size at which only a diagonal is kept.</summary>
    [Slow]
    [Fact]
    public void The_turn_costs_much_if_the_ellipse_cannot_turn()
    {
        Parameter[] parameters = [.. Enumerable.Range(0, Covariance.LargestFull + 1).Select(d => new Parameter($"p{d}", -5, 5))];
        var problem = new Problem("padded", [Padded(cos: 1, sin: 0), Padded(cos: 0.8, sin: 0.6)]);
        Assert.InRange(CostOfTheTurn(Bests), Much, 60);

        OptimizationTask Padded(double cos, double sin) => new($"{cos}", parameters, x =>
            Math.Pow((cos * (x[0] - 1.5)) + (sin * (x[1] - 1)), 2) + Math.Pow(30 * ((cos * (x[1] - 1)) - (sin * (x[0] - 1.5))), 2));

        double[] Bests(int seed)
        {
            var settings = new Settings { Algorithm = Algorithm.SamtEs, Transfer = false, Particles = 30, Generations = 800, Seed = seed };
            return [.. problem.Solve(settings).Tasks.Select(task => task.Best!.Value)];
        }
    }

    /// <summary>The median number of decades by which the turned valley's error is above the straight one's.</summary>
    private static double CostOfTheTurn(Func<int, double[]> bestsOfSeed)
    {
        const double Floor = 1e-30;
        IEnumerable<double> costs = Enumerable.Range(101, ValleySeeds).Select(bestsOfSeed)
            .Select(bests => Math.Log10((bests[1] + Floor) / (bests[0] + Floor)));
        double median = costs.Order().ElementAt(ValleySeeds / 2);
        TestContext.Current.TestOutputHelper!.WriteLine($"The turn costs {median:F1} decades.");
        return median;
    }

    /// <summary>The direction of an ellipse's long axis in degrees, and its length in widths.</summary>
    private static (double Angle, double Length) ShapeOf(Timeline run, int task)
    {
        SearchCloud c = run.Optimizer.CloudOf(task)!;
        double sum = c[0, 0] + c[1, 1], gap = double.Hypot(c[0, 0] - c[1, 1], 2 * c[0, 1]);
        return (double.RadiansToDegrees(Math.Atan2(2 * c[0, 1], c[0, 0] - c[1, 1]) / 2), Math.Sqrt((sum + gap) / (sum - gap)));
    }

    /// <summary>Within 10° of their 0° and 37°, and over three times as long as wide.</summary>
    private static bool LieAlongTheValleys(Timeline run) =>
        ShapeOf(run, 0) is ( > -10 and < 10, > 3) && ShapeOf(run, 1) is ( > 27 and < 47, > 3);

    /// <summary>Each of two tasks' probability of picking the other.</summary>
    private static (double First, double Second) Chances(Timeline run) => (run.View(0).Probabilities[1], run.View(1).Probabilities[0]);

    private static bool AreBothNearHalf(Timeline run) => Chances(run) is ( > 0.3 and < 0.7, > 0.3 and < 0.7);

    /// <summary>Whether every particle of demo:edge is within a twentieth of the box from its optimum's edge.</summary>
    private static bool IsOnTheEdge(Timeline run) => Enumerable.Range(0, 50).All(i => run.View(0).Position(i, 0) > 0.95 && run.View(1).Position(i, 1) < 0.05);

    /// <summary>A lesson's runs, with their settings changed.</summary>
    private sealed record Trial(Lesson Lesson, Func<Settings, Settings> Change)
    {
        public Trial With(Func<Settings, Settings> change) => this with { Change = settings => change(Change(settings)) };

        public Trial Rival(int step) => With(settings => settings with { Definition = Lesson.Steps[step - 1].Spec.Rival! });

        public TResult Look<TResult>(int step, Func<Timeline, TResult> look)
        {
            using Timeline run = Start(step);
            run.Seek(Lesson.Steps[step - 1].Until);
            return look(run);
        }

        public double[] Bests(int step) => Look(step, run => Enumerable.Range(0, run.TaskCount).Select(task => run.View(task).BestValue).ToArray());

        /// <summary>Within the first half of the run.</summary>
        public bool Happens(int step, string breakpoint)
        {
            using Timeline run = Start(step);
            var wanted = Breakpoint.Parse(breakpoint, run.TaskCount);
            while (run.Generation < run.End / 2 && run.Step())
            {
                if (wanted.Hit(run) is not null)
                    return true;
            }

            return false;
        }

        private Timeline Start(int step)
        {
            RunSpec spec = Lesson.Steps[step - 1].Spec;
            return new Timeline(spec.Problem, Change(spec.Settings), spec.Edits);
        }
    }
}
