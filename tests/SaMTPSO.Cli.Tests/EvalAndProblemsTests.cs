using System.Globalization;
using System.Text.Json;
using SaMTPSO.Simd;

namespace SaMTPSO.Cli.Tests;

public class EvalAndProblemsTests
{
    [External]
    [Fact]
    public void Eval_gives_the_reference_values_at_every_width_of_this_machine()
    {
        IEnumerable<JsonElement> rows = File.ReadLines(Path.Combine(Checkout.OfficialData, "values.jsonl")).Select(line => JsonElement.Parse(line));
        int matched = 0;
        foreach (IGrouping<string, JsonElement> task in rows.GroupBy(row => $"{row.GetProperty("problem")} --task {row.GetProperty("task")}"))
        {
            string points = string.Join('\n', task.Select(row => string.Join(' ', row.GetProperty("x").EnumerateArray())));
            foreach (SimdWidth width in Widths.Available)
            {
                string output = Samtpso.Pipe(points, $"eval {task.Key} --points - --simd {Names.Widths.Of(width)} --data", Checkout.OfficialData).Succeeded;
                foreach ((JsonElement row, string line) in task.Zip(output.Split('\n')))
                {
                    Expect.Close(row.GetProperty("value").GetDouble(), double.Parse(line, CultureInfo.InvariantCulture), 1e-9, task.Key);
                    matched++;
                }
            }
        }

        Assert.Equal(189 * Widths.Available.Count(), matched);
    }

    [Fact]
    public void Eval_prints_only_values_and_says_beside_them_that_the_data_is_a_stand_in()
    {
        Outcome outcome = Samtpso.Pipe($"{Point("0")}\n{Point("20")}", "eval cec17:4 --task 2 --points -");
        Assert.Equal("10000\n10000\n", outcome.Succeeded);
        Assert.Contains("stand-in", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Eval_names_what_is_wrong()
    {
        Samtpso.Pipe("1 2 3", "eval cec17:4 --task 2 --points -").IsRefusal("line 1: it has 3 numbers, but a point of sphere has 50");
        Samtpso.Pipe($"\n\n{Point("101")}", "eval cec17:4 --task 2 --points -").IsRefusal("line 3: coordinate 1 is 101");
        Samtpso.Pipe(Point("nan"), "eval cec17:4 --task 2 --points -").IsRefusal("'nan' is not a finite number");
        Samtpso.Pipe(Point("0"), "eval cec17:4 --task 3 --points -").IsRefusal("from 1 to 2");
        Samtpso.Run("eval cec17:4 --task 1 --points absent.csv").IsRefusal("no such file");
        Samtpso.Run("eval cec17:4 --task 1").IsRefusal("--points");
    }

    [Fact]
    public void Problems_lists_the_suites_and_describes_one()
    {
        string list = Samtpso.Run("problems").Succeeded;
        Assert.All(["cec17:9", "ni-ls", "five:9", "wcci20:10"], name => Assert.Contains(name, list, StringComparison.Ordinal));
        Assert.Matches(@"2 +sphere +50 +-100 to 100 +shifted +0\.8\d +1\.00", Samtpso.Run("problems cec17:4 --samples 20000").Succeeded);
        Assert.Contains("most like", Samtpso.Run("problems wcci20:1 --samples 100").Succeeded, StringComparison.Ordinal);
    }

    private static string Point(string coordinate) => string.Join(',', Enumerable.Repeat(coordinate, 50));
}
