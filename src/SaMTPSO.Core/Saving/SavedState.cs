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
    private const int LongestSettings = 4_096;

    private static ReadOnlySpan<byte> Signature => "samtpso state\n"u8;

    public static void Write(Stream stream, RunIdentity identity, StateBuffer state)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        byte[] settings = Encoding.UTF8.GetBytes(string.Join('\n', identity.Settings));
        writer.Write(Signature);
        writer.Write(state.Format);
        writer.Write(identity.Problem);
        writer.Write(settings.Length);
        writer.Write(settings);
        writer.Write(state.Length);
        state.Pages.ForEach(writer.Write);
        writer.Write(Seal(state, identity.Problem, settings));
    }

    /// <summary>Overwrites the pages of <paramref name="state"/>, whose format is the newest that can be read.</summary>
    public static void Read(Stream stream, RunIdentity identity, StateBuffer state)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            throw new InvalidInputException("It is not a saved state of samtpso.");
        try
        {
            int format = reader.ReadInt32();
            if (format < 1 || format > state.Format)
            {
                throw new InvalidInputException(
                    Invariant($"It has format {format}, and this release reads up to format {state.Format}; use a newer samtpso."));
            }

            state.Format = format;
            ulong problem = reader.ReadUInt64();
            byte[] settings = reader.ReadBytes((int)Length(reader.ReadInt32(), LongestSettings));
            long room = stream.CanSeek ? Math.Min(stream.Length, Limits.Bytes) : Limits.Bytes;
            state.Resize(Length(reader.ReadInt64(), room));
            state.Pages.ForEach(page => stream.ReadExactly(page));
            if (reader.ReadUInt64() != Seal(state, problem, settings))
                throw Damaged();
            identity.Require(new RunIdentity(problem, Encoding.UTF8.GetString(settings).Split('\n')));
        }
        catch (EndOfStreamException)
        {
            throw Damaged();
        }
    }

    /// <summary>A changed format would misread the pages, so it counts too, in a way that format 1's sums allow.</summary>
    private static ulong Seal(StateBuffer state, ulong problem, byte[] settings) =>
        Checksum.Add(state.Checksum() ^ problem ^ (ulong)(state.Format - 1), settings);

    private static long Length(long length, long most) => length > 0 && length <= most ? length : throw Damaged();

    private static InvalidInputException Damaged() => new("It is damaged or incomplete.");
}
