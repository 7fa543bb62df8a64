using System.Globalization;

namespace SaMTPSO.IO.Tests;

/// <summary>Problem files with parameters, constants, constraints and data.</summary>
public sealed class NamedProblemTests : IDisposable
{
    private const string Line = "[parameters]\na = [0, 5]\nb = [-5, 5]\n[[task]]\nfit = \"y = a * t + b\"\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Parameters_keep_their_order_case_scale_and_start()
    {
        OptimizationTask task = Read("""
            [constants]
            g = 9.81
            half_g = "g / 2"
            [parameters]
            V = ["-pi", "2*pi"]
            v = { bounds = [1e-4, 10], scale = "log", start = 0.1 }
            [parameters.n_teeth]
            lower = 12
            upper = 60
            integer = true
            [[task]]
            formula = "half_g * V + 10 * v + 100 * n_teeth"
            """).Tasks[0];
        Parameter[] expected = [new("V", -Math.PI, Math.Tau), new("v", 1e-4, 10) { IsLogarithmic = true, Start = 0.1 }, new("n_teeth", 12, 60) { IsInteger = true }];
        Assert.Equal(expected, task.Parameters);
        Assert.Equal(9.81 + 30 + 2_000, task.Evaluate([2, 3, 20])[0], 1e-12);
    }

    [Fact]
    public void A_task_adds_its_own_parameters_to_those_of_the_files_that_it_uses()
    {
        Problem problem = Read("""
            [parameters]
            a = [0, 1]
            k = [0, 2]
            [[task]]
            formula = "a + k"
            [[task]]
            formula = "k + c"
            [task.parameters]
            c = [0, 3]
            [[task]]
            formula = "a * k"
            constants = { a = 4 }
            [[task]]
            formula = "x"
            bounds = [[0, 9]]
            """);
        Assert.Equal(["a k", "k c", "k", ""], problem.Tasks.Select(task => string.Join(' ', task.Parameters.Select(parameter => parameter.Name))));
        Assert.Equal([1, 2], problem.AxesOf(1));
        Assert.Equal(6, problem.Tasks[2].Evaluate([1.5])[0]);
        Assert.Empty(problem.Warnings);
    }

    [Fact]
    public void Constraints_see_the_unshifted_point_and_sum_their_violations()
    {
        OptimizationTask task = Read("""
            [[task]]
            function = "sphere"
            dimension = 2
            shift = 50
            constraints = ["x + y == 1", "0 <= x <= 2", "y >= 10"]
            tolerance = 0.25
            """).Tasks[0];
        Assert.Equal([5.75 + 1 + 6], task.Violations([3, 4]));
    }

    [External]
    [Fact]
    public void A_commands_outputs_can_be_constrained()
    {
        Tools.SkipWithout("python3");
        _folder.Write("beam.py", """
            import sys
            while header := sys.stdin.readline():
                widths = [float(sys.stdin.readline()) for _ in range(int(header.split()[0]))]
                print(*(number for w in widths for number in (w, 7, 100 / w)), flush=True)
            """);
        string Beam(string limit) => $"[parameters]\nw = [1, 10]\n[[task]]\ncommand = ['python3', 'beam.py']\noutputs = ['mass', 'stress']\nconstraints = ['stress <= {limit}']";
        var settings = new Settings { Generations = 60, Boundary = BoundaryRule.Clamp };
        Assert.Equal(4, Read(Beam("25")).Solve(settings).Tasks[0].Best!.Value, tolerance: 1e-3);
        Assert.Equal([new ViolatedConstraint("stress <= mass", 3)], Read(Beam("mass")).Solve(settings).Tasks[0].Violated);
    }

    [Theory]
    [InlineData("cold", "COLD", true)]
    [InlineData("cold", "cold.", true)]
    [InlineData("lot 1", "lot1", true)]
    [InlineData("1", "1.0", true)]
    [InlineData("1.5", "15", false)]
    [InlineData("cold", "mild", false)]
    public void Groups_that_differ_only_in_how_they_were_typed_get_a_warning(string first, string second, bool warns)
    {
        _folder.Write("all.csv", $"lot,t,y\n{first},0,1\n{first},1,2\n{second},0,3\n{second},1,5\n");
        Problem problem = Read($"{Line}data = 'all.csv'\nby = 'lot'");
        Assert.Equal(2, problem.Tasks.Count);
        Assert.Equal(warns, problem.Warnings.Any(warning => warning.Contains($"line 4: '{second}' and '{first}'", StringComparison.Ordinal)));
    }

    [Fact]
    public void Data_is_split_by_a_column_in_order_of_appearance_and_by_file()
    {
        _folder.Write("all.csv", "note,y,lot,t\nok,1,B,0\nok,5,A,1\n,3,B,1\n");
        Problem grouped = Read($"{Line}data = 'all.csv'\nby = 'LOT'");
        Assert.Equal([("B", 1.0), ("A", 9.0)], grouped.Tasks.Select(task => (task.Name, task.Evaluate([1, 1])[0])));
        Assert.Equal(("t", "y"), (grouped.Tasks[0].Curve!.Input, grouped.Tasks[0].Curve!.Output));

        _folder.Write("runs/r10.csv", "t,y\n1,4\n2,3\n");
        _folder.Write("runs/r2.csv", "y;T\n2,5;1\n3;2\n");
        Assert.Equal([("r2", 0.25), ("r10", 4.0)], Read($"{Line}data = 'runs/*.csv'").Tasks.Select(task => (task.Name, task.Evaluate([1, 1])[0])));
    }

    [Fact]
    public void A_hundred_thousand_rows_are_a_loop_and_no_longer_program()
    {
        _folder.Write("long.csv", "t,y\n" + string.Concat(Enumerable.Range(0, 100_000).Select(t => string.Create(CultureInfo.InvariantCulture, $"{t},{(2 * t) + 1}\n"))));
        Assert.Equal([0, 100_000], Read($"{Line}data = 'long.csv'").Tasks[0].Evaluate([2, 1, 2, 0]));
        Expect.Refusal(() => Read($"{Line}data = 'long.csv'\nby = 't'"), "at most 2,000");
    }

    [External]
    [Fact]
    public void NISTs_certified_parameters_give_its_certified_sums_of_squares()
    {
        Assert.All(Directory.GetFiles(Checkout.NistData, "*.toml"), path =>
        {
            string[][] lines = [.. File.ReadLines(Path.ChangeExtension(path, "dat")).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
            double[] certified = [.. lines.Where(words => words is [['b', _], "=", _, _, _, _]).Select(words => new Typed(words[4], "b").Number())];
            double sum = new Typed(lines.First(words => words is ["Residual", "Sum", ..])[^1], "sum").Number();
            Problem problem = ProblemFile.Read(path);
            Assert.Empty(problem.Warnings);
            Assert.Equal(sum, problem.Tasks[0].Evaluate(certified)[0], tolerance: (1e-8 * sum) + 1e-19);
        });
    }

    [Theory]
    [InlineData("[parameters]\na = 3\n[[task]]\nformula = 'a'", "line 2", "goes under [constants]")]
    [InlineData("[parameters]\na = { bounds = [0, 1], scale = 'log' }\n[[task]]\nformula = 'a'", "line 2", "above 0")]
    [InlineData("[parameters]\na = { bounds = [1, 2], integr = true }\n[[task]]\nformula = 'a'", "line 2", "did you mean 'integer'")]
    [InlineData("[constants]\na = 1\n[parameters]\na = [0, 1]\n[[task]]\nformula = 'a'", "line 4", "both a constant and a parameter")]
    [InlineData("[parameters]\na = [0, 1]\n[[task]]\nformula = 'a'\ndimension = 3", "line 5", "has 1 parameters")]
    [InlineData("[parameters]\na = [0, 1]\n[[task]]\nformula = 'a'\ntolerance = 1", "line 5", "is for constraints")]
    [InlineData("[parameters]\na = [0, 1]\n[[task]]\nformula = 'a'\ndata = 'd.csv'", "line 5", "write the model as fit")]
    [InlineData("[[task]]\nfit = 'y = a'\ndata = 'd.csv'", "line 2", "needs its parameters")]
    [InlineData("[[task]]\nformula = 'x1'\nbounds = [[0, 0, 0], [1, 1, 1]]", "line 3", "[all lowers, all uppers]")]
    [InlineData("[[task]]\nformula = 'x1'\nbounds = [[-5, -4], [5, 4]]", "line 3", "lower = [-5, -4] and upper = [5, 4]")]
    [InlineData(Line + "data = 'd.csv'", "line 5", "has the columns time, y")]
    [InlineData(Line + "data = 'clash.csv'", "line 5", "'b' is both a column")]
    public void A_mistake_names_its_line_and_its_cure(string text, string line, string phrase)
    {
        _folder.Write("d.csv", "time,y\n1,2\n");
        _folder.Write("clash.csv", "t,y,b\n1,2,3\n");
        Expect.Refusal(() => Read(text), line, phrase);
    }

    private Problem Read(string text) => ProblemFile.Read(_folder.Write("problem.toml", text));
}
