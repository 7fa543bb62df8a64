using CsCheck;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Tests.Tables;

public class PointsAndBoundsTests
{
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("x1 x2 x3", "x3,x1,x2\n3,1.5,2\n6,4,5")]
    [InlineData("x1 x2 x3", "X2;value;X1;X3\n2;9;1,5;3\n5;9;4;6")]
    [InlineData("x1 x2 x3", "x[2],x[0],x[1]\n3,1.5,2\n6,4,5")]
    [InlineData("x1 x2 x3", ",0,1,2\n0,1.5,2,3\n1,4,5,6")]
    [InlineData("x1 x2 x3", "id,a,b,c\n7,1.5,2,3\n8,4,5,6")]
    [InlineData("x1 x2 x3", "first,1.5,2,3\nsecond,4,5,6")]
    [InlineData("a k K", "K,note,k,A\n3,good,2,1.5\n6,,5,4")]
    [InlineData("a b c", "# c b a\n3 2 1.5\n6 5 4")]
    [InlineData("a b c", "name,first,second\nc,3,6\na,1.5,4\nb,2,5")]
    [InlineData("a b c", "1.5 2 3\n4 5 6")]
    public void Points_go_by_name_and_otherwise_by_position(string names, string text)
    {
        Assert.Equal([1.5, 2, 3, 4, 5, 6], Points(names, text).Values);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("a b c", "p,q,r\n1.5,2,3", "no column a, so its columns are taken in their order")]
    [InlineData("x1 x2 x3", "x2,x1,z\n1.5,2,3", "no column x3")]
    [InlineData("x1 x2 x3", "a=1,b=2,c=3\n1.5,2,3", "line 1")]
    public void A_doubtful_header_gets_a_warning(string names, string text, string warning)
    {
        Assert.Equal([1.5, 2, 3], Points(names, text).Values);
        Assert.Contains(warning, Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a b c", "c,b,z\n1,2,3", "no column 'a'")]
    [InlineData("x1 x2 x3", ",2,3\n4,5,6", "line 1, column 'c1': the cell is empty")]
    [InlineData("x1 x2 x3", "1,2,\n4,5,6", "line 1, column 'c3': the cell is empty")]
    [InlineData("x1 x2 x3", "€1,€2,€3\n4,5,6", "line 1")]
    [InlineData("x1 x2 x3", "p,q,r,s\n1.5,2,3,4", "4 columns of numbers")]
    public void Faulty_points_are_refused(string names, string text, string phrase) =>
        Expect.Refusal(() => Points(names, text), phrase);

    [Fact]
    public void Bare_numbers_of_the_right_width_keep_their_meaning_under_any_heading()
    {
        string[] headings = ["", "x1~x2\n", "x0~x1\n", "a~b\n", "Points of run 3\n", "# x y\n", "Title\n\nx1~x2\n", "x1~x2\nm~kg\n", "_1~_2\n"];
        Gen<string> cell = Gen.OneOf("0", "1", "2", "-3", "1.5", "1,5", "1,234", "2.500", "1e3", "\"4\"");
        Gen<string> row = Gen
            .Select(cell, cell, Gen.OneOf("", "", "~", "\n", "\n# 1~2"), (a, b, end) => $"{a}~{b}{end}\n");
        Gen<string> texts = Gen.Select(
            Gen.OneOf(headings),
            row.Array[1, 4],
            Gen.OneOf(",", ";", "\t", " ", ", ", "|"),
            (heading, rows, separator) =>
                (heading + string.Concat(rows)).Replace("~", separator, StringComparison.Ordinal));

        int compared = 0;
        Expect.ForAll(texts, 5000, text =>
        {
            Matrix? bare = null;
            if (Record.Exception(() => bare = BareNumbers.Parse(text, "points", (_, columns) => columns == 2)) is not null || bare!.Columns != 2)
                return;
            Assert.Equal(bare.Values, Points("x1 x2", text).Values);
            compared++;
        });
        Assert.InRange(compared, 1000, 5000);
    }

    [Theory]
    [InlineData("name,lower,upper\nlength,0.5,2.5\nwidth,-1.25,3.75", true)]
    [InlineData("Max;Unit;Parameter;Start;Min\n2,5;m;length;1;0,5\n3,75;m;width;0;-1,25", true)]
    [InlineData("length 0.5 2.5\nwidth -1.25 3.75", true)]
    [InlineData(",length,width\nub,2.5,3.75\nlb,0.5,-1.25", true)]
    [InlineData("upper,lower\n2.5,0.5\n3.75,-1.25", false)]
    [InlineData("0.5,2.5\n-1.25,3.75", false)]
    public void Bounds_are_found_with_their_names(string text, bool isNamed)
    {
        var bounds = BoundsTable.Read(TableSource.OfText(text, "bounds"), dimension: null, _warnings.Add);
        Assert.Equal([0.5, -1.25], bounds.Lower);
        Assert.Equal([2.5, 3.75], bounds.Upper);
        Assert.Equal(isNamed ? ["length", "width"] : null, bounds.Names);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("x10,x2\n7,1.5")]
    [InlineData("name,shift\na,1.5\nb,7")]
    public void A_vector_may_have_labels_or_numbered_columns_in_any_order(string text)
    {
        using var folder = new ScratchFolder();
        Matrix shift = new MatrixFiles("").Read(folder.Write("shift.csv", text), (rows, columns) => rows * columns == 2);
        Assert.Equal([1.5, 7], shift.Values);
    }

    private Matrix Points(string names, string text) =>
        PointsTable.Read(TableSource.OfText(text, "points"), names.Split(' '), _warnings.Add);
}
