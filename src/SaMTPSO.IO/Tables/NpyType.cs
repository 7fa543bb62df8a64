using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace SaMTPSO.IO.Tables;

/// <summary>A numpy type, as in '&lt;f8': a byte order, a kind and a size.</summary>
/// <param name="IsBigEndian">The byte order.</param>
/// <param name="Kind">numpy's letter.</param>
/// <param name="Size">In bytes; 0 if it is not known.</param>
internal readonly record struct NpyType(bool IsBigEndian, char Kind, int Size)
{
    public bool IsNumber => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1);

    public bool IsText => Kind is 'U' or 'S';

    public string Description => Kind switch
    {
        'c' => "complex numbers",
        'f' => "long doubles",
        'M' or 'm' => "dates or times",
        'U' or 'S' => "text",
        _ => "raw bytes",
    };

    public static NpyType Parse(string code)
    {
        // A date's unit follows its size, as in M8[ns].
        string plain = code.TrimStart('<', '>', '|', '=').Split('[')[0];
        if (plain == "")
            return default;
        int size = ushort.TryParse(plain.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort given)
            ? given
            : 0;
        return new NpyType(code[0] == '>', plain[0], plain[0] == 'U' ? 4 * size : size);
    }

    public double Number(ReadOnlySpan<byte> bytes)
    {
        Span<byte> padded = stackalloc byte[8];
        padded.Clear();
        bytes.CopyTo(padded);
        if (IsBigEndian)
            padded[..Size].Reverse();

        ulong raw = BinaryPrimitives.ReadUInt64LittleEndian(padded);
        int unusedBits = 64 - (8 * Size);
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(raw),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)raw),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)raw),
            ('i', _) => (long)(raw << unusedBits) >> unusedBits,
            _ => (double)raw,
        };
    }

    /// <summary>What is neither a number nor text stands as its description, so that an error can name it.</summary>
    public string Text(ReadOnlySpan<byte> bytes)
    {
        if (!IsText)
            return Description;
        Encoding encoding = Kind == 'S' ? Encoding.UTF8 : IsBigEndian ? Encoding.GetEncoding("utf-32BE") : Encoding.UTF32;
        return encoding.GetString(bytes).TrimEnd('\0').Trim();
    }
}
