using CsCheck;
using SaMTPSO.Rules;
using SaMTPSO.Saving;


namespace SaMTPSO.Core.Tests;

public class FocusTests
{
    [Fact]
    public void Probabilities_are_the_normalised_success_rates_of_the_last_LP_generations()
    {
        var pool = PapersPool(sources: 3, learningPeriod: 2);
        Record(pool, [6, 4, 9, 1, 0, 0]);
        Assert.Equal([1.0 / 3, 1.0 / 3, 1.0 / 3], pool.Probabilities);

        // SR = 6/20.001, 1/20.001 and 0, each plus 0.001.
        Record(pool, [8, 2, 10, 0, 0, 0]);
        Assert.Equal([0.8526909974, 0.1444760009, 0.0028330016], pool.Probabilities.ToArray(), (a, b) => Math.Abs(a - b) < 1e-10);

        // The first generation has now left the memory: SR = 2/15.001, 0 and 5/5.001, each plus 0.001.
        Record(pool, [5, 0, 10, 0, 0, 5]);
        Assert.Equal([0.1182303936, 0.0008801852, 0.8808894212], pool.Probabilities.ToArray(), (a, b) => Math.Abs(a - b) < 1e-10);

        static void Record(SourcePool pool, int[] failuresAndSuccesses)
        {
            pool.Remember(failuresAndSuccesses);
            pool.Adapt();
        }
    }

    [Fact]
    public void A_copy_of_a_pool_with_any_LP_holds_its_latest_generations()
    {
        var cases = Gen.Select(Gen.Int[1, 6], Gen.Int[1, 6], Gen.Int[1, 6], Gen.Int[0, 9].Array[4].Array[0, 9]);
        Expect.ForAll(cases, 300, sample =>
        {
            (int length, int newLength, int copysLength, int[][] generations) = sample;
            SourcePool pool = Pool(length), copy = Pool(copysLength);
            foreach (int[] outcomes in generations)
                pool.Remember(outcomes);
            pool.Memory.Resize(newLength);
            pool.Adapt();
            copy.CopyFrom(pool, new StateBuffer());

            int[][] kept = [.. generations.Reverse().Take(Math.Min(length, newLength))];
            Assert.Equal((newLength, kept.Length), (copy.Memory.Length, copy.Memory.Depth));
            Assert.Equal(kept.Select(row => row[3]), kept.Select((_, age) => copy.Memory.Successes(source: 1, age)));
            Assert.Equal(kept.Sum(row => row[0] + row[2]), copy.Memory.AllFailures);
            Assert.Equal(pool.Probabilities, copy.Probabilities);
            Assert.Equal((pool.InFocus, pool.Totals), (copy.InFocus, copy.Totals));
        });

        static SourcePool Pool(int learningPeriod) => PapersPool(sources: 2, learningPeriod);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(10)]
    public void Focus_starts_when_the_last_success_leaves_the_memory_and_ends_with_the_next_success(int period)
    {
        // Task 1 is flat but for one better value in generation 20. Task 2 improves at every evaluation.
        const int Particles = 40;
        int calls = 0, falling = 0;
        var problem = new Problem("scripted", Samples.Lambda(_ => calls++ == 19 * Particles ? 0 : 1), Samples.Lambda(_ => --falling));
        using var optimizer = new Optimizer(problem, new Settings { Particles = Particles, LearningPeriod = period, Generations = 40, BaseProbability = 1 });

        bool wasInFocus = false;
        int focusedMoves = 0;
        while (optimizer.Step())
        {
            int g = optimizer.Generation;
            TaskView view = optimizer.View(0);
            Assert.Equal((g > period && g < 20) || g >= 20 + period, view.InFocus);
            Assert.False(optimizer.View(1).InFocus);
            Assert.Equal(wasInFocus || g == 1, Enumerable.Range(0, Particles).All(i => view.Source(i) == 0));
            Assert.Equal(g is 1 or 20 ? new Improvement(0, 0) : null, view.Improvement);
            focusedMoves += wasInFocus ? 1 : 0;
            wasInFocus = view.InFocus;
        }

        Assert.Equal(focusedMoves / 39.0, optimizer.Result().Tasks[0].FocusShare);
    }

    [Fact]
    public void With_no_base_probability_and_no_success_the_probabilities_stay_even()
    {
        using var optimizer = new Optimizer(new Problem("flat", Samples.Lambda(_ => 1), Samples.Lambda(_ => 1)), new Settings { BaseProbability = 0 });
        optimizer.StepTo(15);
        Assert.Equal([0.5, 0.5], optimizer.View(0).Probabilities);
    }

    [Fact]
    public void Plain_PSO_never_listens_and_never_focuses()
    {
        RunResult result = new Problem("flat", Samples.Lambda(_ => 1), Samples.Lambda(_ => 1)).Solve(new() { Algorithm = Algorithm.Pso, Generations = 30 });
        Assert.Equal([0.0, 1.0], result.Tasks[1].SourceShare);
        Assert.Equal(0, result.Tasks[1].FocusShare);
    }

    private static SourcePool PapersPool(int sources, int learningPeriod) =>
        new Settings { LearningPeriod = learningPeriod }.Resolve(Problem.Named("demo:trio")).CreatePool(task: 0, sources);
}
