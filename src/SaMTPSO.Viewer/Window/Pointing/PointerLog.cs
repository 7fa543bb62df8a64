using System.Collections.Concurrent;
using Raylib_cs;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Viewer.Window.Pointing;

/// <summary>
/// Every press, release and turn of the wheel. Raylib keeps only the last of each in a frame, and its libraries do not export
/// GLFW's callbacks, so each window system is overheard as it hands GLFW its events.
/// </summary>
internal static unsafe class PointerLog
{
    private static readonly ConcurrentQueue<PointerEvent> Events = [];

    private static bool IsListening { get; set; }

    /// <summary>For the window that has just opened. Where listening fails, Raylib's own state still serves.</summary>
    public static void Start()
    {
        Events.Clear();
        if (OperatingSystem.IsWindows())
            IsListening = Win32Pointer.Listen((nint)Raylib.GetWindowHandle());
        else
            IsListening = OperatingSystem.IsMacOS() ? CocoaPointer.Listen() : X11Pointer.Listen();
    }

    /// <summary>Its place is in the window system's units.</summary>
    public static void Add(PointerEvent happened) => Events.Enqueue(happened);

    /// <summary>The wheel counts up and down only: a trackpad's sideways drift is no zoom.</summary>
    public static IEnumerable<PointerEvent> Take()
    {
        while (Events.TryDequeue(out PointerEvent? happened))
            yield return happened;
        if (!IsListening && Raylib.GetMouseWheelMoveV().Y is not 0 and float notches)
            yield return new WheelTurn(Raylib.GetMousePosition(), notches);
    }
}
