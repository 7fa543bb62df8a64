using Raylib_cs;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Window;

/// <summary>Draws everything as textured quads in Raylib's batch. Boxes and baselines snap to device pixels; what moves does not.</summary>
internal sealed class RaylibCanvas() : Canvas(new InterMetrics()), IDisposable
{
    // Raylib's own shader interpolates colours and corrects for perspective, which doubles the cost of a pixel on software OpenGL.
    private const string VertexShader = """
        #version 330
        in vec3 vertexPosition; in vec2 vertexTexCoord; in vec4 vertexColor;
        uniform mat4 mvp;
        noperspective out vec2 place; flat out vec4 tint;
        void main() { place = vertexTexCoord; tint = vertexColor; gl_Position = mvp * vec4(vertexPosition, 1.0); }
        """;

    private const string FragmentShader = """
        #version 330
        noperspective in vec2 place; flat in vec4 tint;
        uniform sampler2D texture0;
        out vec4 colour;
        void main() { colour = texture(texture0, place) * tint; }
        """;

    private readonly Shader _shader = Raylib.LoadShaderFromMemory(VertexShader, FragmentShader);
    private readonly Atlas _atlas = new();
    private readonly PictureTextures _pictures = new();
    private readonly List<(Glyph Glyph, float X)> _line = [];

    /// <summary>Device pixels in one of the window system's units: 2 on a Retina display, else 1.</summary>
    public float Density { get; set; } = 1;

    /// <summary>An opaque spot of the atlas.</summary>
    private Rect Solid => Rect.Around(_atlas.Shape(Shape.Disc, 3).Place.Centre, 0, 0);

    public override void Clear(Rgba colour)
    {
        _pictures.NextFrame();
        Rlgl.DisableBackfaceCulling();
        Raylib.BeginShaderMode(_shader);
        Raylib.ClearBackground(new Color(colour.R, colour.G, colour.B, colour.A));
    }

    public override void Clip(Rect? area)
    {
        if (area is null)
        {
            Raylib.EndScissorMode();
            return;
        }

        Rect pixels = Snap(area.Value);
        Raylib.BeginScissorMode((int)(pixels.X / Density), (int)(pixels.Y / Density), (int)(pixels.Width / Density), (int)(pixels.Height / Density));
    }

    public override void Fill(Rect area, Rgba colour, float radius = 0)
    {
        if (area.IsEmpty || colour.A == 0)
            return;
        Rect box = Snap(area);
        float r = Corner(box, radius);
        if (r >= 1)
        {
            Vector2 middle = _atlas.Shape(Shape.Disc, r).Place.Centre;
            RoundedEdge(box.CutTop(r), new Vector2(middle.X, middle.Y - r), colour);
            RoundedEdge(box.CutBottom(r), middle, colour);
        }

        FromAtlas(box, Solid, colour);
    }

    /// <summary>A strip of quads. Across the strip runs the middle row of a disc, whose soft ends become the line's soft edges.</summary>
    public override void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour)
    {
        if (points.Length < 2)
            return;
        Rect disc = _atlas.Shape(Shape.Disc, width * Scale / 2).Place;
        float reach = (width * Scale / 2) + 1, v = disc.Centre.Y / Atlas.Size;
        Vector2 left = new((disc.Centre.X - reach) / Atlas.Size, v), right = new((disc.Centre.X + reach) / Atlas.Size, v);
        Begin(_atlas.Texture, colour);
        Vector2 side = Strip.Side(points, 0) * reach;
        for (int i = 1; i < points.Length; i++)
        {
            Vector2 from = points[i - 1] * Scale, to = points[i] * Scale, next = Strip.Side(points, i) * reach;
            Vertex(from - side, left);
            Vertex(from + side, right);
            Vertex(to + next, right);
            Vertex(to - next, left);
            side = next;
        }

        Rlgl.End();
    }

    public override void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour)
    {
        Vector2 solid = Solid.Centre / Atlas.Size;
        Begin(_atlas.Texture, colour);
        foreach (Vector2 corner in (ReadOnlySpan<Vector2>)[a, b, c, c])
            Vertex(corner * Scale, solid);
        Rlgl.End();

        // Hairlines smooth its edges.
        Line(a, b, 1 / Scale, colour);
        Line(b, c, 1 / Scale, colour);
        Line(c, a, 1 / Scale, colour);
    }

    public override void Mark(Shape shape, Vector2 centre, float radius, Rgba colour)
    {
        Rect place = _atlas.Shape(shape, radius * Scale).Place;
        FromAtlas(Rect.Around(centre * Scale, place.Width, place.Height), place, colour);
    }

    public override void Image(Picture picture, Rect area, Rect part)
    {
        Texture2D texture = _pictures.For(picture);
        if (!picture.Smooth)
        {
            Quad(texture, Snap(area), part, new Rgba(255, 255, 255));
            return;
        }

        // Landscapes are most of a frame's pixels, so they skip blending, and filtering too unless they are really stretched.
        Rlgl.DrawRenderBatchActive();
        Rlgl.DisableColorBlend();
        Raylib.SetTextureFilter(texture, picture.NeedsFiltering(area.Width * Scale, part) ? TextureFilter.Bilinear : TextureFilter.Point);
        Quad(texture, Snap(area), part, new Rgba(255, 255, 255));
        Rlgl.DrawRenderBatchActive();
        Rlgl.EnableColorBlend();
    }

    public void Dispose()
    {
        Raylib.EndShaderMode();
        Raylib.UnloadShader(_shader);
        _pictures.Dispose();
        _atlas.Dispose();
    }

    protected override void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold)
    {
        _line.Clear();
        Typeface.Of(bold).Set(text, size * Scale, _line);
        float baseline = Typeface.Baseline(start.Y * Scale, size * Scale);
        foreach ((Glyph glyph, float x) in _line)
        {
            if (glyph.Letter.Value == ' ')
                continue;

            int quarters = (int)MathF.Round(4 * ((start.X * Scale) + x));
            (Rect place, Vector2 offset) = _atlas.Glyph(glyph, bold, Typeface.Drawn(size * Scale), quarters & 3, colour);
            FromAtlas(place with { X = (quarters >> 2) + offset.X, Y = baseline + offset.Y }, place, colour);
        }
    }

    private static void Begin(Texture2D texture, Rgba colour)
    {
        Rlgl.SetTexture(texture.Id);
        Rlgl.Begin(DrawMode.Quads);
        Rlgl.Color4ub(colour.R, colour.G, colour.B, colour.A);
    }

    /// <summary>The top or bottom strip of a rounded box. <paramref name="disc"/> is where that half of the disc is cut in two.</summary>
    private void RoundedEdge(Rect strip, Vector2 disc, Rgba colour)
    {
        float r = strip.Height;
        FromAtlas(strip.CutLeft(r), new Rect(disc.X - r, disc.Y, r, r), colour);
        FromAtlas(strip.CutRight(r), new Rect(disc.X, disc.Y, r, r), colour);
        FromAtlas(strip, Solid, colour);
    }

    private void FromAtlas(Rect pixels, Rect place, Rgba colour) =>
        Quad(_atlas.Texture, pixels, new Rect(place.X / Atlas.Size, place.Y / Atlas.Size, place.Width / Atlas.Size, place.Height / Atlas.Size), colour);

    private void Quad(Texture2D texture, Rect pixels, Rect part, Rgba colour)
    {
        Begin(texture, colour);
        Vertex(new(pixels.X, pixels.Y), new(part.X, part.Y));
        Vertex(new(pixels.X, pixels.Bottom), new(part.X, part.Bottom));
        Vertex(new(pixels.Right, pixels.Bottom), new(part.Right, part.Bottom));
        Vertex(new(pixels.Right, pixels.Y), new(part.Right, part.Y));
        Rlgl.End();
    }

    private void Vertex(Vector2 pixel, Vector2 texture)
    {
        Rlgl.TexCoord2f(texture.X, texture.Y);
        Rlgl.Vertex2f(pixel.X / Density, pixel.Y / Density);
    }
}
