using System.Text;
using SkiaSharp;

namespace SaMTPSO.Typography;

/// <summary>The fonts that are installed, for characters that Inter lacks.</summary>
internal static class SystemFonts
{
    private static readonly string[] Extensions = [".ttf", ".otf", ".ttc"];

    /// <summary>Words in a file's name that make it a poor match for Inter.</summary>
    private static readonly string[] Unlike = ["Serif", "Mono", "Italic", "Oblique", "Condensed", "Light", "Thin", "Black"];

    private static readonly Lazy<(string Name, Lazy<SKTypeface?> Face)[]> Files = new(ListFiles);

    /// <summary>Null if no font has it.</summary>
    public static SKTypeface? With(Rune letter, bool bold)
    {
        SKFontStyle style = bold ? SKFontStyle.Bold : SKFontStyle.Normal;
        return SKFontManager.Default.MatchCharacter(familyName: null, style, bcp47: null, letter.Value) ?? SearchFiles(letter, bold);
    }

    /// <summary>Our Skia for Linux does without fontconfig, so that it loads on bare servers, and cannot match characters itself.</summary>
    private static SKTypeface? SearchFiles(Rune letter, bool bold) => Files.Value
        .OrderBy(file => Unlike.Count(word => file.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
        .ThenBy(file => file.Name.Contains("Bold", StringComparison.OrdinalIgnoreCase) != bold)
        .Select(file => file.Face.Value)
        .FirstOrDefault(face => face?.ContainsGlyph(letter.Value) == true);

    private static (string, Lazy<SKTypeface?>)[] ListFiles()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] folders =
        [
            "/usr/share/fonts", "/usr/local/share/fonts", Path.Combine(home, ".local", "share", "fonts"),
            Environment.GetFolderPath(Environment.SpecialFolder.Fonts),
        ];
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 6 };
        return
        [
            .. folders
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.EnumerateFiles(folder, "*", everywhere))
                .Where(path => Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal)
                .Select(path => (Path.GetFileName(path), new Lazy<SKTypeface?>(() => SKTypeface.FromFile(path)))),
        ];
    }
}
