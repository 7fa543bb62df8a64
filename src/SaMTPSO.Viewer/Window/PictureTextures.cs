using Raylib_cs;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Viewer.Window;

/// <summary>A texture for each picture in use, freed once the picture has not been drawn for a while.</summary>
internal sealed unsafe class PictureTextures : IDisposable
{
    private const int FramesKept = 120;

    private readonly Dictionary<Picture, (Texture2D Texture, int Version, long LastFrame)> _textures = [];
    private long _frame;

    public Texture2D For(Picture picture)
    {
        (Texture2D texture, int version, _) = _textures.GetValueOrDefault(picture);
        fixed (Rgba* pixels = picture.Pixels)
        {
            if (texture.Width != picture.Width || texture.Height != picture.Height)
            {
                Raylib.UnloadTexture(texture);
                texture = Raylib.LoadTextureFromImage(new Image { Data = pixels, Width = picture.Width, Height = picture.Height, Mipmaps = 1, Format = PixelFormat.UncompressedR8G8B8A8 });
                Raylib.SetTextureWrap(texture, TextureWrap.Clamp);
            }
            else if (version != picture.Version)
            {
                Raylib.UpdateTexture(texture, pixels);
            }
        }

        _textures[picture] = (texture, picture.Version, _frame);
        return texture;
    }

    public void NextFrame() => Free(unusedSince: ++_frame - FramesKept);

    public void Dispose() => Free(unusedSince: long.MaxValue);

    private void Free(long unusedSince)
    {
        foreach ((Picture picture, (Texture2D texture, _, long lastFrame)) in _textures)
        {
            if (lastFrame < unusedSince && _textures.Remove(picture))
                Raylib.UnloadTexture(texture);
        }
    }
}
