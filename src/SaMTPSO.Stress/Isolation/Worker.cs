using System.Runtime.InteropServices;

namespace SaMTPSO.Stress.Isolation;

/// <summary>The child process's side: it does a job's parts in order, and reports each as it ends.</summary>
internal static partial class Worker
{
    /// <summary>Names the <see cref="Mailbox"/>.</summary>
    public const string FolderVariable = "SAMTPSO_STRESS_FOLDER";

    public static int Run(Action<PartRun> stress)
    {
        var mailbox = new Mailbox(Environment.GetEnvironmentVariable(FolderVariable)!);
        StressJob job = mailbox.ReadJob();
        using Trail trail = mailbox.OpenTrail();
        var stop = new CancellationTokenSource();

        // Ctrl-C reaches every process of a terminal, and is the supervisor's to act on.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, context => context.Cancel = true);
        new Thread(() => StopAtEndOfInput(stop)) { IsBackground = true }.Start();
        CrashQuietly();
        for (int part = job.Skip; part < job.Parts.Count && !stop.IsCancellationRequested; part++)
            mailbox.Report(part, new PartRun(job, part, trail, stop.Token).Do(stress));
        return 0;
    }

    /// <summary>The input ends when the supervisor closes it, or dies.</summary>
    private static void StopAtEndOfInput(CancellationTokenSource stop)
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        stop.Cancel();
        Thread.Sleep(Supervisor.Grace);
        Environment.Exit(0);
    }

    /// <summary>A crash is an expected outcome here, so it gets no core dump and no dialog.</summary>
    private static void CrashQuietly()
    {
        const int NoDialogs = 3, CoreSize = 4;
        _ = OperatingSystem.IsWindows() ? SetErrorMode(NoDialogs) : SetLimit(CoreSize, [0, 0]);
    }

    [LibraryImport("kernel32")]
    private static partial int SetErrorMode(int mode);

    [LibraryImport("libc", EntryPoint = "setrlimit")]
    private static partial int SetLimit(int resource, ReadOnlySpan<ulong> limits);
}
