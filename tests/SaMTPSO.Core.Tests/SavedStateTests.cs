using CsCheck;

namespace SaMTPSO.Core.Tests;

public class SavedStateTests
{
    private static readonly Settings Auto = new() { Algorithm = Algorithm.Auto, Evaluations = 2_500 };

    /// <summary>A task for each way that Auto has of searching.</summary>
    private static Problem Mixed => new(
        "mixed",
        OptimizationTask.Fit("fit", [new("a", 0, 9), new("b", 0.1, 9), new("c", 0, 9)], [0, 1, 2, 4], [8, 4, 2.2, 0.5], (p, t) => (p[0] / (p[1] + t)) - p[2]),
        new OptimizationTask("gear", [new("n", 1, 30) { IsInteger = true }, new("r", 0.1, 9) { IsLogarithmic = true }], x => x[0] + (x[1] * x[1]))
        {
            Constraints = [Constraint.AtMostZero("strong", x => 20 - (x[0] * x[1]))],
        },
        new OptimizationTask("wide", 1, -1e20, 1e21, x => Math.Abs(x[0] - 3)),
        Samples.Lambda(x => x[0] * x[1]) with { IsNoisy = true });

    [Fact]
    public void A_run_that_is_saved_and_loaded_into_a_new_optimiser_after_every_generation_has_the_bits_of_an_unbroken_one()
    {
        Settings settings = Auto with { Evaluations = 6_000 };
        var optimizer = new Optimizer(Mixed, settings);
        while (optimizer.Step())
        {
            byte[] saved = Save(optimizer);
            optimizer.Dispose();
            optimizer = new Optimizer(Mixed, settings);
            optimizer.Load(new MemoryStream(saved));
        }

        Assert.Equal(new Optimizer(Mixed, settings).FinalDigest(), optimizer.FinalDigest());
    }

    [Fact]
    public void Every_algorithm_resumes() => Expect.ForAll(Gen.Select(Samples.Problems, Samples.Settings, Gen.Int[0, 30]), 60, sample =>
    {
        (Problem problem, Settings settings, int steps) = sample;
        using Optimizer first = new(problem, settings), second = new(new Problem("renamed", problem.Tasks), settings with { Simd = SimdWidth.Scalar });
        for (int step = 0; step < steps; step++)
            first.Step();
        second.Load(new MemoryStream(Save(first)));
        Assert.Equal(first.FinalDigest(), second.FinalDigest());
    });

    [Fact]
    public void A_state_of_format_1_still_resumes()
    {
        using var optimizer = new Optimizer(Mixed, Auto);
        using FileStream stored = File.OpenRead(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Core.Tests", "Fixtures", "format-1.state"));
        optimizer.Load(stored);
        Assert.Equal(200, optimizer.Generation);

        // Auto has been corrected since, so it goes on by another path, to a best that is no worse.
        RunResult before = optimizer.Result(), after = optimizer.Run();
        Assert.InRange(after.Evaluations, before.Evaluations + 1, Mixed.Tasks.Count * Auto.Evaluations!.Value);
        Assert.All(before.Tasks.Zip(after.Tasks).Where((_, t) => !Mixed.Tasks[t].IsNoisy), task => Assert.True(task.Second.Best <= task.First.Best));
        Assert.All(after.Tasks, task => Assert.InRange(task.Trust!.StartsAtBest, 0, task.Trust.Starts));
    }

    [Fact]
    public void Another_problem_or_other_settings_are_refused_by_name()
    {
        using var optimizer = new Optimizer(Mixed, Auto);
        byte[] saved = Save(optimizer);
        Expect.Refusal(() => Load(Mixed, Auto with { Evaluations = 9 }), "evaluations 2500", "evaluations 9");
        Expect.Refusal(() => Load(Mixed, Auto with { Seed = 2 }), "seed 1", "seed 2");
        Expect.Refusal(() => Load(new Problem("p", Mixed.Tasks.Select(task => task with { Maximize = true })), Auto), "another problem");
        Expect.Refusal(() => Load(new Problem("p", Mixed.Tasks.Skip(1)), Auto), "another problem");

        var otherData = OptimizationTask.Fit("fit", Mixed.Tasks[0].Parameters, [0, 1, 2, 4], [8, 4, 2.3, 0.5], (_, _) => 0);
        Expect.Refusal(() => Load(new Problem("p", [otherData, .. Mixed.Tasks.Skip(1)]), Auto), "another problem");

        void Load(Problem problem, Settings settings)
        {
            using var other = new Optimizer(problem, settings);
            other.Load(new MemoryStream(saved));
        }
    }

    [Fact]
    public void A_state_that_is_cut_short_or_has_one_wrong_bit_is_refused_and_changes_nothing()
    {
        using Optimizer source = new(Mixed, Auto), target = new(Mixed, Auto);
        source.StepTo(50);
        byte[] saved = Save(source);
        string before = target.Capture().Digest();
        Expect.ForAll(Gen.Select(Gen.OneOf(Gen.Int[0, 300], Gen.Int[0, saved.Length - 1]), Gen.Int[0, 7]), 400, sample =>
        {
            (int at, int bit) = sample;
            byte[] flipped = [.. saved];
            flipped[at] ^= (byte)(1 << bit);
            Expect.Refusal(() => target.Load(new MemoryStream(flipped)));
            Expect.Refusal(() => target.Load(new MemoryStream(saved[..at])));
        });
        Assert.Equal(before, target.Capture().Digest());
    }

    private static byte[] Save(Optimizer optimizer)
    {
        using var stream = new MemoryStream();
        optimizer.Save(stream);
        return stream.ToArray();
    }
}
