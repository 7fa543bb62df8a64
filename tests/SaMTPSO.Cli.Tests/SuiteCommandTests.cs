using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>wcci20-mtso, cmt and pepvm, from the command line.</summary>
public class SuiteCommandTests
{
    [Fact]
    public void The_list_has_every_suite()
    {
        string list = Samtpso.Run("problems").Succeeded;
        Assert.Matches(@"wcci20-mtso:9 +2 +2,000 +schwefel, scaffer", list);
        Assert.Matches(@"cmt:9 +2 +1,000 +rastrigin, schwefel", list);
        Assert.Matches(@"pepvm +3 +2,000 +single diode", list);
        Samtpso.Run("problems cmt:10").IsRefusal("wcci20-mtso:1 to 10, cmt:1 to 9, pepvm,");
    }

    [Theory]
    [InlineData("pepvm", @"module +5 +vary +fit to 25 rows")]
    [InlineData("pepvm", @"Rsh +1-2 +0 to 100 +linear +-\s+Rsh +3 +0 to 2000")]
    [InlineData("cmt:2", @"sum\(y\^2\) <= 100 D +all +-")]
    [InlineData("cmt:2", "c = -4 in task 1 and 4 in task 2")]
    [InlineData("cmt:9", @"== 0 +1 +0\.0001")]
    [InlineData("wcci20-mtso:9", "1100 more in task 1, and 1600 more in task 2")]
    public void A_description_says_what_the_tasks_are(string problem, string pattern) =>
        Assert.Matches(pattern, Samtpso.Run($"problems {problem} --samples 100").Succeeded);

    [Theory]
    [InlineData("wcci20-mtso:7", "stand-in")]
    [InlineData("cmt:6", "own")]
    [InlineData("pepvm", "own")]
    public void A_run_says_which_data_it_used(string problem, string data)
    {
        JsonElement json = Samtpso.Run($"run {problem} --generations 3 --json").Json;
        Assert.Equal(data, json.GetProperty("data").GetString());
    }
}
