using System.ComponentModel;
using System.Diagnostics;

namespace SaMTPSO.Viewer.Exports;

/// <summary>One run of ffmpeg.</summary>
internal sealed class Ffmpeg : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output, _complaints;

    public Ffmpeg(params string[] arguments)
    {
        var start = new ProcessStartInfo("ffmpeg", ["-loglevel", "error", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new IOException("A GIF or MP4 needs ffmpeg, which is not on the PATH; install it, or export PNG frames to a folder.");
        }

        _output = _process.StandardOutput.ReadToEndAsync();
        _complaints = _process.StandardError.ReadToEndAsync();
    }

    public static bool HasEncoder(string name)
    {
        using var ffmpeg = new Ffmpeg("-encoders");
        return ffmpeg.Finish(meanwhile: () => { }).Contains($" {name} ", StringComparison.Ordinal);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _process.StandardInput.BaseStream.Write(bytes);
        }
        catch (IOException)
        {
            throw Failure();
        }
    }

    /// <summary>Ends its input and waits for it. Returns what it printed.</summary>
    /// <param name="meanwhile">Called ten times a second, and may throw to give up.</param>
    public string Finish(Action meanwhile)
    {
        _process.StandardInput.Close();
        while (!_process.WaitForExit(TimeSpan.FromSeconds(0.1)))
            meanwhile();
        return _process.ExitCode == 0 ? _output.Result : throw Failure();
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private IOException Failure() => new($"ffmpeg failed: {_complaints.Result.Trim().Split('\n')[^1]}");
}
