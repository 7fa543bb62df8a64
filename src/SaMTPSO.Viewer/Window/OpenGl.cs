using System.Runtime.InteropServices;

namespace SaMTPSO.Viewer.Window;

/// <summary>The calls that Raylib does not offer. They are of OpenGL 1.1, which every system's library exports.</summary>
internal static unsafe class OpenGl
{
    private const uint RendererName = 0x1F01, Texture2D = 0x0DE1, RgbaOrder = 0x1908, BgraOrder = 0x80E1, UnsignedByte = 0x1401;

    private static readonly string[] SoftwareRenderers = ["llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"];

    private static readonly nint Library = NativeLibrary.Load(LibraryName);

    private static string LibraryName => OperatingSystem.IsWindows() ? "opengl32.dll"
        : OperatingSystem.IsMacOS() ? "/System/Library/Frameworks/OpenGL.framework/OpenGL"
        : XServer.OpenGl;

    /// <summary>Whether the processor does its drawing, as in most virtual machines and remote desktops.</summary>
    public static bool IsSoftware()
    {
        var getString = (delegate* unmanaged<uint, nint>)NativeLibrary.GetExport(Library, "glGetString");
        string renderer = Marshal.PtrToStringUTF8(getString(RendererName)) ?? "";
        return SoftwareRenderers.Any(name => renderer.Contains(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Gives the texture that is bound a new size, and the order of a window's own pixels: blue, green, red, alpha.</summary>
    public static void MakeBgra(int width, int height)
    {
        var define = (delegate* unmanaged<uint, int, uint, int, int, int, uint, uint, void*, void>)NativeLibrary.GetExport(Library, "glTexImage2D");
        define(Texture2D, 0, RgbaOrder, width, height, 0, BgraOrder, UnsignedByte, null);
    }

    public static void WriteBgra(ReadOnlySpan<uint> pixels, int width, int height)
    {
        var write = (delegate* unmanaged<uint, int, int, int, int, int, uint, uint, void*, void>)NativeLibrary.GetExport(Library, "glTexSubImage2D");
        fixed (uint* start = pixels)
            write(Texture2D, 0, 0, 0, width, height, BgraOrder, UnsignedByte, start);
    }
}
