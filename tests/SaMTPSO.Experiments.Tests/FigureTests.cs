using System.Text;
using System.Xml.Linq;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Reports.Figures;
using SaMTPSO.Experiments.Reports.Latex;
using SaMTPSO.Experiments.Storage;
using SkiaSharp;
using static System.FormattableString;

namespace SaMTPSO.Experiments.Tests;

/// <summary>The figures and tables that are meant for print.</summary>
public sealed class FigureTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_task_is_drawn_under_a_name_of_its_own_and_the_released_files_keep_theirs()
    {
        IEnumerable<string> rows =
            from task in Enumerable.Range(1, 11).Select(t => Invariant($"My fit/{t}")).Concat(["温度", "压力"])
            from algorithm in "AB"
            select $"10,9,{task},{algorithm},1\n20,{(algorithm == 'A' ? '1' : '2')},{task},{algorithm},1\n";
        string file =
            _folder.Write("in.csv", $"EvaluationCount,Values,FunctionID,AlgorithmID,RunID\n{string.Concat(rows)}");
        ReportFiles.Write(
            Report.Of([file], baseline: null), _folder.Root, warn: _ => { }, TestContext.Current.CancellationToken);

        string[] summaries = ["summary-ranks", "summary-tests"];
        string[] prints = [.. Enumerable.Range(1, 11).Select(t => Invariant($"my-fit-task-{t}-best")),
            "problem-task-1-best", "problem-task-1-2-best", .. summaries];
        IEnumerable<string> expected = prints.SelectMany(name => (string[])[$"{name}.pdf", $"{name}.svg"])
            .Concat(Enumerable.Range(1, 13).Select(number => Invariant($"{number:D3}")).Concat(summaries)
                .Select(name => $"{name}.png"));
        Assert.Equal(expected.Order(), Directory.GetFiles(_folder.PathOf("figures")).Select(Path.GetFileName).Order());

        var svg = XElement.Load(_folder.PathOf("figures/my-fit-task-11-best.svg"));
        Assert.Equal("251pt", svg.Attribute("width")?.Value);
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "text" or "image");
        Assert.Matches(
            @"/MediaBox \[0 0 251 \d+\]", File.ReadAllText(_folder.PathOf("figures/summary-ranks.pdf"), Encoding.Latin1));
    }

    [Fact]
    public void A_legend_shows_every_entry_within_its_edges_however_many_and_long_they_are()
    {
        var random = new Random(24);
        for (int trial = 0; trial < 12; trial++)
        {
            (int, string)[] entries = [.. Enumerable.Range(0, random.Next(1, 30))
                .Select(c => (c, random.GetString("Wi-= mx", random.Next(0, 10 * trial))))];
            Drawing legend = Legend.Of(entries, Drawing.ColumnWidth);
            AssertStaysWithin(legend);

            // Every entry has a line in its column's colour.
            using var picture = SKBitmap.Decode(legend.Png());
            SKColor[] pixels = picture.Pixels;
            foreach ((SKColor colour, int count) in entries.CountBy(entry => new SeriesStyle(entry.Item1).Colour))
            {
                Assert.True(
                    pixels.Count(pixel => pixel == colour) >= 10 * count, $"Trial {trial} lacks an entry in {colour}.");
            }
        }
    }

    [Fact]
    public void The_first_seventy_columns_differ_without_their_colours()
    {
        Assert.Distinct(Enumerable.Range(0, 70).Select(column => Shape(column, withLine: true)));
        Assert.Distinct(Enumerable.Range(0, 10).Select(column => Shape(column, withLine: false)));

        static string Shape(int column, bool withLine)
        {
            var style = new SeriesStyle(column);
            var drawing = new Drawing(40, 10, pen =>
            {
                style.Line(pen, [new(0, 5), new(withLine ? 40 : 0, 5)]);
                style.Marker(pen, new SKPoint(20, 5));
            });
            IEnumerable<XElement> parts = XElement.Parse(Encoding.UTF8.GetString(drawing.Svg())).Descendants();
            return string.Concat(parts.Select(part => $"{part.Attribute("d")}{part.Attribute("fill")?.Value == "white"}"));
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(1e308, -1e308)]
    [InlineData(1e300, 5e-324)]
    [InlineData(-1004.750000001, -1004.750000002)]
    [InlineData(double.NaN, double.NaN)]
    public void A_chart_of_any_values_stays_within_its_edges(double first, double last)
    {
        TaskRecord[] runs = [new("", 1, false, last, 0, 0, [new(1, first, 0, 0), new(2_000_000_000, last, 1, 1)])];
        foreach ((_, Drawing drawing) in new TaskCharts([("a", runs)]).Apart(new string('W', 90)))
        {
            AssertStaysWithin(drawing);
            Assert.DoesNotMatch("(?i)nan|inf", Encoding.UTF8.GetString(drawing.Svg()));
        }
    }

    [Fact]
    public void A_longer_column_from_a_file_does_not_stretch_the_charts_that_leave_it_out()
    {
        (string, TaskRecord[]) ours = ("ours", Runs(end: 1_000, share: 0.5)), theirs = ("theirs", Runs(100_000, double.NaN));
        Assert.Equal(Shares(new([ours])), Shares(new([ours, theirs])));

        static TaskRecord[] Runs(long end, double share) =>
            [new("t", 2, false, 1, share, share, [new(10, 3, share, share), new(end / 2, 2, share, share), new(end, 1, share, share)])];

        static byte[][] Shares(TaskCharts charts) => [.. charts.Apart("t").Skip(1).Select(chart => chart.Drawing.Png())];
    }

    [Fact]
    public void A_table_of_any_shape_is_split_into_parts_that_fit_and_lose_nothing()
    {
        var random = new Random(24);
        for (int trial = 0; trial < 60; trial++)
        {
            int labels = random.Next(1, 5), columns = labels + random.Next(0, 25), longest = random.Next(1, 120);
            Cell[][] rows = [.. Enumerable.Range(0, 3)
                .Select(_ => Texts().Select((text, c) => new Cell(text) { Mark = c < labels ? null : "+" }).ToArray())];
            TablePart[] parts = TableFit.Parts(new Table(Texts(), labels, rows), width: 510);

            Assert.All(parts, part => Assert.InRange(part.Width, 0, 510.01));
            Assert.Equal(Enumerable.Range(labels, columns - labels),
                parts.SelectMany(part => part.Columns.Skip(labels), (_, column) => column.Index));
            foreach (((int index, float width), string[] lines) in parts.SelectMany(
                part => part.Columns.Zip(part.LinesOf(1))))
            {
                Assert.Equal(rows[1][index].Text.Split(' ')
                    .SelectMany(word => word), lines.SelectMany(line => line.Split(' ')).SelectMany(word => word));
                Assert.All(lines, line => Assert.InRange(TableFit.WidthOf(line), 0, width));
            }

            string[] Texts() =>
                [.. Enumerable.Range(0, columns).Select(_ => random.GetString("0123W漢i-e ", random.Next(longest)))];
        }
    }

    /// <summary>Draws it in the middle of a larger sheet, whose margins must stay white.</summary>
    private static void AssertStaysWithin(Drawing drawing)
    {
        const int Margin = 10;
        var sheet = new Drawing(
            drawing.Width + (2 * Margin), drawing.Height + (2 * Margin), pen => pen.Place(drawing, Margin, Margin));
        using var picture = SKBitmap.Decode(sheet.Png());
        var inside = new SKRectI(2 * Margin, 2 * Margin, picture.Width - (2 * Margin), picture.Height - (2 * Margin));
        int width = picture.Width;
        Assert.DoesNotContain(picture.Pixels.Index(), pixel => pixel.Item != SKColors.White
            && !inside.Contains(pixel.Index % width, pixel.Index / width));
    }
}
