using System.Globalization;
using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace SaMTPSO.Cli.Tests;

/// <summary>Reports of several folders, and of CSV files that were made elsewhere.</summary>
public sealed class OutsideResultsTests : IDisposable
{
    private const string Bests = "problem,task,algorithm,seed,best\n";
    private const string Histories = "EvaluationCount,Values,FunctionID,AlgorithmID,RunID\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("CEC17-MTSO1-CI-HS-T1", "cec17:1/1 griewank")]
    [InlineData("CEC17_MTSO9_NI_LS-T2", "cec17:9/2 schwefel")]
    [InlineData("WCCI20-MaTSO1-T7", "wcci20:1/7 sphere")]
    [InlineData("WCCI20-MaTSO10-T5", "five:9/5 schwefel")]
    [InlineData("WCCI20-MaTSO9-T5", "wcci20:9/5 weierstrass")]
    [InlineData("WCCI20-MTSO1-T2", "wcci20-mtso:1/2 weierstrass")]
    [InlineData("CMT1-T1", "cmt:1/1 griewank")]
    [InlineData("PEPVM-T3", "pepvm/3 module")]
    [InlineData("ni-ls/1", "cec17:9/1 rastrigin")]
    [InlineData("CEC17-MTSO1-NI-LS-T1", "CEC17-MTSO1-NI-LS/1 ")]
    [InlineData("Sphere", "Sphere/1 ")]
    public void A_function_is_matched_by_its_name(string function, string task)
    {
        JsonElement cell = Cells(Report(Csv($"{Histories}10,5,{function},A,1")))[0];
        Assert.Equal(task, $"{cell.GetProperty("problem")}/{cell.GetProperty("task")} {cell.GetProperty("name")}");
    }

    [Fact]
    public void MToPs_columns_join_a_folders_rows_and_any_of_them_can_be_the_baseline()
    {
        string ours = Experiment("ours", "--problems cmt:2 --algorithms pso,samt-de");
        string theirs = Csv(Histories + string.Concat(
            from run in Enumerable.Range(1, 3)
            from task in Enumerable.Range(1, 2)
            from half in Enumerable.Range(1, 2)
            select Invariant($"{100 * half},{(10 * task) + run - half},CMT2-T{task},MFEA-II,{run}\n")));
        JsonElement report = Report(ours, theirs, "--baseline", "mfea-ii");

        Assert.Equal(["MFEA-II", "pso", "samt-de"], Labels(report));
        Assert.Equal([19, 20, 21], BestsOf(report, "MFEA-II", task: 2));
        Assert.All(Cells(report)
            .Where(cell => cell.TryGetProperty("p", out _)), cell => Assert.Equal("MFEA-II", Text(cell, "baseline")));
        Assert.Equal(4, Cells(report).Count(cell => cell.TryGetProperty("p", out _)));
        Assert.Empty(Warnings(report));
    }

    [Theory]
    [InlineData("WCCI20-MTSO9", 1100.5, 1602, 0.5, 2, "100·F is taken off")]
    [InlineData("WCCI20-MTSO9", 5000, 22, 5000, 22, "taken for errors as they stand")]
    [InlineData("wcci20-mtso:9", 1100.5, 1602, 1100.5, 1602, "though all are above 100·F")]
    public void Raw_values_become_errors_only_where_they_can_be_raw(
        string problem, double first, double second, double error1, double error2, string warning)
    {
        JsonElement report = Report(Csv(Invariant($"{Bests}{problem},1,A,1,{first}\n{problem},2,A,1,{second}")));
        Assert.Equal([error1, error2], [.. BestsOf(report, "A", 1), .. BestsOf(report, "A", 2)]);
        Assert.Contains(warning, Assert.Single(Warnings(report)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_with_no_row_under_constraints_is_infeasible_and_ties_with_our_infeasible_ones()
    {
        string ours = Experiment("ours", "--problems cmt:9 --algorithms pso");
        JsonElement report = Report(ours, Csv($"{Histories}200,7,CMT9-T2,A,1\n100,9,CMT9-T2,A,3\n200,8,CMT9-T2,A,3"));

        Assert.Equal([7, null, 8], BestsOf(report, "A", task: 2));
        Assert.Equal([null, null, null], BestsOf(report, "A", task: 1));
        Assert.Equal([null, null, null], BestsOf(report, "pso", task: 1));
        Assert.Equal(0.5, Cell(report, "A", task: 1).GetProperty("a12").GetDouble());
        Assert.Contains("3 of A on cmt:9, task 1; 1 of A on cmt:9, task 2", Assert.Single(Warnings(report)),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        Histories + "100,5,p,A,1\n200,4,p,A,1\n0,0,p,A,1", 4, "padding of a short history, and is passed over (line 4)")]
    [InlineData(Histories + "200,4,p,A,1\n100.00000000001,5,p,A,1\n200,4,p,A,1", 4, "counts once (line 4)")]
    [InlineData(Histories + "1,5,p,A,1\n2,3,p,A,1\n3,4,p,A,1", 3, "lower is taken to be better",
        "its best is taken and not its last")]
    [InlineData(Histories + "1,3,p,A,1\n2,5,p,A,1", 5, "higher is taken to be better")]
    [InlineData(Histories + "1,NaN,p,A,1\n2,5,p,A,1\n3,4,p,A,1", 4, "a sample with no finite value is passed over")]
    [InlineData(Bests + "ci-hs,rastrigin,A,1,4\ncec17:1,T2,A,1,4", 4, "counts once (line 3)")]
    [InlineData(Bests + "ci-hs,1,A,1,4\n#ci-hs,1,A,2,5", 4, "line 3 may hold results")]
    [InlineData("ci-hs,1,A,2,5\n" + Bests + "ci-hs,1,A,1,4", 4, "line 1 may hold results")]
    [InlineData(Bests + "ci-hs,1,A,1,NaN", double.NaN, "counts as the worst")]
    [InlineData(Bests + "ci-hs,1,A,1,", double.NaN, "(1 run, from line 2)")]
    public void Whatever_is_passed_over_or_assumed_gets_a_warning(string text, double best, params string[] warnings)
    {
        JsonElement report = Report(Csv(text));
        Assert.Equal(best, Numbers(Assert.Single(Cells(report))).Single() ?? double.NaN);
        Assert.Equal(warnings, Warnings(report), (phrase, warning) => warning.Contains(phrase, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("1,5,p,A,1\n2,4,p,A,1\n1,6,p,A,2", "as in a file that is cut short")]
    [InlineData("1,5,p,A,1\n2,4,p,A,1\n2,6,p,A,3", "some RunIDs have no row: 1 of A on p, task 1")]
    public void A_run_that_is_incomplete_or_absent_gets_a_warning(string rows, string phrase) =>
        Assert.Contains(phrase, Assert.Single(Warnings(Report(Csv(Histories + rows)))), StringComparison.Ordinal);

    [Theory]
    [InlineData("utf-8", "problem;task;algorithm;seed;best\r\nci-hs;1;Ä, b;1;1,5E-03\r\nci-hs;1;Ä, b;2;2,25")]
    [InlineData("utf-16", "Best\tSeed\tAlgorithm\tTask\tProblem\n0.0015\t1\tÄ, b\t1\tCI-HS\n2.25\t2.0\tÄ, b\t1\tCI-HS\n")]
    [InlineData("utf-8",
        "Results of May\n\n,problem,task,algorithm,run,best\n0,ci-hs,1,\"Ä, b\",1,0.0015\n\n1,ci-hs,1,\"Ä, b\",2,2.25")]
    [InlineData("utf-8", Bests + "ci-hs,1,\"Ä, b\",1,0.0015\n\uFEFF" + Bests + "ci-hs,1,\"Ä, b\",2,2.25")]
    [InlineData("utf-8", "# " + Bests + "ci-hs,1,\"Ä, b\",1,0.0015\nci-hs,1,\"Ä, b\",2,2.25")]
    public void A_file_reads_the_same_however_it_was_saved(string encoding, string text)
    {
        var saved = Encoding.GetEncoding(encoding);
        JsonElement report = Report(_folder.Write("saved.csv", [.. saved.GetPreamble(), .. saved.GetBytes(text)]));
        Assert.Equal([0.0015, 2.25], BestsOf(report, "Ä, b", task: 1));
        Assert.Empty(Warnings(report));
    }

    [Theory]
    [InlineData("a,b\n1,2", "no line that names the columns problem,task,algorithm,seed,best, or EvaluationCount")]
    [InlineData(Bests, "has no results")]
    [InlineData(Bests + "p,1,A,1,4\np,1,A,1,5", "line 3 gives another result than line 2 for seed 1 of A on p, task 1")]
    [InlineData(Bests + "p,1,A,1,4,5", "line 2: it has 6 cells, but the header has 5")]
    [InlineData(Bests + "p,1,A,1,4\np,1,A", "line 3: it has 3 cells")]
    [InlineData(Bests + "p,1,A,1,4 (0.2)", "line 2, column 'best'")]
    [InlineData(Bests + "p,1,A,1.5,4", "not a whole number")]
    [InlineData(Bests + "p,1,,1,4", "column 'algorithm': the cell is empty")]
    [InlineData(Bests + "ci-hs,0,A,1,4", "number its tasks from 1 to 2")]
    [InlineData(Bests + "ci-hs,sphere,A,1,4", "no task called 'sphere'; give the number of one of 1 griewank, 2 rastrigin")]
    [InlineData(Bests + "five:1,sphere,A,1,4", "several tasks called 'sphere'")]
    [InlineData("problem,task,algorithm,seed,best,maximize\nci-hs,1,A,1,4,1", "is taken to be minimised elsewhere")]
    [InlineData("problem,task,algorithm,seed,best,format\np,1,A,1,4,2", "update samtpso")]
    [InlineData(Histories + "10,5,CEC17-MTSO1-CI-HS,A,1", "choose the metric Obj")]
    [InlineData(Histories + "10,5,p,A,1\n10,6,p,A,1", "give each run a RunID of its own")]
    [InlineData(
        "EvaluationCount,Values,FunctionID,AlgorithmID,Dim,RunID\n1,5,f,A,2,1\n2,4,f,A,10,1", "had 2 dimensions above")]
    public void A_file_that_could_mislead_is_refused(string text, string phrase) =>
        Samtpso.Run("report", Csv(text)).IsRefusal(phrase);

    [Fact]
    public void An_unknown_baseline_and_too_many_algorithms_are_refused()
    {
        Samtpso.Run("report --baseline MFEA-I", Csv($"{Bests}p,1,MFEA-II,1,4")).IsRefusal("did you mean 'MFEA-II'?");
        Samtpso.Run("report", Csv(Bests + string.Concat(Enumerable.Range(0, 201).Select(i => $"p,1,A{i},1,4\n"))))
            .IsRefusal("the limit is 200");
    }

    [Fact]
    public void Every_difference_between_sources_is_warned_of_on_the_terminal_and_in_each_file()
    {
        string ours = Experiment("ours", "--problems cec17:1 --algorithms pso");
        string theirs = Csv("EvaluationCount,Values,FunctionID,AlgorithmID,Dim,RunID\n900,4,CEC17-MTSO1-CI-HS-T1,A,30,1\n900,4,CMT1-T1,A,50,1");
        Outcome outcome = Samtpso.Run(
            "report", ours, theirs, Csv($"{Bests}cec17:1,1,B,1,4", "bare.csv"), "--out", _folder.PathOf("out"));
        string[] phrases =
        [
            "There is no run of pso on 2 tasks (cmt:1)", "evaluations of a task are 200 for pso; 900 for A",
                "The budget of B is not known",
            "stand-in for pso; official for A; not stated for B", "they are 50 for pso; 30 for A",
                "they are 3 for pso; 1 for A, B",
        ];
        string[] accounts = [outcome.Error,
            .. ((string[])["report.html", "report.md", "report.tex", "tables/best-values.tex"]).Select(Written)];
        Assert.All(accounts, account =>
            Assert.All(phrases, phrase => Assert.Contains(phrase, account, StringComparison.Ordinal)));
    }

    [Fact]
    public void Namesakes_are_pooled_only_if_they_are_surely_one_algorithm()
    {
        const string Plan = "--problems demo:trio --algorithms pso";
        string first = Experiment("first", Plan), later = Experiment("later", $"{Plan} --seed 3");
        JsonElement pooled = Report(first, later);
        Assert.Equal(BestsOf(Report(Experiment("whole", Plan, runs: 5)), "pso", 2), BestsOf(pooled, "pso", 2));
        Assert.Contains("1 run of pso in common", Assert.Single(Warnings(pooled)), StringComparison.Ordinal);

        Assert.Equal(["pso (first)", "pso (other)"], Labels(Report(first, Experiment("other", $"{Plan} --seed 9 --c1 1"))));
        Assert.Equal(["pso (first)", "pso (theirs.csv)"], Labels(Report(first, Csv($"{Bests}demo:trio,1,pso,9,4"))));
        Assert.Equal(["pso"], Labels(Report(first, Experiment("elsewhere", "--problems demo:edge --algorithms pso"))));
        string[] twins = [Csv($"{Bests}p,1,A,1,4", "a/runs.csv"), Csv($"{Bests}p,1,A,1,5", "b/runs.csv")];
        Assert.Equal(twins.Select(path => $"A ({path})"), Labels(Report(twins)));
    }

    [Fact]
    public void Variants_of_one_name_are_pooled_only_if_their_rules_are_the_same()
    {
        string first = Variant("first", "w*v + r1*(pbest - x)", seed: 1);
        Assert.Equal(["my ring"], Labels(Report(first, Variant("same", "w*v + r1*(pbest - x)", seed: 4))));
        Assert.Equal(2, Labels(Report(first, Variant("other", "w*v + r1*(gbest - x)", seed: 4))).Length);

        string Variant(string name, string velocity, int seed)
        {
            string file = _folder.Write($"{name}.toml", $"name = \"my ring\"\nbase = \"pso\"\nvelocity = \"{velocity}\"");
            return Experiment(name, Invariant($"--problems demo:single --algorithms {file} --seed {seed}"));
        }
    }

    [Fact]
    public void Two_problems_of_one_name_are_not_taken_for_one()
    {
        string[] folders = [.. ((string[])["1", "2"]).Select(shift => Experiment(shift, "--algorithms pso --problems " +
            _folder.Write(
                $"in{shift}/mine.toml", $"[[task]]\nformula = \"(x1 - {shift})^2\"\ndimension = 1\nbounds = [0, 3]")))];
        Assert.Contains(Warnings(Report(folders)), warning =>
            warning.Contains("data of mine differ between 1 and 2", StringComparison.Ordinal));
    }

    [Fact]
    public void Our_own_files_give_back_the_folders_cells_and_tests()
    {
        string problem = _folder.Write("mine.toml", """
            name = "#mine, \"really\""
            [[task]]
            name = "=high"
            formula = "x1 * x2"
            maximize = true
            dimension = 2
            bounds = [0, 3]
            [[task]]
            formula = "x1"
            constraints = ["x1 * x2 >= 8.99"]
            dimension = 2
            bounds = [0, 3]
            """);
        string folder = Experiment("ours", $"--problems {problem} --algorithms pso,mfea --particles 4", runs: 6);
        JsonElement whole = Report(folder);
        Assert.Equal(Essence(whole), Essence(Report(Path.Combine(folder, "runs.csv"))));
        Assert.Equal(Essence(whole), Essence(Report(folder, Path.Combine(folder, "runs.csv"))));
        Assert.Equal(BestsOf(whole, "mfea", 1), BestsOf(Report(Path.Combine(folder, "iohanalyzer.csv")), "mfea", 1));

        static string[] Essence(JsonElement report) => [.. Cells(report).Select(cell => string.Join(' ',
            cell.EnumerateObject().Where(member => member.Name != "parameters")
                .Select(member => member.Value.GetRawText())))];
    }

    [Fact]
    public void No_input_is_overwritten_and_without_out_several_sources_write_nothing()
    {
        string ours = Experiment("ours", "--problems demo:single --algorithms pso"), text = $"{Bests}demo:single,1,A,1,4";
        string theirs = Csv(text, "out/runs.csv");
        Samtpso.Run("report", ours, theirs, "--out", _folder.PathOf("out")).IsRefusal("which this command reads");
        Assert.Equal([theirs], Directory.GetFileSystemEntries(_folder.PathOf("out")));
        Assert.Equal(text, File.ReadAllText(theirs));

        Assert.Contains("Give --out DIR", Samtpso.Run("report", ours, theirs).Succeeded, StringComparison.Ordinal);
        Assert.Equal(["plans", "runs"], Directory.GetFileSystemEntries(ours).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Columns_with_seeds_of_their_own_are_scored_on_all_their_runs()
    {
        // The four values have mean 4 and deviation 2, and each sum is scaled to one run.
        string text =
            Samtpso.Run("report", Csv($"{Bests}ci-hs,1,A,1,1\nci-hs,1,B,7,5\nci-hs,1,B,8,5\nci-hs,1,B,9,5")).Succeeded;
        Assert.Matches(@"mean score +\*-1\.50 +0\.50", text);
    }

    [Slow]
    [Fact]
    public void A_file_longer_than_a_fits_table_may_be_is_read_whole_and_its_lines_are_counted_right()
    {
        IEnumerable<string> rows =
            from task in Enumerable.Range(1, 50)
            from run in Enumerable.Range(1, 30)
            from step in Enumerable.Range(1, 700)
            select Invariant($"{step},{run + 700 - step},WCCI20-MaTSO1-T{task},\"A\r\nB\",{run}\r\n");
        string text = Histories + string.Concat(rows);
        Assert.All(Cells(Report(Csv(text))), cell =>
            Assert.Equal(Enumerable.Range(1, 30).Select(run => (double?)run), Numbers(cell)));
        Samtpso.Run("report", Csv(text + "1,x,p,A,1")).IsRefusal("line 2100002,");
    }

    private static JsonElement Report(params string[] words) => Samtpso.Run("report --json", words).Json;

    private static JsonElement[] Cells(JsonElement report) => [.. report.GetProperty("cells").EnumerateArray()];

    private static JsonElement Cell(JsonElement report, string label, int task) =>
        Cells(report).Single(cell => Text(cell, "algorithm") == label && cell.GetProperty("task").GetInt32() == task);

    private static string Text(JsonElement cell, string member) => cell.GetProperty(member).GetString()!;

    private static string[] Labels(JsonElement report) =>
        [.. Cells(report).Select(cell => Text(cell, "algorithm")).Distinct()];

    private static string[] Warnings(JsonElement report) =>
        [.. report.GetProperty("warnings").EnumerateArray().Select(it => it.GetString()!)];

    private static double?[] BestsOf(JsonElement report, string label, int task) => Numbers(Cell(report, label, task));

    private static double?[] Numbers(JsonElement cell) =>
        [.. cell.GetProperty("best").EnumerateArray()
            .Select(best => best.ValueKind == JsonValueKind.Null ? (double?)null : best.GetDouble())];

    private string Csv(string text, string name = "theirs.csv") => _folder.Write(name, text);

    private string Written(string name) => File.ReadAllText(_folder.PathOf($"out/{name}"));

    /// <summary>As a shard, which writes no report.</summary>
    private string Experiment(string name, string options, int runs = 3)
    {
        string count = runs.ToString(CultureInfo.InvariantCulture);
        _ = Samtpso.Run(
            $"experiment --evaluations 200 --shard 1/1 --runs {count} {options} --out", _folder.PathOf(name)).Succeeded;
        return _folder.PathOf(name);
    }
}
