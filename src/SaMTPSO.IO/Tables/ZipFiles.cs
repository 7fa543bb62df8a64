using System.IO.Compression;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>Opens the tables that are zip archives, .xlsx and .npz, once their sizes are known to be safe.</summary>
internal static class ZipFiles
{
    public const int UnpackedLimit = 256 << 20;

    // Sheets pack to about a tenth. Text that packs a hundredfold is one thing over and over, which only costs time and memory.
    private const int RatioLimit = 100, SmallPart = 8 << 20;

    public static bool Begins(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static TableSource Open(byte[] bytes, string name, string part)
    {
        try
        {
            // An entry's stream ends at the length that the archive declares, so the declared lengths can be trusted.
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > UnpackedLimit)
            {
                throw new InvalidInputException(Invariant(
                    $"{name} is past the limit of {UnpackedLimit >> 20} MiB when unpacked; save only the data that you need."));
            }

            if (archive.Entries.All(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal)))
                return OpenArrays(archive, name, part);
            if (!archive.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
                throw new InvalidInputException($"{name} is a zip archive, but no Excel workbook; save the table as .xlsx or CSV.");
            if (archive.Entries.Sum(entry => entry.Length) > Math.Max(SmallPart, (long)RatioLimit * bytes.Length))
            {
                throw new InvalidInputException(Invariant(
                    $"{name} unpacks to more than the limit of {RatioLimit} times its size; save the table as CSV."));
            }

            TableChooser Sheet(Action<string> warn) => new(Workbook.ReadSheet(bytes, name, part, warn), []);
            return new TableSource(name, Bare: null, warn => Sheet(warn).Choose(null, warn)) { Chooser = Sheet };
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InvalidInputException(
                $"{name} is truncated or damaged: it does not unpack. Copy or download it again.", failure);
        }
    }

    /// <summary>The arrays of numpy.savez are to a .npz file what variables are to a MAT file.</summary>
    private static TableSource OpenArrays(ZipArchive archive, string name, string part)
    {
        string[] names = [.. archive.Entries.Select(entry => entry.FullName[..^".npy".Length])];
        if (part != "" || names.Length == 1)
        {
            int chosen = part == "" ? 0 : Workbook.IndexOf(part, names, $"{name} has no array");
            return NpyFile.Open(Unpack(archive.Entries[chosen], name), $"{name}:{names[chosen]}", field: "");
        }

        Dictionary<string, MatValue> arrays = [];
        long numbers = 0;
        foreach ((string array, ZipArchiveEntry entry) in names.Zip(archive.Entries))
        {
            arrays[array] = NpyFile.ReadMember(Unpack(entry, name), $"{name}:{array}");
            if ((numbers += arrays[array].Numbers?.Values.Length ?? 0) > Matrix.NumberLimit)
                throw Grid.TooManyCells(name);
        }

        return MatColumns.Open(arrays, name, $"{name} holds several arrays; name one, as in {Path.GetFileName(name)}:{names.FirstOrDefault()}.");
    }

    private static byte[] Unpack(ZipArchiveEntry entry, string name)
    {
        using Stream stream = entry.Open();
        return UserFile.ReadBytes(stream, name);
    }
}
