using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>A stream's lines as bytes, each as soon as it has arrived. It can tell whether the next would have to be waited for.</summary>
/// <param name="input">The stream.</param>
/// <param name="name">What messages call it.</param>
internal sealed class LineReader(Stream input, string name)
{
    private byte[] _buffer = new byte[1 << 16];
    private int _start, _searched, _end;
    private bool _hasEnded;

    /// <summary>Of the line that was read last, from 1.</summary>
    public long Number { get; private set; }

    public bool HasLineWaiting => Unsearched.Contains((byte)'\n');

    private ReadOnlySpan<byte> Unsearched => _buffer.AsSpan(_searched.._end);

    /// <summary>The next line with its ending, which is valid until the next call. It is empty at the end of the stream.</summary>
    public ReadOnlySpan<byte> Read()
    {
        while (!HasLineWaiting && !_hasEnded)
            Fill();
        int first = _start;
        _start = _searched = Unsearched.IndexOf((byte)'\n') is >= 0 and int at ? _searched + at + 1 : _end;
        Number++;
        return _buffer.AsSpan(first.._start);
    }

    private void Fill()
    {
        if (_start > 0)
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _searched = _end -= _start;
        _start = 0;
        if (_end > UserFile.SizeLimit)
            throw UserFile.TooLarge(Invariant($"{name}, line {Number + 1},"));
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, Math.Min(2 * _end, UserFile.SizeLimit + 1));

        int count = input.Read(_buffer.AsSpan(_end));
        _end += count;
        _hasEnded = count == 0;
    }
}
