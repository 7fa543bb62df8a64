using System.Text;
using CsCheck;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Tests.Tables;

public sealed class DataTableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly MatrixFiles _files;

    public DataTableTests() => _files = new MatrixFiles(_folder.Root);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_mix_of_the_usual_ways_of_saving_gives_the_same_numbers() => Assert.All(SavedTables.Mixes(), saved =>
    {
        List<string> warnings = [];
        AssertIsTheTable(TextTable.Parse(UserFile.Decode(saved.Bytes, "data"), "data", warnings.Add));
        Assert.Empty(warnings);
    });

    [Theory]
    [InlineData("\"t\" \"y\"", "\"{i}\" {t} {y}")]
    [InlineData("\"t\",\"y\"", "\"{i}\",{t},{y}")]
    [InlineData("Operator,Ann\nTemperature,25\n\nt,y", "{t},{y}")]
    [InlineData("2024\nt,y", "{t},{y}")]
    [InlineData("sep=;\nt;y;", "{t};{y};")]
    [InlineData("t,y\ns,mg/L", "{t},{y}")]
    [InlineData("t (s),y [V]", "{t},{y}")]
    [InlineData("t (s)   y (V)", "{t}   {y}")]
    [InlineData("% t y", "  {t}  {y}")]
    [InlineData("#,t,y", "{i},{t},{y}")]
    [InlineData("t,y\n#9,9", "{t},{y}")]
    [InlineData("|   t |   y |\n|----:|----:|", "| {t} | {y} |")]
    [InlineData("note,t,y,gap", "\"say \"\"{i}\"\", twice\",{t},{y},")]
    public void What_surrounds_the_numbers_is_passed_over(string head, string row)
    {
        AssertIsTheTable(Read(SavedTables.Text(head, row)));
        Assert.Empty(_files.Warnings);
    }

    [Theory]
    [InlineData("n,t,y", "r{i},{t},{y}", "Total,5,1247.376", "line 7: 'Total' is taken for a summary")]
    [InlineData("t,y", "{t},{y}", "\nSource: lab book", "line 8: 'Source: lab book'")]
    [InlineData("id,t,y\n#7,9,9", "s{i},{t},{y}", "", "line 2 is passed over as a comment")]
    [InlineData("n,t,y\n\"5 in,9,9", "{i}\",{t},{y}", "", "line 2: a quoted cell runs on")]
    [InlineData("t,y,450,500,550", "{t},{y},1,2,3", "", "line 1 holds numbers, but is taken for the header")]
    [InlineData("t\ty", "{i}\t{t}\t{y}", "", "first column is taken for an index")]
    [InlineData("t,y\nfortnights,furlongs", "{t},{y}", "", "line 2 is taken for a row of units")]
    public void A_line_that_could_be_a_row_is_passed_over_with_a_warning(string head, string row, string foot, string warning)
    {
        AssertIsTheTable(Read(SavedTables.Text(head, row) + foot));
        Assert.Contains(warning, Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("t,y\n1,2\n3,4\n5,7\n9,13", 4, "line 5 holds the sums of the rows above it")]
    [InlineData("0,1\n0.5,2\n1,3", 3, "pandas")]
    public void A_row_that_could_be_something_else_is_kept_with_a_warning(string text, int rows, string warning)
    {
        Assert.Equal(rows, Read(text).Rows);
        Assert.Contains(warning, Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("t,y\n1.5,\n2,3\n4,5", "line 2, column 'y': the cell is empty")]
    [InlineData("t,y\n1.5,2\n2,3.5\n4", "line 4, column 'y': the cell is empty")]
    [InlineData("t,y\n$1.5,$2\n2,3\n4,5", "line 2, column 't': '$1.5'")]
    [InlineData("n,t,y\nA,-,-\nB,2,3\nC,4,5", "line 2, column 't': '-'")]
    [InlineData("t,y\n1.5,2\n2,3\nn/a,n/a", "line 4, column 't': 'n/a'")]
    [InlineData("t,y\n1.5,2\n#DIV/0!,3\n4,5", "line 3, column 't': '#DIV/0!'")]
    [InlineData("t,y\n1.5,2\n\nt,y\n3,4", "line 4, column 't'")]
    [InlineData("t,y\n1,\"1,234.5\"\n2,3", "thousands mark")]
    [InlineData("t\ty\n1\t1,234\n2\t3", "could mark decimals or thousands")]
    [InlineData("t;y\n1,5;1.234\n2;3", "could mark decimals or thousands")]
    [InlineData("t,y\n0,10,25\n0,5,6,125\n1,3,5", "write decimals with a point")]
    [InlineData("t,y\n2024-01-05,1\n2024-01-06,2", "a date or a time")]
    [InlineData("t,y,y\n1,2,3", "several columns that 'y' could mean")]
    [InlineData("time,y\n1.5,2", "no column 't'; its columns are time, y")]
    [InlineData("t,0,0.5,1\ny,3,4,5", "transpose")]
    [InlineData("\"t,y\"\n\"1.5,2\"", "no quotes round a row")]
    [InlineData("id,t,y\n#1,2,3", "line 2 is a comment")]
    [InlineData("{\"t\": [1, 2]}", "JSON")]
    [InlineData("t,y\n", "holds no numbers")]
    public void A_fault_is_named_where_it_is(string text, string phrase) =>
        Expect.Refusal(() => AssertIsTheTable(Read(text)), "data.csv", phrase);

    [Fact]
    public void Names_that_are_also_units_stay_names_under_a_title() =>
        Assert.Equal(["V", "I"], Read("Diode,\nV,I\n0.1,2\n0.2,3").Headers);

    [Fact]
    public void The_exact_name_wins_over_one_in_another_case()
    {
        DataTable table = Read("T,t,Flow rate (l/s)\n1,2,3");
        Assert.Equal([0, 1, 2], ((string[])["T", "t", "flow_rate"]).Select(table.Find));
    }

    [Fact]
    public void An_encoding_that_cannot_be_told_gets_a_warning()
    {
        _folder.Write("old.csv", Encoding.Latin1.GetBytes("t,Größe\n1.5,2"));
        Assert.Equal(["t", "Größe"], _files.ReadTable("old.csv").Headers);
        Assert.Contains("Windows-1252, which gives 'Größe' on line 1", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Wildcards_give_files_in_natural_order()
    {
        foreach (string name in (string[])["run10.csv", "run2.csv", "Run1.CSV", "._run2.csv", "notes.txt"])
            _folder.Write($"runs/{name}", "1");
        Assert.Equal(["runs/Run1.CSV", "runs/run2.csv", "runs/run10.csv"], _files.Expand("runs/*.csv"));
        Expect.Refusal(() => _files.Expand("runs/*.xlsx"), "No file matches");
    }

    [Fact]
    public void A_long_table_is_read_whole_and_one_past_the_limit_is_refused()
    {
        DataTable table = Read($"t,y\n{string.Concat(Enumerable.Range(0, 100_000).Select(row => $"{row},0.5\n"))}");
        Assert.Equal(Enumerable.Range(0, 100_000).Select(row => (double)row), table.Numbers(0));

        _folder.Write("long.csv", $"t,y\n{string.Concat(Enumerable.Repeat("1,2\n", 2 * Grid.RowLimit))}");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Refusal(() => _files.ReadTable("long.csv"), "limit of 1,000,000 rows");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Slow]
    [Fact]
    public void One_spoilt_cell_never_costs_a_row_silently()
    {
        string[] spoils = ["", "x", "NaN", "-", "$3", "3 kg", "#N/A", "1.2.3", "<5", "?", "m", "\"", "2O", "(2)", "[3]", "1,234.5"];
        var cases = Gen
            .Select(Gen.Int[1, 6], Gen.Int[0, 6], Gen.Int[0, 1], Gen.OneOf(spoils), Gen.OneOf(",", ";", "\t", " "));
        Expect.ForAll(cases, 3000, sample =>
        {
            (int rows, int row, int column, string spoil, string separator) = sample;
            string[][] cells = [.. Enumerable.Range(0, rows + 1)
                .Select(i => (string[])[$"{i + 1}", rows % 2 == 0 ? $"{i}.25" : "1"])];
            cells[row % cells.Length][column] = spoil;
            string text = $"t{separator}y\n{string.Join('\n', cells.Select(line => string.Join(separator, line)))}";

            List<string> warnings = [];
            Exception? failure = Record.Exception(() =>
            {
                DataTable table = TextTable.Parse(text, "data", warnings.Add);
                table.ToMatrix([table.Find("t"), table.Find("y")]);
            });
            Assert.True(failure is InvalidInputException || (failure is null && warnings.Count > 0), text);
        });
    }

    [Slow]
    [Fact]
    public void Random_text_is_read_or_refused_but_never_crashes()
    {
        string[] pieces = ["1", "0", "2.5", "t", "x1", "lower", "upper", "Total", "s", "(", "sep=", .. ",,;|\"' \t\n\n\n\r-#[$".Select(c => $"{c}")];
        Expect.ForAll(Gen.OneOf(pieces).Array[0, 30].Select(parts => string.Concat(parts)), 5000, text =>
        {
            var source = TableSource.OfText(text, "fuzz");
            Action[] readings =
            [
                () => source.Table(_ => { }).Numbers(0),
                () => PointsTable.Read(source, ["x1", "x2"], _ => { }),
                () => PointsTable.Read(source, ["t", "s"], _ => { }),
                () => BoundsTable.Read(source, null, _ => { }),
            ];
            Assert
                .All(readings.Select(Record.Exception), failure => Assert.True(failure is null or InvalidInputException, $"{failure}"));
        });
    }

    private static void AssertIsTheTable(DataTable table)
    {
        double[] t = table.Numbers(table.Find("t")), y = table.Numbers(table.Find("y"));
        Assert.Equal(SavedTables.T, t);
        Assert.Equal(SavedTables.Y, y);
    }

    private DataTable Read(string text) => _files.ReadTable(_folder.Write("data.csv", text));
}
