using System.Runtime.InteropServices;
using Raylib_cs;

namespace SaMTPSO.Viewer.Window.Software;

/// <summary>Hands a raster to the window. Its pixels are in the window's own order, so software OpenGL copies them and runs no shader.</summary>
internal sealed partial class Presenter : IDisposable
{
    private const uint ReadFramebuffer = 0x8CA8;
    private const int ColourBuffer = 0x4000;

    private readonly uint _framebuffer = Rlgl.LoadFramebuffer();
    private readonly Texture2D _texture;
    private (int Width, int Height) _size;

    public Presenter()
    {
        Image dot = Raylib.GenImageColor(1, 1, Color.Black);
        _texture = Raylib.LoadTextureFromImage(dot);
        Raylib.UnloadImage(dot);
        Rlgl.FramebufferAttach(_framebuffer, _texture.Id, FramebufferAttachType.ColorChannel0, FramebufferAttachTextureType.Texture2D, 0);
    }

    public void Show(Raster raster)
    {
        (int width, int height) = (raster.Width, raster.Height);
        Rlgl.EnableTexture(_texture.Id);
        if (_size != (width, height))
            OpenGl.MakeBgra(width, height);
        _size = (width, height);
        OpenGl.WriteBgra(raster.Pixels, width, height);

        // OpenGL counts rows from the bottom.
        Rlgl.BindFramebuffer(ReadFramebuffer, _framebuffer);
        rlBlitFramebuffer(0, 0, width, height, 0, height, width, 0, ColourBuffer);
        Rlgl.BindFramebuffer(ReadFramebuffer, 0);
    }

    public void Dispose()
    {
        Rlgl.UnloadFramebuffer(_framebuffer);
        Raylib.UnloadTexture(_texture);
    }

    /// <summary>Raylib-cs 7.0.2 declares it without its parameters.</summary>
    [LibraryImport(Raylib.NativeLibName)]
    private static partial void rlBlitFramebuffer(int fromX0, int fromY0, int fromX1, int fromY1, int toX0, int toY0, int toX1, int toY1, int buffers);
}
