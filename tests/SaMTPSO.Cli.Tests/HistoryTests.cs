using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SaMTPSO.IO;
using SaMTPSO.IO.Histories;
using SaMTPSO.IO.Matrices;

namespace SaMTPSO.Cli.Tests;

public sealed class HistoryTests : IDisposable
{
    /// <summary>Tasks of different dimension: maximised, constrained, and with whole and logarithmic axes and a start.</summary>
    private const string Mixed = """
        [[task]]
        formula = "5 - (x1 - 1)^2"
        bounds = [[-3, 4]]
        maximize = true
        [[task]]
        formula = "a + 2*b + 3*c"
        parameters = { a = [0, 2], b = [-1, 1], c = [10, 11] }
        constraints = ["a + b >= 1"]
        [[task]]
        formula = "(n - 7)^2 + k"
        parameters = { n = { bounds = [1, 20], integer = true, start = 3 }, k = { bounds = [0.001, 10], scale = "log", start = 0.3 } }
        """;

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Algorithms => [.. AlgorithmCatalog.WithSwarms.Select(algorithm => algorithm.Name)];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Each_row_has_its_points_true_value_and_the_run_keeps_its_bits(string algorithm)
    {
        string problem = _folder.Write("mixed.toml", Mixed);
        string line = $"run --algorithm {algorithm} --particles 11 --evaluations 2003 --runs 2 --seed 5 --mirror --json";
        Outcome outcome = Samtpso.Run(line, problem, "--history", _folder.PathOf("h.csv"));
        Assert.Equal(WithoutTime(Samtpso.Run(line, problem).Succeeded), WithoutTime(outcome.Succeeded));

        Assert.Equal("seed,generation,task,particle,source,value,x1,x2,x3,violation,format", File.ReadLines(_folder.PathOf("h.csv")).First());
        Row[] rows = Rows("h.csv");
        Assert.Distinct(rows.Select(row => (row.Seed, row.Generation, row.Task, row.Particle)));
        Assert.All(rows, row => Assert.Equal(((int[])[1, 3, 2])[row.Task - 1], row.Rest[..3].Count(double.IsFinite)));
        foreach (Row row in rows.Where(row => !double.IsNaN(row.Value)))
        {
            double[] x = row.Rest;
            double expected = row.Task switch { 1 => 5 - Math.Pow(x[0] - 1, 2), 2 => x[0] + (2 * x[1]) + (3 * x[2]), _ => Math.Pow(x[0] - 7, 2) + x[1] };
            Assert.Equal(expected, row.Value, 1e-12);
        }

        Row[] constrained = [.. rows.Where(row => row.Task == 2 && !double.IsNaN(row.Rest[3]))];
        Assert.Contains(constrained, row => row.Rest[3] > 0);
        Assert.All(constrained, row => Assert.Equal(Math.Max(0, 1 - row.Rest[0] - row.Rest[1]), row.Rest[3], 1e-12));
        Assert.All(constrained, row => Assert.Equal(row.Rest[3] > 0, double.IsNaN(row.Value)));
        Assert.Equal([3, 0.3], rows.First(row => row.Task == 3).Rest[..2]);

        foreach (JsonElement run in outcome.Json.GetProperty("runs").EnumerateArray())
        {
            ILookup<int, double> values = rows
                .Where(row => row.Seed == run.GetProperty("seed").GetInt64() && !double.IsNaN(row.Value))
                .ToLookup(row => row.Task, row => row.Value);
            IEnumerable<double> bests = run.GetProperty("tasks").EnumerateArray().Select(task => task.GetProperty("best").GetDouble());
            Assert.Equal(bests, [values[1].Max(), values[2].Min(), values[3].Min()]);
        }
    }

    [Fact]
    public void Sources_are_those_that_the_trace_counts_and_only_evaluated_points_have_values()
    {
        _ = Samtpso.Run("run demo:trio --particles 7 --evaluations 200 --history", _folder.PathOf("h.csv"), "--trace", _folder.PathOf("t.csv")).Succeeded;
        Row[] rows = Rows("h.csv");
        Assert.Equal((3 * 203, 3 * 200), (rows.Length, rows.Count(row => !double.IsNaN(row.Value))));
        foreach (string[] traced in File.ReadLines(_folder.PathOf("t.csv")).Skip(1 + 3).Select(line => line.Split(',')))
        {
            Row[] moved = [.. rows.Where(row => (row.Generation, row.Task) == (Number(traced[1]), Number(traced[2])) && !double.IsNaN(row.Value))];
            Assert.All([1, 2, 3], k => Assert.Equal(Number(traced[9 + k]) + Number(traced[12 + k]), moved.Count(row => row.Source == k)));
        }
    }

    [Fact]
    public void A_particle_outside_the_box_is_marked_and_has_no_value_and_is_never_shown_on_a_bound()
    {
        const string Line = "run --boundary none --particles 9 --generations 30 --mirror --json";
        string problem = _folder.Write("mixed.toml", Mixed);
        JsonElement run = Samtpso.Run(Line, problem, "--history", _folder.PathOf("h.csv")).Json.GetProperty("runs")[0];
        Assert.EndsWith("x3,violation,outside,format", File.ReadLines(_folder.PathOf("h.csv")).First(), StringComparison.Ordinal);

        Row[] rows = Rows("h.csv"), outside = [.. rows.Where(row => row.Rest[4] == 1)];
        Assert.Equal(run.GetProperty("evaluations").GetInt32(), rows.Length - outside.Length);
        Assert.Equal([1, 2, 3], outside.Select(row => row.Task).Distinct().Order());
        Assert.All(outside, row => Assert.Equal((double.NaN, double.NaN), (row.Value, row.Rest[3])));
        Assert.All(rows.Where(row => row.Task == 1), row => Assert.Equal(row.Rest[0] is < -3 or > 4, row.Rest[4] == 1));
        Assert.All(rows.Where(row => row.Task == 3), row => Assert.Equal(row.Rest[..2].Any(double.IsNaN), row.Rest[4] == 1));
    }

    [Fact]
    public void The_arrays_hold_the_numbers_of_the_CSV_file()
    {
        string problem = _folder.Write("mixed.toml", Mixed);
        foreach (string file in (string[])["h.csv", "h.NPZ"])
            _ = Samtpso.Run("run --particles 5 --generations 9 --runs 2 --seed -1", problem, "--history", _folder.PathOf(file)).Succeeded;

        Assert.Equal(Rows("h.csv").Select(row => (double)row.Seed), Array("seed").Values);
        Assert.Equal(Rows("h.csv").Select(row => (double)row.Source), Array("source").Values);
        Assert.Equal(Rows("h.csv").Select(row => row.Rest[3]), Array("violation").Values);
        Assert.Equal(["h.NPZ", "h.csv", "mixed.toml"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));

        Matrix Array(string name) => new MatrixFiles(_folder.Root).Read($"h.NPZ:{name}", (_, _) => true);
    }

    [Theory]
    [InlineData("--generations 25 --every 10", new[] { 1, 10, 20, 25 })]
    [InlineData("--generations 20 --every 10", new[] { 1, 10, 20 })]
    [InlineData("--generations 1 --every 10", new[] { 1 })]
    [InlineData("--generations 3", new[] { 1, 2, 3 })]
    public void The_first_and_last_generations_are_saved_once_each(string options, int[] generations)
    {
        _ = Samtpso.Run($"run demo:single --particles 1 {options} --history", _folder.PathOf("h.csv")).Succeeded;
        Assert.Equal(generations, Rows("h.csv").Select(row => row.Generation));
    }

    [Theory]
    [InlineData("--target 0.001", "target", 0)]
    [InlineData("--time-limit 0.02", "time-limit", 0)]
    [InlineData("--runs 2", "cancelled", 130)]
    public void A_run_that_stops_early_ends_its_history_where_it_stopped(string options, string stop, int code)
    {
        using var interruption = new CancellationTokenSource();
        if (code != 0)
            interruption.CancelAfter(200);
        Outcome outcome = Samtpso.Run(
            terminal => terminal with { Interruption = interruption.Token },
            $"run demo:single --w-start 0.5 --generations 1e9 --every 1e9 --json {options} --history",
            _folder.PathOf("h.npz"));

        JsonElement run = JsonElement.Parse(outcome.Output).GetProperty("runs")[0];
        Assert.Equal((code, stop), (outcome.Code, run.GetProperty("stop").GetString()));
        Assert.Equal(run.GetProperty("generations").GetDouble(), new MatrixFiles(_folder.Root).Read("h.npz:generation", (_, _) => true).Values[^1]);
    }

    [External]
    [Fact]
    public void A_program_is_asked_for_exactly_the_points_of_the_history_which_outlives_its_crash()
    {
        using var program = new LoggingProgram("if len(open(sys.argv[1]).readlines()) > 17: sys.exit(3)");
        Assert.Equal(1, Samtpso.Run("run --particles 5", program.Path, "--history", _folder.PathOf("h.csv")).Code);
        Assert.Equal(program.Points.Take(15).SelectMany(point => point.Split(' ')).Select(Number), Rows("h.csv").SelectMany(row => row.Rest));
    }

    [Theory]
    [InlineData("h.csv", "samtpso-s1")]
    [InlineData("h.npz", "samtpso-s1")]
    [InlineData("h.npz", "samt-de")]
    [InlineData("h.npz", "mfea")]
    public void The_size_is_foretold_within_a_tenth(string file, string algorithm)
    {
        _ = Samtpso.Run($"run cec17:2 --algorithm {algorithm} --evaluations 5000 --history", _folder.PathOf(file)).Succeeded;
        Problem problem = ProblemLoader.Load("cec17:2", dataFolder: null);
        var settings = new Settings { Definition = AlgorithmCatalog.Named(algorithm), Evaluations = 5000 };
        double foretold = new HistoryRequest(file, every: 1, problem, settings.Resolve(problem), runs: 1).Bytes;
        Assert.InRange(new FileInfo(_folder.PathOf(file)).Length / foretold, 0.9, 1.1);
    }

    [Theory]
    [InlineData("h.csv")]
    [InlineData("h.npz")]
    public void Saving_a_generation_allocates_nothing(string file)
    {
        using var run = new Optimizer(Problem.Named("demo:trio"));
        using var history = new HistoryWriter(new HistoryRequest(_folder.PathOf(file), every: 1, run.Problem, run.Parameters, runs: 1));
        long allocated = 0;
        while (run.Step())
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            history.AfterGeneration(run);
            allocated += run.Generation > 20 ? GC.GetAllocatedBytesForCurrentThread() - before : 0;
        }

        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData("cec17:1 --runs 100", "h.csv", "could take 20.9 GB, and the limit is 4 GB; give --every 10,")]
    [InlineData("wcci20:1 --runs 100000", "h.npz", "use fewer runs or particles")]
    [InlineData("demo:trio --algorithm auto", "h.csv", "auto has no swarms of its own to record")]
    [InlineData("demo:trio --every 0", "h.csv", "--every must be from 1")]
    [InlineData("demo:trio --checkpoint never.state", "h.csv", "--checkpoint or --history, not both")]
    [InlineData("demo:trio --trace absent/t.csv", "h.csv", "its folder does not exist")]
    [InlineData("demo:trio", "h.txt", "ends in .csv or .npz")]
    public void A_refusal_comes_before_the_run_and_spares_the_file(string options, string file, string phrase)
    {
        string path = _folder.Write(file, "earlier");
        Samtpso.Run($"run {options} --history", path).IsRefusal(phrase);
        Assert.Equal("earlier", File.ReadAllText(path));
    }

    [Fact]
    public void A_history_needs_a_file_of_its_own()
    {
        Samtpso.Run("run demo:trio --every 5").IsRefusal("--every goes with --history");
        Samtpso.Run("run demo:trio --history", _folder.PathOf("h.csv"), "--trace", _folder.PathOf("h.csv")).IsRefusal("the same file");
        Samtpso.Run("run demo:trio --history", Path.Combine(_folder.Root, "absent", "h.npz")).IsRefusal("its folder does not exist");
    }

    [External]
    [Fact]
    public void On_a_full_disk_the_results_are_printed_and_the_loss_is_told()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs /dev/full.");
        File.CreateSymbolicLink(_folder.PathOf("h.csv"), "/dev/full");
        Outcome outcome = Samtpso.Run("run demo:trio --history", _folder.PathOf("h.csv"));
        Assert.Equal(1, outcome.Code);
        Assert.Contains("200 generations", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("was not written in full: No space left", outcome.Error, StringComparison.Ordinal);
    }

    [External]
    [Fact]
    public void Numpy_reads_the_same_numbers_from_both_kinds_of_file()
    {
        string problem = _folder.Write("mixed.toml", Mixed);
        foreach (string file in (string[])["h.csv", "h.npz"])
            _ = Samtpso.Run("run --particles 9 --evaluations 100 --runs 2 --boundary none", problem, "--history", _folder.PathOf(file)).Succeeded;
        Assert.Equal("(648, 3) 1 int64", Python.Run(_folder, """
            import numpy as np
            arrays, table = np.load("h.npz"), np.genfromtxt("h.csv", delimiter=",", names=True)
            for name in table.dtype.names:
                np.testing.assert_array_equal(table[name], arrays["x"][:, int(name[1]) - 1] if name[0] == "x" else arrays[name])
            print(arrays["x"].shape, arrays["format"], arrays["seed"].dtype)
            """));
    }

    [External]
    [Fact]
    public void The_guides_script_has_under_ten_lines_and_plots_every_particle()
    {
        string script = Python.ScriptIn("guides/debug.md", holding: "np.load");
        Assert.InRange(script.TrimEnd().Split('\n').Length, 1, 9);
        _ = Samtpso.Run("run demo:trio --generations 60 --history", _folder.PathOf("trio.npz")).Succeeded;
        Assert.Equal("9000", Python.Run(_folder, script + "print(sum(len(dots.get_offsets()) for dots in plt.gca().collections))"));
        Assert.True(File.Exists(_folder.PathOf("trio.png")));
    }

    private static string WithoutTime(string json) => Regex.Replace(json, "\"seconds\":[^,]*", "");

    private static double Number(string cell) => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    private Row[] Rows(string file) =>
    [
        .. from line in File.ReadLines(_folder.PathOf(file)).Skip(1)
           let cells = Array.ConvertAll(line.Split(','), Number)
           select new Row((long)cells[0], (int)cells[1], (int)cells[2], (int)cells[3], (int)cells[4], cells[5], cells[6..^1]),
    ];

    /// <summary><paramref name="Rest"/> is what stands between the value and the format.</summary>
    private sealed record Row(long Seed, int Generation, int Task, int Particle, int Source, double Value, double[] Rest);
}
