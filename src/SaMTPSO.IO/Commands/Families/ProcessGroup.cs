using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace SaMTPSO.IO.Commands.Families;

/// <summary>A program on Linux or macOS, in a process group of its own.</summary>
/// <remarks>
/// A shell, the sentry, leads the group. It waits on a pipe that only this process holds, and kills the group when
/// that closes, so even SIGKILL here leaves nothing behind. It also leaves the program free to call <c>setsid</c>,
/// which a leader may not. On a system with no shell, the program leads the group itself.
/// </remarks>
[UnsupportedOSPlatform("windows")]
internal sealed class ProcessGroup : ProcessFamily
{
    private const string SentryScript = "trap '' HUP INT QUIT TERM TTIN TTOU; read line; kill -s KILL 0";

    /// <summary>
    /// On macOS a new pipe can be inherited for a moment, and another program would then hold it open.
    /// </summary>
    private static readonly Lock Starting = new();

    private static readonly ConcurrentDictionary<ProcessGroup, bool> Living = [];
    private static PosixSignalRegistration[]? JobControl;

    private readonly Lock _gate = new();
    private readonly AnonymousPipeServerStream _input, _output, _error, _lifeline;
    private readonly int? _sentry;
    private readonly int _program;
    private ChildState _state;

    public ProcessGroup(ProcessStartInfo start)
    {
        string[] words = [Find(start.FileName), .. start.ArgumentList];
        IEnumerable<string> environment = start.Environment.Select(variable => $"{variable.Key}={variable.Value}");
        lock (Starting)
        {
            JobControl ??= FollowJobControl();
            (_input, _lifeline) = (new(PipeDirection.Out), new(PipeDirection.Out));
            (_output, _error) = (new(PipeDirection.In), new(PipeDirection.In));
            AnonymousPipeServerStream[] pipes = [_input, _output, _error];
            try
            {
                _sentry = StartSentry(_lifeline);
                SafeHandle[] ends = [.. pipes.Select(pipe => pipe.ClientSafePipeHandle)];
                _program = Posix.Spawn(words, environment, start.WorkingDirectory, _sentry ?? 0, ends);
                Living[this] = true;
            }
            catch (Win32Exception)
            {
                DismissSentry();
                Array.ForEach(pipes, pipe => pipe.Dispose());
                throw;
            }
            finally
            {
                Array.ForEach([.. pipes, _lifeline], pipe => pipe.DisposeLocalCopyOfClientHandle());
            }
        }
    }

    public override Stream Input => _input;

    public override Stream Output => _output;

    public override Stream Error => _error;

    public override int? ExitCode => _state.ExitCode;

    public override bool WantsTerminal => _state.StoppedBy is Posix.TerminalInput or Posix.TerminalOutput;

    private int Group => _sentry ?? _program;

    public override bool WaitForExit(TimeSpan time) => SpinWait.SpinUntil(HasExited, time);

    public override void Kill()
    {
        lock (_gate)
        {
            if (!Living.TryRemove(this, out _))
                return;
            if (!HasExited())
                KillTree(_program);
            DismissSentry();
        }
    }

    /// <summary>
    /// Where .NET's own <see cref="Process"/> would: beside this program, here, and then on the PATH.
    /// </summary>
    private static string Find(string name)
    {
        const int NoSuchFile = 2;
        return Path.IsPathRooted(name)
            ? name
            : new[] { AppContext.BaseDirectory, Environment.CurrentDirectory }.Concat(Launcher.Here.SearchPath)
                .Select(folder => Path.Combine(Path.GetFullPath(folder), name))
                .FirstOrDefault(Posix.MayExecute) ?? throw new Win32Exception(NoSuchFile);
    }

    private static int? StartSentry(AnonymousPipeServerStream lifeline)
    {
        if (!Posix.MayExecute(Posix.Shell))
            return null;

        // It must not hold our own output open.
        using SafeHandle nowhere = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        SafeHandle[] streams = [lifeline.ClientSafePipeHandle, nowhere, nowhere];
        return Posix.Spawn([Posix.Shell, "-c", SentryScript], environment: [], folder: "/", group: 0, streams);
    }

    /// <summary>
    /// Ctrl-Z reaches only the terminal's own group, so it is passed on, and so is the end of the pause.
    /// </summary>
    private static PosixSignalRegistration[] FollowJobControl()
    {
        return
        [
            PosixSignalRegistration.Create(PosixSignal.SIGTSTP, _ =>
            {
                SignalAll(Posix.Stop);
                Posix.Signal(Environment.ProcessId, Posix.Stop);
            }),
            PosixSignalRegistration.Create(PosixSignal.SIGCONT, _ => SignalAll(Posix.Continue)),
        ];

        static void SignalAll(int signal)
        {
            foreach (ProcessGroup family in Living.Keys)
            {
                Posix.Signal(-family.Group, signal);

                // The sentry keeps watch through a pause.
                if (family._sentry is { } sentry)
                    Posix.Signal(sentry, Posix.Continue);
            }
        }
    }

    private bool HasExited()
    {
        lock (_gate)
        {
            ChildState news = _state.HasEnded ? default : Posix.Poll(_program);
            if (news == default)
                return _state.HasEnded;

            // The program may have led a group of its own. Later, that number could be another's.
            if (news.HasEnded)
                Posix.Signal(-_program, Posix.Kill);
            _state = news;
            return news.HasEnded;
        }
    }

    /// <summary>
    /// Kills the sentry with its group. Until the sentry is collected, no other group can have its number.
    /// </summary>
    private void DismissSentry()
    {
        if (_sentry is { } sentry)
        {
            Posix.Signal(-sentry, Posix.Kill);
            SpinWait.SpinUntil(() => Posix.Poll(sentry).HasEnded, TimeSpan.FromSeconds(1));
        }

        _lifeline.Dispose();
    }
}
