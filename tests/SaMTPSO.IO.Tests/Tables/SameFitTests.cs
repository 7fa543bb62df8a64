namespace SaMTPSO.IO.Tests.Tables;

/// <summary>From a problem file to fitted parameters, against the least-squares line in closed form.</summary>
public sealed class SameFitTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_way_of_saving_gives_the_same_fit()
    {
        double meanT = SavedTables.T.Average(), meanY = SavedTables.Y.Average();
        double slope = SavedTables.T.Zip(SavedTables.Y, (t, y) => (t - meanT) * y).Sum() / SavedTables.T.Sum(t => (t - meanT) * t);
        _folder.Write("plain.csv", SavedTables.Text("t,y", "{t},{y}"));
        TaskResult plain = Fit("plain.csv", "y = a + b * t");
        Expect.Close(slope, plain.Parameters["b"], 1e-4);
        Expect.Close(meanY - (slope * meanT), plain.Parameters["a"], 1e-4);

        _folder.CopyIn(SavedTables.Folder);
        Assert.All(SavedTables.Files("named-*"), file => Assert.Equal(plain.Parameters, Fit(file, "y = a + b * t").Parameters));
        Assert.All(SavedTables.Files("bare-*"), file => Assert.Equal(plain.Parameters, Fit(file, "c2 = a + b * c1").Parameters));
        Assert.All(SavedTables.Mixes(), saved =>
        {
            _folder.Write("mix.csv", saved.Bytes);
            Assert.Equal(plain.Parameters, Fit("mix.csv", "y = a + b * t").Parameters);
        });
    }

    [Fact]
    public void A_table_s_warnings_reach_the_problem()
    {
        _folder.Write("total.csv", SavedTables.Text("n,t,y", "r{i},{t},{y}") + "Total,5,1247.376");
        Assert.Contains("'Total'", Assert.Single(ReadFit("total.csv", "y = a + b * t").Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Bounds_may_have_a_column_of_names()
    {
        _folder.Write("bounds.csv", "name,lower,upper\nlength,0.5,2.5\nwidth,-1.25,3.75\n");
        TaskResult result = Solve(Read("[[task]]\nformula = 'x1+x2'\ndimension = 2\nbounds = 'bounds.csv'"));
        Expect.Close(0.5, result.Parameters["length"], 1e-9);
        Expect.Close(-1.25, result.Parameters["width"], 1e-9);
    }

    private static TaskResult Solve(Problem problem)
    {
        using var optimizer = new Optimizer(problem, new Settings { Particles = 20, Generations = 200, Threads = 1 });
        return optimizer.Run().Tasks[0];
    }

    private TaskResult Fit(string data, string fit) => Solve(ReadFit(data, fit));

    private Problem ReadFit(string data, string fit) =>
        Read($"[parameters]\na = [-500, 500]\nb = [-500, 500]\n[[task]]\ndata = '{data}'\nfit = '{fit}'");

    private Problem Read(string text) => ProblemFile.Read(_folder.Write("problem.toml", text));
}
