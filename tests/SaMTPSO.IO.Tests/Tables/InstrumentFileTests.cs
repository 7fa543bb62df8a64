using CsCheck;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.ProblemFiles;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Tests.Tables;

/// <summary>Made-up files in the shapes that instruments write. In them, ~ is a tab and @ stands for the rows.</summary>
public sealed class InstrumentFileTests : IDisposable
{
    private const string Gamry = """
        EXPLAIN
        TAG~EISPOT
        TITLE~LABEL~Made up~Test &Identifier
        NOTES~NOTES~1~&Notes...
        VDC~POTEN~1.00000E-001~F~DC &Voltage (V)
        OCVCURVE~TABLE~2
        ~Pt~T~Vf~Over
        ~#~s~V vs. Ref.~bits
        ~0~0.25~-0.21~...a
        ~1~0.5~-0.22~...a
        EOC~QUANT~-0.22~Open Circuit (V)
        ZCURVE~TABLE
        ~Pt~Time~Freq~Zreal~IERange
        ~#~s~Hz~ohm~#
        @
        """;

    private const string LabView = """
        LabVIEW Measurement~
        Writer_Version~2
        Separator~Tab
        ***End_of_Header***~
        ~
        Channels~1~
        Samples~5~
        Date~2024/03/01~
        X_Dimension~Time~
        X0~0.0000000000000000E+0~
        Delta_X~0.500000~
        ***End_of_Header***~~
        X_Value~Voltage~Comment
        @
        """;

    private readonly ScratchFolder _folder = new();
    private readonly MatrixFiles _files;

    public InstrumentFileTests() => _files = new MatrixFiles(_folder.Root);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Gamry, "~{i}~{i}~{t}~{y}~9", "Freq", "Zreal", 13)]
    [InlineData(LabView, "{t}~{y}", "X_Value", "Voltage", 13)]
    [InlineData("ZPLOT2 ASCII\n  Data Points:  5\n  Freq(Hz)~Ampl~Z'(a)\nEnd Comments\n@", "{t}~0.01~{y}", "Freq", "Z'(a)", 3)]
    [InlineData("EC-Lab ASCII FILE\nNb header lines : 5\nEi (V)   0.100\n\nmode~time/s~Ewe/V~\n@", "2~{t}~{y}", "time", "Ewe", 5)]
    [InlineData("Model,MSO\nSample Interval,0.5\nRecord Length,5\n,\nTIME,CH1\n@", "{t},{y}", "TIME", "CH1", 5)]
    [InlineData("Time;Channel A\n(ms);(V)\n\n@", "{t};{y}", "Time", "Channel A", 1)]
    [InlineData("Boxcar width: 0\nnm~Counts\n>>>>>Begin Spectral Data<<<<<\n@", "{t}~{y}", "nm", "Counts", 2)]
    [InlineData("# Made up\n#\n#  year  mean  days\n@", "  {t}  {y}  -1", "year", "mean", 3)]
    [InlineData("#YY  WSPD GST  PRES\n#yr  knot knot inHg\n@", "{t}  {y} 9.0  30.1", "YY", "WSPD", 1)]
    [InlineData("[Setup]\ngain,offset,lag\n1,2,3\n4,5,6\n\n[Data]\nt,y\n@\n[Peaks]\nat,height,area\n1,2,3", "{t},{y}", "t", "y", 7)]
    [InlineData("# a b c\n1 2 3\n4 5 6\n\n# t y\n@", "{t} {y}", "t", "y", 5)]
    public void An_export_is_read_with_no_warning(string shape, string row, string t, string y, int header)
    {
        AssertIsTheTable(Read(Fill(shape, row), t, y), t, y);
        AssertIsTheTable(Read(Fill(shape, row), t, y, header), t, y);
        Assert.Empty(_files.Warnings);
    }

    [Theory]
    [InlineData("TOA5,Site,CR1000\nSTAMP,RECORD,t,y\nTS,RN,Sec,Deg C\n,,Smp,Avg\n@", "2024-03-01 10:00,{i},{t},{y}", "line 4 is taken for units")]
    [InlineData("t y\nEnd Notes\n@", "{t} {y}", "line 2 is taken for units or a remark")]
    [InlineData("t,y\nScan 1\n@", "{t},{y}", "line 2 is taken for units or a remark")]
    [InlineData("t,y\n@\n[Comments]\nBandwidth,2\nScans,1", "{t},{y}", "line 8: '[Comments]' is taken for a summary or a note")]
    [InlineData("t,y\n@\nsensor lost,restarting\n7,8\n9,10", "{t},{y}", "line 8 is taken for the header of another table")]
    [InlineData("t,y\n@OVER,7\n\na,b,c\n1,2,3", "{t},{y}", "line 7 holds numbers, but is taken for a title")]
    [InlineData("id,t,y\n@Range,wide\nid,f,z\nA,1,2", "r{i},{t},{y}", "line 8 is taken for the header of another table")]
    [InlineData("7,8\n9,10\nt,y\n@", "{t},{y}", "line 2 holds numbers, but stands above the header")]
    public void What_could_have_been_a_row_is_left_out_with_a_warning(string shape, string row, string warning)
    {
        AssertIsTheTable(Read(Fill(shape, row)));
        Assert.Contains(_files.Warnings, given => given.Contains(warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("t,y\n1,2\n3,4\nt,y\n5,6", null, "under lines 1, 4; choose one, as with header = 1")]
    [InlineData("t,y\n1,2\n\ni,j,k,t,y\n1,2,3,4,5\n6,7,8,9,0", null, "under lines 1, 4")]
    [InlineData("# t y\n1 2\n# y t\n3 4", null, "under lines 1, 3")]
    [InlineData("a,b\n1,2\n3,4\n\nt,z\n5,6\n7,8", null, "(line 1 has a, b; line 5 has t, z)")]
    [InlineData("t,y\n1,2\nERR,OVER\n5,6", null, "line 3, column 't': 'ERR'")]
    [InlineData("t,y\n1,2\n\nOVER,OVER\n5,6", 1, "line 4, column 't': 'OVER'")]
    [InlineData("t,y,note\n1,2\nERR,OVER\n5,6,late", null, "line 3, column 't': 'ERR'")]
    [InlineData("t y\n1 2\nt reset\n5 6", null, "line 3, column 't': 't'")]
    [InlineData("n,t,y\nA,1,2\n\nA,ND,LOD\nB,5,6", null, "line 4, column 't': 'ND'")]
    [InlineData("t,y\n0.5,1\n1.5,2\n\nt;y\n1;2\n3;4", null, "under lines 1, 5")]
    [InlineData("t,y\n1,2\nPaused\n5,6", 1, "line 3, column 't': 'Paused'")]
    [InlineData("t,y\n1,2\n3,4\nabc,6", 1, "line 4, column 't': 'abc'")]
    [InlineData("t,y\n1.5,2,7\n3,4,7", null, "line 1 has 2 names for the 3 cells of line 2")]
    [InlineData("t,y\n1,5,2,5\n3,5,4,5", 1, "write decimals with a point")]
    [InlineData("t,y\n1.5,2,7\n3,4\n5,6,7", 1, "line 3: it has 2 cells")]
    [InlineData("t,y\n\n1,2", 2, "line 2 is empty, or has no numbers below it")]
    [InlineData("t,y\n1,2", 90, "line 90 is empty, or has no numbers below it")]
    public void A_doubt_is_refused_with_its_lines(string text, int? header, string phrase) =>
        Expect.Refusal(() => AssertIsTheTable(Read(text, header: header)), "data.txt", phrase);

    [Theory]
    [InlineData("t,y\n7,8\nt,y\n@t,y\n9,10", "{t},{y}", 3)]
    [InlineData("t,y,450\n@t,y,450\n7,8,9", "{t},{y},1", 1)]
    [InlineData("# t y\n@# t y\n7 8", "{t} {y}", 1)]
    [InlineData("\"Sweep\"\n\"  t    y   GD\"\n@", "{t}, {y}, 0", 2)]
    public void The_header_s_line_settles_it(string shape, string row, int header)
    {
        AssertIsTheTable(Read(Fill(shape, row), header: header));
        Assert.Empty(_files.Warnings);
    }

    [Fact]
    public void A_spectrum_without_names_is_read_from_between_its_settings()
    {
        string settings = string.Concat(Enumerable.Repeat("Bandwidth,2\n", 12));
        string text = Fill($"NPOINTS,5\nXYDATA\n@\n[Comments]\n{settings}", "{t},{y}");
        AssertIsTheTable(Read(text, "c1", "c2"), "c1", "c2");
        Assert.Contains("line 9: '[Comments]'", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_short_header_that_the_user_vouches_for_names_the_first_columns()
    {
        AssertIsTheTable(Read(Fill("month,t,y\n@", "m{i},{t},{y},-1"), header: 1));
        Assert.Contains("3 names for the 4 cells", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("# t y", 0)]
    [InlineData("# second run", 1)]
    public void Blocks_under_comments_stay_one_table(string comment, int warnings)
    {
        Assert.Equal([1, 3, 5], Read($"# t y\n1 2\n3 7\n\n{comment}\n5 6").Numbers(0));
        Assert.Equal(warnings, _files.Warnings.Count);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5)]
    public void Gaps_stay_cells_of_their_rows(int? header)
    {
        DataTable table = Read("a,b,c,d\n1,2,3,4\n\nRun\nn,t,y\nA,NA,NA\nB,,\nC,1,2\nD,NA,\nE,3,\nF,4,5\nG,NA,NA", header: header);
        Assert.Equal(["NA", "", "2", "", "", "5", "NA"], table.Texts(table.Find("y")));
    }

    [Fact]
    public void A_sheet_s_table_is_found_by_its_columns_or_its_row()
    {
        string book = Path.Combine(SavedTables.Folder, "stacked.xlsx");
        AssertIsTheTable(_files.ReadTable($"{book}:Different", Request("t", "y", header: null)));
        AssertIsTheTable(_files.ReadTable($"{book}:Alike", Request("t", "y", header: 7)));
        Assert.Empty(_files.Warnings);
        Expect.Refusal(() => _files.ReadTable($"{book}:Alike", Request("t", "y", header: null)), "under rows 2, 7");
    }

    [Fact]
    public void An_array_has_no_header_line() => Expect.Refusal(
        () => _files.ReadTable(Path.Combine(SavedTables.Folder, "named-records.npy"), Request("t", "y", header: 1)),
        "remove header");

    [Fact]
    public void Whatever_surrounds_a_table_its_rows_are_read_exactly()
    {
        string[] surroundings =
        [
            "", "Made up on 2024-03-01\n", "Gain~10\nOffset~0.5\n", "\nCAL\na~b~c\n1~2~3\n4~5~6\n", "\nf~z\n1.5~2\n3~4\n",
            $"\nREST\nPt~V~I~Q\n{string.Concat(Enumerable.Repeat("1~0.5~0.25~7\n", 310))}",
            string.Concat(Enumerable.Repeat("Setting: 4 of 9; fine, thanks\n", 310)),
        ];
        var cases = Gen.Select(
            Gen.OneOf(surroundings),
            Gen.OneOf("", "s~V\n", "End of notes here\n", "(s)~(V)\n---~---\n"),
            Gen.OneOf(surroundings),
            Gen.OneOf(",", ";", "\t", " "),
            Gen.Bool);
        Expect.ForAll(cases, 150, sample =>
        {
            (string above, string between, string below, string separator, bool isGiven) = sample;
            string text = SavedTables.Text($"{above}\nt~y\n{between}", "{t}~{y}") + $"\n{below}";
            TableRequest request = Request("t", "y", isGiven ? above.Count('\n') + 2 : null);
            TableChooser chooser = TextTable.Open(text.Replace("~", separator, StringComparison.Ordinal), "data");
            AssertIsTheTable(chooser.Choose(request, _ => { }));
        });
    }

    [Fact]
    public void A_stray_line_never_costs_a_row_silently()
    {
        string[] words = ["", "t", "y", "ERR", "lost", "NA", "7", "#"];
        var cases = Gen.Select(Gen.OneOf(words).Array[1, 4], Gen.Int[1, 6], Gen.OneOf(",", "\t", " "), Gen.Bool, Gen.Bool);
        Expect.ForAll(cases, 1000, sample =>
        {
            (string[] stray, int at, string separator, bool followsGap, bool isGiven) = sample;
            List<string> lines = [.. SavedTables.Text("t~y", "{t}~{y}").Split('\n')];
            lines.Insert(at, (followsGap ? "\n" : "") + string.Join('~', stray));
            string text = string.Join('\n', lines).Replace("~", separator, StringComparison.Ordinal);

            // A second header that names both columns begins a second table, and header chooses the first.
            bool isSecondTable = isGiven && stray.Contains("t") && stray.Contains("y");
            List<string> warnings = [];
            double[] read = [];
            Exception? failure = Record.Exception(() =>
            {
                DataTable table = TextTable.Open(text, "data").Choose(Request("t", "y", isGiven ? 1 : null), warnings.Add);
                read = table.Numbers(table.Find("y"));
            });
            bool hasEveryRow = !SavedTables.Y.Except(read).Any();
            bool isHonest = hasEveryRow || warnings.Count > 0 || isSecondTable;
            Assert.True(failure is InvalidInputException || (failure is null && isHonest), text);
        });
    }

    [Slow]
    [Fact]
    public void Random_text_is_read_or_refused_but_never_crashes()
    {
        string[] pieces = ["1", "2.5", "t", "y", "t,y\n", "t y\n", "1,2\n", "3 4\n", "NA", "s", .. ",,;\" \t\n\n\n#".Select(c => $"{c}")];
        Expect.ForAll(Gen.Select(Gen.OneOf(pieces).Array[0, 24], Gen.Int[0, 4]), 5000, sample =>
        {
            TableRequest request = Request("t", "y", sample.Item2 == 0 ? null : sample.Item2);
            Exception? failure = Record.Exception(
                () => TextTable.Open(string.Concat(sample.Item1), "fuzz").Choose(request, _ => { }).Numbers(0));
            Assert.True(failure is null or InvalidInputException, $"{failure}");
        });
    }

    private static string Fill(string shape, string row) => shape
        .Replace("@", SavedTables.Text("", row).TrimStart('\n'), StringComparison.Ordinal)
        .Replace('~', '\t');

    private static void AssertIsTheTable(DataTable table, string t = "t", string y = "y")
    {
        double[] ts = table.Numbers(table.Find(t)), ys = table.Numbers(table.Find(y));
        Assert.Equal(SavedTables.T, ts);
        Assert.Equal(SavedTables.Y, ys);
    }

    private static TableRequest Request(string t, string y, int? header) =>
        WantedTable.Of($"`{y}` = k * `{t}`", new(1) { Parameters = ["k"] }, header);

    private DataTable Read(string text, string t = "t", string y = "y", int? header = null) =>
        _files.ReadTable(_folder.Write("data.txt", text), Request(t, y, header));
}
