using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Sources;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO.Variants;

namespace SaMTPSO.Experiments.Tests;

/// <summary>Columns of one name from two folders, whose different seeds cannot show that they differ.</summary>
public class NamesakeTests
{
    private const string Pull = "w*v + r1*(pbest - x)";

    [Theory]
    [InlineData(Pull, 1, "data", true)]
    [InlineData("w*v + r1*(gbest - x)", 1, "data", false)]
    [InlineData(Pull, 2, "data", false)]
    [InlineData(Pull, 1, "other data", false)]
    public void They_are_pooled_only_with_the_same_rules_revision_and_data(
        string velocity, int revision, string fingerprint, bool pooled)
    {
        Column first = ColumnOf(Pull, seed: 1, new RunOrigin("a") { Fingerprint = "data" });
        Column second = ColumnOf(velocity, seed: 2, new RunOrigin("b") { Fingerprint = fingerprint, Revision = revision });
        List<string> warnings = [];
        List<Column> columns = Namesakes.Resolve([("a", first), ("b", second)], warnings.Add);

        Assert.Equal(pooled ? ["mine"] : ["mine (a)", "mine (b)"], columns.Select(column => column.Label));
        Assert.Equal(pooled ? 0 : 1, warnings.Count);
        Assert.Equal([1, 2], columns.SelectMany(column => column.Runs, (_, run) => run.Seed));
    }

    private static Column ColumnOf(string velocity, long seed, RunOrigin origin)
    {
        var settings = new Settings
        {
            Definition = VariantFile.Parse($"base = \"pso\"\nvelocity = \"{velocity}\"", "mine.toml", "mine"),
            Seed = seed,
        };
        var run = new TaskRun("p", 0, seed, new TaskRecord("task", 1, Maximize: false, seed, 0, 0, []), origin);
        return new Column("mine", [run]) { Settings = settings };
    }
}
