using System.Text;
using Raylib_cs;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Window;

/// <summary>The operating system's window: its input, its frames and its pixels. Main thread only.</summary>
internal sealed unsafe class AppWindow : IDisposable
{
    public const int SmallestWidth = 640, SmallestHeight = 360, LargestSide = 7_680;

    private static readonly (KeyboardKey Key, string Name)[] NamedKeys =
    [
        (KeyboardKey.Left, "Left"), (KeyboardKey.Right, "Right"), (KeyboardKey.Up, "Up"), (KeyboardKey.Down, "Down"),
        (KeyboardKey.PageUp, "PageUp"), (KeyboardKey.PageDown, "PageDown"), (KeyboardKey.Home, "Home"), (KeyboardKey.End, "End"),
        (KeyboardKey.Escape, "Esc"), (KeyboardKey.Enter, "Enter"), (KeyboardKey.KpEnter, "Enter"), (KeyboardKey.Tab, "Tab"), (KeyboardKey.Backspace, "Backspace"),
        (KeyboardKey.F1, "F1"), (KeyboardKey.F5, "F5"), (KeyboardKey.F11, "F11"), (KeyboardKey.F12, "F12"),
    ];

    private readonly RaylibCanvas _canvas;
    private string _title = "";

    /// <summary>Without a size it takes 1280×720, scaled for the display's density. A hidden window is for drawing to files.</summary>
    public AppWindow((int Width, int Height)? size, bool hidden)
    {
        Raylib.SetTraceLogLevel(TraceLogLevel.None);
        ConfigFlags shown = ConfigFlags.ResizableWindow | (OperatingSystem.IsMacOS() ? ConfigFlags.HighDpiWindow : 0);
        Raylib.SetConfigFlags(hidden ? ConfigFlags.HiddenWindow : shown);
        Raylib.InitWindow(size?.Width ?? 1280, size?.Height ?? 720, "SaMTPSO.Sim");
        if (!Raylib.IsWindowReady())
            throw new InvalidOperationException("The window did not open.");
        Raylib.SetExitKey(KeyboardKey.Null);
        Raylib.SetWindowMinSize(SmallestWidth, SmallestHeight);
        if (size is null && !hidden && !OperatingSystem.IsMacOS())
            FitToDisplay();
        _canvas = new RaylibCanvas();
    }

    public static bool CloseRequested => Raylib.WindowShouldClose();

    public static int FrameLimit { set => Raylib.SetTargetFPS(value); }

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

    /// <summary>Keys come from Raylib's queues, which keep a tap shorter than a frame. Letters come as typed, so any keyboard layout works.</summary>
    public Input ReadInput()
    {
        List<string> keys = [];
        HashSet<KeyboardKey> pressed = [];
        for (int key; (key = Raylib.GetKeyPressed()) != 0;)
        {
            pressed.Add((KeyboardKey)key);
            keys.AddRange(NamedKeys.Where(named => (int)named.Key == key).Select(named => named.Name));
        }

        keys.AddRange(NamedKeys.Where(named => named.Name is "Left" or "Right" or "Backspace" && !pressed.Contains(named.Key) && Raylib.IsKeyPressedRepeat(named.Key)).Select(named => named.Name));
        for (int letter; (letter = Raylib.GetCharPressed()) != 0;)
            keys.Add(letter == ' ' ? "Space" : Rune.IsValid(letter) ? Rune.ToUpperInvariant(new Rune(letter)).ToString() : "");

        return new Input
        {
            Mouse = Raylib.GetMousePosition() * _canvas.Density,
            Down = Raylib.IsMouseButtonDown(MouseButton.Left),
            Wheel = Raylib.GetMouseWheelMove(),
            Keys = keys,
            DroppedFile = Raylib.IsFileDropped() ? Raylib.GetDroppedFiles().FirstOrDefault() : null,
        };
    }

    public Canvas BeginFrame()
    {
        _canvas.Density = OperatingSystem.IsMacOS() && Raylib.IsWindowState(ConfigFlags.HighDpiWindow) ? Raylib.GetWindowScaleDPI().X : 1;
        _canvas.PixelSize = new Vector2(Raylib.GetScreenWidth(), Raylib.GetScreenHeight()) * _canvas.Density;
        Raylib.BeginDrawing();
        return _canvas;
    }

    public static void EndFrame() => Raylib.EndDrawing();

    /// <summary>The frame so far, as a PNG file's bytes. Raylib's own screenshot function would drop the folder from a path.</summary>
    public static byte[] CapturePng()
    {
        Rlgl.DrawRenderBatchActive();
        Image image = Raylib.LoadImageFromScreen();
        Raylib.ImageFormat(ref image, PixelFormat.UncompressedR8G8B8);
        int length;
        fixed (byte* type = ".png\0"u8)
        {
            void* file = Raylib.ExportImageToMemory(image, (sbyte*)type, &length);
            byte[] bytes = [.. new ReadOnlySpan<byte>(file, length)];
            Raylib.MemFree(file);
            Raylib.UnloadImage(image);
            return bytes;
        }
    }

    /// <summary>Writes the frame so far as raw RGBA rows.</summary>
    public static void CaptureRaw(Stream target)
    {
        Rlgl.DrawRenderBatchActive();
        Image image = Raylib.LoadImageFromScreen();
        try
        {
            target.Write(new ReadOnlySpan<byte>(image.Data, image.Width * image.Height * 4));
        }
        finally
        {
            Raylib.UnloadImage(image);
        }
    }

    public void Dispose()
    {
        _canvas.Dispose();
        Raylib.CloseWindow();
    }

    private static void FitToDisplay()
    {
        int monitor = Raylib.GetCurrentMonitor();
        var display = new Vector2(Raylib.GetMonitorWidth(monitor), Raylib.GetMonitorHeight(monitor));
        float scale = Math.Min(Raylib.GetWindowScaleDPI().X, Math.Min(display.X / 1280, display.Y / 720));
        if (scale is 1 or not >= 0.5f)
            return;
        Vector2 size = new Vector2(1280, 720) * scale, corner = Raylib.GetMonitorPosition(monitor) + ((display - size) / 2);
        Raylib.SetWindowSize((int)size.X, (int)size.Y);
        Raylib.SetWindowPosition((int)corner.X, (int)corner.Y);
    }
}
