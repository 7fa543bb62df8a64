using System.Text;

namespace SaMTPSO.Cli.Output;

/// <summary>
/// Keeps a stream's failure for the end of the command, so that a full or closed one does not cost the files that are
/// still to be written. Nothing more is sent after a failure, so what did arrive has no gap.
/// </summary>
internal sealed class ForgivingWriter : TextWriter
{
    private readonly TextWriter _stream;

    public ForgivingWriter(TextWriter stream)
        : base(stream.FormatProvider)
    {
        _stream = stream;
        NewLine = stream.NewLine;
    }

    public Exception? Failure { get; private set; }

    public override Encoding Encoding => _stream.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => Try(() => _stream.Write(value));

    /// <summary>In one piece, so that the lines of several threads do not mix.</summary>
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Flush() => Try(_stream.Flush);

    private void Try(Action write)
    {
        try
        {
            if (Failure is null)
                write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Failure = failure;
        }
    }
}
