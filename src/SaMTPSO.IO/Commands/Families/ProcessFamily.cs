using System.ComponentModel;
using System.Diagnostics;

namespace SaMTPSO.IO.Commands.Families;

/// <summary>
/// A running program with every process that it starts. A crash cuts the links from parent to child, so they are kept
/// in something that outlasts it: a process group, or a job object on Windows.
/// </summary>
internal abstract class ProcessFamily
{
    public abstract Stream Input { get; }

    public abstract Stream Output { get; }

    public abstract Stream Error { get; }

    /// <summary>Of the program itself, once it has exited; null if the system has not kept it.</summary>
    public abstract int? ExitCode { get; }

    /// <summary>Whether the system has stopped it for using the terminal, which only our own group may do.</summary>
    public virtual bool WantsTerminal => false;

    /// <summary>Throws a <see cref="Win32Exception"/> if the program cannot be started.</summary>
    public static ProcessFamily Start(ProcessStartInfo start) =>
        OperatingSystem.IsWindows() ? new JobObject(start) : new ProcessGroup(start);

    /// <summary>Whether the program itself exits within this time.</summary>
    public abstract bool WaitForExit(TimeSpan time);

    /// <summary>
    /// Ends them all, whether or not the program is still running. Any thread may call it, and again.
    /// </summary>
    public abstract void Kill();

    /// <summary>Finds the descendants of a living program that have left its group or job.</summary>
    protected static void KillTree(int id)
    {
        try
        {
            using var root = Process.GetProcessById(id);
            root.Kill(entireProcessTree: true);
        }
        catch (Exception gone) when (gone is ArgumentException or InvalidOperationException or AggregateException
            or Win32Exception)
        {
        }
    }
}
