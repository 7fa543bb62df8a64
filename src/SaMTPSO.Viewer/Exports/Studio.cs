using System.Text;
using SaMTPSO.IO;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SkiaSharp;

namespace SaMTPSO.Viewer.Exports;

/// <summary>Draws a <see cref="ViewerApp"/> to files. It needs no display, so a display's scale changes nothing.</summary>
internal sealed class Studio : IDisposable
{
    public const int FrameLimit = 20_000;

    private readonly ViewerApp _app;
    private readonly Vector2 _size;
    private readonly CancellationToken _interruption;
    private readonly SkiaCanvas _canvas;

    /// <summary>The size is in pixels, and null for the viewer's usual one.</summary>
    public Studio(ViewerApp app, Vector2? size, CancellationToken interruption)
    {
        if (WhatIsMissing() is { } missing)
            throw new IOException($"Cannot draw a picture: {missing}.");

        _app = app;
        _size = size ?? ViewerApp.UsualSize;
        _interruption = interruption;
        _canvas = new SkiaCanvas();
    }

    /// <summary>Says which characters were drawn as boxes; null if none was.</summary>
    public string? FontWarning => _canvas.MissingLetters.Count == 0
        ? null
        : $"No installed font has {string.Join(", ", _canvas.MissingLetters.Take(5).Select(Describe))}, so boxes stand there. " +
            "Install one that does, such as a Noto font.";

    /// <summary>Says which files could be mistaken for the last export's frames; null if there are none.</summary>
    public string? FolderWarning { get; private set; }

    /// <summary>Null if Skia can be loaded. The window's text needs it too.</summary>
    public static string? WhatIsMissing() => NativeLibraries.WhyUnloadable(NativeLibraries.Skia, typeof(SKColor).Assembly);

    /// <summary>The frame that the run comes to rest at.</summary>
    public void Screenshot(string path)
    {
        _app.Messages.DropWarnings();
        Save(path, () => _app.Settle(_canvas, _interruption));
    }

    /// <summary>The frame that the window has just shown, with the pointer as it was.</summary>
    public void Copy(string path, Input shown) => Save(path, () => _app.DrawFrame(_canvas, new Input { Mouse = shown.Mouse, Down = shown.Down }, 0));

    /// <summary>A PNG for each generation, or a film at <paramref name="speed"/> generations a second; by default, one of at most 20 seconds.</summary>
    /// <param name="path">A folder, a GIF or an MP4.</param>
    /// <param name="first">The first generation.</param>
    /// <param name="last">The last.</param>
    /// <param name="speed">For a film.</param>
    /// <param name="progress">Told the share that is done, often. It may throw to stop the export.</param>
    public void Export(string path, int first, int last, double? speed, Action<double> progress)
    {
        bool video = Film.IsVideo(path), presented = _app.Options.Presenting;
        double stride = video ? (speed ?? Math.Max(8, (last - first) / 20.0)) / Film.FramesPerSecond : 1;
        double frames = Math.Ceiling((last - first) / stride) + 1;
        if (frames > FrameLimit)
            throw new InvalidInputException(Invariant($"An export has at most {FrameLimit:N0} frames; choose fewer generations{(video ? " or a higher speed" : "")}."));

        using var film = new Film(path, _size);
        try
        {
            _app.Options = _app.Options with { Presenting = true };
            _app.WaitsForLandscapes = true;
            RestAt(first);
            for (int frame = 0, generation = first; frame < frames && generation <= _app.Session.Simulator.End; frame++)
            {
                Report(frame / frames);
                double time = Math.Min(last, first + (frame * stride));
                for (; generation < Math.Ceiling(time - 1e-9); generation++)
                    Step(_app.Session.Simulator);

                // That a rule fails is found out only by trying the step.
                if (generation > _app.Session.Simulator.Halt?.Last && frame > 0)
                    break;

                _app.Session.FilmedTravel = stride < 1 ? (float)(1 - (generation - time)) : 1;
                _app.DrawFrame(_canvas, Input.None, video ? 1f / Film.FramesPerSecond : 0.25f);
                using SKPicture picture = _canvas.TakeFrame();
                film.Add(picture, generation);
            }

            film.Finish(meanwhile: () => Report(1));
            FolderWarning = film.FolderWarning;
        }
        finally
        {
            _app.Options = _app.Options with { Presenting = presented };
            _app.WaitsForLandscapes = false;
            _app.Session.FilmedTravel = null;
        }

        void Report(double done)
        {
            _interruption.ThrowIfCancellationRequested();
            progress(done);
        }
    }

    /// <summary>Of the lesson that is open, in the light theme, since it is for paper.</summary>
    public void WriteHandout(string path, string lessonName)
    {
        _app.Options = _app.Options with { Light = true };
        _app.Messages.DropWarnings();
        Handout.Write(path, _app.Lesson!, lessonName, DrawStep, _canvas);

        SKPicture DrawStep()
        {
            _canvas.PixelSize = 1.5f * Handout.PictureSize;
            _app.Settle(_canvas, _interruption);
            return _canvas.TakeFrame();
        }
    }

    public void Dispose() => _canvas.Dispose();

    private static string Describe(Rune letter) => Invariant($"{letter} (U+{letter.Value:X4})");

    private void Save(string path, Action draw)
    {
        _canvas.PixelSize = _size * PictureFile.Refinement(path, _size);
        draw();
        using SKPicture frame = _canvas.TakeFrame();
        PictureFile.Write(path, frame, _size);
    }

    private void RestAt(int generation)
    {
        _app.Runs.Switch();
        _app.Transport.Seek(generation);
        _app.Messages.DropWarnings();
        _app.Messages.Say("", seconds: 0);
        _canvas.PixelSize = _size;
        _app.Settle(_canvas, _interruption);
    }

    private void Step(Simulator simulator)
    {
        simulator.Step(1);
        simulator.Settle(_interruption);
    }
}
