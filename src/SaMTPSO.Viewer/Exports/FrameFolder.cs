using System.Text.RegularExpressions;
using SaMTPSO.IO;

namespace SaMTPSO.Viewer.Exports;

/// <summary>A folder with a PNG for each generation of one export, and none of an earlier export's.</summary>
internal sealed partial class FrameFolder
{
    private readonly string _folder;

    /// <summary>The files that were there before, are named as frames are, and have not been replaced.</summary>
    private readonly SortedSet<string> _older;

    private bool _hasBegun;

    public FrameFolder(string folder)
    {
        _folder = folder;
        UserFile.Guard(folder, "make the folder", () => Directory.CreateDirectory(folder));
        _older = new SortedSet<string>(FramesIn(folder), StringComparer.Ordinal);
    }

    /// <summary>Says which files could be mistaken for this export's frames; null if there are none.</summary>
    public string? Warning => _older.Count == 0
        ? null
        : $"'{_folder}' also holds {ShortList.Of(_older.Select(path => Path.GetFileName(path)), most: 3)}, which this "
            + "export did not write. A file that is not surely an export's frame is kept; move or delete it yourself.";

    /// <summary>The files that are named as frames are, whoever made them.</summary>
    public static string[] FramesIn(string folder) => Directory.Exists(folder)
        ? [.. UserFile.Guard(folder, "read", () => Directory.GetFiles(folder)).Where(IsNamedAsFrame)]
        : [];

    public void Add(byte[] png, int generation)
    {
        string name = Invariant($"generation-{generation:D5}.png"), path = Path.Combine(_folder, name);
        UserFile.WriteAll(path, FrameSeal.AddTo(png, name));
        _older.Remove(path);

        // An export that fails at once costs the old one nothing, and one that is interrupted is not mixed with it.
        if (!_hasBegun)
            _older.RemoveWhere(DeleteIfOurs);
        _hasBegun = true;
    }

    private static bool IsNamedAsFrame(string path) => FrameName().IsMatch(Path.GetFileName(path));

    private static bool DeleteIfOurs(string path)
    {
        try
        {
            if (new FileInfo(path) is not { LinkTarget: null, Length: > 0 and <= UserFile.SizeLimit } file
                || !FrameSeal.IsIntact(File.ReadAllBytes(path), file.Name))
            {
                return false;
            }

            file.Delete();
            return true;
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^generation-[0-9]{5,}\.png$")]
    private static partial Regex FrameName();
}
