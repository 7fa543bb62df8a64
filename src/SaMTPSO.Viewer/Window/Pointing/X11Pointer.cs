using System.Runtime.InteropServices;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Viewer.Window.Pointing;

/// <summary>Wraps the function with which Xlib unpacks button events, on the connection that the window's OpenGL uses.</summary>
internal static unsafe partial class X11Pointer
{
    private const int ButtonPress = 4, ButtonRelease = 5;
    private const int LeftButton = 1, WheelUp = 4, WheelDown = 5;

    /// <summary>Xlib's own, which serves both kinds of event.</summary>
    private static delegate* unmanaged<nint, ButtonEvent*, nint, int> Unpack { get; set; }

    public static bool Listen()
    {
        nint display = glXGetCurrentDisplay();
        if (display == 0)
            return false;

        Unpack = XESetWireToEvent(display, ButtonPress, &Overhear);
        XESetWireToEvent(display, ButtonRelease, &Overhear);
        return true;
    }

    [UnmanagedCallersOnly]
    private static int Overhear(nint display, ButtonEvent* unpacked, nint wire)
    {
        int result = Unpack(display, unpacked, wire);
        var place = new Vector2(unpacked->X, unpacked->Y);
        bool down = unpacked->Type == ButtonPress;
        if (unpacked->Button == LeftButton)
            PointerLog.Add(new ButtonChange(place, down));
        else if (down && unpacked->Button is WheelUp or WheelDown)
            PointerLog.Add(new WheelTurn(place, unpacked->Button == WheelUp ? 1 : -1));
        return result;
    }

    [LibraryImport(XServer.OpenGl)]
    private static partial nint glXGetCurrentDisplay();

    [LibraryImport(XServer.X11)]
    private static partial delegate* unmanaged<nint, ButtonEvent*, nint, int> XESetWireToEvent(
        nint display, int type, delegate* unmanaged<nint, ButtonEvent*, nint, int> unpack);

    /// <summary>The parts of a 64-bit XButtonEvent that are read.</summary>
    [StructLayout(LayoutKind.Explicit)]
    private readonly struct ButtonEvent
    {
        [FieldOffset(0)]
        public readonly int Type;

        [FieldOffset(64)]
        public readonly int X;

        [FieldOffset(68)]
        public readonly int Y;

        [FieldOffset(84)]
        public readonly int Button;
    }
}
