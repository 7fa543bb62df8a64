using System.Runtime.InteropServices;

namespace SaMTPSO.Viewer.Window;

/// <summary>Questions for the X server that, unlike opening a window, can fail without ending the process.</summary>
internal static partial class XServer
{
    private const string X11 = "libX11.so.6", OpenGl = "libGL.so.1";

    public static bool HasOpenGl()
    {
        if (!NativeLibrary.TryLoad(X11, out _) || !NativeLibrary.TryLoad(OpenGl, out _))
            return false;

        nint display = XOpenDisplay(0);
        if (display == 0)
            return false;

        bool found = glXQueryExtension(display, out _, out _) != 0;
        _ = XCloseDisplay(display);
        return found;
    }

    [LibraryImport(X11)]
    private static partial nint XOpenDisplay(nint name);

    [LibraryImport(X11)]
    private static partial int XCloseDisplay(nint display);

    [LibraryImport(OpenGl)]
    private static partial int glXQueryExtension(nint display, out int firstError, out int firstEvent);
}
