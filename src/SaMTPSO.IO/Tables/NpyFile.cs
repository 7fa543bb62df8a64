using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SaMTPSO.IO.Matrices;

namespace SaMTPSO.IO.Tables;

/// <summary>Reads what numpy.save writes: a Python dictionary, then the raw array. Pickles are never read.</summary>
internal sealed partial class NpyFile
{
    private const int HeaderLimit = 1 << 20;

    private readonly string _name;
    private readonly ReadOnlyMemory<byte> _data;
    private readonly List<(string Name, NpyType Type)> _fields;
    private readonly bool _isStructured, _isByColumn;
    private readonly long[] _shape;

    private NpyFile(byte[] bytes, string name)
    {
        _name = name;
        if (!Begins(bytes) || bytes.Length < 12)
            throw Damaged("it has no header");
        int start = bytes[6] == 1 ? 10 : 12;
        long length = start == 10
            ? BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8))
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8));
        if (length > Math.Min(HeaderLimit, bytes.Length - start))
            throw Damaged("it ends inside its header");

        string header = (bytes[6] >= 3 ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, start, (int)length);
        Match types = Types().Match(header), shape = Shape().Match(header);
        if (!shape.Success)
            throw Damaged("its header gives no shape");
        if (!types.Success)
        {
            throw new InvalidInputException(
                $"{name} has nested fields or a damaged header; save one number or text in each field.");
        }

        _data = bytes.AsMemory(start + (int)length);
        _isByColumn = ByColumn().IsMatch(header);
        _isStructured = types.Groups["name"].Success;
        _shape = [.. shape.Groups["length"].Captures
            .Select(capture => long.Parse(capture.ValueSpan, CultureInfo.InvariantCulture))];
        _fields = [.. types.Groups["type"].Captures
            .Select((type, i) => (_isStructured ? types.Groups["name"].Captures[i].Value : "", NpyType.Parse(type.Value)))];
    }

    private bool IsMatrix => !_isStructured && _fields[0].Type.IsNumber && _shape.Length <= 2;

    public static bool Begins(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    public static TableSource Open(byte[] bytes, string name, string field)
    {
        var file = new NpyFile(bytes, name);
        if (file._fields.Exists(part => part.Type.Kind == 'O'))
        {
            throw new InvalidInputException(
                $"{name} holds pickled Python objects, which are never loaded; save numbers, as with array.astype(float).");
        }

        if (file._isStructured ? file._shape.Count(length => length != 1) > 1 : file._shape.Length > 2)
        {
            throw new InvalidInputException(
                $"{name} has the shape ({string.Join(", ", file._shape)}); reshape it to rows and columns.");
        }

        if (!file._isStructured)
        {
            if (field != "")
                throw new InvalidInputException($"{name} has no fields; leave out ':{field}'.");
            return file._fields[0].Type.IsNumber
                ? TableSource.Of(name, file.ReadMatrix())
                : throw new InvalidInputException(
                    $"{name} holds {file._fields[0].Type.Description}; save real numbers, as with array.astype(float).");
        }

        var table = DataTable.Of(name, file.ReadColumns());
        return field == ""
            ? TableSource.Of(table)
            : TableSource.Of($"{name}:{field}", new Matrix(table.Rows, 1, table.Numbers(table.Find(field))));
    }

    /// <summary>An array of a .npz file, which may be of no use without spoiling the others.</summary>
    public static MatValue ReadMember(byte[] bytes, string name)
    {
        var file = new NpyFile(bytes, name);
        if (file.IsMatrix)
            return new MatValue("a matrix", file.ReadMatrix());
        bool isLabels = file is { _isStructured: false, _shape.Length: 1 } && file._fields[0].Type.IsText;
        return isLabels
            ? new MatValue("text") { Lines = new([.. file.ReadColumns()[0].Values.Texts!.OfType<string>()]) }
            : new MatValue("an array");
    }

    private InvalidInputException Damaged(string how) =>
        new($"{_name} is truncated or damaged: {how}. Copy or download it again.");

    /// <summary>The number of elements, once they are known to be all there.</summary>
    private int Count()
    {
        double count = _shape.Aggregate(1.0, (product, length) => product * length);
        if (count * _fields.Count > Matrix.NumberLimit || _shape.Any(length => length > Matrix.NumberLimit))
            throw Grid.TooManyCells(_name);
        double size = count * _fields.Sum(field => (double)field.Type.Size);
        if (size < _data.Length && Begins(_data.Span[(int)size..]))
            throw new InvalidInputException($"{_name} holds several arrays, one after another; save each in a file of its own.");
        return size == _data.Length && _fields.TrueForAll(field => field.Type.Size > 0)
            ? (int)count
            : throw Damaged("its size does not match its shape");
    }

    /// <summary>A vector is a column.</summary>
    private Matrix ReadMatrix()
    {
        NpyType type = _fields[0].Type;
        double[] values = new double[Count()];
        int rows = _shape is [long first, ..] ? (int)first : 1, columns = _shape is [_, long second] ? (int)second : 1;
        for (int i = 0; i < values.Length; i++)
            values[_isByColumn ? (i % rows * columns) + (i / rows) : i] = type.Number(_data.Span.Slice(i * type.Size, type.Size));
        return new Matrix(rows, columns, values);
    }

    private List<(string Name, ValueColumn Values)> ReadColumns()
    {
        int rows = Count();
        if (rows > Grid.RowLimit)
            throw Grid.TooManyRows(_name);

        List<(string, ValueColumn)> columns = [];
        int stride = rows == 0 ? 0 : _data.Length / rows, offset = 0;
        foreach ((string name, NpyType type) in _fields)
        {
            IEnumerable<ReadOnlyMemory<byte>> cells = Enumerable.Range(0, rows)
                .Select(row => _data.Slice((row * stride) + offset, type.Size));

            // The padding of an aligned record is a field without a name.
            if (type.IsNumber)
                columns.Add((name, new ValueColumn([.. cells.Select(cell => type.Number(cell.Span))])));
            else if (name != "" || !_isStructured)
                columns.Add((name, new ValueColumn(Numbers: null, [.. cells.Select(cell => type.Text(cell.Span))])));
            offset += type.Size;
        }

        return columns;
    }

    [GeneratedRegex("""'descr':\s*('(?<type>[^']+)'|\[(\(('(?<name>[^']*)'|"(?<name>[^"]*)"),\s*'(?<type>[^']+)'\)(,\s*)?)+\])""", RegexOptions.None, 2000)]
    private static partial Regex Types();

    [GeneratedRegex(@"'shape':\s*\(((?<length>[0-9]{1,18})L?(,\s*|(?=\))))*\)", RegexOptions.None, 2000)]
    private static partial Regex Shape();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex ByColumn();
}
