using System.IO.MemoryMappedFiles;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Isolation;

/// <summary>What a worker is about to try.</summary>
/// <param name="Situation">In words, to go before what then happened.</param>
/// <param name="Case">The case, if it is one.</param>
/// <param name="Points">Or the arguments.</param>
internal sealed record Attempt(string Situation, Case? Case = null, IReadOnlyList<Point>? Points = null);

/// <summary>Memory that a worker shares with its supervisor. What was last written there outlives a crash.</summary>
internal sealed class Trail : IDisposable
{
    private const int Size = 1 << 16, BeatsAt = 0, ProgressAt = 8, AttemptAt = 16;

    private readonly MemoryMappedFile _file;
    private readonly MemoryMappedViewAccessor _header;
    private readonly MemoryMappedViewStream _body;
    private readonly BinaryWriter _writer;

    /// <summary>With no path, it is shared with nobody.</summary>
    public Trail(string? path = null)
    {
        _file = path is null ? MemoryMappedFile.CreateNew(null, Size) : Open(path);
        _header = _file.CreateViewAccessor(0, AttemptAt);
        _body = _file.CreateViewStream(AttemptAt, Size - AttemptAt);
        _writer = new BinaryWriter(_body);
    }

    /// <summary>It rises for as long as the worker gets on.</summary>
    public long Beats => _header.ReadInt64(BeatsAt);

    /// <summary>From 0 to 1.</summary>
    public double Progress
    {
        get => _header.ReadDouble(ProgressAt);
        set => _header.Write(ProgressAt, value);
    }

    public void Mark(Attempt attempt)
    {
        _body.Position = 0;
        _writer.Write(attempt.Situation);
        _writer.Write(attempt.Case?.ToString() ?? "");
        _writer.Write(attempt.Points?.Count ?? 0);
        foreach (Point point in attempt.Points ?? [])
        {
            _writer.Write(point.X);
            _writer.Write(point.Y);
        }

        _header.Write(BeatsAt, Beats + 1);
    }

    public Attempt ReadLast()
    {
        _body.Position = 0;
        var reader = new BinaryReader(_body);
        string situation = reader.ReadString(), number = reader.ReadString();
        Point[] points = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new Point(reader.ReadDouble(), reader.ReadDouble()))];
        return new Attempt(situation, number == "" ? null : Case.Parse(number), points.Length == 0 ? null : points);
    }

    public void Dispose()
    {
        _writer.Dispose();
        _header.Dispose();
        _file.Dispose();
    }

    private static MemoryMappedFile Open(string path)
    {
        var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        return MemoryMappedFile.CreateFromFile(stream, null, Size, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: false);
    }
}
