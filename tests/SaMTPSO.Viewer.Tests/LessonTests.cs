using System.Numerics;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class LessonTests
{
    private const string Minimal = "title = \"Mine\"\nproblem = \"demo:trio\"\n[[step]]\ncaption = \"In {generation}.\"\nuntil = \"enter-focus:3\"\n";

    public static TheoryData<string> LessonNames => [.. LessonFile.BuiltIn];

    public static TheoryData<string> ReleasedLessons => [.. Directory.GetFiles(Released).Select(path => Path.GetFileName(path))];

    /// <summary>The built-in lessons of the first release, which lecturers have copied.</summary>
    internal static string Released => Path.Combine(Checkout.Root, "tests", "SaMTPSO.Viewer.Tests", "Fixtures", "lessons-1");

    [Slow]
    [Theory]
    [MemberData(nameof(LessonNames))]
    public void A_clicker_takes_a_lesson_forwards_and_back_and_every_step_is_tidy(string name)
    {
        using var driver = new Driver("demo:single");
        driver.Press("L");
        driver.Click(name);
        ClickThrough(driver, LessonFile.Load(name, new DiskFiles()));
    }

    [Theory]
    [MemberData(nameof(ReleasedLessons))]
    public void A_format_1_lesson_opens_whole_on_the_usual_panels(string file)
    {
        string path = Path.Combine(Released, file);
        Lesson lesson = LessonFile.Load(path, new DiskFiles());
        Assert.Equal(File.ReadLines(path).Count(line => line == "[[step]]"), lesson.Steps.Count);
        Assert.All(lesson.Steps, step => Assert.Equal((null, null, null), (step.Stage, step.Framing, step.Question)));

        using var driver = new Driver("demo:single");
        driver.App.Lectern.OpenLesson(lesson);
        driver.Settle();
        ClickThrough(driver, lesson);
    }

    [Theory]
    [InlineData("one-swarm", 4)]
    [InlineData("s1-vs-s2", 2)]
    [InlineData("s1-vs-s2", 3)]
    public void A_move_that_is_taken_apart_is_a_success_that_stayed_in_the_box(string name, int step)
    {
        using Driver driver = At(name, step);
        int particle = driver.Options.Particle!.Value;
        ParticleMove move = ParticleMove.Of(driver.Before, driver.Run, 0, particle)!;
        Assert.Equal((false, true), (move.LeftTheBox, driver.Run.Tasks[0].Succeeded[particle]));
        Assert.Equal(name == "one-swarm" ? 0 : 1, move.Source);
    }

    [Theory]
    [InlineData("one-swarm", 3, "its pbest")]
    [InlineData("one-swarm", 5, "its pbest")]
    [InlineData("helpful-transfer", 3, "task 2's new gbest")]
    [InlineData("helpful-transfer", 3, "task 1's gbest")]
    [InlineData("misleading-transfer", 5, "SR = 0 / (0 + 0 + ε) = 0.000")]
    [InlineData("misleading-transfer", 5, "f = 0 failures")]
    [InlineData("misleading-transfer", 6, "SR = 0.000 + 0.001 = 0.001")]
    [InlineData("focus-search", 4, "Focus in 2 generations")]
    [InlineData("boundaries", 7, "the diagonal")]
    [InlineData("boundaries", 8, "optimum")]
    [InlineData("boundaries", 2, "is put back here")]
    [InlineData("boundaries", 4, "outside")]
    [InlineData("moving-optimum", 2, "was here")]
    [InlineData("narrow-valley", 3, "next samples")]
    [InlineData("s1-vs-s2", 3, "not in this move")]
    [InlineData("focus-search", 6, "A success: listening again")]
    public void What_a_caption_names_is_named_in_its_picture(string name, int step, string words)
    {
        using Driver driver = At(name, step);
        Assert.Contains(words, driver.Canvas.Texts.Select(text => text.Text));
    }

    [Theory]
    [InlineData(10, "9 generations ago")]
    [InlineData(100, "59 generations ago")]
    public void The_memory_is_labelled_with_the_age_of_its_oldest_column(int learningPeriod, string label)
    {
        using var driver = new Driver("demo:trio", new() { LearningPeriod = learningPeriod }, at: 150);
        driver.Options = driver.Options with { Stage = new Stage(Parts.Memory) };
        driver.Settle();
        Assert.Contains(label, driver.Canvas.Texts.Select(text => text.Text));
    }

    [Fact]
    public void The_manuals_lesson_plays_as_it_says()
    {
        string manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs/guides/teach.md"));
        using var driver = new Driver("demo:single");
        Lesson lesson = LessonFile.Load(driver.Folder.Write("my-lesson.toml", manual.Split("```toml")[1].Split("```")[0]), new DiskFiles());
        driver.App.Lectern.OpenLesson(lesson);
        driver.Settle();
        ClickThrough(driver, lesson);
    }

    [Fact]
    public void The_legend_lists_only_what_is_on_screen()
    {
        using Driver landscape = At("one-swarm", 1), scores = At("s1-vs-s2", 4), arcs = At("helpful-transfer", 2);
        Assert.Equal(["layer Landscape", "layer Optimum"], Entries(landscape));
        Assert.Equal(["layer GlobalBest", "layer Landscape", "layer Particles"], Entries(arcs));
        Assert.Empty(Entries(scores));

        static IEnumerable<string> Entries(Driver driver) => driver.App.Gui.Places.Keys.Where(id => id.StartsWith("layer ", StringComparison.Ordinal)).Order();
    }

    [Fact]
    public void PageDown_during_a_step_goes_to_its_moment_and_not_past_it()
    {
        using var driver = new Driver("demo:single");
        driver.App.Documents.OpenLesson(driver.Folder.Write("slow.toml", $"speed = 0.05\n{Minimal}[[step]]\ncaption = \"Next\""));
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
    [InlineData("[[step]]", "[[step]]\npanels = [\"mpa\"]", "did you mean 'map'?")]
    [InlineData("[[step]]", "[[step]]\npanels = []", "nothing to look at")]
    [InlineData("[[step]]", "[[step]]\nview = \"4d\"", "\"flat\" or \"3d\"")]
    [InlineData("[[step]]", "[[step]]\ncamera = [1, 2]", "then a half-width")]
    [InlineData("[[step]]", "[[step]]\ncamera = [1, 2, 0]", "must be above 0")]
    [InlineData("[[step]]", "[[step]]\ncamera = [9, 2, 1]", "no point of the task's box")]
    [InlineData("[[step]]", "[[step]]\nhighlight = [\"particle:51\"]", "from 1 to 50")]
    [InlineData("[[step]]", "[[step]]\nhighlight = [\"arc:1:1\"]", "cannot highlight")]
    [InlineData("[[step]]", "[[step]]\noptimum = [1, 1]", "give 'until' a number")]
    [InlineData("until = \"enter-focus:3\"", "optimum = [1, 1]", "a later 'until'")]
    [InlineData("[[step]]", "[[step]]\npanels = [\"scores\"]\nagainst = 1", "an earlier step")]
    [InlineData("title", "format = 3\ntitle", "update samtpso")]
    public void A_mistake_in_a_lesson_is_explained(string from, string to, string phrase)
    {
        using var folder = new ScratchFolder();
        Expect.Refusal(() => LessonFile.Load(folder.Write("mine.toml", Minimal.Replace(from, to, StringComparison.Ordinal)), new DiskFiles()), "mine.toml", phrase);
    }

    private static Driver At(string name, int step)
    {
        var driver = new Driver("demo:single");
        driver.App.Documents.OpenLesson(name);
        driver.App.Lesson!.ShowMoment(step - 1);
        driver.Settle();
        return driver;
    }

    private static void ClickThrough(Driver driver, Lesson lesson)
    {
        foreach (LessonStep step in lesson.Steps)
        {
            if (step.Question is { } question)
            {
                Assert.Contains(question, driver.Canvas.Words, StringComparison.Ordinal);
                Assert.DoesNotContain(step.Caption, driver.Canvas.Words, StringComparison.Ordinal);
                driver.Press("PageDown");
            }

            foreach (Vector2 size in (Vector2[])[new(1024, 768), new(1280, 720)])
            {
                driver.Canvas.PixelSize = size;
                driver.Frame();
                AssertAt(step);
                driver.AssertTidy(step.Caption);
            }

            driver.Press("PageDown");
        }

        foreach (LessonStep step in lesson.Steps.Reverse().Skip(1))
        {
            driver.Press("PageUp");
            AssertAt(step);
        }

        void AssertAt(LessonStep step)
        {
            Session session = driver.App.Session;
            Assert.Equal((step.Until, step.Spec.Settings, false), (driver.Generation, session.Spec.Settings, session.Simulator.IsPlaying));
            Assert.Contains(step.Caption, driver.Canvas.Words, StringComparison.Ordinal);
        }
    }
}
