using System.Buffers.Binary;
using System.Xml.Linq;
using SkiaSharp;

namespace SaMTPSO.Cli.Tests;

/// <summary>Screenshots and exports, with no display.</summary>
public sealed class PictureTests : IDisposable
{
    private const string Export = "view demo:related --size 641x361 --at 3 --to 6 --speed 12.5 --export";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_screenshot_has_the_size_asked_for_and_stops_at_the_first_breakpoint()
    {
        string path = _folder.PathOf("a folder/shot.png");
        Outcome outcome = Samtpso.Run("view demo:trio --size 1920x1080 --break generation:90 --break generation:33 --json --screenshot", path);
        Assert.Equal(33, outcome.Json.GetProperty("runs")[0].GetProperty("generations").GetInt32());
        Assert.Equal((1920, 1080), PngSize(path));

        using var picture = SKBitmap.Decode(path);
        using var corner = new SKBitmap();
        Assert.True(picture.ExtractSubset(corner, new SKRectI(1440, 720, 1920, 1080)));
        Assert.True(corner.Pixels.Distinct().Count() > 100, "The picture does not reach its far corner.");
    }

    [Fact]
    public void A_rule_that_fails_is_an_error_only_for_a_picture_that_it_cuts_short()
    {
        string variant = _folder.Write("mine.toml", "weight = '(30 - generation)*(1 + own)'"), path = _folder.PathOf("shot.png");
        Outcome Shoot(string options) => Samtpso.Run($"view demo:related --size 640x360 {options} --algorithm", variant, "--screenshot", path);

        Shoot("--at 31").IsRefusal("stops at generation 30");
        Assert.Equal((640, 360), PngSize(path));
        Outcome last = Shoot("--at 30 --inspect task --json");
        Assert.Equal(30, last.Json.GetProperty("runs")[0].GetProperty("generations").GetInt32());
        Assert.Contains("stops at generation 30", last.Error, StringComparison.Ordinal);

        string frames = _folder.PathOf("frames");
        Samtpso.Run("view demo:related --size 640x360 --at 29 --algorithm", variant, "--export", frames).IsRefusal("stops at generation 30");
        Assert.Equal(["generation-00029.png", "generation-00030.png"], Directory.GetFiles(frames).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void An_SVG_keeps_a_users_text_as_text()
    {
        const string Name = "<b>&]]> σ";
        _ = Draw(Name, "shot.svg").Succeeded;
        XElement root = XDocument.Load(_folder.PathOf("shot.svg")).Root!;
        Assert.Equal("0 0 1280 720", root.Attribute("viewBox")?.Value);

        Dictionary<string, XElement> texts = root.Descendants(root.Name.Namespace + "text").DistinctBy(text => text.Value).ToDictionary(text => text.Value);
        Assert.Equal("700", texts[Name].Attribute("font-weight")?.Value);
        Assert.Equal("500", texts["by generation"].Attribute("font-weight")?.Value);
        Assert.Equal(Name.Length, texts[Name].Attribute("x")!.Value.Split(',').Length);
    }

    [External]
    [Fact]
    public void A_handout_has_a_page_for_each_step_with_its_words_its_picture_and_a_command_that_opens_it()
    {
        Tools.SkipWithout("pdftotext", "sh");
        string lesson = _folder.Write("it's $mine.toml", """
            title = "Mine"
            problem = "demo:trio"
            [[step]]
            caption = "First <b>words</b>."
            [[step]]
            question = "What next?"
            caption = "Second words."
            until = 12
            """);
        _ = Samtpso.Run("view --lesson", lesson, "--handout", _folder.PathOf("notes.pdf")).Succeeded;

        string[] pages = Tools.Output("pdftotext", _folder.PathOf("notes.pdf"), "-").Split('\f');
        Assert.Equal(2, pages.Length);
        Assert.All(["First <b>words</b>.", "generation 1 / 200"], words => Assert.Contains(words, pages[0], StringComparison.Ordinal));
        Assert.All(["What next?", "Second words.", "generation 12 / 200"], words => Assert.Contains(words, pages[1], StringComparison.Ordinal));

        string command = pages[1].Split('\n').Single(line => line.StartsWith("samtpso", StringComparison.Ordinal));
        Assert.Equal($"view|--lesson|{lesson}|--step|2|", Tools.Output("sh", "-c", $"samtpso() {{ printf '%s|' \"$@\"; }}; {command}").Trim());
    }

    [External]
    [Fact]
    public void A_PDF_has_real_text_with_the_systems_fonts_for_what_Inter_lacks()
    {
        Tools.SkipWithout("pdftotext", "fc-list");
        Assert.SkipWhen(Tools.Output("fc-list", ":charset=7c92").Length == 0, "Needs a Chinese font.");
        Assert.Equal("", Draw("粒子群∇", "shot.pdf").Error);

        string text = Tools.Output("pdftotext", _folder.PathOf("shot.pdf"), "-");
        Assert.All(["粒子群", "∇", "Best error"], phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
    }

    /// <summary>Inter draws each of these with the glyph of a lower character: ɩ, Δ and ①.</summary>
    [External]
    [Fact]
    public void A_PDF_keeps_characters_apart_that_share_a_glyph()
    {
        const string Name = "ι\u2206\u2780 ɩΔ①";
        _ = Draw(Name, "shot.pdf").Succeeded;
        Assert.Contains(Name, Tools.Output("pdftotext", _folder.PathOf("shot.pdf"), "-"), StringComparison.Ordinal);
    }

    [External]
    [Fact]
    public void A_character_that_no_font_has_is_named_in_a_warning() =>
        Assert.Contains("No installed font has \U000E0F00 (U+E0F00)", Draw("x\U000E0F00", "shot.png").Error, StringComparison.Ordinal);

    [Slow]
    [Theory]
    [InlineData("png")]
    [InlineData("svg")]
    [InlineData("pdf")]
    public void The_same_command_gives_the_same_file(string format)
    {
        string[] files = [.. Enumerable.Range(0, 2).Select(copy => _folder.PathOf($"{copy}.{format}"))];
        foreach (string file in files)
            _ = Samtpso.Start([], "view demo:related --at 9 --size 640x360 --screenshot", file).Finish().Succeeded;
        Assert.Equal(File.ReadAllBytes(files[0]), File.ReadAllBytes(files[1]));
    }

    [Fact]
    public void An_export_to_a_folder_gives_a_PNG_for_each_generation()
    {
        _ = Samtpso.Run(Export, _folder.PathOf("frames")).Succeeded;
        string[] frames = Directory.GetFiles(_folder.PathOf("frames"));
        Assert.Equal(4, frames.Select(File.ReadAllText).Distinct().Count());
        Assert.All(frames, frame => Assert.Equal((641, 361), PngSize(frame)));
    }

    [External]
    [Theory]
    [InlineData("a: b.gif", "gif,641,361,7")]
    [InlineData("-film%d.mp4", "h264,642,362,7")]
    public void A_film_has_its_codec_size_and_frames_and_leaves_no_draft(string name, string expected)
    {
        Tools.SkipWithout("ffmpeg", "ffprobe");
        string film = _folder.PathOf(OperatingSystem.IsWindows() ? name.Replace(':', '-') : name);
        _ = Samtpso.Run(Export, film).Succeeded;
        string entries = "stream=codec_name,width,height,nb_read_frames";
        Assert.Equal(expected, Tools.Output("ffprobe", "-v", "error", "-count_frames", "-show_entries", entries, "-of", "csv=p=0", film));
        Assert.Equal([film], Directory.GetFiles(_folder.Root));
    }

    [External]
    [Fact]
    public void A_film_says_if_ffmpeg_or_its_codec_is_absent()
    {
        Tools.SkipWithout("sh");
        var variables = new Dictionary<string, string?> { ["PATH"] = _folder.Root, ["PWD"] = _folder.Root };
        Outcome absent = Samtpso.Start(variables, Export, "film.gif").Finish();
        Assert.Equal(1, absent.Code);
        Assert.Contains("needs ffmpeg", absent.Error, StringComparison.Ordinal);

        Tools.Output("chmod", "+x", _folder.Write("ffmpeg", "#!/bin/sh\necho ' V..... mpeg4  MPEG-4 part 2'\n"));
        Outcome lacking = Samtpso.Start(variables, Export, "film.mp4").Finish();
        Assert.Equal(1, lacking.Code);
        Assert.Contains("needs the libx264 encoder", lacking.Error, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    internal static (int, int) PngSize(string path)
    {
        byte[] file = File.ReadAllBytes(path);
        return (BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(20)));
    }

    private Outcome Draw(string taskName, string file)
    {
        string problem = _folder.Write("named.toml", $"[[task]]\nname = '{taskName}'\nfunction = 'sphere'\ndimension = 2");
        return Samtpso.Run("view --at 5 --screenshot", _folder.PathOf(file), problem);
    }
}
