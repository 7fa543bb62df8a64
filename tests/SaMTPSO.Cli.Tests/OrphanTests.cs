using System.Diagnostics;

namespace SaMTPSO.Cli.Tests;

/// <summary>However a program ends, the processes that it started end too.</summary>
[External]
public class OrphanTests
{
    /// <summary>A shell starts the child and exits, so no chain of parents leads to it.</summary>
    private const string StartChild = "os.system('sleep 300 </dev/null & echo $! >>children.txt')";

    private const string Hang = "time.sleep(300)";

    [Theory]
    [InlineData("os._exit(3)", "", "solve", 20)]
    [InlineData("return 'nonsense'", "batch = 1", "run", 1)]
    [InlineData(Hang, "timeout = 5", "run", 1)]
    [InlineData(Hang, "", "run --time-limit 5", 1)]
    [InlineData("pass", "", "run --particles 3 --generations 1", 3)]
    public void After_a_crash_a_timeout_or_a_normal_end(string then, string keys, string line, int children)
    {
        using var program = new LoggingProgram($"{StartChild}; {then}", keys);
        Samtpso.Run(line, program.Path);
        Assert.Equal(children, Children(program).Length);
        WaitForEnd(program);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 130)]
    [InlineData("HUP", 129)]
    [InlineData("KILL", 137)]
    public void After_a_signal_to_the_command(string signal, int code)
    {
        using var program = new LoggingProgram($"{StartChild}; {Hang}");
        Process solve = StartAndWaitForChild(program);
        Signal(solve, signal);
        Assert.Equal(code, solve.Finish().Code);
        WaitForEnd(program);
    }

    [Theory]
    [InlineData("os._exit(3)")]
    [InlineData(Hang)]
    public void When_the_program_makes_a_session_of_its_own(string then)
    {
        using var program = new LoggingProgram($"os.setsid(); {StartChild}; {then}", "timeout = 5");
        Samtpso.Run("run", program.Path);
        Assert.Single(Children(program));
        WaitForEnd(program);
    }

    [Fact]
    public void Suspending_the_command_suspends_them_until_it_goes_on()
    {
        using var program = new LoggingProgram($"{StartChild}; {Hang}");
        Process solve = StartAndWaitForChild(program);
        string child = Children(program)[0];
        Signal(solve, "TSTP");
        Samtpso.WaitUntil(() => (StateOf(child), StateOf($"{solve.Id}")) == ('T', 'T'), "both to stop");
        Signal(solve, "CONT");
        Samtpso.WaitUntil(() => StateOf(child) != 'T', "the child to go on");
        Signal(solve, "INT");
        Assert.Equal(130, solve.Finish().Code);
    }

    [Fact]
    public void A_child_has_a_moment_to_finish_after_the_program()
    {
        using var program =
            new LoggingProgram("globals()['logger'] = os.popen('cat >/dev/null; echo done >last.txt', 'w')");
        _ = Samtpso.Run("run --particles 1 --generations 1", program.Path).Succeeded;
        Assert.Equal("done\n", File.ReadAllText(program.Folder.PathOf("last.txt")));
    }

    [Fact]
    public void A_program_that_is_stopped_for_using_the_terminal_fails_at_once()
    {
        using var program = new LoggingProgram("os.kill(0, signal.SIGTTIN)");
        Assert.Contains("tried to use the terminal", Samtpso.Run("run", program.Path).Error, StringComparison.Ordinal);
    }

    private static Process StartAndWaitForChild(LoggingProgram program)
    {
        Process solve = Samtpso.Start([], "solve", program.Path);
        Samtpso.WaitUntil(() => Children(program).Length > 0, "the child");
        return solve;
    }

    private static void Signal(Process process, string name) => Tools.Output("sh", "-c", $"kill -{name} {process.Id}");

    private static string[] Children(LoggingProgram program) =>
        program.Folder.PathOf("children.txt") is var path && File.Exists(path) ? File.ReadAllLines(path) : [];

    private static char? StateOf(string id) =>
        Tools.Run(new("ps", ["-o", "stat=", "-p", id])).Output.Trim() is [char state, ..] ? state : null;

    /// <summary>In a container, nothing may collect a dead orphan.</summary>
    private static void WaitForEnd(LoggingProgram program) =>
        Samtpso.WaitUntil(() => Children(program).All(child => StateOf(child) is null or 'Z'), "the children to end");
}
