namespace SaMTPSO.Cli.Tests;

/// <summary>Exporting frames to a folder that has some already.</summary>
public sealed class FrameFolderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_older_exports_frames_go()
    {
        _ = Export(1, 4).Succeeded;
        Assert.Equal("", Export(2, 3).Error);
        Assert.Equal([Frame(2), Frame(3)], Files());
    }

    [Fact]
    public void What_is_not_surely_an_exports_frame_stays_and_is_named_if_it_looks_like_one()
    {
        _ = Export(1, 3).Succeeded;
        byte[] retouched = File.ReadAllBytes(Frame(2));
        retouched[retouched.Length / 2] ^= 1;
        File.WriteAllBytes(Frame(2), retouched);
        File.Move(Frame(3), Frame(7));
        File.WriteAllText(Frame(8), "mine");
        File.Copy(Frame(1), _folder.PathOf("title.png"));

        Outcome outcome = Export(4, 4);
        Assert.Equal([Frame(2), Frame(4), Frame(7), Frame(8), _folder.PathOf("title.png")], Files());
        const string Strangers = "also holds generation-00002.png, generation-00007.png, generation-00008.png, which";
        Assert.Contains(Strangers, outcome.Error, StringComparison.Ordinal);
    }

    [External]
    [Fact]
    public void A_sealed_frame_is_a_sound_PNG()
    {
        const string ListChunks = """
            import sys, zlib
            rest = open(sys.argv[1], "rb").read()[8:]
            while rest:
                end = 8 + int.from_bytes(rest[:4], "big")
                assert zlib.crc32(rest[4:end]) == int.from_bytes(rest[end:end + 4], "big")
                print(rest[4:8].decode(), end=" ")
                rest = rest[end + 4:]
            """;
        _ = Export(1, 1).Succeeded;
        string chunks = Tools.Output("python3", "-c", ListChunks, Frame(1));
        Assert.EndsWith("IDAT tEXt IEND", chunks, StringComparison.Ordinal);
    }

    private Outcome Export(int first, int last) =>
        Samtpso.Run($"view demo:related --size 640x360 --at {first} --to {last} --export", _folder.Root);

    private string Frame(int generation) => _folder.PathOf($"generation-{generation:D5}.png");

    private string[] Files() => [.. Directory.GetFiles(_folder.Root).Order(StringComparer.Ordinal)];
}
