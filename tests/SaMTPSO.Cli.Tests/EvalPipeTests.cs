using System.Globalization;
using System.Text;

namespace SaMTPSO.Cli.Tests;

/// <summary><c>eval --points -</c>, as another program drives it.</summary>
public sealed class EvalPipeTests : IDisposable
{
    private const string Sum = "[parameters]\na = [-9, 9]\nb = [-9, 9]\nc = [-9, 9]\n[[task]]\nformula = 'a + 10*b + 100*c'";

    private readonly ScratchFolder _folder = new();
    private readonly string _problem;

    public EvalPipeTests() => _problem = _folder.Write("sum.toml", Sum);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1.5 2 3\n", "4\t5 6e0\n", "  7 8 9\n")]
    [InlineData("\uFEFF1.5,2,3\r\n", "# a note\r\n\r\n4, 5, 6\r\n", "7,8,9\r\n")]
    [InlineData("c;a;b\n3;1.5;2\n", "6;4;5\n", "9;7;8\n")]
    [InlineData("# c a b\n3 1.5 2\n", "6 4 5\n", "9 7 8\n")]
    [InlineData("[1.5, 2, 3]\n", "[4. 5. 6.]\n", "(7, 8, 9)\n")]
    public void Each_line_is_answered_before_the_next_is_written(string first, string second, string third)
    {
        (Outcome outcome, string[] heard) = Drive(first, second, third);
        Assert.Equal(["", "321.5\n", "321.5\n654\n", "321.5\n654\n987\n"], heard);
        Assert.Equal(new Outcome(0, heard[^1], ""), outcome);
    }

    [Theory]
    [InlineData("1 2", "it has 2 numbers")]
    [InlineData("1 2 3 4", "it has 4 numbers")]
    [InlineData("1 2 30", "c is 30, but")]
    [InlineData("1 nan 3", "'nan' is not a finite number")]
    [InlineData("1 -inf 3", "'-inf' is not a finite number")]
    public void A_faulty_line_is_refused_at_once_by_its_number_after_those_before_it_are_answered(string line, string phrase)
    {
        (Outcome alone, string[] heard) = Drive($"{line}\n");
        alone.IsRefusal(phrase);
        Assert.Single(heard);

        (Outcome later, heard) = Drive($"1 1 1\n2 2 2\n\n3 3 3\n{line}\n4 4 4\n");
        Assert.Equal((2, "111\n222\n333\n", 1), (later.Code, later.Output, heard.Length));
        Assert.Matches($"Standard input, line 5.*{phrase}", later.Error);
    }

    [Theory]
    [InlineData("1.5\n2\n3\n")]
    [InlineData("1,5\n2,5\n3,5\n")]
    [InlineData("1,5;2;3\n4;5;6\n")]
    [InlineData("1;2;3\n4;5;6\n4,5;5;6")]
    [InlineData("c,1,2,3\na,4,5,6\nb,7,8,9\n")]
    [InlineData("name,b,a,c\nfirst,1,2,3\nsecond,4,5,6\n")]
    [InlineData(",a,b,c\n0,1,2,3\n1,4,5,6\n")]
    [InlineData("Guesses of May\n\n\"b\",\"c\",\"a\"\n1,2,3\n4,5,6\n7,8,9")]
    [InlineData("p,q,r\n1,2,3\n4,5,6\n")]
    [InlineData("0,1,2\n1.5,2,3\n4,5,6\n")]
    [InlineData("[[1, 2, 3],\n [4, 5, 6]]\n")]
    [InlineData("1 2 3\r4 5 6\r")]
    [InlineData("\"1\",2,3\n4,5,6\n")]
    [InlineData("a,b,c\n")]
    [InlineData("")]
    public void A_table_gives_what_it_does_as_a_file_however_its_bytes_arrive(string table)
    {
        string file = _folder.Write("points.csv", table);
        Outcome expected = Samtpso.Run("eval --task 1 --points", file, _problem);
        expected = expected with { Error = expected.Error.Replace(file, "Standard input", StringComparison.Ordinal) };
        Assert.Equal(expected, Samtpso.Pipe(table, "eval --task 1 --points -", _problem));
        Assert.Equal(expected, Drive([.. table.Select(letter => $"{letter}")]).Outcome);
    }

    [Fact]
    public void Input_that_is_longer_than_any_buffer_is_answered_in_order()
    {
        IEnumerable<int> digits = Enumerable.Range(0, 30_000).Select(i => i % 7);
        string points = string.Concat(digits.Select(digit => $"{digit}{new string(' ', digit + 1)}0 1\n"));
        Outcome outcome = Samtpso.Pipe(points, "eval --task 1 --points -", _problem);
        Assert.Equal(string.Concat(digits.Select(digit => $"10{digit}\n")), outcome.Succeeded);
    }

    [External]
    [Fact]
    public void A_tasks_program_is_started_once()
    {
        using var program = new LoggingProgram();
        using var input = new Conversation(["1 2\n", "2 2\n", "1 0\n"], () => { });
        Assert.Equal("0\n1\n4\n", Samtpso.Run(terminal => terminal with { OpenInput = () => input }, "eval --task 1 --points -", program.Path).Succeeded);
        Assert.Equal(1, program.Processes);
    }

    [External]
    [Fact]
    public void The_manuals_script_lets_SciPy_find_the_optimum()
    {
        string printed = Python.Run(_folder, Python.ScriptIn("reference/command-line.md", holding: "scipy"));
        string[] numbers = printed.Split(['[', ' ', ']'], StringSplitOptions.RemoveEmptyEntries);
        double[] found = [.. numbers.Select(x => double.Parse(x, CultureInfo.InvariantCulture))];
        Assert.Equal(Problem.Named("demo:trio").Tasks[1].FindOptimum()!, found, (known, x) => Math.Abs(known - x) < 1e-6);
    }

    /// <summary>Also gives all that had been printed at each moment when the command waited for input.</summary>
    private (Outcome Outcome, string[] Heard) Drive(params string[] pieces)
    {
        List<string> heard = [];
        Outcome outcome = Samtpso.Run(
            terminal => terminal with { OpenInput = () => new Conversation(pieces, () => heard.Add($"{terminal.Output}")) },
            "eval --task 1 --points -",
            _problem);
        return (outcome, [.. heard]);
    }

    /// <summary>A pipe that gives one piece at each read.</summary>
    private sealed class Conversation(string[] pieces, Action beforeEach) : MemoryStream
    {
        private int _given;

        public override int Read(Span<byte> buffer)
        {
            beforeEach();
            return _given < pieces.Length ? Encoding.UTF8.GetBytes(pieces[_given++], buffer) : 0;
        }
    }
}
