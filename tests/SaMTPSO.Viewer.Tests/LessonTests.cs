using SaMTPSO.Viewer.Lessons;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Testing;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Tests;

public class LessonTests
{
    private const string Minimal = "title = \"Mine\"\nproblem = \"demo:trio\"\n[[step]]\ncaption = \"In {generation}.\"\nuntil = \"enter-focus:3\"\n";

    /// <summary>What each caption says, as a check on the run of the step (from 1) that says it.</summary>
    private static readonly Dictionary<string, Func<Trial, bool>> Claims = new()
    {
        ["one-swarm: the error ends below 1e-10"] = trial => trial.Bests(5)[0] < 1e-10,
        ["helpful-transfer: the bowl's gbest improves the rugged task's"] = trial => trial.Happens(2, "transfer:2:1"),
        ["helpful-transfer: near half of each swarm keeps listening"] = trial => trial.Result(3).Tasks.All(task => task.SourceShare[0] is > 0.35 and < 0.65),
        ["helpful-transfer: Rastrigin ends with under a third of PSO's error"] = trial => trial.Bests(5)[1] < trial.Bests(5, rival: true)[1] / 3,
        ["misleading-transfer: the chance of the other task falls under 10%"] = trial => trial.Happens(3, "probability:1:2:0.1"),
        ["misleading-transfer: both arcs wither"] = trial => trial.Look(4, run => run.View(0).Probabilities[1] < 0.05 && run.View(1).Probabilities[0] < 0.05),
        ["focus-search: without it, some task picks all eight alike"] = trial =>
            trial.Look(2, run => Enumerable.Range(0, 8).Any(t => !run.View(t).Probabilities.ContainsAnyExceptInRange(0.1249, 0.1251))),
        ["focus-search: without it, most tasks end above 0.001"] = trial => trial.Bests(3).Count(best => best > 0.001) > 4,
        ["focus-search: one success ends it"] = trial => trial.Happens(5, "leave-focus:1"),
        ["focus-search: with it, most tasks end below 1e-6"] = trial => trial.Bests(6).Count(best => best < 1e-6) > 4,
        ["focus-search: tasks 2 and 5 of five:5 end three times lower"] = trial =>
            trial.Bests(8) is var with && trial.Bests(7) is var without && 3 * (with[1] + with[4]) < without[1] + without[4],
        ["s1-vs-s2: S1 ends lower on most tasks"] = trial => trial.Bests(4).Zip(trial.Bests(4, rival: true)).Count(pair => pair.First < pair.Second) >= 3,
        ["boundaries: redraw stays above 1e-4"] = trial => trial.Bests(1).Max() > 1e-4,
        ["boundaries: midpoint ends a thousand times lower"] = trial => trial.Bests(2).Zip(trial.Bests(1)).All(pair => pair.First < pair.Second / 1_000),
        ["boundaries: Schwefel ends below 10 on the diagonal"] = trial => trial.Bests(4)[1] < 10,
        ["boundaries: and above 1,000 off it"] = trial => trial.Bests(5)[1] > 1_000,
    };

    public static TheoryData<string> ClaimNames => [.. Claims.Keys];

    public static TheoryData<string> LessonNames => [.. LessonFile.BuiltIn];

    [Theory]
    [MemberData(nameof(ClaimNames))]
    public void A_claim_holds_on_the_lessons_own_run_and_for_most_other_seeds(string claim)
    {
        Lesson lesson = LessonFile.Load(claim.Split(':')[0], null);
        int held = Enumerable.Range(101, 15).Count(seed => Claims[claim](new Trial(lesson, seed)));
        TestContext.Current.TestOutputHelper!.WriteLine($"{claim}: {held} of 15 other seeds");
        Assert.InRange(held, 10, 15);
        Assert.True(Claims[claim](new Trial(lesson, Seed: null)), "It fails on the lesson's own run.");
    }

    [Theory]
    [MemberData(nameof(LessonNames))]
    public void A_clicker_takes_a_lesson_forwards_and_back_and_every_step_is_tidy(string name)
    {
        Assert.Contains(Claims.Keys, claim => claim.StartsWith(name, StringComparison.Ordinal));
        Lesson lesson = LessonFile.Load(name, null);
        using var driver = new Driver("demo:single");
        driver.Press("L");
        driver.Click(name);
        foreach (LessonStep step in lesson.Steps)
        {
            AssertAt(step);
            driver.AssertTidy(step.Caption);
            driver.Press("PageDown");
        }

        foreach (LessonStep step in lesson.Steps.Reverse().Skip(1))
        {
            driver.Press("PageUp");
            AssertAt(step);
        }

        void AssertAt(LessonStep step)
        {
            Assert.Equal((step.Until, step.Spec.Settings, false), (driver.Generation, driver.App.Session.Spec.Settings, driver.App.Session.Simulator.IsPlaying));
            Assert.Contains(step.Caption, driver.Canvas.Words, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void PageDown_during_a_step_goes_to_its_moment_and_not_past_it()
    {
        using var driver = new Driver("demo:single");
        driver.App.OpenLesson(LessonFile.Load(driver.Folder.Write("slow.toml", $"speed = 0.05\n{Minimal}[[step]]\ncaption = \"Next\""), null));
        driver.Frame();
        driver.Press("PageDown");
        Assert.Contains($"In {driver.Generation}.", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.True(driver.Run.Tasks[2].Pool.InFocus);
    }

    [Fact]
    public void A_lecturers_own_file_opens_when_dropped_whatever_the_editor_did_to_it()
    {
        using var driver = new Driver("demo:single");
        string typed = "Title = “Größe”\r\nPROBLEM = 'Demo:Trio'\r\nW_End = 0.5\r\nmirror = True\r\nseed = \u22123\r\n\r\n[[Step]]\r\n  Caption = \"True − false\"\r\n  Until = 12\r\n";
        driver.Frame(new Input { DroppedFile = driver.Folder.Write("mine.txt", [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes(typed)]) });
        driver.Settle();
        Assert.Equal(("Größe", "True − false", 12), (driver.App.Lesson!.Title, driver.App.Lesson.Step.Caption, driver.Generation));
        Assert.Equal(new Settings { InertiaEnd = 0.5, Mirror = true, Seed = -3 }, driver.App.Session.Spec.Settings);
    }

    [Theory]
    [InlineData("until =", "untill =", "line 5: unknown key 'untill'; did you mean 'until'?")]
    [InlineData("enter-focus:3", "leave-focus:3", "line 5: from generation 1 to 200 it never happens that task 3 leaves focus")]
    [InlineData("\"enter-focus:3\"", "201", "from 1 to 200")]
    [InlineData("demo:trio", "demo:tri", "line 2: Unknown problem")]
    [InlineData("\"Mine\"", "Mine", "line 1: this is not valid TOML")]
    [InlineData("[[step]]", "[[step]]\nhide = [\"trail\"]", "did you mean 'trails'?")]
    [InlineData("caption", "# caption", "'caption' is missing")]
    [InlineData("\"Mine\"", "[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "nest at most 16 deep")]
    public void A_mistake_in_a_lesson_is_explained(string from, string to, string phrase)
    {
        using var folder = new ScratchFolder();
        Expect.Refusal(() => LessonFile.Load(folder.Write("mine.toml", Minimal.Replace(from, to, StringComparison.Ordinal)), null), "mine.toml", phrase);
    }

    /// <summary>A lesson's runs, with its own seed or another.</summary>
    private sealed record Trial(Lesson Lesson, int? Seed)
    {
        public TResult Look<TResult>(int step, Func<Timeline, TResult> look, bool rival = false)
        {
            using Timeline run = Start(step, rival);
            run.Seek(Lesson.Steps[step - 1].Until);
            return look(run);
        }

        public RunResult Result(int step, bool rival = false) => Look(step, run => run.Optimizer.Result(), rival);

        public double[] Bests(int step, bool rival = false) => [.. Result(step, rival).Tasks.Select(task => task.Best!.Value)];

        /// <summary>Within the first half of the run.</summary>
        public bool Happens(int step, string breakpoint)
        {
            using Timeline run = Start(step, rival: false);
            var wanted = Breakpoint.Parse(breakpoint, run.TaskCount);
            while (run.Generation < run.End / 2 && run.Step())
            {
                if (wanted.Hit(run) is not null)
                    return true;
            }

            return false;
        }

        private Timeline Start(int step, bool rival)
        {
            RunSpec spec = Lesson.Steps[step - 1].Spec;
            return new Timeline(spec.Problem, spec.Settings with { Seed = Seed ?? spec.Settings.Seed, Algorithm = rival ? spec.Rival!.Value : spec.Settings.Algorithm }, []);
        }
    }
}
