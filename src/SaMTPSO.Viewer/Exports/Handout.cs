using SaMTPSO.IO;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Drawing;
using SkiaSharp;

namespace SaMTPSO.Viewer.Exports;

/// <summary>A lesson as a PDF: an A4 page for each step, with its picture, its words, and the command that opens it.</summary>
internal static class Handout
{
    private const float Margin = 44;

    /// <summary>In pixels, of which an inch has 96.</summary>
    private static readonly Vector2 Page = new(1123, 794);

    /// <summary>The room that a step's picture has on a screen of 16:9, once its caption is taken away.</summary>
    public static Vector2 PictureSize => new(1280, 640);

    public static void Check(string path)
    {
        if (PictureFile.ExtensionOf(path) != ".pdf")
            throw new InvalidInputException($"A handout is a PDF; end '{path}' with .pdf.");
        UserFile.RequireWritable(path);
    }

    /// <param name="path">The PDF.</param>
    /// <param name="player">In a viewer that <paramref name="drawStep"/> draws.</param>
    /// <param name="name">The lesson, as it was typed.</param>
    /// <param name="drawStep">Draws the viewer at rest.</param>
    /// <param name="words">Draws the rest of each page.</param>
    public static void Write(string path, LessonPlayer player, string name, Func<SKPicture> drawStep, SkiaCanvas words)
    {
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes))
        {
            player.IsSilent = true;
            for (int step = 0; step < player.StepCount; step++)
            {
                player.ShowMoment(step);
                using SKPicture picture = drawStep();
                Rect place = DrawWords(words, player, name);
                using SKPicture text = words.TakeFrame();
                SKCanvas page = document.BeginPage(Page.X * PictureFile.PointsInPixel, Page.Y * PictureFile.PointsInPixel);
                page.Scale(PictureFile.PointsInPixel);
                page.DrawPicture(text);
                page.Translate(place.X, place.Y);
                page.Scale(place.Width / picture.CullRect.Width);
                page.DrawPicture(picture);
                document.EndPage();
            }

            document.Close();
        }

        UserFile.WriteAll(path, bytes.WriteTo);
    }

    /// <summary>Returns the picture's place.</summary>
    private static Rect DrawWords(SkiaCanvas canvas, LessonPlayer player, string name)
    {
        Theme theme = Theme.Light;
        canvas.PixelSize = Page;
        canvas.Scale = 1;
        canvas.Clear(theme.Background);
        Rect area = canvas.Bounds.Inset(Margin, 36), footer = area.CutBottom(26, 6);
        footer.CutRight(canvas.Text(Invariant($"{player.Index + 1} / {player.StepCount}"), footer, 16, theme.Muted, Align.Right), 24);
        string command = Invariant($"samtpso view --lesson {Quoted(name)} --step {player.Index + 1}");
        canvas.Paragraph(command, footer, 16, theme.Muted, centredVertically: true);

        Rect picture = area.CutTop(area.Width * PictureSize.Y / PictureSize.X, 18);
        canvas.Frame(picture.Inset(-1), 1, theme.Line);
        if (player.Step.Question is { } question)
            area.CutTop(canvas.Paragraph(question, area with { Height = area.Height * 0.45f }, 22, theme.Muted), 8);
        canvas.Paragraph(player.Step.Caption, area, 25, theme.Ink);
        return picture;
    }

    /// <summary>Between single quotes, which both sh and PowerShell take literally, if it needs them.</summary>
    private static string Quoted(string word) => word.All(letter => char.IsLetterOrDigit(letter) || "-_./".Contains(letter, StringComparison.Ordinal))
        ? word
        : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";
}
