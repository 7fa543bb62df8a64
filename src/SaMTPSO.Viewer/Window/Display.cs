using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using SaMTPSO.IO;
using SaMTPSO.Viewer.Exports;

namespace SaMTPSO.Viewer.Window;

/// <summary>Finds out whether a window can open. Raylib crashes the process when it cannot, so a child process tries first.</summary>
internal static class Display
{
    /// <summary>The hidden command that the child runs.</summary>
    public const string ProbeCommand = "probe-display";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private static bool? ProbeSucceeded { get; set; }

    /// <summary>Null if a window can open; else what is missing.</summary>
    /// <param name="self">The program and arguments that start this program again.</param>
    /// <param name="variable">Reads an environment variable.</param>
    public static string? WhatIsMissing(IReadOnlyList<string> self, Func<string, string?> variable) =>
        Explain(variable, () => ProbeSucceeded ??= RunProbe(self));

    /// <summary>The same for a library, which cannot start its program again. Beyond what X tells, it trusts the driver.</summary>
    public static string? WhatIsMissingHere() => Explain(Environment.GetEnvironmentVariable, () => true);

    /// <summary>What the child does. Its exit code is the answer.</summary>
    public static int Probe()
    {
        new AppWindow(new Vector2(AppWindow.SmallestWidth, AppWindow.SmallestHeight), hidden: true).Dispose();
        return 0;
    }

    private static string? Explain(Func<string, string?> variable, Func<bool> windowOpens)
    {
        if (!OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture != Architecture.X64)
            return $"Raylib has no build for {RuntimeInformation.RuntimeIdentifier}; a window needs Linux or Windows on x64, or macOS";
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(variable("DISPLAY")))
            return "there is no display (DISPLAY is not set); use a desktop session or ssh -X";
        if ((NativeLibraries.WhyUnloadable("raylib", typeof(Raylib_cs.Raylib).Assembly) ?? Studio.WhatIsMissing()) is { } cause)
            return cause;
        if (!OperatingSystem.IsLinux())
            return windowOpens() ? null : "there is no desktop with OpenGL 3.3; install or update the graphics driver";

        return XServer.HasOpenGl() && windowOpens()
            ? null
            : $"display {variable("DISPLAY")} cannot be reached or has no OpenGL 3.3; check it, and install Mesa (on Debian, libgl1 and libgl1-mesa-dri)";
    }

    private static bool RunProbe(IReadOnlyList<string> self)
    {
        try
        {
            using Process child = Process.Start(new ProcessStartInfo(self[0], [.. self.Skip(1), ProbeCommand]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            child.BeginOutputReadLine();
            child.BeginErrorReadLine();
            if (child.WaitForExit(Patience))
                return child.ExitCode == 0;
            child.Kill();
            return false;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
