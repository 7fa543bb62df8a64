using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SaMTPSO.Viewer.Window;

/// <summary>Finds out whether a window can open. Raylib crashes the process when it cannot, so a child process tries first.</summary>
internal static class Display
{
    /// <summary>The hidden command that the child runs.</summary>
    public const string ProbeCommand = "probe-display";

    private const int NoRaylib = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private static int? Verdict { get; set; }

    /// <summary>Null if a window can open; else what is missing.</summary>
    /// <param name="self">The program and arguments that start this program again.</param>
    /// <param name="variable">Reads an environment variable.</param>
    public static string? WhatIsMissing(IReadOnlyList<string> self, Func<string, string?> variable) =>
        Explain(variable, () => Verdict ??= !OperatingSystem.IsLinux() || XServer.HasOpenGl() ? RunProbe(self) : -1);

    /// <summary>The same for a library, which cannot start its program again. It asks X itself, and elsewhere trusts the driver.</summary>
    public static string? WhatIsMissingHere() => Explain(Environment.GetEnvironmentVariable, () =>
    {
        if (!NativeLibrary.TryLoad("raylib", typeof(Raylib_cs.Raylib).Assembly, searchPath: null, out _))
            return NoRaylib;
        return !OperatingSystem.IsLinux() || XServer.HasOpenGl() ? 0 : -1;
    });

    /// <summary>What the child does. Its exit code is the answer.</summary>
    public static int Probe()
    {
        try
        {
            new AppWindow((AppWindow.SmallestWidth, AppWindow.SmallestHeight), hidden: true).Dispose();
            return 0;
        }
        catch (Exception exception) when (exception is DllNotFoundException or BadImageFormatException)
        {
            return NoRaylib;
        }
    }

    private static string? Explain(Func<string, string?> variable, Func<int> probe)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(variable("DISPLAY")))
            return "there is no display (DISPLAY is not set); use a desktop session, ssh -X or xvfb-run";

        return probe() switch
        {
            0 => null,
            NoRaylib => "Raylib has no build for this platform; the viewer needs Linux or Windows on x64, or macOS",
            _ when OperatingSystem.IsLinux() =>
                $"display {variable("DISPLAY")} cannot be reached or has no OpenGL 3.3; check it, and install Mesa (on Debian, libgl1 and libgl1-mesa-dri)",
            _ => "there is no desktop with OpenGL 3.3; install or update the graphics driver",
        };
    }

    private static int RunProbe(IReadOnlyList<string> self)
    {
        try
        {
            using Process child = Process.Start(new ProcessStartInfo(self[0], [.. self.Skip(1), ProbeCommand]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            child.BeginOutputReadLine();
            child.BeginErrorReadLine();
            if (child.WaitForExit(Patience))
                return child.ExitCode;
            child.Kill();
            return -1;
        }
        catch (Win32Exception)
        {
            return -1;
        }
    }
}
