using System.Diagnostics;

namespace SaMTPSO.Testing;

/// <summary>Programs outside the project that some tests need. CI installs them all, and fails on a skip.</summary>
internal static class Tools
{
    public static void SkipWithout(params string[] programs)
    {
        ExternalAttribute.Require(string.Join(", ", programs));
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (string program in programs)
            Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, Executable(program)))), $"Needs {program} on the PATH.");
    }

    /// <summary>A program's file name on this system.</summary>
    public static string Executable(string program) => OperatingSystem.IsWindows() ? $"{program}.exe" : program;

    public static void SkipWithoutSlurm()
    {
        SkipWithout("slurmctld", "slurmd", "munged", "ip");
        bool isolated = Environment.IsPrivilegedProcess && Run(new("unshare", ["--net", "true"])).Code == 0;
        Assert.SkipUnless(isolated, "Needs root, for a private network namespace.");
    }

    /// <summary>Runs a program to its end, and returns its exit code and all that it printed.</summary>
    public static (int Code, string Output) Run(ProcessStartInfo start)
    {
        if (!Path.IsPathRooted(start.FileName))
            SkipWithout(start.FileName);

        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output + error.Result);
    }

    public static string Output(string program, params string[] arguments) => Output(new ProcessStartInfo(program, arguments));

    public static string Output(ProcessStartInfo start)
    {
        (int code, string output) = Run(start);
        Assert.True(code == 0, $"{start.FileName} exited with {code}: {output}");
        return output.Trim();
    }
}
