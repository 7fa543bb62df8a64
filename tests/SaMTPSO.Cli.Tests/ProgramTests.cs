using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using SaMTPSO.IO.Commands;

namespace SaMTPSO.Cli.Tests;

/// <summary>Programs that are slow, crash, hang or are noisy.</summary>
public class ProgramTests
{
    [External]
    [Theory]
    [InlineData("os._exit(3)", "", "exited with code 3")]
    [InlineData("time.sleep(600)", "timeout = 2", "did not answer within 2 s")]
    [InlineData("print('diverged', flush=True)", "", "answered 'diverged'")]
    public void A_point_that_fails_is_named_and_counted_and_the_solve_goes_on(string fault, string keys, string cause)
    {
        using var program = new LoggingProgram($"if x > 8.5: {fault}", keys);
        Outcome outcome = Samtpso.Run("solve --evaluations 300 --json", program.Path);
        double[] failing = [.. program.Points.Select(point => double.Parse(point.Split(' ')[0], CultureInfo.InvariantCulture)).Where(x => x > 8.5)];
        JsonElement task = Task(outcome);
        Assert.Equal((failing.Length, failing.Length + 1), (task.GetProperty("failures").GetInt32(), program.Processes));
        Assert.Equal(failing[0], task.GetProperty("failedPoints")[0].GetProperty("x")[0].GetDouble());
        Assert.Equal(program.Points.Length, Run(outcome).GetProperty("evaluations").GetInt32());
        Assert.InRange(task.GetProperty("best").GetDouble(), 0, 1e-12);
        Assert.All([failing[0].ToString(CultureInfo.InvariantCulture), cause], phrase => Assert.Contains(phrase, outcome.Error, StringComparison.Ordinal));
    }

    [External]
    [Fact]
    public void Many_failures_in_a_row_stop_it_with_the_best_so_far()
    {
        using var program = new LoggingProgram("if len(open('log.txt').readlines()) > 30: sys.exit('the licence has run out')");
        Outcome outcome = Samtpso.Run("solve --json", program.Path);
        Assert.Equal((1, 30 + 40), (outcome.Code, program.Points.Length));
        Assert.Matches("40 points in a row.*the licence has run out", outcome.Error);
        Assert.InRange(Task(outcome with { Code = 0 }).GetProperty("best").GetDouble(), 0, 100);
    }

    [External]
    [Theory]
    [InlineData("solve --evaluations 300")]
    [InlineData("run --generations 6")]
    public void Copies_and_batches_give_the_same_result_and_there_is_one_copy_unless_asked(string line)
    {
        using LoggingProgram one = new(), three = new(keys: "copies = 3"), batched = new(keys: "batch = 4");
        string result = Task(Samtpso.Run($"{line} --json --threads 4", one.Path)).GetRawText();
        Assert.Equal(result, Task(Samtpso.Run($"{line} --json", three.Path)).GetRawText());
        Assert.Equal(result, Task(Samtpso.Run($"{line} --json --copies 2", batched.Path)).GetRawText());
        Assert.Equal((1, 3, 2), (one.Processes, three.Processes, batched.Processes));
    }

    [External]
    [Fact]
    public void Copies_and_batches_meet_the_same_failures()
    {
        using LoggingProgram one = new("if y < -7: os._exit(1)"), many = new("if y < -7: os._exit(1)", "copies = 2\nbatch = 3");
        JsonElement task = Task(Samtpso.Run("solve --evaluations 200 --json", one.Path));
        Assert.NotEqual(0, task.GetProperty("failures").GetInt32());
        Assert.Equal(task.GetRawText(), Task(Samtpso.Run("solve --evaluations 200 --json", many.Path)).GetRawText());
    }

    [External]
    [Theory]
    [InlineData("run", "")]
    [InlineData("solve", "")]
    [InlineData("solve", "constraints = ['x <= 10']")]
    public void A_time_limit_cuts_a_generation_short_and_keeps_what_it_had_found(string command, string keys)
    {
        using var program = new LoggingProgram("if len(open('log.txt').readlines()) == 4: time.sleep(600)", keys);
        JsonElement run = Run(Samtpso.Run($"{command} --time-limit 3 --json", program.Path));
        Assert.Equal(("time-limit", 3), (run.GetProperty("stop").GetString(), run.GetProperty("evaluations").GetInt32()));
        Assert.Equal(JsonValueKind.Number, run.GetProperty("tasks")[0].GetProperty("best").ValueKind);
    }

    [External]
    [Fact]
    public void A_noisy_solve_keeps_some_of_its_time_for_fresh_evaluations()
    {
        // The search hangs at its 50th point. The program is then started again for the fresh ones, and hangs after five.
        using var program = new LoggingProgram("if len(open('log.txt').readlines()) in (50, 56): time.sleep(600)", "noisy = true");
        Outcome outcome = Samtpso.Run("solve --time-limit 10 --json", program.Path);
        Assert.Equal(("time-limit", 5), (Run(outcome).GetProperty("stop").GetString(), Task(outcome).GetProperty("freshEvaluations").GetInt32()));
    }

    [External]
    [Fact]
    public void A_stray_number_on_standard_output_ends_the_solve_since_it_passes_for_an_answer()
    {
        using var program = new LoggingProgram("print(1)");
        Outcome outcome = Samtpso.Run("solve --evaluations 5000", program.Path);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("cannot be trusted", outcome.Error, StringComparison.Ordinal);
    }

    [External]
    [Theory]
    [InlineData("-nan(ind)")]
    [InlineData("-1.#INF00")]
    [InlineData("-Infinity")]
    public void A_value_that_is_not_finite_ranks_worst_and_stops_nothing(string spelling)
    {
        using var program = new LoggingProgram($"if x < 0: return '{spelling}'");
        JsonElement task = Task(Samtpso.Run("run --generations 3 --json", program.Path));
        Assert.Contains(program.Points, point => point.StartsWith('-'));
        Assert.InRange(task.GetProperty("x")[0].GetDouble(), 0, 10);
    }

    [External]
    [Theory]
    [InlineData("solve", 0, "An objective failed before any point had a finite value.")]
    [InlineData("run", 0, "An objective failed before any point had a finite value.")]
    [InlineData("run", 50, "An objective failed: the best so far is shown.")]
    public void A_best_so_far_is_promised_only_if_there_is_one(string command, int sound, string note)
    {
        using var program = new LoggingProgram(
            $"if len(open('log.txt').readlines()) > {sound}: print('hello', flush=True); time.sleep(600)");
        Assert.Contains(note, Samtpso.Run(command, program.Path).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_timeout_the_wait_follows_the_programs_own_pace()
    {
        var timeout = new AnswerTimeout(timeout: null);
        Assert.Equal((3_600, 12_000), (timeout.For(1).TotalSeconds, timeout.For(200).TotalSeconds));
        timeout.Note(points: 50, TimeSpan.FromSeconds(65));
        Assert.Equal((600, 1_300), (timeout.For(1).TotalSeconds, timeout.For(50).TotalSeconds));
        Assert.Equal(2, new AnswerTimeout(TimeSpan.FromSeconds(2)).For(50).TotalSeconds);
    }

    [External]
    [Fact]
    public void After_SIGTERM_the_trace_is_the_start_of_an_unbroken_runs()
    {
        using LoggingProgram whole = new(), stopped = new("if len(open('log.txt').readlines()) == 170: time.sleep(600)");
        _ = Samtpso.Run("run --generations 9", whole.Path, "--trace", whole.Folder.PathOf("t.csv")).Succeeded;
        Process run = Samtpso.Start([], "run --generations 9", stopped.Path, "--trace", stopped.Folder.PathOf("t.csv"));
        Samtpso.WaitUntil(() => stopped.Points.Length == 170, "the fourth generation");

        // As the timeout command does, it signals twice.
        Tools.Output("sh", "-c", $"kill -TERM {run.Id}; kill -TERM {run.Id}");
        Outcome outcome = run.Finish();
        Assert.Equal(130, outcome.Code);
        Assert.Contains("--checkpoint", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllLines(whole.Folder.PathOf("t.csv"))[..4], File.ReadAllLines(stopped.Folder.PathOf("t.csv")));
    }

    [External]
    [Fact]
    public void A_noisy_program_gets_a_mean_of_fresh_evaluations_if_it_says_so_and_otherwise_a_note()
    {
        const string Noise = "noise = random.Random(len(open('log.txt').read())).gauss(0, 10)";
        using LoggingProgram declared = new(Noise, "noisy = true"), undeclared = new(Noise);
        JsonElement task = Task(Samtpso.Run("solve --evaluations 1000 --json", declared.Path));
        Assert.Equal(100, task.GetProperty("freshEvaluations").GetInt32());
        Assert.Single(declared.Points[^100..].Distinct());
        Assert.Equal(1, task.GetProperty("standardError").GetDouble(), 0.4);
        Assert.Contains("noisy = true", Samtpso.Run("solve --evaluations 200", undeclared.Path).Succeeded, StringComparison.Ordinal);
    }

    private static JsonElement Run(Outcome outcome) => outcome.Json.GetProperty("runs")[0];

    private static JsonElement Task(Outcome outcome) => Run(outcome).GetProperty("tasks")[0];
}
