using System.Buffers;
using System.Text;
using System.Text.Unicode;
using SaMTPSO.IO.Safeguards;
using static System.FormattableString;

namespace SaMTPSO.IO;

/// <summary>The one place where a file that a user named is opened, limited in size and decoded.</summary>
internal static class UserFile
{
    public const int SizeLimit = 128 << 20;

    private const int WesternCodePage = 1252;

    private static readonly SearchValues<char> WordBreaks = SearchValues.Create(" \t\r\n,;\"");

    public static byte[] ReadBytes(string path, int limit = SizeLimit) => Guard(path, "read", () =>
    {
        using FileStream file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        FileLedger.NoteInput(path);
        return ReadBytes(file, path, limit);
    });

    /// <summary>Reads to the end, for pipes and devices too, whose length is not known beforehand.</summary>
    public static byte[] ReadBytes(Stream stream, string name, int limit = SizeLimit)
    {
        bool tooLarge = stream.CanSeek && stream.Length > limit;
        using var all = new MemoryStream(stream.CanSeek && !tooLarge ? (int)stream.Length : 0);
        byte[] chunk = new byte[1 << 16];
        for (int count; !tooLarge && (count = stream.Read(chunk)) > 0;)
        {
            tooLarge = all.Length + count > limit;
            all.Write(chunk, 0, tooLarge ? 0 : count);
        }

        if (tooLarge)
            throw TooLarge(name, limit);
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }

    public static InvalidInputException TooLarge(string name, int limit = SizeLimit) =>
        new(Invariant($"{name} is larger than the limit of {limit >> 20} MiB; use a smaller file."));

    public static string ReadText(string path, int limit = SizeLimit, Action<string>? warn = null) => Decode(ReadBytes(path, limit), path, warn);

    /// <summary>UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and, with a warning, Windows-1252 for what is none of them.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, Action<string>? warn = null)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
        };

        // Old Windows tools end a file with Ctrl-Z.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InvalidInputException($"{name} is not a text file; save it as plain text or CSV.");
        if (encoding.CodePage == WesternCodePage)
            warn?.Invoke(GuessedEncoding(text, name));
        return text;
    }

    /// <summary>No code page can be told from another, so the user is shown a word to judge by.</summary>
    private static string GuessedEncoding(string text, string name)
    {
        const int Context = 12;
        int at = text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F');
        ReadOnlySpan<char> before = text.AsSpan(0, at), after = text.AsSpan(at, Math.Min(Context, text.Length - at));
        int start = Math.Max(before.LastIndexOfAny(WordBreaks) + 1, at - Context);
        int end = at + (after.IndexOfAny(WordBreaks) is >= 0 and int length ? length : after.Length);
        int line = 1 + Math.Max(before.Count('\n'), before.Count('\r'));
        string example = Invariant($"'{text[start..end]}' on line {line}");
        return $"{name} is not UTF-8, so it is read as Windows-1252, which gives {example}; if that is wrong, save it as UTF-8.";
    }

    /// <summary>Opens a file for results, as UTF-8 with Unix line ends on every system.</summary>
    public static StreamWriter CreateText(string path) => Guard(path, "write", () =>
    {
        FileLedger.RequireNotInput(path);
        return new StreamWriter(path) { NewLine = "\n" };
    });

    public static void WriteAll(string path, byte[] bytes) => WriteAll(path, file => file.Write(bytes));

    /// <summary>Writes beside the file and then renames, so that a failure never costs the file that was there.</summary>
    /// <remarks>A <paramref name="draft"/> with a fixed name is overwritten the next time, if the process is killed meanwhile.</remarks>
    public static void WriteAll(string path, Action<Stream> write, string? draft = null) => Guard(path, "write", () =>
    {
        draft ??= DraftOf(path);
        FileLedger.RequireNotInput(path);
        FileLedger.RequireNotInput(draft);
        try
        {
            using (FileStream file = File.Create(draft))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(draft);
        }
    });

    /// <summary>A hidden name beside a file, that no other process will choose.</summary>
    public static string DraftOf(string path) => Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".{Guid.NewGuid():N}.draft");

    /// <summary>Refuses, before the work, a file that could not be written after it.</summary>
    public static void RequireWritable(string path) => Guard(path, "write", () =>
    {
        FileLedger.RequireNotInput(path);
        File.Create(Directory.Exists(path) ? path : DraftOf(path), 1, FileOptions.DeleteOnClose).Dispose();
        return true;
    });

    /// <summary>Turns the ways that a path can be wrong into one line.</summary>
    public static TResult Guard<TResult>(string path, string verb, Func<TResult> use)
    {
        try
        {
            return use();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = exception switch
            {
                _ when Backslashes.WereEscapesIn(path) => Backslashes.Advice,
                FileNotFoundException or DirectoryNotFoundException when !OperatingSystem.IsWindows() && path.Contains('\\', StringComparison.Ordinal) =>
                    "there is no such file; write the path with forward slashes, which work on every system",
                FileNotFoundException => "there is no such file; check the name",
                DirectoryNotFoundException => "its folder does not exist; check the path",
                _ when Directory.Exists(path) => "it is a folder; name a file",
                UnauthorizedAccessException => "permission is denied; check its owner and mode",
                ArgumentException => "it is not a valid path",
                _ => exception.Message.TrimEnd('.'),
            };
            throw new InvalidInputException($"Cannot {verb} '{Backslashes.Restore(path)}': {cause}.", exception);
        }
    }
}
