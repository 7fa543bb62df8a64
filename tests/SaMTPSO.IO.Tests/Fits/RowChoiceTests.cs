using CsCheck;
using SaMTPSO.IO.ProblemFiles;
using SaMTPSO.Problems.Fits;

namespace SaMTPSO.IO.Tests.Fits;

public class RowChoiceTests
{
    private const string Fit = "fit = 'y = a*t + b'\n";

    private const string Samples = """
        sample,run,t (s),y,note
        A,1,1,10,
        A,2,2,20,x = 1
        blank,1,3,30,
        B,3,4,40,
        B,2.0,5,50,late
        """;

    [Theory]
    [InlineData("2 <= t <= 4", 20, 30, 40)]
    [InlineData("sample != \"blank\" and 2 <= t <= 4", 20, 40)]
    [InlineData("sample == 'A' or t > 4", 10, 20, 50)]
    [InlineData("'B' == sample", 40, 50)]
    [InlineData("not sample == “B”", 10, 20, 30)]
    [InlineData("sample in ['A', 'blank']", 10, 20, 30)]
    [InlineData("Sample NOT IN ('A')", 30, 40, 50)]
    [InlineData("run in [2, 3]", 20, 40, 50)]
    [InlineData("run == '2.0'", 50)]
    [InlineData("run = 1 and t > 2", 30)]
    [InlineData("run <> 1", 20, 40, 50)]
    [InlineData("(t > 1) & (t < 4)", 20, 30)]
    [InlineData("t > 1 && t < 4", 20, 30)]
    [InlineData("AND(t > 1, t < 4)", 20, 30)]
    [InlineData("`t (s)` >= 4", 40, 50)]
    [InlineData("\"t (s)\" == 4", 40)]
    [InlineData("note == 'x = 1'", 20)]
    [InlineData("note == ''", 10, 30, 40)]
    public void Where_keeps_the_rows_that_meet_it(string condition, params int[] kept)
    {
        Problem problem = FitFiles.Load(Samples, $"{Fit}where = '''{condition} '''");
        Assert.Equal(kept, problem.Tasks[0].Curve!.Observed.Select(y => (int)y));
        Assert.Equal(5 - kept.Length, problem.LeftOut[0].Unwanted);
    }

    [Theory]
    [InlineData("where = 'sample == blank'", "text goes in quotes")]
    [InlineData("where = 'a > 1'", "Only columns and constants")]
    [InlineData("where = 't'", "true or false")]
    [InlineData("where = '1 < 2'", "names no column")]
    [InlineData("where = 't > 9'", "is left to fit")]
    [InlineData("where = 'smple == \"A\"'", "no column 'smple'")]
    [InlineData("constraints = ['t <= 4']", "as where")]
    [InlineData("constraints = ['a * run <= 4']", "as where")]
    [InlineData("constraints = ['sample != \"blank\"']", "as where")]
    public void A_mistake_is_named(string key, string phrase) =>
        Expect.Refusal(() => FitFiles.Load(Samples, Fit + key), "line 7", phrase);

    [Theory]
    [InlineData("blnk", "which no row has")]
    [InlineData("Blank", "does not take for")]
    public void A_text_that_matches_nothing_gets_a_warning(string text, string phrase) => Assert.Contains(
        phrase, Assert.Single(FitFiles.Load(Samples, $"{Fit}where = 'sample != \"{text}\"'").Warnings),
            StringComparison.Ordinal);

    [Fact]
    public void An_index_still_reaches_the_parameters_beside_a_column_called_x() => Assert.Equal(
        [2], FitFiles.Load("x,y\n1,2\n2,3", "fit = 'y = a*x + b'\nconstraints = ['x[2] <= 1']")
            .Tasks[0].Violations([0, 3]));

    [Fact]
    public void Rows_that_fail_the_condition_need_no_numbers_and_no_group()
    {
        const string Csv = "s,t,y\nA,1,1\nA,2,2\n,3,broken\nB,1,3\nB,2,4";
        Assert.Equal(["A", "B"], FitFiles.Load(Csv, $"{Fit}where = 't < 3'\nby = 's'").Tasks.Select(task => task.Name));
    }

    [Fact]
    public void A_group_that_is_all_gaps_is_named() => Assert.Contains(
        "every row of 'B'",
        Assert.Single(FitFiles.Load(
            "s,t,y\nA,1,1\nA,2,2\nB,1,\nB,2,NA", $"{Fit}missing = ['', 'NA']\nby = 's'").Warnings),
        StringComparison.Ordinal);

    [Fact]
    public void A_gap_that_is_not_listed_points_to_missing() => Expect.Refusal(
        () => FitFiles.Load("t,y\n1,1\n2,NA\n3,3\n4,4", $"{Fit}missing = ['']"),
            "line 3", "list \"NA\" under the key missing");

    [Fact]
    public void Exactly_the_rows_with_a_gap_in_a_used_column_are_left_out()
    {
        Gen<string> cell = Gen.OneOf("1", "2.5", "-7", "4", "5", "6", "", "NA", "na", "nan", "-99.990");
        Expect.ForAll(cell.Array[3].Array[1, 12], 40, cells =>
        {
            string[][] rows = [["1", "2", "3"], .. cells, .. Enumerable.Repeat<string[]>(["4", "5", "6"], 9)];
            string csv = "id,t,y,unused\n" + string.Join('\n', rows.Select((row, i) => $"{i},{string.Join(',', row)}"));
            Problem problem = FitFiles.Load(csv, $"{Fit}missing = ['', 'NA', -99.99]");
            int whole = rows.Count(row => row[..2].All(text => text is "2.5" or "-7" or [_]));
            Assert.Equal(whole, problem.Tasks[0].Curve!.Observed.Length);
            Assert.Equal(new LeftOutRows("d.csv", rows.Length, rows.Length - whole, 0),
                problem.LeftOut[0] with { Table = "d.csv" });
        });
    }

    [Theory]
    [InlineData(-99.99, 370.5, 370.3, 371.0, 372.0)]
    [InlineData(-999, -12.0, 3.0, 25.0, 14.0)]
    [InlineData(-99, 5000.0, 900.0, 30.0, 8.0, 2.0, 0.0)]
    [InlineData(9999, 100.0, 60.0, 36.0, 22.0)]
    [InlineData(999.9, 101300.0, 101350.0, 101290.0, 101400.0)]
    [InlineData(9.91e37, 0.001, 0.002, 0.004, 0.003)]
    [InlineData(-99.98999786376953, 1.0, 2.0, 3.0, 4.0)]
    public void A_marker_stands_apart(double marker, params double[] others) =>
        Assert.Equal([marker], StrayMarkers.In([marker, .. others, marker]));

    [Theory]
    [InlineData(0.1, 1.0, 10.0, 100.0, 999.0)]
    [InlineData(0.0, 9.0, 99.0, 999.0, 9999.0)]
    [InlineData(10.0, 50.0, 90.0, 95.0, 99.0, 99.9, 99.99)]
    [InlineData(-99.0, 1.0, 101.0, 201.0, 301.0)]
    [InlineData(1.0, 2.0, 3.0, 4.0, 5000.0)]
    public void Ordinary_numbers_are_no_markers(params double[] column) => Assert.Empty(StrayMarkers.In(column));

    [Fact]
    public void No_even_or_geometric_series_raises_an_alarm_by_ending_on_nines() => Expect.ForAll(
        Gen.Select(Gen.OneOf(-99.99, -999, 999, 9999), Gen.Double[-500, 500], Gen.Double[0.05, 20], Gen.Int[5, 30]),
            300, series =>
        {
            (double end, double step, double ratio, int count) = series;
            Assert.Empty(StrayMarkers.In([.. Enumerable.Range(0, count).Select(i => end + (i * step))]));
            Assert.Empty(StrayMarkers.In([.. Enumerable.Range(0, count).Select(i => end * Math.Pow(ratio, i))]));
        });

    [Theory]
    [InlineData("", 1)]
    [InlineData("missing = ['']", 1)]
    [InlineData("missing = []", 0)]
    [InlineData("where = 'y > 0'", 0)]
    public void A_marker_is_doubted_until_the_file_settles_it(string key, int warnings) =>
        Assert.Equal(warnings, FitFiles.Load("t,y\n1,1\n2,2\n3,-999\n4,4\n5,5", Fit + key).Warnings.Count);
}
