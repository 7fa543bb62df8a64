using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Shell;

/// <summary>A dot or a spotlight that follows the mouse, large enough for the back row.</summary>
internal static class PointerOverlay
{
    private const float ShareOfHeight = 0.17f;
    private const int HoleSize = 512;

    private static readonly Rgba Laser = Rgba.Hex(0xFF2D2D), Shadow = new(0, 0, 0, 190);
    private static readonly Picture Hole = CutHole();

    public static void Draw(Frame frame)
    {
        (Canvas canvas, Vector2 mouse, Rect screen) = (frame.Canvas, frame.Gui.Mouse, frame.Canvas.Bounds);
        if (frame.Options.Pointer == Pointer.Dot)
        {
            canvas.Mark(Shape.Disc, mouse, 19, Laser.Fade(0.35f));
            canvas.Mark(Shape.Disc, mouse, 12, Rgba.Hex(0xFFFFFF));
            canvas.Mark(Shape.Disc, mouse, 10, Laser);
        }
        else if (frame.Options.Pointer == Pointer.Spotlight)
        {
            var spot = Rect.Around(mouse, 2 * ShareOfHeight * screen.Height, 2 * ShareOfHeight * screen.Height);
            canvas.Image(Hole, spot);
            canvas.Fill(screen with { Height = spot.Y }, Shadow);
            canvas.Fill(screen with { Y = spot.Bottom, Height = screen.Height - spot.Bottom }, Shadow);
            canvas.Fill(spot with { X = 0, Width = spot.X }, Shadow);
            canvas.Fill(spot with { X = spot.Right, Width = screen.Width - spot.Right }, Shadow);
        }
    }

    private static Picture CutHole()
    {
        var hole = new Picture();
        Span<Rgba> pixels = hole.Rewrite(HoleSize, HoleSize);
        for (int i = 0; i < pixels.Length; i++)
        {
            float fromCentre = (new Vector2(i % HoleSize, i / HoleSize) * 2 / (HoleSize - 1) - Vector2.One).Length();
            pixels[i] = Shadow.Fade((fromCentre - 0.92f) / 0.07f);
        }

        return hole;
    }
}
