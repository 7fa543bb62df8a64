using System.Runtime.InteropServices;

namespace SaMTPSO.Viewer.Window;

/// <summary>Questions for the X server that, unlike opening a window, can fail without ending the process.</summary>
internal static partial class XServer
{
    public const string X11 = "libX11.so.6", OpenGl = "libGL.so.1";

    /// <summary>
    /// Kept open for the life of the process. A server that loses its last client resets, as xvfb-run's does,
    /// and would drop the window's connection if that came in the meantime.
    /// </summary>
    private static nint Connection { get; set; }

    public static bool HasOpenGl()
    {
        if (!NativeLibrary.TryLoad(X11, out _) || !NativeLibrary.TryLoad(OpenGl, out _))
            return false;

        if (Connection == 0)
            Connection = XOpenDisplay(0);
        return Connection != 0 && glXQueryExtension(Connection, out _, out _) != 0;
    }

    [LibraryImport(X11)]
    private static partial nint XOpenDisplay(nint name);

    [LibraryImport(OpenGl)]
    private static partial int glXQueryExtension(nint display, out int firstError, out int firstEvent);
}
