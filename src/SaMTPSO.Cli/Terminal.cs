using SaMTPSO.Cli.Output;

namespace SaMTPSO.Cli;

/// <summary>Everything that a command may know about the process around it, so that tests can run commands without one.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Progress and errors.</param>
/// <param name="Interruption">Set by Ctrl-C or SIGTERM.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, CancellationToken Interruption)
{
    public bool ErrorIsScreen { get; init; }

    /// <summary>As when the program is double-clicked.</summary>
    public bool HasNoArguments { get; init; }

    public Func<Stream> OpenInput { get; init; } = () => Stream.Null;

    /// <summary>The program and arguments that start samtpso again: itself, or the dotnet host and its assembly.</summary>
    public static IReadOnlyList<string> Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "samtpso"
        ? [Environment.ProcessPath!]
        : [Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" ? Environment.ProcessPath! : "dotnet", Path.Combine(AppContext.BaseDirectory, "samtpso.dll")];

    /// <summary>Waits for the user, if the console would close with the program.</summary>
    public Action LetUserRead { get; init; } = () => { };

    /// <summary>Reads an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = _ => null;

    public void Warn(string message) => Error.WriteLine($"samtpso: warning: {Text.Printable(message)}");

    public void Warn(IEnumerable<string> messages)
    {
        foreach (string message in messages)
            Warn(message);
    }
}

internal static class ExitCode
{
    public const int Success = 0, Failure = 1, BadInput = 2, Interrupted = 130;
}
