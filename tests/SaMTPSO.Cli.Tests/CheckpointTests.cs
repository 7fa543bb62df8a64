using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SaMTPSO.Cli.Tests;

public class CheckpointTests
{
    private const string Solve = "solve --evaluations 400 --json";
    private const string Crash = "if x > 9: os._exit(3)";

    /// <summary>On so small a budget, in two dimensions.</summary>
    private const int LargestGeneration = 6;

    [External]
    [Theory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void Stopped_at_random_moments_it_ends_with_the_same_bits_and_repeats_at_most_a_generation_each_time(string signal)
    {
        const int Stops = 5;
        using LoggingProgram whole = new(Crash), broken = new($"time.sleep(0.002)\n    {Crash}");
        string state = broken.Folder.PathOf("state");
        var random = new Random(1);
        for (int stop = 1; stop <= Stops; stop++)
        {
            int moment = (70 * stop) - random.Next(60);
            Process solve = Samtpso.Start([], Solve, broken.Path, "--checkpoint", state);
            Samtpso.WaitUntil(() => broken.Points.Length >= moment || solve.HasExited, "the next moment");
            Tools.Run(new("sh", ["-c", $"kill -{signal} {solve.Id}"]));
            solve.Finish();
        }

        Outcome resumed = Samtpso.Run(Solve, broken.Path, "--checkpoint", state);
        Assert.Contains("Resuming", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(Bits(Samtpso.Run(Solve, whole.Path)), Bits(resumed));
        Assert.InRange(broken.Points.Length - whole.Points.Length, 0, Stops * LargestGeneration);
    }

    [External]
    [Fact]
    public void An_outage_that_stops_the_solve_is_not_kept()
    {
        using LoggingProgram whole = new(), down = new("if 100 <= len(open('log.txt').readlines()) < 140: sys.exit('no licence')");
        string[] arguments = [down.Path, "--checkpoint", down.Folder.PathOf("state")];
        Assert.Equal(1, Samtpso.Run(Solve, arguments).Code);
        Assert.Equal(Bits(Samtpso.Run(Solve, whole.Path)), Bits(Samtpso.Run(Solve, arguments)));
    }

    [Fact]
    public void A_solve_that_a_time_limit_paused_goes_on_without_one()
    {
        using var folder = new ScratchFolder();
        string[] arguments = [Path.Combine(Checkout.Root, "examples", "fit", "decay.toml"), "--checkpoint", folder.PathOf("state")];
        Assert.Contains("same command again", Samtpso.Run("solve --time-limit 1e-6", arguments).Succeeded, StringComparison.Ordinal);
        Assert.Equal(Bits(Samtpso.Run("solve --json", arguments[0])), Bits(Samtpso.Run("solve --json", arguments)));
    }

    [External]
    [Fact]
    public void A_finished_solve_is_printed_again_with_no_evaluation_and_each_run_has_its_own_file()
    {
        using var program = new LoggingProgram();
        string[] arguments = [program.Path, "--runs", "2", "--checkpoint", program.Folder.PathOf("state")];
        string first = Bits(Samtpso.Run(Solve, arguments));
        Assert.Equal((first, 800), (Bits(Samtpso.Run(Solve, arguments)), program.Points.Length));
        Assert.Equal(["state", "state.2"], Directory.GetFiles(program.Folder.Root, "state*").Select(Path.GetFileName).Order());
    }

    [External]
    [Fact]
    public void A_changed_problem_or_a_file_of_another_kind_is_refused_and_left_as_it_is()
    {
        using var program = new LoggingProgram();
        string state = program.Folder.PathOf("state");
        _ = Samtpso.Run(Solve, program.Path, "--checkpoint", state).Succeeded;
        byte[] saved = File.ReadAllBytes(state);
        string notes = program.Folder.Write("notes.txt", "These are somebody's notes on the model.");

        Samtpso.Run("solve --evaluations 500", program.Path, "--checkpoint", state).IsRefusal("saved with evaluations 400");
        Samtpso.Run(Solve, program.Path, "--checkpoint", program.Path).IsRefusal("which this command reads");
        Samtpso.Run(Solve, program.Path, "--checkpoint", notes).IsRefusal("not a saved state");
        Samtpso.Run(Solve, program.Path, "--checkpoint", program.Folder.Root).IsRefusal("it is a folder");
        File.AppendAllText(program.Folder.PathOf("model.py"), "\n# another model");
        Samtpso.Run(Solve, program.Path, "--checkpoint", state).IsRefusal("its program has changed");
        Assert.Equal(saved, File.ReadAllBytes(state));
        Assert.Equal(400, program.Points.Length);
    }

    [External]
    [Fact]
    public void On_a_full_disk_it_goes_on_and_the_checkpoint_keeps_a_whole_generation()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full.");

        // From the 100th point, whatever is written beside the checkpoint finds no space. At the 300th, the solve is killed.
        using LoggingProgram whole = new(), filling = new(string.Join("\n    ",
            "points = len(open('log.txt').readlines())",
            "if 100 <= points < 300 and not os.path.lexists('state.draft'): os.symlink('/dev/full', 'state.draft')",
            "if points == 300: os.kill(os.getppid(), signal.SIGKILL); sys.exit()"));
        string[] arguments = [filling.Path, "--checkpoint", filling.Folder.PathOf("state")];
        Outcome full = Samtpso.Start([], Solve, arguments).Finish();
        Assert.Contains("No space left", Assert.Single(full.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);

        Assert.Equal(Bits(Samtpso.Run(Solve, whole.Path)), Bits(Samtpso.Run(Solve, arguments)));
        Assert.InRange(filling.Points.Length - whole.Points.Length, 201, 200 + LargestGeneration);
    }

    private static string Bits(Outcome outcome) => Regex.Replace(outcome.Succeeded, "\"seconds\":[^,]*", "");
}
