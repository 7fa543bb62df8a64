using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using SaMTPSO.IO.Tables;
using static System.FormattableString;

namespace SaMTPSO.IO.Matrices;

/// <summary>A variable of a MAT file, or a cell of one: numbers, cells, structs, text, or something that this reader only names.</summary>
internal sealed record MatValue(string Kind, Matrix? Numbers = null, IReadOnlyList<MatValue>? Cells = null)
{
    /// <summary>The fields of each element. They are read on demand, so that a vast struct does not spoil the variables beside it.</summary>
    public Lazy<IReadOnlyList<Dictionary<string, MatValue>>>? Structs { get; init; }

    /// <summary>The rows of a matrix of letters.</summary>
    public Lazy<string[]>? Lines { get; init; }
}

/// <summary>Reads MAT level 5 files (MATLAB's -v6 and -v7): real matrices, text, cell arrays and structs, in either byte order.</summary>
internal sealed class MatFile
{
    public const int UnpackedLimit = 80 << 20;
    public const int NestingLimit = 8;
    public const int ArrayLimit = 100_000;
    public const string ObjectKind = "an object";

    private const int HeaderLength = 128;
    private const int MatrixElement = 14, CompressedElement = 15;
    private const int CellClass = 1, StructClass = 2, TextClass = 4, FirstNumericClass = 6, LastNumericClass = 15, OpaqueClass = 17;
    private const uint ComplexFlag = 0x800;

    private readonly string _name;
    private readonly bool _bigEndian;
    private long _unpacked, _numbers;
    private int _arrays;

    private MatFile(string name, bool bigEndian) => (_name, _bigEndian) = (name, bigEndian);

    public static Dictionary<string, MatValue> Read(string path) => Parse(UserFile.ReadBytes(path), path);

    public static Dictionary<string, MatValue> Parse(ReadOnlySpan<byte> bytes, string name)
    {
        if (bytes.StartsWith("MATLAB 7.3"u8) || (bytes.Length > 4 && bytes[0] == 0x89 && bytes[1..].StartsWith("HDF"u8)))
            throw new InvalidInputException($"{name} is a MAT 7.3 (HDF5) file, which cannot be read; save it again with save(..., '-v7').");
        if (bytes.Length < HeaderLength && (bytes.IsEmpty || bytes.StartsWith("MATLAB"u8)))
            throw new InvalidInputException($"{name} is truncated: it ends inside its header. Copy or download it again.");
        if (bytes.Length < HeaderLength || bytes[124..HeaderLength] is not ([0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I']))
            throw new InvalidInputException($"{name} is not a MAT level 5 file; save it with save(..., '-v7').");

        var file = new MatFile(name, bigEndian: bytes[126] == 'M');
        var variables = new Dictionary<string, MatValue>(StringComparer.Ordinal);
        for (ReadOnlySpan<byte> rest = bytes[HeaderLength..]; !rest.IsEmpty;)
        {
            ReadOnlySpan<byte> body = file.NextElement(ref rest, out int type);
            if (type == CompressedElement)
                body = file.Unpack(body, out type);
            if (type != MatrixElement)
                throw file.Damaged("it holds something that is not a variable");
            MatValue value = file.ReadArray(body, depth: 0, out string variable);
            variables[variable] = value;
        }

        return variables;
    }

    private InvalidInputException Damaged(string how) => new($"{_name} is truncated or damaged: {how}. Copy or download it again.");

    private InvalidInputException TooLarge(FormattableString limit) => new($"{_name} is past the limit of {Invariant(limit)}; save only the variables that you need.");

    /// <summary>An unsigned integer of the span's length, in the file's byte order.</summary>
    private ulong Unsigned(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length == 8)
            return _bigEndian ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        ulong value = 0;
        for (int i = 0; i < bytes.Length; i++)
            value = (value << 8) | bytes[_bigEndian ? i : bytes.Length - 1 - i];
        return value;
    }

    /// <summary>An element is a tag (type, length) and a body padded to 8 bytes. A body of up to 4 bytes may share the tag's 8.</summary>
    private ReadOnlySpan<byte> NextElement(scoped ref ReadOnlySpan<byte> rest, out int type)
    {
        if (rest.Length < 8)
            throw Damaged("it ends inside a variable");
        ulong first = Unsigned(rest[..4]);
        bool small = first >> 16 != 0;
        type = (int)(first & 0xFFFF);
        long start = small ? 4 : 8, length = (long)(small ? first >> 16 : Unsigned(rest[4..8]));
        if (start + length > (small ? 8 : rest.Length))
            throw Damaged("it ends inside a variable");

        ReadOnlySpan<byte> body = rest.Slice((int)start, (int)length);
        long end = type == CompressedElement ? start + length : (start + length + 7) & ~7;
        rest = rest[(int)Math.Min(Math.Max(end, 8), rest.Length)..];
        return body;
    }

    /// <summary>Trusts the packed element's own length only as far as the limit, and reads no further than it.</summary>
    private byte[] Unpack(ReadOnlySpan<byte> packed, out int type)
    {
        try
        {
            using var stream = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
            Span<byte> tag = stackalloc byte[8];
            stream.ReadExactly(tag);
            type = (int)Unsigned(tag[..4]);
            long length = (long)Unsigned(tag[4..]);
            if ((_unpacked += length) > UnpackedLimit)
                throw TooLarge($"{UnpackedLimit >> 20} MiB when unpacked");
            byte[] body = new byte[length];
            stream.ReadExactly(body);

            // Reading on to the end is what makes zlib verify its checksum.
            stream.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false);
            return body;
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            throw Damaged("a compressed variable does not unpack");
        }
    }

    private MatValue ReadArray(ReadOnlySpan<byte> body, int depth, out string name)
    {
        name = "";
        if (depth > NestingLimit)
            throw TooLarge($"{NestingLimit} levels of cells and structs");
        if (++_arrays > ArrayLimit)
            throw TooLarge($"{ArrayLimit:N0} variables and cells");
        if (body.IsEmpty)
            return new MatValue("a matrix", new Matrix(0, 0, []));

        ReadOnlySpan<byte> flagBytes = NextElement(ref body, out _);
        ulong flags = flagBytes.Length == 8 ? Unsigned(flagBytes[..4]) : throw Damaged("a variable has no flags");
        int arrayClass = (int)(flags & 0xFF);

        // An opaque object (a table, a string) has its name where other arrays have their size.
        ReadOnlySpan<byte> size = arrayClass == OpaqueClass ? [] : NextElement(ref body, out _);
        name = Encoding.Latin1.GetString(NextElement(ref body, out _));
        if (arrayClass is StructClass or TextClass && size.Length == 8)
            return Defer(arrayClass, body.ToArray(), (uint)Unsigned(size[..4]), (uint)Unsigned(size[4..]), depth);
        if (arrayClass is not (CellClass or (>= FirstNumericClass and <= LastNumericClass)))
            return new MatValue(arrayClass switch { StructClass => "a struct", TextClass => "text", 5 => "a sparse matrix", _ => ObjectKind });
        if (size.Length != 8)
            return new MatValue("an array of more than two dimensions");
        if ((flags & ComplexFlag) != 0)
            return new MatValue("a complex matrix");

        long rows = (int)Unsigned(size[..4]), columns = (int)Unsigned(size[4..]);
        if (rows < 0 || columns < 0)
            throw Damaged("a variable has a negative size");
        if ((_numbers += rows * columns) > Matrix.NumberLimit)
            throw TooLarge($"{Matrix.NumberLimit:N0} numbers");
        if (arrayClass != CellClass)
            return new MatValue("a matrix", ReadNumbers(body, (int)rows, (int)columns));

        var cells = new List<MatValue>();
        while (cells.Count < rows * columns)
            cells.Add(ReadArray(NextElement(ref body, out _), depth + 1, out _));
        return new MatValue("a cell array", Cells: cells);
    }

    private MatValue Defer(int arrayClass, byte[] body, uint rows, uint columns, int depth) => arrayClass == StructClass
        ? new MatValue("a struct") { Structs = new(() => ReadStructs(body, (ulong)rows * columns, depth)) }
        : new MatValue("text") { Lines = new(() => ReadLines(body, rows, columns)) };

    /// <summary>The fields' names, padded to one length, come first. Then come the values, element after element.</summary>
    private List<Dictionary<string, MatValue>> ReadStructs(ReadOnlySpan<byte> body, ulong count, int depth)
    {
        ReadOnlySpan<byte> lengthBytes = NextElement(ref body, out _);
        int length = lengthBytes.Length == 4 ? (int)Unsigned(lengthBytes) : 0;
        string padded = Encoding.Latin1.GetString(NextElement(ref body, out _));
        if (padded == "")
            return [];
        if (length <= 0 || padded.Length % length != 0)
            throw Damaged("a struct's fields have no names");
        if (padded.Length / length > ArrayLimit)
            throw TooLarge($"{ArrayLimit:N0} variables and cells");

        string[] names = [.. padded.Chunk(length).Select(name => new string(name).Split('\0')[0])];
        List<Dictionary<string, MatValue>> structs = [];
        while ((ulong)structs.Count < count)
        {
            structs.Add(new Dictionary<string, MatValue>(StringComparer.Ordinal));
            foreach (string name in names)
                structs[^1][name] = ReadArray(NextElement(ref body, out _), depth + 1, out _);
        }

        return structs;
    }

    /// <summary>Letters are stored column after column too, and short rows are padded with spaces.</summary>
    private string[] ReadLines(ReadOnlySpan<byte> body, uint rows, uint columns)
    {
        const int Words = 4, Utf8 = 16, Utf16 = 17, Utf32 = 18;
        if (rows == 0 || columns == 0)
            return [];
        ReadOnlySpan<byte> data = NextElement(ref body, out int type);
        string letters = type switch
        {
            Words or Utf16 => (_bigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(data),
            Utf32 => new UTF32Encoding(_bigEndian, byteOrderMark: false).GetString(data),
            Utf8 => Encoding.UTF8.GetString(data),
            _ => Encoding.Latin1.GetString(data),
        };
        if (rows == 1)
            return [letters.Trim()];
        if (rows > Grid.RowLimit)
            throw Grid.TooManyRows(_name);
        if ((ulong)letters.Length != (ulong)rows * columns)
            throw Damaged("a text's size does not match its letters");

        string Line(int row) => string.Concat(Enumerable.Range(0, (int)columns).Select(column => letters[(column * (int)rows) + row]));
        return [.. Enumerable.Range(0, (int)rows).Select(row => Line(row).Trim(' ', '\0'))];
    }

    /// <summary>MATLAB stores numbers column after column, in the smallest type that holds them, whatever the array's class.</summary>
    private Matrix ReadNumbers(ReadOnlySpan<byte> body, int rows, int columns)
    {
        const int Single = 7, Double = 9;
        ReadOnlySpan<byte> data = NextElement(ref body, out int type);
        (int width, bool signed) = type switch
        {
            1 or 2 => (1, type == 1),
            3 or 4 => (2, type == 3),
            5 or 6 or Single => (4, type == 5),
            12 or 13 or Double => (8, type == 12),
            _ => throw Damaged("a matrix holds an unknown type of number"),
        };
        if (data.Length != (long)rows * columns * width)
            throw Damaged("a matrix's size does not match its numbers");

        double[] values = new double[rows * columns];
        int unusedBits = 64 - (8 * width);
        for (int i = 0; i < values.Length; i++)
        {
            ulong raw = Unsigned(data.Slice(i * width, width));
            values[(i % rows * columns) + (i / rows)] = type switch
            {
                Double => BitConverter.UInt64BitsToDouble(raw),
                Single => BitConverter.UInt32BitsToSingle((uint)raw),
                _ => signed ? (long)(raw << unusedBits) >> unusedBits : (double)raw,
            };
        }

        return new Matrix(rows, columns, values);
    }
}
