using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Cli.Tests;

/// <summary>Problem files, commands and the examples, from the outside.</summary>
public sealed class OwnProblemTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_library_example_finds_both_minima() =>
        Assert.Equal("bowl: 0.000000 at (1.000, 1.000)\nbanana: 0.000000 at (1.000, 1.000)", Tools.Output(Path.Combine(AppContext.BaseDirectory, "library")).ReplaceLineEndings("\n"));

    [Fact]
    public void The_formula_example_finds_both_minima_and_the_maximum() =>
        Assert.Equal([0, 0, 1], Tasks(Samtpso.Run("run --json", Example("formulas/valleys.toml"))).Select(task => task.GetProperty("best").GetDouble()), (a, b) => Math.Abs(a - b) < 1e-6);

    [Fact]
    public void The_table_gives_the_best_point_of_all_runs()
    {
        _folder.Write("peak.toml", "[[task]]\nformula = \"-(x - 1.25)^2 - (y + 3)^2\"\ndimension = 2\nbounds = [-5, 5]\nmaximize = true");
        Assert.Contains("1  1.25, -3\n", Samtpso.Run("run --runs 2", _folder.PathOf("peak.toml")).Succeeded.ReplaceLineEndings("\n"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_given_as_another_kind_says_how_to_open_it_whatever_its_format()
    {
        string lesson = Path.Combine(Checkout.Root, "src/SaMTPSO.Ui/Lessons/one-swarm.toml");
        string replay = Path.Combine(Checkout.Root, "tests/SaMTPSO.Viewer.Tests/Fixtures/format-2.replay");
        Samtpso.Run("run", lesson).IsRefusal("view --lesson FILE");
        Samtpso.Run("view --replay", lesson).IsRefusal("view --lesson FILE");
        Samtpso.Run("experiment --plan", lesson, "--out", _folder.PathOf("results")).IsRefusal("view --lesson FILE");
        Samtpso.Run("run", replay).IsRefusal("view --replay FILE");
        Samtpso.Run("view --lesson", replay).IsRefusal("view --replay FILE");
        Samtpso.Run("view --lesson", Example("formulas/valleys.toml")).IsRefusal("without --lesson");
    }

    [Fact]
    public void The_manuals_replay_arrives_at_its_bests()
    {
        _folder.Write("manual.replay", File.ReadAllText(Path.Combine(Checkout.Root, "docs/reference/debugging.md")).Split("```toml")[1].Split("```")[0]);
        Outcome outcome = Samtpso.Run(
            "view --json --replay", _folder.PathOf("manual.replay"), "--screenshot", _folder.PathOf("replay.png"));
        Assert.Equal(3824.381186643015, Tasks(outcome).Last().GetProperty("best").GetDouble());
    }

    [External]
    [Fact]
    public void The_Python_example_recovers_the_frequencies_behind_its_data()
    {
        Tools.SkipWithout("python3");
        Assert.Equal([6.2, 6.0, 5.8], Tasks(Samtpso.Run("run --json", Example("python/springs.toml"))).Select(task => task.GetProperty("x")[2].GetDouble()), (a, b) => Math.Abs(a - b) < 0.02);
    }

    [External]
    [Fact]
    public void The_READMEs_commands_work()
    {
        string readme = File.ReadAllText(Path.Combine(Checkout.Root, "README.md"));
        _folder.CopyIn(Example("fit"), "examples/fit");
        _folder.CopyIn(Example("variants"), "examples/variants");
        string[] commands = [.. readme.Split('\n').Where(line => line.StartsWith("samtpso ", StringComparison.Ordinal)).Select(line => line[8..].Split('#')[0].Trim())];
        Assert.InRange(commands.Length, 5, 20);
        using var display = new VirtualDisplay();
        foreach (string command in commands)
        {
            // Each is cut short in the way that its own options allow.
            string brief = command.Split(' ')[0] switch
            {
                "view" => "--screenshot shot.png",
                "stress" => "--only sphere --seconds 0.1",
                "run" or "explain" => "--generations 20",
                "solve" => "--evaluations 500",
                _ => "--dry-run",
            };
            Outcome outcome = Samtpso.Start(new() { ["DISPLAY"] = display.Name, ["PWD"] = _folder.Root }, $"{command} {brief}").Finish();
            Assert.True(outcome.Code == 0, $"{command}: {outcome.Error}");
        }
    }

    [External]
    [Theory]
    [InlineData("samtpso-s1")]
    [InlineData("sremto")]
    public void A_command_gives_the_same_bits_as_the_same_formula_with_one_batch_a_generation(string algorithm)
    {
        string formula = _folder.Write("formula.toml", "[[task]]\nformula = \"x*x + y\"\ndimension = 2\nbounds = [-1, 2]\nname = \"model\"");
        string line = $"run --generations 30 --particles 3000 --json --algorithm {algorithm}";
        Assert.Equal(Tasks(Samtpso.Run(line, formula))[0].GetRawText(), Tasks(Samtpso.Run(line, Model("pass")))[0].GetRawText());
        Assert.Equal(30, Batches);
        AssertNoChildIsLeft();
    }

    [External]
    [Theory]
    [InlineData("raise ValueError('the model blew up')", "exited with code 1 before it answered", "the model blew up")]
    [InlineData("log('stuck'); time.sleep(600)", "did not answer within 3 s", "stuck")]
    [InlineData("log('oh'); print('Converged!', flush=True)", "answered 'Converged!', but must print one line of 50 numbers", "oh")]
    [InlineData("log('short'); points.pop()", "must print one line of 50 numbers", "short")]
    [InlineData("log('flood'); [sys.stdout.write('1 ' * 9999) for _ in iter(int, 1)]", "must print one line", "flood")]
    public void A_command_that_goes_wrong_is_named_with_its_last_words_and_the_best_so_far_is_kept(string fault, string cause, string lastWords)
    {
        Outcome outcome = Samtpso.Run("run --json", Model($"if batch == 5: {fault}", "timeout = 3"));
        Assert.Equal(1, outcome.Code);
        string message = Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.All(["Task 'model' failed", cause, lastWords], phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
        JsonElement run = JsonElement.Parse(outcome.Output).GetProperty("runs")[0];
        Assert.Equal(("failed", 5), (run.GetProperty("stop").GetString(), run.GetProperty("generations").GetInt32()));
        Assert.InRange(run.GetProperty("tasks")[0].GetProperty("best").GetDouble(), -1, 0);
        AssertNoChildIsLeft();
    }

    [External]
    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_ends_a_hung_command_and_its_own_children(string signal)
    {
        Process run = Samtpso.Start([], "run", Model("if batch == 2: note(subprocess.Popen(['sleep', '600']).pid); time.sleep(600)"));
        Samtpso.WaitUntil(() => File.Exists(_folder.PathOf("pids")) && File.ReadAllLines(_folder.PathOf("pids")).Length == 2, "the command to hang");
        Tools.Output("sh", "-c", $"kill -{signal} {run.Id}");
        Outcome outcome = run.Finish();
        Assert.Equal((130, true), (outcome.Code, outcome.Output.Contains("Interrupted: the best so far", StringComparison.Ordinal)));
        AssertNoChildIsLeft();
    }

    [External]
    [Fact]
    public void A_command_is_started_without_a_shell_and_only_to_be_solved()
    {
        string file = _folder.Write("shell.toml", "[[task]]\ncommand = [\"touch proof; true\"]\ndimension = 1\nbounds = [0, 1]");
        Outcome outcome = Samtpso.Run("run", file);
        Assert.Contains("cannot be started", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("no finite value found", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("No command was run", Samtpso.Run("problems", Model("pass")).Succeeded, StringComparison.Ordinal);
        Assert.False(File.Exists(_folder.PathOf("proof")) || File.Exists(_folder.PathOf("pids")));
    }

    [External]
    [Fact]
    public void The_viewer_asks_before_a_dropped_command_and_never_calls_it_to_paint_or_replay()
    {
        using var driver = new Driver("demo:single");
        string file = Model("points = [[x + random.random(), y] for x, y in points]", header: "generations = 40\n");
        Drop(driver, file);
        Assert.Contains("python3 model.py", driver.Canvas.Words, StringComparison.Ordinal);
        driver.Click("Do not start");
        Assert.False(File.Exists(_folder.PathOf("pids")));

        Drop(driver, file);
        driver.Click("Start");
        double[] end = [.. driver.Run.Tasks[0].Positions];
        driver.Press("D", "Home", "Right", "Right", "Left", "End", "W");
        Assert.Equal(end, driver.Run.Tasks[0].Positions);
        Assert.Equal((40, 40), (driver.Generation, Batches));

        string replay = Directory.GetFiles(driver.Folder.Root).Single();
        Samtpso.Run("view --replay", replay, "--screenshot", _folder.PathOf("shot.png")).IsRefusal("add --allow-commands");
        using var other = new Driver("demo:single");
        Drop(other, replay);
        Assert.Equal((Popup.Question, 40), (other.Options.Popup, Batches));
    }

    [Fact]
    public void Saving_a_problem_reloads_it_and_a_mistake_keeps_the_last_good_one()
    {
        using var driver = new Driver("demo:single");
        Drop(driver, Save("x + y"));
        Assert.Equal(0, driver.Run.Tasks[0].BestValue, 1e-9);
        Save("x + y +");
        driver.Settle();
        Assert.Contains("live.toml, line 3: in the formula at column 8", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Equal(0, driver.Run.Tasks[0].BestValue, 1e-9);
        Save("x + y + 5");
        driver.Settle();
        Assert.Equal(5, driver.Run.Tasks[0].BestValue, 1e-9);

        string Save(string formula) => _folder.Write("live.toml", $"generations = 99\n[[task]]\nformula = \"{formula}\"\ndimension = 2\nbounds = [0, 1]");
    }

    [Slow]
    [Theory]
    [InlineData("dimension", "10,000,000 numbers")]
    [InlineData("loops", "1,000,000 steps")]
    [InlineData("nesting", "nest at most 16 deep")]
    [InlineData("unpacked", "80 MiB")]
    public void Input_past_a_limit_is_refused_under_a_memory_cap(string limit, string phrase)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            zlib.Write([14, 0, 0, 0, 0, 0, 0, 0x40, .. new byte[1 << 20]]);
        _folder.Write("bomb.mat", [.. new byte[124], 0, 1, .. "IM"u8, 15, 0, 0, 0, .. BitConverter.GetBytes((int)packed.Length), .. packed.ToArray()]);
        string file = _folder.Write("large.toml", limit switch
        {
            "dimension" => string.Concat(Enumerable.Repeat("[[task]]\nfunction = \"sphere\"\ndimension = 2000\nrotation = \"random\"\n", 50)),
            "loops" => "[[task]]\nformula = \"sum(i, 1, n, sum(j, 1, n, atan(x[i] * x[j])))\"\ndimension = 100000\nbounds = [0, 1]",
            "nesting" => $"name = {new string('[', 500_000)}",
            _ => "[[task]]\nfunction = \"sphere\"\ndimension = 2\nshift = \"bomb.mat\"",
        });
        Samtpso.Start(new() { ["DOTNET_GCHeapHardLimit"] = "10000000" }, "run", file).Finish().IsRefusal(phrase);
    }

    private int Batches => File.ReadAllText(_folder.PathOf("batches")).Length;

    private static string Example(string path) => Path.Combine(Checkout.Root, "examples", path);

    private static JsonElement[] Tasks(Outcome outcome) => [.. outcome.Json.GetProperty("runs")[0].GetProperty("tasks").EnumerateArray()];

    private static void Drop(Driver driver, string path)
    {
        driver.Frame(new Input { DroppedFile = path });
        driver.Settle();
    }

    /// <summary>A command for x² + y that notes its process and its batches, and runs one line of the test's before it answers.</summary>
    private string Model(string line, string keys = "", string header = "")
    {
        Tools.SkipWithout("python3");
        _folder.Write("model.py", $"""
            import os, random, subprocess, sys, time
            def log(text): print(text, file=sys.stderr, flush=True)
            def note(pid): print(pid, file=open("pids", "a"), flush=True)
            note(os.getpid())
            for batch, header in enumerate(iter(sys.stdin.readline, ""), 1):
                points = [[float(word) for word in sys.stdin.readline().split()] for _ in range(int(header.split()[0]))]
                print(end=".", file=open("batches", "a"), flush=True)
                {line}
                print(*(x * x + y for x, y in points), flush=True)
            """);
        return _folder.Write("model.toml", $"{header}[[task]]\nname = \"model\"\ncommand = [\"python3\", \"model.py\"]\ndimension = 2\nbounds = [-1, 2]\n{keys}");
    }

    /// <summary>A process that has ended may linger as a zombie where nothing reaps orphans.</summary>
    private void AssertNoChildIsLeft()
    {
        foreach (string pid in File.ReadAllLines(_folder.PathOf("pids")))
            Samtpso.WaitUntil(() => Tools.Run(new("ps", ["-o", "stat=", "-p", pid])).Output.Trim() is "" or ['Z', ..], $"process {pid} to end");
    }
}
