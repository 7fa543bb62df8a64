using System.ComponentModel;
using System.Runtime.InteropServices;

namespace SaMTPSO.IO.Commands.Families;

/// <summary>The C library's calls for processes on Linux and macOS. .NET cannot start one in another group.</summary>
internal static class Posix
{
    public const string Shell = "/bin/sh";

    public const int Kill = 9, TerminalInput = 21, TerminalOutput = 22;

    public static readonly int Stop = OperatingSystem.IsLinux() ? 19 : 17;
    public static readonly int Continue = OperatingSystem.IsLinux() ? 18 : 19;

    /// <summary>In words of eight bytes: more than any C library needs for either of the opaque structures.</summary>
    private const int StructureSize = 128;

    /// <summary>Starts a program, and returns its id.</summary>
    /// <param name="words">Its full path, and its arguments.</param>
    /// <param name="environment">Each variable as NAME=value.</param>
    /// <param name="folder">Where it runs.</param>
    /// <param name="group">The process group that it joins, or 0 to lead a new one.</param>
    /// <param name="streams">Its standard input, output and error.</param>
    public static int Spawn(
        string[] words, IEnumerable<string> environment, string folder, int group, SafeHandle[] streams)
    {
        const short SetGroup = 2;
        long[] actions = GC.AllocateArray<long>(StructureSize, pinned: true);
        long[] attributes = GC.AllocateArray<long>(StructureSize, pinned: true);
        Check(posix_spawn_file_actions_init(actions));
        Check(posix_spawnattr_init(attributes));
        try
        {
            Check(posix_spawnattr_setflags(attributes, SetGroup));
            Check(posix_spawnattr_setpgroup(attributes, group));
            foreach ((int number, SafeHandle stream) in streams.Index())
                Check(posix_spawn_file_actions_adddup2(actions, (int)stream.DangerousGetHandle(), number));
            if (!TryChangeFolder(actions, folder))
                words = [Shell, "-c", "cd \"$0\" && exec \"$@\"", folder, .. words];

            Check(posix_spawn(out int id, words[0], actions, attributes, [.. words, null], [.. environment, null]));
            return id;
        }
        finally
        {
            _ = posix_spawnattr_destroy(attributes);
            _ = posix_spawn_file_actions_destroy(actions);
        }
    }

    /// <summary>To a process, or by the negative of its id to a group. One that has gone is no error.</summary>
    public static void Signal(int id, int signal) => _ = kill(id, signal);

    public static bool MayExecute(string path) => File.Exists(path) && access(path, mode: 1) == 0;

    /// <summary>
    /// What has become of a child since the last look. Once it is seen to have ended, its id is free.
    /// </summary>
    public static ChildState Poll(int id)
    {
        const int WithoutWaitingAndIfStopped = 3, Stopped = 0x7F;
        int found = waitpid(id, out int status, WithoutWaitingAndIfStopped);
        int signal = status & 0x7F, code = (status >> 8) & 0xFF;
        return found switch
        {
            0 => default,

            // As a container's first process, .NET collects every child itself.
            < 0 => new ChildState { HasEnded = true },
            _ when signal == Stopped => new ChildState { StoppedBy = code },
            _ => new ChildState { HasEnded = true, ExitCode = signal == 0 ? code : 128 + signal },
        };
    }

    /// <summary>Before 2.29, glibc has no way to.</summary>
    private static bool TryChangeFolder(long[] actions, string folder)
    {
        try
        {
            Check(posix_spawn_file_actions_addchdir_np(actions, folder));
            return true;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    private static void Check(int error)
    {
        if (error != 0)
            throw new Win32Exception(error);
    }

    [DllImport("libc", BestFitMapping = false)]
    private static extern int posix_spawn(
        out int id, string path, long[] actions, long[] attributes, string?[] words, string?[] environment);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_init([In, Out] long[] actions);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_adddup2([In, Out] long[] actions, int from, int to);

    [DllImport("libc", BestFitMapping = false)]
    private static extern int posix_spawn_file_actions_addchdir_np([In, Out] long[] actions, string folder);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_destroy([In, Out] long[] actions);

    [DllImport("libc")]
    private static extern int posix_spawnattr_init([In, Out] long[] attributes);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setflags([In, Out] long[] attributes, short flags);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setpgroup([In, Out] long[] attributes, int group);

    [DllImport("libc")]
    private static extern int posix_spawnattr_destroy([In, Out] long[] attributes);

    [DllImport("libc")]
    private static extern int waitpid(int id, out int status, int options);

    [DllImport("libc")]
    private static extern int kill(int id, int signal);

    [DllImport("libc", BestFitMapping = false)]
    private static extern int access(string path, int mode);
}

/// <summary>A child's news. <paramref name="StoppedBy"/> is a signal, or 0.</summary>
internal readonly record struct ChildState(bool HasEnded, int? ExitCode, int StoppedBy);
