using System.IO.Compression;

namespace SaMTPSO.IO.Histories;

/// <summary>A history as NumPy's .npz: an array for each column, and a matrix of the points.</summary>
/// <remarks>
/// A zip file takes one array after another, and each must begin with its length, which a run that may stop early does not
/// know. So the arrays grow on the disk side by side, and are packed at the end.
/// </remarks>
internal sealed class NpzHistory : IHistoryFile
{
    private readonly string _path;
    private readonly HistoryLayout _layout;
    private readonly Dictionary<string, GrowingArray> _arrays = [];
    private readonly GrowingArray _seed, _generation, _task, _particle, _source, _value, _points, _format;
    private readonly GrowingArray? _violation, _outside;
    private long _rows;

    public NpzHistory(string path, HistoryLayout layout)
    {
        _path = path;
        _layout = layout;
        _seed = Start("seed", "i8");
        _generation = Start("generation", "i4");
        _task = Start("task", "i4");
        _particle = Start("particle", "i4");
        _source = Start("source", "i4");
        _value = Start("value", "f8");
        _points = Start("x", "f8");
        _violation = layout.HasViolation ? Start("violation", "f8") : null;
        _outside = layout.HasOutside ? Start("outside", "b1") : null;
        _format = Start("format", "i4");
        _format.Add(HistoryLayout.Format);

        GrowingArray Start(string name, string type) => _arrays[name] = new GrowingArray(path, type);
    }

    public static double RowBytes(HistoryLayout layout) =>
        sizeof(long) + (4 * sizeof(int)) + (sizeof(double) * layout.RealsInRow) + (layout.HasOutside ? sizeof(bool) : 0);

    public void Add(in HistoryRow row, ReadOnlySpan<double> point)
    {
        _seed.Add(row.Seed);
        _generation.Add(row.Generation);
        _task.Add(row.Task);
        _particle.Add(row.Particle);
        _source.Add(row.Source);
        _value.Add(row.Value);
        _points.Add(point);
        _violation?.Add(row.Violation);
        _outside?.Add(row.IsOutside);
        _rows++;
    }

    /// <summary>The last digits of a point are noise, so compressing would cost much time and save little room.</summary>
    public void Finish() => UserFile.WriteAll(_path, file =>
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((string name, GrowingArray array) in _arrays)
        {
            using Stream entry = zip.CreateEntry($"{name}.npy", CompressionLevel.NoCompression).Open();
            array.WriteTo(entry, shape: array == _points ? [_rows, _layout.Dimension] : array == _format ? [] : [_rows]);
        }
    });

    public void Dispose()
    {
        foreach (GrowingArray array in _arrays.Values)
            array.Dispose();
    }
}
