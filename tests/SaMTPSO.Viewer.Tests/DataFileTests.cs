using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>Problem files that read tables.</summary>
public sealed class DataFileTests : IDisposable
{
    private const string Line = """
        [parameters]
        slope = [0, 10]

        [[task]]
        data = "rows.csv"
        by = "batch"
        fit = "mass = slope * time"
        constraints = ["slope <= 4"]
        """;

    private const string Rows = "batch,time,mass\nfirst,1,2\nfirst,2,4\nsecond,1,5\nsecond,2,10\n";

    private readonly ScratchFolder _folder = new();
    private readonly Driver _driver;

    public DataFileTests()
    {
        _folder.Write("rows.csv", Rows);
        _driver = new Driver(_folder.Write("line.toml", Line), new() { Generations = 100 }, at: 100);
    }

    public void Dispose()
    {
        _driver.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_fit_has_its_columns_names_and_its_parameters_values()
    {
        foreach (string phrase in (string[])["mass ↑ slope = 2 ", "mass ↑ slope = 4 ", "time →"])
            Assert.Contains(phrase, _driver.Canvas.Words, StringComparison.Ordinal);
        _driver.AssertTidy("two fits");
    }

    [Fact]
    public void Saving_the_table_reloads_the_problem_and_a_broken_one_is_explained()
    {
        Save("batch,when,mass\nfirst,1,2\n");
        Assert.Contains("time", _driver.App.Messages.Current, StringComparison.Ordinal);
        Assert.Equal(2, _driver.App.Session.TaskCount);

        Save(Rows + "third,1,3\nthird,2,6\n");
        Assert.Equal("Reloaded rows.csv", _driver.App.Messages.Current);
        Assert.Equal(3, _driver.App.Session.TaskCount);
    }

    [Fact]
    public void A_replay_of_a_fit_notices_that_its_table_has_changed()
    {
        _driver.Press("W");
        string replay = Assert.Single(Directory.GetFiles(_driver.Folder.Root));
        Assert.False(Mismatches(replay));
        _folder.Write("rows.csv", Rows.Replace("2,10", "2,11", StringComparison.Ordinal));
        Assert.True(Mismatches(replay));
    }

    private static bool Mismatches(string replay)
    {
        using var other = new Driver("demo:single");
        other.Frame(new Input { DroppedFile = replay });
        other.Settle();
        Assert.Equal(100, other.Generation);
        return other.App.Session.Mismatched;
    }

    private void Save(string table)
    {
        _folder.Write("rows.csv", table);
        _driver.Frame(seconds: 1);
        _driver.Settle();
    }
}
