using System.Diagnostics;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Exports;

namespace SaMTPSO.Viewer.Window;

/// <summary>Puts a <see cref="ViewerApp"/> in a window.</summary>
internal sealed class ViewerHost(ViewerApp app, Vector2? size, CancellationToken interruption) : IDisposable
{
    private readonly AppWindow _window = new(size, hidden: false);

    private bool _closeRequested;

    /// <summary>Raylib tells of a request to close only once, and an export may be the one that hears it.</summary>
    private bool MustClose => (_closeRequested |= AppWindow.CloseRequested) || interruption.IsCancellationRequested;

    /// <summary>Runs until the user quits. A benchmark lifts the limit on the frame rate, and ends the loop when it has seen enough.</summary>
    public void Run(FrameBenchmark? benchmark = null)
    {
        _window.FrameSeconds = benchmark is null ? 1.0 / 60 : 0;
        for (long last = Stopwatch.GetTimestamp(); !MustClose && benchmark?.IsDone != true;)
        {
            long now = Stopwatch.GetTimestamp();
            double seconds = Stopwatch.GetElapsedTime(last, now).TotalSeconds;
            last = now;
            app.FrameMilliseconds += 0.05 * ((1_000 * seconds) - app.FrameMilliseconds);

            Input input = _window.ReadInput();
            Session shown = app.Session;
            benchmark?.Note(app, seconds);
            Canvas canvas = _window.BeginFrame();
            app.DrawFrame(canvas, input, (float)Math.Min(seconds, 0.25));
            _window.EndFrame();
            while (app.Requests.TryDequeue(out WindowRequest? request))
                Serve(request, canvas.PixelSize, input);

            // A run's snapshots and keyframes are large and old, so the collector would let many runs' worth pile up.
            if (shown != app.Session)
                GC.Collect();
            (_window.Title, AppWindow.FullScreen) = (app.Title, app.Options.FullScreen);
        }
    }

    public void Dispose() => _window.Dispose();

    private void Serve(WindowRequest request, Vector2 pixels, Input input)
    {
        if (request is ScreenshotRequest)
            Save(".png", (studio, path) => studio.Copy(path, input));
        else if (request is ExportRequest export)
            Save(export.Extension, (studio, path) => studio.Export(path, export.First, export.Last, speed: null, ShowProgress));
        else
            _closeRequested = true;

        void Save(string extension, Action<Studio, string> write) => app.Documents.Save(extension, path =>
        {
            using var studio = new Studio(app, pixels, interruption);
            write(studio, path);
        });
    }

    private void ShowProgress(double done)
    {
        if (MustClose || _window.ReadInput().Keys.Contains("Esc"))
            throw new IOException("The export was stopped before its end.");

        Canvas canvas = _window.BeginFrame();
        Theme theme = app.Gui.Theme;
        canvas.Clear(theme.Background);
        var area = Rect.Around(canvas.Bounds.Centre, canvas.Bounds.Width / 2, 64);
        canvas.Text(done < 1 ? "Exporting. Esc stops." : "Encoding. Esc stops.", area.CutTop(40, 12), 24, theme.Ink, Align.Centre);
        canvas.Fill(area, theme.Line, 6);
        canvas.Fill(area with { Width = (float)(area.Width * done) }, theme.Ink, 6);
        _window.EndFrame();
    }
}
