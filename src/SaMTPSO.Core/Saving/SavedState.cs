using System.Text;
using static System.FormattableString;

namespace SaMTPSO.Saving;

/// <summary>
/// A state as bytes: a signature, the format, the <see cref="RunIdentity"/>, the state's length and pages, and their
/// checksum.
/// </summary>
/// <remarks>
/// Numbers are little-endian. The pages are what each part's Exchange lists, so a change to one of those needs a new
/// format.
/// </remarks>
internal static class SavedState
{
    private const int Format = 1, LongestSettings = 4_096;

    private static ReadOnlySpan<byte> Signature => "samtpso state\n"u8;

    public static void Write(Stream stream, RunIdentity identity, StateBuffer state)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        byte[] settings = Encoding.UTF8.GetBytes(string.Join('\n', identity.Settings));
        writer.Write(Signature);
        writer.Write(Format);
        writer.Write(identity.Problem);
        writer.Write(settings.Length);
        writer.Write(settings);
        writer.Write(state.Length);
        state.Pages.ForEach(writer.Write);
        writer.Write(Checksum.Add(state.Checksum() ^ identity.Problem, settings));
    }

    /// <summary>Overwrites the pages of <paramref name="state"/>.</summary>
    public static void Read(Stream stream, RunIdentity identity, StateBuffer state)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            throw new InvalidInputException("It is not a saved state of samtpso.");
        try
        {
            if (reader.ReadInt32() is not Format and int format)
                throw new InvalidInputException(Invariant($"It has format {format}, and this release reads format {Format}; use a newer samtpso."));
            ulong problem = reader.ReadUInt64();
            byte[] settings = reader.ReadBytes((int)Length(reader.ReadInt32(), LongestSettings));
            long room = stream.CanSeek ? Math.Min(stream.Length, Limits.Bytes) : Limits.Bytes;
            state.Resize(Length(reader.ReadInt64(), room));
            state.Pages.ForEach(page => stream.ReadExactly(page));
            if (reader.ReadUInt64() != Checksum.Add(state.Checksum() ^ problem, settings))
                throw Damaged();
            identity.Require(new RunIdentity(problem, Encoding.UTF8.GetString(settings).Split('\n')));
        }
        catch (EndOfStreamException)
        {
            throw Damaged();
        }
    }

    private static long Length(long length, long most) => length > 0 && length <= most ? length : throw Damaged();

    private static InvalidInputException Damaged() => new("It is damaged or incomplete.");
}
