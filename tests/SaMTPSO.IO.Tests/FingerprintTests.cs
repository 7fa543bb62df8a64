using SaMTPSO.IO.Benchmarks;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Suites;

namespace SaMTPSO.IO.Tests;

public class FingerprintTests
{
    /// <summary>Stored experiments hold these, and could not be extended if one changed.</summary>
    [Theory]
    [InlineData("cec17:3", "552ae5b78c7bfd7b")]
    [InlineData("five:8", "90096859f6ebd539")]
    [InlineData("wcci20:4", "c9140eec62d8dfb7")]
    [InlineData("arm:3", "4409b48f949b604d")]
    [InlineData("demo:trio", "f3f0248fc614445c")]
    public void A_released_problem_keeps_its_fingerprint(string name, string fingerprint) =>
        Assert.Equal(fingerprint, Fingerprints.Of(Problem.Named(name)));

    [Fact]
    public void A_released_problem_file_keeps_its_fingerprint()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("old.toml", """
            [[task]]
            function = "ackley"
            dimension = 3
            shift = [1, 2, 3]
            rotation = "random"

            [[task]]
            formula = "sum(i, 1, n, x[i]^2) + pi"
            dimension = 2
            bounds = [-5, 5]
            start = [1, 2]
            maximize = true
            """);
        Assert.Equal("742e52b6f4230c79", Fingerprints.Of(ProblemFile.Read(file)));
    }

    [Fact]
    public void Every_built_in_problem_has_its_own_fingerprint() =>
        Assert.Distinct(Catalog.Entries.Where(entry => entry.TaskNames.Count < 50).Select(entry => Fingerprints.Of(entry.Create())));

    [Fact]
    public void Whatever_changes_a_search_changes_the_fingerprint()
    {
        Parameter a = new("a", 1, 9), b = new("b", 1, 9);
        var plain = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 2) with { Parameters = [a, b] };
        OptimizationTask[] variants =
        [
            plain,
            plain with { Parameters = [] },
            plain with { Parameters = [b, a] },
            plain with { Parameters = [a, b with { Name = "c" }] },
            plain with { Parameters = [a, b with { IsLogarithmic = true }] },
            plain with { Parameters = [a, b with { IsInteger = true }] },
            plain with { Parameters = [a, b with { Start = 2 }] },
            plain with { Constraints = [Condition(BenchmarkFunction.Step, isEquality: false, 0)] },
            plain with { Constraints = [Condition(BenchmarkFunction.Ackley, isEquality: false, 0)] },
            plain with { Constraints = [Condition(BenchmarkFunction.Step, isEquality: true, 0)] },
            plain with { Constraints = [Condition(BenchmarkFunction.Step, isEquality: true, 0.1)] },
            Line(x: [1, 2], y: [3, 4]),
            Line(x: [1, 2], y: [3, 5]),
            Line(x: [1, 3], y: [3, 4]),
        ];
        Assert.Distinct(variants.Select(variant => Fingerprints.Of(new Problem("pair", plain, variant))));

        static Constraint Condition(BenchmarkFunction function, bool isEquality, double tolerance) =>
            new("g", new BenchmarkObjective(function, new Transform(2)), isEquality, tolerance);

        OptimizationTask Line(double[] x, double[] y)
        {
            var code = new ProgramBuilder(4);
            Operand line = code.Emit(Operation.Multiply, ProgramBuilder.Input(0), ProgramBuilder.Input(2));
            return new FitModel("y = a * x", code, 2, line, ProgramBuilder.Input(3)).TaskFor("line", [a, b], [x, y]);
        }
    }
}
