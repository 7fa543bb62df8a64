using System.Collections.Concurrent;
using Raylib_cs;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Window.Pointing;

/// <summary>
/// Every press, release and turn of the wheel. Raylib keeps only the last of each in a frame, and its libraries do not export
/// GLFW's callbacks, so each window system is overheard as it hands GLFW its events.
/// </summary>
internal static unsafe class PointerLog
{
    private static readonly ConcurrentQueue<ButtonChange> Changes = [];
    private static readonly ConcurrentQueue<float> Turns = [];

    private static bool IsListening { get; set; }

    /// <summary>For the window that has just opened. Where listening fails, Raylib's own state still serves.</summary>
    public static void Start()
    {
        Changes.Clear();
        Turns.Clear();
        if (OperatingSystem.IsWindows())
            IsListening = Win32Pointer.Listen((nint)Raylib.GetWindowHandle());
        else
            IsListening = OperatingSystem.IsMacOS() ? CocoaPointer.Listen() : X11Pointer.Listen();
    }

    /// <summary>The place is in the window system's units.</summary>
    public static void Button(Vector2 place, bool down) => Changes.Enqueue(new ButtonChange(place, down));

    public static void Wheel(float notches) => Turns.Enqueue(notches);

    public static IEnumerable<ButtonChange> TakeChanges()
    {
        while (Changes.TryDequeue(out ButtonChange change))
            yield return change;
    }

    /// <summary>Up and down only: a trackpad's sideways drift is no zoom.</summary>
    public static float TakeWheel()
    {
        float sum = 0;
        while (Turns.TryDequeue(out float notches))
            sum += notches;
        return IsListening ? sum : Raylib.GetMouseWheelMoveV().Y;
    }
}
