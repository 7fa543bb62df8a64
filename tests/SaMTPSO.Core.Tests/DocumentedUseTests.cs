namespace SaMTPSO.Core.Tests;

/// <summary>The manual's snippets of the library, word for word.</summary>
public class DocumentedUseTests
{
    [Theory]
    [InlineData("docs/guides/solve.md")]
    [InlineData("docs/packages/core.md")]
    [InlineData("docs/packages/io.md")]
    [InlineData("docs/packages/viewer.md")]
    [InlineData("docs/reference/library.md")]
    public void Every_snippet_is_one_that_a_test_runs(string page)
    {
        string[] sources =
        [
            "tests/SaMTPSO.Core.Tests/DocumentedUseTests.cs", "tests/SaMTPSO.IO.Tests/SwarmFilesTests.cs",
            "tests/SaMTPSO.Viewer.Tests/LibraryRuleTests.cs", "examples/library/Program.cs", "examples/viewer/Program.cs",
        ];
        string tested = Squeezed(string.Concat(sources.Select(Read)));
        string[] snippets = [.. Read(page).Split("```csharp").Skip(1).Select(rest => rest.Split("```")[0])];
        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(Squeezed(snippet), tested, StringComparison.Ordinal));

        static string Read(string path) => File.ReadAllText(Path.Combine(Checkout.Root, path));
        static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
    }

    [Fact]
    public void Maximising_from_a_starting_point_in_parallel()
    {
        var yield = new OptimizationTask("yield", lower: [0, 300], upper: [1, 450], x => x[0] - Math.Pow(x[1] - 380, 2), parallelism: 4)
        {
            Maximize = true,
            StartingPoints = [[0.5, 375]],
        };
        RunResult result = new Problem("reactor", yield).Solve(new Settings { Evaluations = 5_000 });

        Assert.Equal(1, result.Tasks[0].Best!.Value, 1e-4);
    }

    [Fact]
    public void Named_parameters_under_a_constraint()
    {
        Parameter[] sizes = [new("radius", 0.1, 100) { IsLogarithmic = true, Start = 5 }, new("height", 1, 50) { IsInteger = true }];
        var can = new OptimizationTask("tin", sizes, x => Math.Tau * x[0] * (x[0] + x[1]))
        {
            Constraints = [Constraint.AtMostZero("holds 330 ml", x => 330 - (Math.PI * x[0] * x[0] * x[1]))],
        };
        TaskResult best = new Problem("can", can).Solve(new Settings { Algorithm = Algorithm.Auto }).Tasks[0];
        Console.WriteLine($"{best.Parameters["radius"]:F2} by {best.Parameters["height"]}, feasible: {best.IsFeasible}");

        // For each height, the best can is the narrowest that holds enough.
        double least = Enumerable.Range(1, 50).Min(height => can.Evaluate([Math.Sqrt(330 / (Math.PI * height)), height])[0]);
        Expect.Close(least, best.Best!.Value, 1e-9);
    }

    [Fact]
    public void A_fit()
    {
        Parameter[] model = [new("a", 0, 20), new("k", 1e-3, 10) { IsLogarithmic = true }];
        var decay = OptimizationTask.Fit("decay", model, x: [0, 1, 2, 4], y: [8, 4, 2, 0.5], (p, t) => p[0] * Math.Exp(-p[1] * t));
        TaskResult fit = new Problem("fit", decay).Solve(new Settings { Algorithm = Algorithm.Auto }).Tasks[0];
        Console.WriteLine($"k = {fit.X[1]:F4} ± {fit.Trust!.StandardErrors[1]:F4}, by {fit.Trust.StartsAtBest} of {fit.Trust.Starts} starts");

        Expect.Close(Math.Log(2), fit.Parameters["k"], 1e-9);
    }

    [Fact]
    public void Saving_and_loading()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("run.state");
        var problem = Problem.Named("demo:related");
        using var optimizer = new Optimizer(problem);
        optimizer.StepTo(20);

        using (FileStream file = File.Create(path))
            optimizer.Save(file);

        using var later = new Optimizer(problem);
        using (FileStream file = File.OpenRead(path))
            later.Load(file);

        Assert.Equal(optimizer.FinalDigest(), later.FinalDigest());
    }

    [Fact]
    public void A_velocity_and_a_focus()
    {
        var rules = new SwarmRules("ring with a stall")
        {
            Velocity = (task, m) => (0.7 * m.V) + (1.4 * m.R1 * (m.PBest - m.X)) + (1.4 * m.R2 * ((m.Own ? m.LBest : m.Source) - m.X)),
            Focus = task => task.Stall >= 20,
        };
        var settings = new Settings { Rules = rules, Neighbours = Neighbourhood.Ring, VelocityLimit = 0.2 };
        RunResult result = Problem.Named("demo:related").Solve(settings);

        RunResult start = Problem.Named("demo:related").Solve(settings with { Generations = 1 });
        Assert.All(result.Tasks.Zip(start.Tasks), pair => Assert.InRange(pair.First.Best!.Value, 0, pair.Second.Best!.Value / 1e3));
    }

    [Fact]
    public void A_batch_objective()
    {
        var sphere = OptimizationTask.Batch("sphere", [-1, -1, -1], [1, 1, 1], (points, values) =>
        {
            values.Clear();
            for (int d = 0; d < points.Dimension; d++)
            {
                ReadOnlySpan<double> x = points.Coordinate(d);
                for (int i = 0; i < x.Length; i++)
                    values[i] += x[i] * x[i];
            }
        });

        Assert.InRange(new Problem("batch", sphere).Solve().Tasks[0].Best!.Value, 0, 1e-20);
    }

    [Fact]
    public void Ask_and_tell()
    {
        using var optimizer = new Optimizer(new Problem("lab", OptimizationTask.AskTell("dose", [0], [10])), new Settings { Generations = 100 });
        while (!optimizer.IsFinished)
        {
            IReadOnlyList<double[][]> points = optimizer.Ask();
            optimizer.Tell([.. points[0].Select(x => Math.Abs(x[0] - 7))]);
        }

        Assert.Equal(7, optimizer.Result().Tasks[0].X[0], 1e-6);
    }

    [Fact]
    public void Progress_and_cancellation()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var optimizer = new Optimizer(Problem.Named("demo:related"));
        RunResult result = optimizer.Run(run => Console.WriteLine($"{run.Generation}: {run.View(0).BestValue}"), cancellation.Token);

        Assert.Equal((StopReason.Generations, 200), (result.StopReason, result.Generations));
    }
}
