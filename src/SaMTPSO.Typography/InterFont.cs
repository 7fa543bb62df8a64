using System.Reflection.PortableExecutable;
using SkiaSharp;

namespace SaMTPSO.Typography;

/// <summary>Rasmus Andersson's Inter (SIL Open Font License), so that text looks the same on a machine with no fonts at all.</summary>
internal static class InterFont
{
    public static SKTypeface Load(string weight)
    {
        using var file = SKData.CreateCopy(Read(weight));
        return SKTypeface.FromData(file);
    }

    /// <summary>The TrueType file of one weight, such as Medium or Bold.</summary>
    /// <remarks>The package's assembly has one resource: an index of (path, offset, size), and then the files.</remarks>
    public static byte[] Read(string weight)
    {
        using Stream package = typeof(InterFont).Assembly.GetManifestResourceStream("Inter")!;
        var headers = new PEHeaders(package);
        headers.TryGetDirectoryOffset(headers.CorHeader!.ResourcesDirectory, out int resource);
        package.Position = resource + sizeof(int);

        using var reader = new BinaryReader(package);
        long files = reader.ReadInt32() + package.Position;
        _ = reader.ReadInt32();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            (string path, int offset, int size) = (reader.ReadString(), reader.ReadInt32(), reader.ReadInt32());
            if (path.EndsWith($"Inter-{weight}.ttf", StringComparison.Ordinal))
            {
                package.Position = files + offset;
                return reader.ReadBytes(size);
            }
        }

        throw new ArgumentException($"Inter has no weight {weight}.", nameof(weight));
    }
}
