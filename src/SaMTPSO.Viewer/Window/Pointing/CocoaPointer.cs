using System.Runtime.InteropServices;
using Raylib_cs;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Viewer.Window.Pointing;

/// <summary>Wraps three methods of GLFW's view, through the Objective-C runtime.</summary>
internal static unsafe partial class CocoaPointer
{
    private const string Runtime = "/usr/lib/libobjc.A.dylib";

    /// <summary>GLFW's own factor, for a trackpad's distances in points.</summary>
    private const double NotchesInPoint = 0.1;

    /// <summary>GLFW's implementation of each selector.</summary>
    private static readonly Dictionary<nint, nint> Originals = [];

    public static bool Listen()
    {
        // The class outlives its windows, so it is changed once.
        if (Originals.Count > 0)
            return true;

        nint view = objc_getClass("GLFWContentView");
        nint[] selectors = [sel_registerName("mouseDown:"), sel_registerName("mouseUp:"), sel_registerName("scrollWheel:")];
        if (view == 0 || selectors.Any(selector => class_getInstanceMethod(view, selector) == 0))
            return false;

        foreach (nint selector in selectors)
            Originals[selector] = method_setImplementation(class_getInstanceMethod(view, selector), &Overhear);
        return true;
    }

    [UnmanagedCallersOnly]
    private static void Overhear(nint view, nint selector, nint happening)
    {
        ((delegate* unmanaged<nint, nint, nint, void>)Originals[selector])(view, selector, happening);
        if (selector != sel_registerName("scrollWheel:"))
        {
            // The moves that came before this event have reached Raylib already.
            PointerLog.Add(new ButtonChange(Raylib.GetMousePosition(), Down: selector == sel_registerName("mouseDown:")));
            return;
        }

        double distance = AskNumber(happening, sel_registerName("scrollingDeltaY"));
        bool inPoints = AskFlag(happening, sel_registerName("hasPreciseScrollingDeltas")) != 0;
        PointerLog.Add(new WheelTurn(Raylib.GetMousePosition(), (float)(inPoints ? distance * NotchesInPoint : distance)));
    }

    [LibraryImport(Runtime, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint objc_getClass(string name);

    [LibraryImport(Runtime, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint sel_registerName(string name);

    [LibraryImport(Runtime)]
    private static partial nint class_getInstanceMethod(nint type, nint selector);

    [LibraryImport(Runtime)]
    private static partial nint method_setImplementation(nint method, delegate* unmanaged<nint, nint, nint, void> implementation);

    [LibraryImport(Runtime, EntryPoint = "objc_msgSend")]
    private static partial double AskNumber(nint receiver, nint selector);

    [LibraryImport(Runtime, EntryPoint = "objc_msgSend")]
    private static partial byte AskFlag(nint receiver, nint selector);
}
