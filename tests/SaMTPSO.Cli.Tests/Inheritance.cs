using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SaMTPSO.Cli.Tests;

/// <summary>Keeps the habits of the shell that runs the tests from the programs that the tests start.</summary>
internal static partial class Inheritance
{
    private const int InterruptSignal = 2;
    private const nint DefaultHandler = 0, IgnoringHandler = 1;

    private static readonly string[] Prefixes = ["SAMTPSO_", "DISPLAY", "SLURM_", "SBATCH_", "PYTHON"];

    [ModuleInitializer]
    public static void Renounce()
    {
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            if (Prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
                Environment.SetEnvironmentVariable(name, null);
        }

        // A script's background job ignores Ctrl-C, and so would every program below it.
        if (!OperatingSystem.IsWindows() && HandlerOf(InterruptSignal) == IgnoringHandler)
            _ = SetHandler(InterruptSignal, DefaultHandler);
    }

    private static unsafe nint HandlerOf(int signal)
    {
        // A struct sigaction starts with its handler, on Linux and macOS alike.
        nint* action = stackalloc nint[64];
        return ReadAction(signal, replacement: null, action) == 0 ? action[0] : DefaultHandler;
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static unsafe partial int ReadAction(int signal, nint* replacement, nint* current);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetHandler(int signal, nint handler);
}
