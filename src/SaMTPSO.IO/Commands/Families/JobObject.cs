using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SaMTPSO.IO.Commands.Families;

/// <summary>
/// A program on Windows, in a job that ends when its handle closes, and so also if this process dies.
/// </summary>
internal sealed class JobObject : ProcessFamily
{
    private readonly Lock _gate = new();
    private readonly Process _process;
    private readonly SafeFileHandle _job = CreateJob();

    public JobObject(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;

        // This fails if the program has ended already, or jobs are forbidden here. Its tree can still be killed.
        _ = AssignProcessToJobObject(_job, _process.SafeHandle);
    }

    public override Stream Input => _process.StandardInput.BaseStream;

    public override Stream Output => _process.StandardOutput.BaseStream;

    public override Stream Error => _process.StandardError.BaseStream;

    public override int? ExitCode => _process.ExitCode;

    public override bool WaitForExit(TimeSpan time) => _process.WaitForExit(time);

    public override void Kill()
    {
        lock (_gate)
        {
            if (!_process.HasExited)
                KillTree(_process.Id);
            _job.Dispose();
        }
    }

    private static SafeFileHandle CreateJob()
    {
        // The flags are the fifth word of JOBOBJECT_EXTENDED_LIMIT_INFORMATION.
        const int ExtendedLimits = 9, FlagsAt = 4, KillOnClose = 0x2000;
        int[] limits = new int[Environment.Is64BitProcess ? 36 : 28];
        limits[FlagsAt] = KillOnClose;

        SafeFileHandle job = CreateJobObjectW(security: 0, name: 0);
        _ = SetInformationJobObject(job, ExtendedLimits, limits, limits.Length * sizeof(int));
        return job;
    }

    [DllImport("kernel32")]
    private static extern SafeFileHandle CreateJobObjectW(nint security, nint name);

    [DllImport("kernel32")]
    private static extern bool SetInformationJobObject(SafeFileHandle job, int kind, int[] information, int size);

    [DllImport("kernel32")]
    private static extern bool AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);
}
