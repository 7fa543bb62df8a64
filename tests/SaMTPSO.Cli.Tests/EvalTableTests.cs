namespace SaMTPSO.Cli.Tests;

public sealed class EvalTableTests : IDisposable
{
    private const string Sum = "[[task]]\nformula = 'x1 + 10*x2 + 100*x3'\ndimension = 3\nbounds = [-100, 100]";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("name,a,b,c\nfirst guess,1.5,2,3\nsecond guess,4,5,6")]
    [InlineData("X3,x1,x2\n3,1.5,2\n6,4,5")]
    public void Labels_are_passed_over_and_columns_go_by_name(string points) =>
        Assert.Equal(new Outcome(0, "321.5\n654\n", ""), Eval(Sum, points));

    [Theory]
    [InlineData("$1.5,$2,$3\n4,5,6", "'$1.5'")]
    [InlineData("a,b,c\n,2,3\n4,5,6", "line 3, column 'a': the cell is empty")]
    public void A_faulty_first_row_is_blamed_and_not_dropped(string points, string phrase) => Eval(Sum, points).IsRefusal(phrase);

    [Fact]
    public void The_numbers_that_pandas_writes_as_a_header_get_a_warning()
    {
        Outcome outcome = Eval(Sum, "0,1,2\n1.5,2,3\n4,5,6");
        Assert.Equal("210\n321.5\n654\n", outcome.Succeeded);
        Assert.Matches("warning: .*line 2 .*pandas.*header=False", outcome.Error);
    }

    [Fact]
    public void A_constrained_task_prints_its_violation_after_its_value()
    {
        const string Budget = "[parameters]\na = [0, 9]\nk = [0, 9]\n[[task]]\nformula = 'a + 10 * k'\nconstraints = ['a + k <= 4']";
        Assert.Equal(new Outcome(0, "21 0\n35 4\n", ""), Eval(Budget, "K,a\n2,1\n3,5"));
    }

    private Outcome Eval(string problem, string points) =>
        Samtpso.Run("eval --task 1 --points", _folder.Write("points.csv", $"# Guesses\n{points}\n"), _folder.Write("problem.toml", problem));
}
