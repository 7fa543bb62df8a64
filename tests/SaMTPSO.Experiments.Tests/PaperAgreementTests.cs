using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.IO;
using SaMTPSO.IO.Variants;

namespace SaMTPSO.Experiments.Tests;

/// <summary>A quick form of the comparison in docs/reference/paper.md: fewer runs, with the standard error widened to match.</summary>
public class PaperAgreementTests
{
    private static readonly Algorithm[] Algorithms = [Algorithm.Pso, Algorithm.SamtpsoS1, Algorithm.SamtpsoS2];

    [External]
    [Fact]
    public void Errors_and_transfer_shares_on_cec17_agree_with_the_paper()
    {
        string data = Checkout.OfficialData;
        List<bool> cells = [];
        List<double> shareGaps = [];
        foreach (Problem problem in Enumerable.Range(1, 9).Select(n => ProblemLoader.Load($"cec17:{n}", data)))
        {
            foreach (Settings settings in Algorithms.Select(algorithm => new Settings { Algorithm = algorithm }))
            {
                IReadOnlyList<RunResult> runs = new RunBatch(problem, settings, runs: 8).Run();
                for (int t = 0; t < 2; t++)
                {
                    cells.Add(Summary.Of([.. runs.Select(run => run.Tasks[t].Best!.Value)]).AgreesWith(PaperTables.Error(problem, settings, t)!));
                    if (PaperTables.TransferShare(problem, settings, t) is { } share)
                        shareGaps.Add(100 * Math.Abs(runs.Average(run => run.Tasks[t].SourceShare[1 - t]) - share));
                }
            }
        }

        Assert.InRange(cells.Count(agrees => agrees), 49, 54);
        Assert.Equal(36, shareGaps.Count);
        Assert.InRange(shareGaps.Average(), 0, 2.5);
    }

    [External]
    [Fact]
    public void The_papers_rules_spelt_out_agree_on_as_many_cells_as_the_built_in_S1()
    {
        Problem[] problems = [.. Enumerable.Range(1, 9).Select(n => ProblemLoader.Load($"cec17:{n}", Checkout.OfficialData))];
        int builtIn = Agreeing(new Settings());
        Assert.InRange(builtIn, 16, 18);
        Assert.InRange(Agreeing(new Settings { Definition = AlgorithmLoader.Load("gallery:paper") }), builtIn, 18);

        int Agreeing(Settings settings) => problems.Sum(problem =>
        {
            IReadOnlyList<RunResult> runs = new RunBatch(problem, settings, PaperTables.Runs).Run();
            return Enumerable.Range(0, 2).Count(t =>
                Summary.Of([.. runs.Select(run => run.Tasks[t].Best!.Value)]).AgreesWith(PaperTables.Error(problem, new(), t)!));
        });
    }

    [Fact]
    public void Mirroring_takes_away_the_diagonals_help_on_cec17_3()
    {
        double Schwefel(bool mirror) => new RunBatch(Problem.Named("cec17:3"), new Settings { Algorithm = Algorithm.SamtpsoS2, Mirror = mirror }, runs: 2)
            .Run().Average(run => run.Tasks[1].Best!.Value);
        Assert.InRange(Schwefel(mirror: false), 0, 10);
        Assert.InRange(Schwefel(mirror: true), 1_000, 20_000);
    }

    [Fact]
    public void The_papers_figure_is_given_only_for_the_papers_settings()
    {
        var problem = Problem.Named("cec17:1");
        Assert.Equal(new Summary(6.00e-3, 7.70e-3, 30), PaperTables.Error(problem, new() { Seed = 9, Evaluations = 100_000, C1 = 1.1 }, 0));
        Assert.Equal(3.30e-2, PaperTables.Error(problem, new() { BaseProbability = 0.0001 }, 0)!.Mean);
        Assert.Equal(6.16e-3, PaperTables.Error(problem, new() { LearningPeriod = 2 }, 0)!.Mean);
        Settings[] others = [new() { Mirror = true }, new() { Particles = 49 }, new() { Boundary = BoundaryRule.Clamp }, new() { Generations = 10 }, new() { LearningPeriod = 3 }];
        Assert.All(others, settings => Assert.Null(PaperTables.Error(problem, settings, 0)));
        Assert.Null(PaperTables.Error(Problem.Named("wcci20:1"), new(), 0));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void A_summary_is_the_mean_and_sample_deviation_at_any_scale(double scale)
    {
        var summary = Summary.Of([2 * scale, 4 * scale, 9 * scale]);
        Expect.Close(5, summary.Mean / scale, 1e-15);
        Expect.Close(Math.Sqrt(13), summary.Std / scale, 1e-15);
    }
}
