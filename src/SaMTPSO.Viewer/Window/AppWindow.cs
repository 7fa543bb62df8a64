using Raylib_cs;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Window.Pointing;
using SaMTPSO.Viewer.Window.Software;

namespace SaMTPSO.Viewer.Window;

/// <summary>The operating system's window: its input and its frames. Main thread only.</summary>
internal sealed class AppWindow : IDisposable
{
    public const int SmallestWidth = 640, SmallestHeight = 360, LargestSide = 7_680;

    /// <summary>Set to 1, this variable has even software OpenGL draw as a graphics card would, so that tests can see that.</summary>
    public const string AlwaysOpenGl = "SAMTPSO_ALWAYS_OPENGL";

    /// <summary>A new window leaves the rest for its title bar and the task bar. A laptop's 1920×1080 at 150 % has no more.</summary>
    private const float ShareOfDisplay = 0.85f;

    private readonly Canvas _canvas;

    /// <summary>Null where a graphics card draws.</summary>
    private readonly Presenter? _presenter;
    private readonly InputQueue _inputs = new();
    private string _title = "";
    private double _frameEnded;

    /// <summary>Without a size it takes the usual one, scaled for the display's density. A hidden window only shows that one can open.</summary>
    public AppWindow(Vector2? size, bool hidden)
    {
        Raylib.SetTraceLogLevel(TraceLogLevel.None);
        ConfigFlags shown = ConfigFlags.ResizableWindow | (OperatingSystem.IsMacOS() ? ConfigFlags.HighDpiWindow : 0);
        Raylib.SetConfigFlags(hidden ? ConfigFlags.HiddenWindow : shown);
        Raylib.InitWindow((int)(size ?? ViewerApp.UsualSize).X, (int)(size ?? ViewerApp.UsualSize).Y, "SaMTPSO.Sim");
        if (!Raylib.IsWindowReady())
            throw new InvalidOperationException("The window did not open.");
        Raylib.SetExitKey(KeyboardKey.Null);
        Raylib.SetWindowMinSize(SmallestWidth, SmallestHeight);
        if (size is null && !hidden && !OperatingSystem.IsMacOS())
            FitToDisplay();
        PointerLog.Start();
        bool software = OpenGl.IsSoftware() && Environment.GetEnvironmentVariable(AlwaysOpenGl) != "1";
        _presenter = software ? new Presenter() : null;
        _canvas = software ? new SoftwareCanvas() : new RaylibCanvas();
    }

    public static bool CloseRequested => Raylib.WindowShouldClose();

    /// <summary>The least that a frame lasts.</summary>
    public double FrameSeconds { get; set; }

    public static bool FullScreen
    {
        set
        {
            if (value != Raylib.IsWindowState(ConfigFlags.BorderlessWindowMode))
                Raylib.ToggleBorderlessWindowed();
        }
    }

    public string Title
    {
        set
        {
            if (value != _title)
                Raylib.SetWindowTitle(_title = value);
        }
    }

    /// <summary>Device pixels in one of the window system's units: 2 on a Retina display, else 1.</summary>
    private static float Density => OperatingSystem.IsMacOS() && Raylib.IsWindowState(ConfigFlags.HighDpiWindow) ? Raylib.GetWindowScaleDPI().X : 1;

    public Input ReadInput() => _inputs.Next(
        PointerLog.Take().Select(happened => happened with { Place = happened.Place * Density }),
        new Input
        {
            Mouse = Raylib.GetMousePosition() * Density,
            Down = Raylib.IsMouseButtonDown(MouseButton.Left),
            Keys = Keyboard.Read(),
            DroppedFile = Raylib.IsFileDropped() ? Raylib.GetDroppedFiles().FirstOrDefault() : null,
        });

    public Canvas BeginFrame()
    {
        (_canvas as RaylibCanvas)?.Density = Density;
        _canvas.PixelSize = new Vector2(Raylib.GetScreenWidth(), Raylib.GetScreenHeight()) * Density;
        Raylib.BeginDrawing();
        return _canvas;
    }

    /// <summary>In place of Raylib's EndDrawing, which answers F12 with a screenshot or a GIF of its own in the current folder.</summary>
    public void EndFrame()
    {
        if (_canvas is SoftwareCanvas software)
            _presenter!.Show(software.Raster);
        Rlgl.DrawRenderBatchActive();
        Raylib.SwapScreenBuffer();
        if (_frameEnded + FrameSeconds - Raylib.GetTime() is > 0 and double spare)
            Raylib.WaitTime(spare);
        _frameEnded = Raylib.GetTime();
        Raylib.PollInputEvents();
    }

    public void Dispose()
    {
        (_canvas as RaylibCanvas)?.Dispose();
        _presenter?.Dispose();
        Raylib.CloseWindow();
    }

    private static void FitToDisplay()
    {
        int monitor = Raylib.GetCurrentMonitor();
        var display = new Vector2(Raylib.GetMonitorWidth(monitor), Raylib.GetMonitorHeight(monitor));
        Vector2 room = ShareOfDisplay * display / ViewerApp.UsualSize;
        float scale = Math.Min(Raylib.GetWindowScaleDPI().X, Math.Min(room.X, room.Y));
        if (scale is 1 or not >= 0.5f)
            return;
        Vector2 size = ViewerApp.UsualSize * scale, corner = Raylib.GetMonitorPosition(monitor) + ((display - size) / 2);
        Raylib.SetWindowSize((int)size.X, (int)size.Y);
        Raylib.SetWindowPosition((int)corner.X, (int)corner.Y);
    }
}
