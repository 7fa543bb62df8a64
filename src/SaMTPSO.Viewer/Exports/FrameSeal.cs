using System.Buffers.Binary;
using System.Text;

namespace SaMTPSO.Viewer.Exports;

/// <summary>
/// A text chunk in an exported PNG frame, with a checksum of its name and its picture. It shows that an export
/// wrote the file, and that nobody has changed or renamed it since.
/// </summary>
internal static class FrameSeal
{
    /// <summary>A chunk's length, type and checksum. A PNG ends with a chunk that has nothing else.</summary>
    private const int EmptyChunk = 12;

    private static readonly int Length = Chunk(Text("", [])).Length;

    public static byte[] AddTo(byte[] png, string name) =>
        [.. png[..^EmptyChunk], .. Chunk(Text(name, png)), .. png[^EmptyChunk..]];

    public static bool IsIntact(byte[] file, string name) => file.Length > Length + EmptyChunk
        && file.AsSpan().SequenceEqual(AddTo([.. file[..^(Length + EmptyChunk)], .. file[^EmptyChunk..]], name));

    private static string Text(string name, byte[] png) =>
        Invariant($"samtpso frame\0{Checksum([.. Encoding.UTF8.GetBytes(name), .. png]):x8}");

    /// <summary>Not PNG's own CRC, which cannot see a change to a chunk that is followed by its new CRC.</summary>
    private static uint Checksum(byte[] bytes) => bytes.Aggregate(0u, BitOperations.Crc32C);

    private static byte[] Chunk(string text)
    {
        byte[] body = Encoding.ASCII.GetBytes("tEXt" + text), chunk = [0, 0, 0, 0, .. body, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, text.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32(body));
        return chunk;
    }

    private static uint Crc32(byte[] bytes)
    {
        const uint Polynomial = 0xEDB88320;
        uint sum = uint.MaxValue;
        foreach (byte next in bytes)
        {
            sum ^= next;
            for (int bit = 0; bit < 8; bit++)
                sum = (sum >> 1) ^ ((sum & 1) * Polynomial);
        }

        return ~sum;
    }
}
