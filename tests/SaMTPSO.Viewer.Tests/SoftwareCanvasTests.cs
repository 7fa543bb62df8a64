using System.Numerics;
using CsCheck;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Viewer.Exports;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;
using SaMTPSO.Viewer.Window.Software;
using SkiaSharp;

namespace SaMTPSO.Viewer.Tests;

public class SoftwareCanvasTests
{
    private static readonly Rgba Black = new(0, 0, 0), White = new(255, 255, 255);

    [Theory]
    [InlineData("demo:trio", "T")]
    [InlineData("demo:trio", "Z")]
    [InlineData("five:8", "D")]
    public void A_frame_is_Skias_but_for_a_few_edges(string problem, string key)
    {
        using var driver = new Driver(problem, at: 40);
        driver.Press(key);
        var size = new Vector2(1100, 700);
        var software = new SoftwareCanvas { PixelSize = size };
        using var skia = new SkiaCanvas { PixelSize = size };
        driver.App.Settle(software, TestContext.Current.CancellationToken);
        driver.App.Settle(skia, TestContext.Current.CancellationToken);

        using SKPicture frame = skia.TakeFrame();
        using var expected = new SKBitmap((int)size.X, (int)size.Y);
        using var target = new SKCanvas(expected);
        target.DrawPicture(frame);
        double unlike = expected.Pixels.Zip(software.Raster.Pixels.ToArray(), (one, other) => Difference(one, other) > 64 ? 1 : 0).Average();
        Assert.InRange(unlike, 0, 0.002);

        static int Difference(SKColor one, SKColor other) =>
            Math.Max(Math.Abs(one.Red - other.Red), Math.Max(Math.Abs(one.Green - other.Green), Math.Abs(one.Blue - other.Blue)));
    }

    [Fact]
    public void A_line_lays_down_its_length_times_its_width_of_ink_however_it_is_divided() =>
        Expect.ForAll(Gen.Select(Gen.Float[0, MathF.Tau], Gen.Float[1, 9], Gen.Int[1, 12]), 200, sample =>
        {
            (float angle, float width, int pieces) = sample;
            var canvas = new SoftwareCanvas { PixelSize = new Vector2(200, 200) };
            canvas.Clear(Black);
            Vector2 way = new(MathF.Cos(angle), MathF.Sin(angle));
            canvas.Polyline([.. Enumerable.Range(0, pieces + 1).Select(i => new Vector2(100.3f) + (way * 90 * i / pieces))], width, White.Fade(0.5f));
            Expect.Close(90 * width * 0.5, canvas.Raster.Pixels.ToArray().Sum(pixel => (pixel & 255) / 255.0), 0.05);
        });

    [Fact]
    public void Nothing_is_drawn_outside_the_clip_wherever_it_is_put() =>
        Expect.ForAll(Gen.OneOf(Gen.Float[-60, 120], Gen.Float[-1e7f, 1e7f]).Array[6], 500, at =>
        {
            var canvas = new SoftwareCanvas { PixelSize = new Vector2(64, 48) };
            var clip = new Rect(10, 8, 30, 20);
            var picture = new Picture { Smooth = at[5] > 30 };
            picture.Rewrite(7, 5).Fill(White);
            (Vector2 a, Vector2 b, Vector2 c) = (new(at[0], at[1]), new(at[2], at[3]), new(at[4], at[5]));
            canvas.Clear(Black);
            canvas.Clip(clip);
            canvas.Polyline([a, b, b, c], 3, White);
            canvas.Triangle(a, b, c, White);
            canvas.Mark(Shape.Star, a, 9, White);
            canvas.Fill(new Rect(a.X, a.Y, b.X, b.Y), White, 6);
            canvas.Image(picture, new Rect(b.X, b.Y, c.X, c.Y));
            canvas.Text("gbest", new Rect(c.X, c.Y, 90, 20), 15, White);

            uint[] pixels = [.. canvas.Raster.Pixels];
            Assert.DoesNotContain(pixels.Index(), pixel => (pixel.Item & 255) != 0 && !clip.Contains(new Vector2(pixel.Index % 64, pixel.Index / 64)));
        });
}
