using System.Diagnostics;
using SaMTPSO.IO;
using SaMTPSO.Viewer.Actions;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Window;

/// <summary>Puts a <see cref="ViewerApp"/> in a window: the live loop, a screenshot, or an export.</summary>
internal sealed class ViewerHost(ViewerApp app, (int Width, int Height)? size, bool hidden, CancellationToken interruption) : IDisposable
{
    public const int FrameLimit = 20_000;

    private readonly AppWindow _window = new(size, hidden);

    private bool MustClose => AppWindow.CloseRequested || interruption.IsCancellationRequested;

    /// <summary>Runs until the user quits. A benchmark lifts the limit on the frame rate, and ends the loop when it has seen enough.</summary>
    public void Run(FrameBenchmark? benchmark = null)
    {
        AppWindow.FrameLimit = benchmark is null ? 60 : 0;
        for (long last = Stopwatch.GetTimestamp(); !MustClose && app.Request is not QuitRequest && benchmark?.IsDone != true;)
        {
            long now = Stopwatch.GetTimestamp();
            double seconds = Stopwatch.GetElapsedTime(last, now).TotalSeconds;
            last = now;
            app.FrameMilliseconds += 0.05 * ((1_000 * seconds) - app.FrameMilliseconds);

            Input input = _window.ReadInput();
            (WindowRequest? request, RunSpec shown) = (app.Request, app.Session.Spec);
            app.Request = null;
            benchmark?.Note(app, seconds);
            app.DrawFrame(_window.BeginFrame(), input, (float)Math.Min(seconds, 0.25));
            if (request is ScreenshotRequest)
                app.Try(() => Save(app.FreePath(".png"), path => UserFile.WriteAll(path, AppWindow.CapturePng())));
            AppWindow.EndFrame();
            if (request is ExportRequest export)
                app.Try(() => Save(app.FreePath(export.Extension), path => Export(path, export.First, export.Last, speed: null)));

            // A run's snapshots and keyframes are large and old, so the collector would let many runs' worth pile up.
            if (!ReferenceEquals(shown, app.Session.Spec))
                GC.Collect();
            (_window.Title, AppWindow.FullScreen) = (app.Title, app.Options.FullScreen);
        }
    }

    public void Screenshot(string path)
    {
        Canvas canvas = _window.BeginFrame();
        app.Settle(canvas, interruption);
        UserFile.WriteAll(path, AppWindow.CapturePng());
        AppWindow.EndFrame();
    }

    /// <summary>A PNG for each generation, or a film at <paramref name="speed"/> generations a second; by default, one of at most 20 seconds.</summary>
    public void Export(string path, int first, int last, double? speed)
    {
        bool video = Film.IsVideo(path), presented = app.Options.Presenting;
        double stride = video ? (speed ?? Math.Max(8, (last - first) / 20.0)) / Film.FramesPerSecond : 1;
        if ((last - first) / stride >= FrameLimit)
            throw new InvalidInputException(Invariant($"An export has at most {FrameLimit:N0} frames; choose fewer generations{(video ? " or a higher speed" : "")}."));

        Vector2 pixels = Rest(first).PixelSize;
        using var film = new Film(path, (int)pixels.X, (int)pixels.Y);
        try
        {
            app.Options = app.Options with { Presenting = true };
            app.WaitsForLandscapes = true;
            Rest(first);
            for (int frame = 0, generation = first; frame <= Math.Ceiling((last - first) / stride) && generation <= app.Session.Simulator.End; frame++)
            {
                double time = Math.Min(last, first + (frame * stride));
                for (; generation < Math.Ceiling(time - 1e-9); generation++)
                    Step(app.Session.Simulator);

                app.Session.FilmedTravel = stride < 1 ? (float)(1 - (generation - time)) : 1;
                Canvas canvas = _window.BeginFrame();
                if (MustClose || canvas.PixelSize != pixels || _window.ReadInput().Keys.Contains("Esc"))
                    throw new IOException("The export was stopped before its end.");
                app.DrawFrame(canvas, Input.None, video ? 1f / Film.FramesPerSecond : 0.25f);
                film.Add(generation);
                AppWindow.EndFrame();
                _window.Title = Invariant($"Exporting generation {generation} of {last}. Esc stops.");
            }

            film.Finish();
        }
        finally
        {
            app.Options = app.Options with { Presenting = presented };
            app.WaitsForLandscapes = false;
            app.Session.FilmedTravel = null;
        }

        void Step(Simulator simulator)
        {
            simulator.Step(1);
            simulator.Settle(interruption);
        }
    }

    public void Dispose() => _window.Dispose();

    private Canvas Rest(int generation)
    {
        app.SwitchSession();
        app.Seek(generation);
        app.Say("", seconds: 0);
        Canvas canvas = _window.BeginFrame();
        app.Settle(canvas, interruption);
        AppWindow.EndFrame();
        return canvas;
    }

    private void Save(string path, Action<string> write)
    {
        write(path);
        app.Say($"Saved {Path.GetFullPath(path)}");
    }
}
