using System.ComponentModel;
using System.Diagnostics;
using SaMTPSO.IO;

namespace SaMTPSO.Viewer.Window;

/// <summary>Where exported frames go: a folder of PNG files, or ffmpeg for a GIF or an MP4.</summary>
internal sealed class Film : IDisposable
{
    public const int FramesPerSecond = 25;

    private readonly string _path, _draft;
    private readonly Process? _encoder;
    private readonly Task<string>? _complaints;

    public Film(string path, int width, int height)
    {
        (_path, _draft) = (path, UserFile.DraftOf(path));
        if (!IsVideo(path))
        {
            UserFile.Guard(path, "make the folder", () => Directory.CreateDirectory(path));
            return;
        }

        // A GIF gets a palette of its own, and an MP4 the even size and pixel format that slide programs insist on.
        string[] encoding = HasExtension(path, ".gif")
            ? ["-filter_complex", "split[a][b];[a]palettegen=max_colors=128[p];[b][p]paletteuse=dither=none:diff_mode=rectangle", "-f", "gif"]
            : ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-crf", "18", "-movflags", "+faststart", "-f", "mp4"];
        _encoder = StartFfmpeg(["-f", "rawvideo", "-pixel_format", "rgb0", "-video_size", Invariant($"{width}x{height}"), "-framerate", Invariant($"{FramesPerSecond}"), "-i", "-", .. encoding, $"file:{_draft}"]);
        _complaints = _encoder.StandardError.ReadToEndAsync();
    }

    public static bool IsVideo(string path) => HasExtension(path, ".gif") || HasExtension(path, ".mp4");

    /// <summary>Refuses a path that no export could end at, and says so if ffmpeg is needed and absent.</summary>
    public static void Check(string path)
    {
        if (!IsVideo(path) && Path.HasExtension(path) && !Directory.Exists(path))
            throw new InvalidInputException($"Cannot export to '{path}'; name a .gif file, an .mp4 file, or a folder for PNG frames.");
        if (!IsVideo(path))
            return;
        UserFile.RequireWritable(path);
        using Process ffmpeg = StartFfmpeg(["-version"]);
        ffmpeg.StandardOutput.ReadToEnd();
    }

    /// <summary>Takes the frame that the window has just drawn.</summary>
    public void Add(int generation)
    {
        try
        {
            if (_encoder is null)
                UserFile.WriteAll(Path.Combine(_path, Invariant($"generation-{generation:D5}.png")), AppWindow.CapturePng());
            else
                AppWindow.CaptureRaw(_encoder.StandardInput.BaseStream);
        }
        catch (IOException) when (_encoder is not null)
        {
            throw EncoderFailure();
        }
    }

    public void Finish()
    {
        if (_encoder is null)
            return;
        _encoder.StandardInput.Close();
        _encoder.WaitForExit();
        File.Move(_encoder.ExitCode == 0 ? _draft : throw EncoderFailure(), _path, overwrite: true);
    }

    public void Dispose()
    {
        if (_encoder is null)
            return;
        _encoder.Kill();
        _encoder.WaitForExit();
        _encoder.Dispose();
        File.Delete(_draft);
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static Process StartFfmpeg(string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo("ffmpeg", ["-loglevel", "error", .. arguments]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception)
        {
            throw new IOException("A GIF or MP4 needs ffmpeg, which is not on the PATH; install it, or export PNG frames to a folder.");
        }
    }

    private IOException EncoderFailure() => new($"ffmpeg could not write '{_path}': {_complaints!.Result.Trim().Split('\n')[^1]}");
}
