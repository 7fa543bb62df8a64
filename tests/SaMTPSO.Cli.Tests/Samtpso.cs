using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

internal sealed record Outcome(int Code, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Succeeded);

    /// <summary>The output, having checked the exit code.</summary>
    public string Succeeded => Code == 0 ? Output : throw new InvalidOperationException($"Exit {Code}: {Error}");

    /// <summary>Exit 2, no output, and one line that holds the phrase.</summary>
    public void IsRefusal(string phrase)
    {
        Assert.Equal((2, ""), (Code, Output));
        Assert.Contains(phrase, Assert.Single(Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }
}

/// <summary>Runs the command, in this process or in one of its own. <c>more</c> is for arguments that may hold spaces.</summary>
internal static class Samtpso
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, Tools.Executable("samtpso"));

    public static Outcome Run(string line, params string[] more) => Run(terminal => terminal, line, more);

    public static Outcome Run(Func<Terminal, Terminal> adjust, string line, params string[] more)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int code = App.Run(Arguments(line, more), adjust(new Terminal(output, error, CancellationToken.None)));
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public static Outcome Pipe(string input, string line, params string[] more) =>
        Run(terminal => terminal with { OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(input)) }, line, more);

    /// <summary>A null variable is removed from the environment, and PWD sets the working folder.</summary>
    public static Process Start(Dictionary<string, string?> variables, string line, params string[] more)
    {
        var start = new ProcessStartInfo(Program, Arguments(line, more))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = variables.GetValueOrDefault("PWD"),
        };
        foreach ((string name, string? value) in variables)
        {
            if (value is null)
                start.Environment.Remove(name);
            else
                start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The command did not end.");
            }

            return new Outcome(process.ExitCode, output.Result, error.Result);
        }
    }

    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), $"Gave up waiting for {what}.");
    }

    private static string[] Arguments(string line, string[] more) => [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];
}
