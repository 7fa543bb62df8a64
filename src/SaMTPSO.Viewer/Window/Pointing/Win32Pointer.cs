using System.Runtime.InteropServices;
using Raylib_cs;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Viewer.Window.Pointing;

/// <summary>Puts a window procedure in front of GLFW's.</summary>
internal static unsafe partial class Win32Pointer
{
    private const int ProcedureIndex = -4;
    private const uint LeftButtonDown = 0x201, LeftButtonUp = 0x202, MouseWheel = 0x20A;
    private const float WheelUnitsInNotch = 120;

    private static nint GlfwProcedure { get; set; }

    public static bool Listen(nint window)
    {
        GlfwProcedure = SetWindowLongPtrW(window, ProcedureIndex, &Overhear);
        return GlfwProcedure != 0;
    }

    [UnmanagedCallersOnly]
    private static nint Overhear(nint window, uint message, nint first, nint second)
    {
        if (message is LeftButtonDown or LeftButtonUp)
            PointerLog.Add(new ButtonChange(new Vector2((short)second, (short)(second >> 16)), Down: message == LeftButtonDown));
        else if (message == MouseWheel)
            PointerLog.Add(new WheelTurn(Raylib.GetMousePosition(), (short)(first >> 16) / WheelUnitsInNotch));
        return CallWindowProcW(GlfwProcedure, window, message, first, second);
    }

    [LibraryImport("user32")]
    private static partial nint SetWindowLongPtrW(nint window, int index, delegate* unmanaged<nint, uint, nint, nint, nint> procedure);

    [LibraryImport("user32")]
    private static partial nint CallWindowProcW(nint procedure, nint window, uint message, nint first, nint second);
}
