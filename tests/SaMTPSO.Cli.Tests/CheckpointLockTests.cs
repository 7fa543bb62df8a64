using System.Diagnostics;
using SaMTPSO.IO;

namespace SaMTPSO.Cli.Tests;

/// <summary>A checkpoint serves one command at a time.</summary>
public class CheckpointLockTests
{
    [Theory]
    [InlineData("state")]
    [InlineData("state.2")]
    public void A_checkpoint_in_use_is_refused_until_it_is_free_and_no_lock_is_left(string held)
    {
        using var folder = new ScratchFolder();
        using (new Checkpoint(folder.PathOf(held), Assert.Fail).Lock())
            Run().IsRefusal($"{held}' is in use");

        _ = Run().Succeeded;
        Assert.Equal(["state", "state.2"], Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order());

        Outcome Run() => Samtpso.Run("run demo:related --generations 2 --runs 2 --checkpoint", folder.PathOf("state"));
    }

    [External]
    [Fact]
    public void A_second_solve_is_refused_by_any_name_and_resumes_once_the_first_is_killed()
    {
        const string Solve = "solve --evaluations 200";
        using var program = new LoggingProgram("if len(open('log.txt').readlines()) == 100: time.sleep(600)");
        string state = program.Folder.PathOf("state"), link = program.Folder.PathOf("elsewhere/link");
        Links.Symbolic(link, state);
        Process first = Samtpso.Start([], Solve, program.Path, "--checkpoint", state);
        Samtpso.WaitUntil(() => program.Points.Length == 100, "the program to hang");
        Outcome[] others =
            [.. new[] { state, link }.Select(name => Samtpso.Run(Solve, program.Path, "--checkpoint", name))];
        first.Kill();
        first.Finish();

        Assert.All(others, other => other.IsRefusal("is in use by another run"));
        Assert.Equal(100, program.Points.Length);
        Outcome resumed = Samtpso.Run(Solve, program.Path, "--checkpoint", state);
        Assert.Equal((0, "Resuming"), (resumed.Code, resumed.Error.Split(' ')[0]));
        Assert.Empty(Directory.GetFiles(program.Folder.Root, "*.lock"));
    }
}
