using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using SaMTPSO.IO.Commands.Families;
using static System.FormattableString;

namespace SaMTPSO.IO.Commands;

/// <summary>A user's program that answers requests with a line each. Whatever it does, a call returns or fails in bounded time and memory.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int ErrorTail = 400;
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50), Grace = TimeSpan.FromSeconds(1);
    private static readonly ConcurrentDictionary<ProcessFamily, bool> Alive = [];

    private readonly ProcessFamily _process;
    private readonly Stopwatch _sinceAskedToExit = new();
    private readonly BlockingCollection<string> _lines = new(boundedCapacity: 16);
    private readonly CancellationTokenSource _closed = new();
    private readonly Thread _errorReader;
    private readonly string? _pathAdvice;
    private volatile string _errors = "";
    private volatile int _lineLimit = 1 << 16;

    static ChildProcess() => AppDomain.CurrentDomain.ProcessExit += (_, _) => KillAll();

    /// <summary>Starts the program in <paramref name="folder"/>.</summary>
    public ChildProcess(IReadOnlyList<string> command, string folder)
    {
        // A word with code's punctuation is a script, whose line breaks are meant.
        if (command.FirstOrDefault(word => Backslashes.WereEscapesIn(word) && !word.AsSpan().ContainsAny("=;(")) is { } path)
            _pathAdvice = $" If '{Shorten(Backslashes.Restore(path))}' is a path: {Backslashes.Advice}.";

        ProcessStartInfo start = Launcher.Here.Prepare(command, folder);
        start.WorkingDirectory = folder;
        start.Environment["SAMTPSO_PROTOCOL"] = "1";
        try
        {
            Alive[_process = ProcessFamily.Start(start)] = true;
        }
        catch (Win32Exception failure)
        {
            string reason = new Win32Exception(failure.NativeErrorCode).Message.TrimEnd('.');
            string advice = _pathAdvice is null ? "; give the program and each argument as separate items, and a program in this folder as ./name." : $".{_pathAdvice}";
            throw new IOException($"its command '{Backslashes.Restore(command[0])}' cannot be started ({reason}){advice}", failure);
        }

        Background(ReadLines);
        _errorReader = Background(ReadErrors);
    }

    /// <summary>For when this process is about to end, or is interrupted.</summary>
    public static void KillAll()
    {
        foreach (ProcessFamily process in Alive.Keys)
            Kill(process);
    }

    /// <summary>Sends a request and waits for one line. An answer longer than <paramref name="lineLimit"/> comes back cut short.</summary>
    /// <remarks><paramref name="whileWaiting"/> is told now and then how long it has been, and may throw to stop waiting.</remarks>
    public string Ask(string request, int lineLimit, TimeSpan timeout, Action<TimeSpan> whileWaiting)
    {
        _lineLimit = lineLimit;
        if (_lines.TryTake(out string? extra))
        {
            string what = $"printed a line that was not asked for, '{Shorten(extra)}', so its answers cannot be trusted";
            throw new InvalidDataException(Failure($"{what}; print messages to standard error").Message);
        }

        // A program that is not reading would block the write for ever.
        Task.Run(() => Quietly(() =>
        {
            _process.Input.Write(Encoding.UTF8.GetBytes(request));
            _process.Input.Flush();
        }));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < timeout;)
        {
            bool exited = _process.WaitForExit(TimeSpan.Zero);
            if (_lines.TryTake(out string? line, exited ? 4 * Poll : Poll))
                return line;
            if (exited || (_lines.IsCompleted && !_process.WaitForExit(Grace)))
                throw Failure(exited ? $"{Exit()} before it answered" : "closed its standard output");
            if (_process.WantsTerminal)
                throw Failure("tried to use the terminal, which it cannot; give it its password in another way");
            whileWaiting(clock.Elapsed);
        }

        throw Failure(Invariant($"did not answer within {timeout.TotalSeconds} s; flush its output after each answer, or raise the task's timeout"));

        string Exit() => _process.ExitCode is { } code ? Invariant($"exited with code {code}") : "exited";
    }

    /// <summary>Ends the program, and describes what it did wrong with the end of its standard error.</summary>
    public IOException Failure(string what)
    {
        Kill(_process);
        _errorReader.Join(Grace);
        string tail = string.Join(" | ", _errors.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).TakeLast(4));
        return new IOException($"its command {what}.{_pathAdvice}{(tail.Length > 0 ? $" Its standard error ends: {tail}" : "")}");
    }

    public static string Shorten(string line) => line.Length <= 60 ? line : line[..60] + "…";

    /// <summary>The end of its input asks the program to stop.</summary>
    public void AskToExit()
    {
        if (_closed.IsCancellationRequested)
            return;
        _closed.Cancel();
        _sinceAskedToExit.Start();
        Task.Run(() => Quietly(_process.Input.Dispose));
    }

    /// <summary>Ends it at once.</summary>
    public void Abort()
    {
        Kill(_process);
        Dispose();
    }

    /// <summary>What is left of the program and its children, a moment after it was asked to stop, is killed.</summary>
    public void Dispose()
    {
        if (!Alive.ContainsKey(_process))
            return;
        AskToExit();
        _process.WaitForExit(Grace);

        // A child that holds standard error open may be tidying up, as a logger does.
        _errorReader.Join(TimeSpan.FromTicks(Math.Max(0, (Grace - _sinceAskedToExit.Elapsed).Ticks)));
        Kill(_process);
        Alive.TryRemove(_process, out _);
    }

    private static Thread Background(Action work)
    {
        var thread = new Thread(() => Quietly(work)) { IsBackground = true, Name = "Command pipe" };
        thread.Start();
        return thread;
    }

    private static void Kill(ProcessFamily process) => Quietly(() =>
    {
        process.Kill();
        process.WaitForExit(Grace);
    });

    /// <summary>A broken pipe or a process that has just gone is reported by the wait for an answer, not here.</summary>
    private static void Quietly(Action work)
    {
        try
        {
            work();
        }
        catch (Exception gone)
            when (gone is IOException or InvalidOperationException or OperationCanceledException or Win32Exception)
        {
        }
    }

    private void ReadLines()
    {
        using var output = new StreamReader(_process.Output, Encoding.UTF8);
        var line = new StringBuilder();
        for (int letter; (letter = output.Read()) >= 0;)
        {
            if (letter != '\n' && line.Append((char)letter).Length <= _lineLimit)
                continue;
            if (line.ToString().Trim() is { Length: > 0 } text)
                _lines.Add(letter == '\n' ? text : text + "…", _closed.Token);
            line.Clear();
        }

        _lines.CompleteAdding();
    }

    private void ReadErrors()
    {
        byte[] buffer = new byte[4_096];
        for (int count; (count = _process.Error.Read(buffer)) > 0;)
        {
            string all = _errors + Encoding.UTF8.GetString(buffer, 0, count);
            _errors = all[Math.Max(0, all.Length - ErrorTail)..];
        }

        _process.Error.Dispose();
    }
}
