using System.Text;
using CsCheck;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Tests.Tables;

public class BareNumbersTests
{
    [Theory]
    [InlineData("1.5 -2\n1000 0.25\n")]
    [InlineData("  1.5000e+00\t-2.0\r\n\r\n 1E+03   .25  \r\n")]
    [InlineData("1.5,-2\r1000,0.25")]
    [InlineData("1.5, \u22122,,\n,,,\n+1000, 0.25,,")]
    [InlineData("sep=;\nx1;x2\n1,5;-2\n1000;0,25")]
    [InlineData("1,5\t-2\n1000\t0,25")]
    [InlineData("1,5 -2\n1000 0,25")]
    [InlineData("\"x\",\"y\"\n\"1,5\",\"-2\"\n\"1000\",\"0,25\"")]
    [InlineData("Points for task 1\n# a comment\nx y\n1.5 -2\n1000 0.25")]
    [InlineData("[[1.5, -2],\n [1000, 0.25]]")]
    [InlineData(";1.5;-2\n| 1000 | 0.25 |")]
    [InlineData("1,5;-2,\u20281000,;0,25")]
    [InlineData("\"1.5,-2\n1000,0.25\"")]
    public void Every_way_of_saving_a_table_gives_the_same_numbers(string text)
    {
        Matrix matrix = BareNumbers.Parse(text, "table", (_, columns) => columns == 2);
        Assert.Equal(2, matrix.Columns);
        Assert.Equal([1.5, -2, 1000, 0.25], matrix.Values);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_encoding_gives_the_same_text(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal("Größe\n1", UserFile.Decode([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Größe\n1")], "file"));
    }

    [Theory]
    [InlineData("1 2\n3", "line 2: it has 1 numbers, but line 1 has 2")]
    [InlineData("1 2\n\n3 x", "line 3: 'x' is not a finite number")]
    [InlineData("1.2x 3\n4 5", "line 1: '1.2x'")]
    [InlineData("x 3\n4 5", "line 1: 'x'")]
    [InlineData("NaN NaN\n4 5", "line 1: 'NaN'")]
    [InlineData("1 1e999", "'1e999' is not a finite number")]
    [InlineData("1,,3", "a cell is empty")]
    [InlineData("1,5\n2,5", "line 1: a comma here could separate two numbers or mark a decimal")]
    [InlineData("1,234\t7\n2,500\t8", "could mark decimals or thousands")]
    [InlineData("1.234;2,5", "both points and commas")]
    [InlineData("1,2\n#DIV/0!,4", "line 2: '#DIV/0!'")]
    [InlineData("(1.5) (2.5)\n3 4", "line 1: '(1.5)'")]
    [InlineData("x2,x1\n1.5,2", "columns out of order")]
    [InlineData("1,2,\"\"", "a cell is empty")]
    [InlineData("\"$1.5\",\"$2\"\n\"1,5\",\"3\"", "line 1: '$1.5'")]
    [InlineData("only words", "holds no numbers")]
    public void What_is_wrong_or_ambiguous_is_named(string text, string phrase) => Expect.Refusal(() => BareNumbers.Parse(text, "table"), "table", phrase);

    [Fact]
    public void The_expected_shape_settles_a_doubtful_comma()
    {
        Assert.Equal([1.5, 2.5], BareNumbers.Parse("1,5\n2,5", "table", (_, columns) => columns == 1).Values);
        Assert.Equal([1, 5, 2, 5], BareNumbers.Parse("1,5\n2,5", "table", (_, columns) => columns == 2).Values);
    }

    [Fact]
    public void Bare_numbers_may_have_more_rows_than_a_table()
    {
        string text = string.Concat(Enumerable.Repeat("1\n", Grid.RowLimit + 1_000));
        Assert.Equal(Grid.RowLimit + 1_000, BareNumbers.Parse(text, "table").Rows);
    }

    [Slow]
    [Fact]
    public void Random_text_is_read_or_refused_but_never_crashes() => Expect.ForAll(Gen.String[Gen.Char["0123456789.,;|\"' \t\n\r-+eEx#[]\u2212"], 0, 30], 50_000, text =>
    {
        Exception? failure = Record.Exception(() =>
        {
            Matrix matrix = BareNumbers.Parse(text, "fuzz");
            Assert.Equal(matrix.Rows * matrix.Columns, matrix.Values.Length);
        });
        Assert.True(failure is null or InvalidInputException, failure?.ToString());
    });

    [Fact]
    public void A_file_past_the_size_limit_is_refused()
    {
        using var folder = new ScratchFolder();
        using (FileStream file = File.Create(folder.PathOf("huge")))
            file.SetLength(UserFile.SizeLimit + 1);
        Expect.Refusal(() => UserFile.ReadText(folder.PathOf("huge")), "128 MiB");
    }
}
