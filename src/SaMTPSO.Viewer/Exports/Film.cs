using SaMTPSO.IO;
using SkiaSharp;

namespace SaMTPSO.Viewer.Exports;

/// <summary>Where exported frames go: a folder of PNG files, or ffmpeg for a GIF or an MP4.</summary>
internal sealed class Film : IDisposable
{
    public const int FramesPerSecond = 25;

    private const string H264 = "libx264";

    /// <summary>With the even size and the pixel format that slide programs insist on.</summary>
    private static readonly string[] Mp4 =
        ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-c:v", H264, "-pix_fmt", "yuv420p", "-crf", "18", "-movflags", "+faststart", "-f", "mp4"];

    /// <summary>A GIF's palette is known only at the end, so its frames wait on disk and not in memory.</summary>
    private static readonly string[] Lossless = ["-c:v", "ffv1", "-pix_fmt", "bgr0", "-f", "nut"];

    private readonly string _path, _frames, _palette, _gif;
    private readonly Vector2 _size;
    private readonly Ffmpeg? _encoder;
    private readonly FrameFolder? _folder;

    public Film(string path, Vector2 size)
    {
        _path = path;
        _size = size;
        _frames = UserFile.DraftOf(path);
        _palette = UserFile.DraftOf(path);
        _gif = UserFile.DraftOf(path);
        if (!IsVideo(path))
        {
            _folder = new FrameFolder(path);
            return;
        }

        string[] input =
        [
            "-f", "rawvideo", "-pixel_format", "rgb0", "-video_size", Invariant($"{(int)size.X}x{(int)size.Y}"),
            "-framerate", Invariant($"{FramesPerSecond}"), "-i", "-",
        ];
        _encoder = new Ffmpeg([.. input, .. IsGif(path) ? Lossless : Mp4, $"file:{_frames}"]);
    }

    /// <inheritdoc cref="FrameFolder.Warning"/>
    public string? FolderWarning => _folder?.Warning;

    public static bool IsVideo(string path) => PictureFile.ExtensionOf(path) is ".gif" or ".mp4";

    /// <summary>Refuses a path that no export could end at, and says so if ffmpeg or its codec is needed and absent.</summary>
    public static void Check(string path)
    {
        if (!IsVideo(path) && Path.HasExtension(path) && !Directory.Exists(path))
            throw new InvalidInputException($"Cannot export to '{path}'; name a .gif file, an .mp4 file, or a folder for PNG frames.");
        if (!IsVideo(path))
            return;

        UserFile.RequireWritable(path);
        if (!Ffmpeg.HasEncoder(H264) && !IsGif(path))
            throw new IOException($"An MP4 needs the {H264} encoder, which this ffmpeg lacks; install a build that has it, or export a GIF.");
    }

    public void Add(SKPicture frame, int generation)
    {
        if (_encoder is null)
        {
            _folder!.Add(PictureFile.Png(frame, _size), generation);
            return;
        }

        using SKBitmap pixels = PictureFile.Rasterize(frame, _size);
        _encoder.Send(pixels.GetPixelSpan());
    }

    /// <param name="meanwhile">Called while ffmpeg works, and may throw to give up.</param>
    public void Finish(Action meanwhile)
    {
        if (_encoder is null)
            return;

        _encoder.Finish(meanwhile);
        if (IsGif(_path))
        {
            Run("-vf", "palettegen=max_colors=128", "-c:v", "png", "-f", "image2pipe", $"file:{_palette}");
            Run("-i", $"file:{_palette}", "-lavfi", "paletteuse=dither=none:diff_mode=rectangle", "-f", "gif", $"file:{_gif}");
        }

        File.Move(IsGif(_path) ? _gif : _frames, _path, overwrite: true);

        void Run(params string[] arguments)
        {
            using var pass = new Ffmpeg(["-i", $"file:{_frames}", .. arguments]);
            pass.Finish(meanwhile);
        }
    }

    public void Dispose()
    {
        if (_encoder is null)
            return;

        _encoder.Dispose();
        Array.ForEach([_frames, _palette, _gif], File.Delete);
    }

    private static bool IsGif(string path) => PictureFile.ExtensionOf(path) == ".gif";
}
