namespace SaMTPSO.IO.Safeguards;

/// <summary>Equal for any two paths that lead to one file, or that will once it has been made.</summary>
internal readonly record struct FileIdentity(FileNumber? Number, string? RealPath)
{
    /// <summary>As many as Linux follows. Links may form a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>Null for what writing cannot destroy, such as a terminal or <c>/dev/null</c>.</summary>
    public static FileIdentity? Of(string path)
    {
        string full = Path.GetFullPath(path);
        return FileNumber.Of(full) switch
        {
            { IsOrdinary: false } => null,
            { Index: not 0 } number => new FileIdentity(number, RealPath: null),
            _ => new FileIdentity(Number: null, OperatingSystem.IsLinux() ? Real(full) : Real(full).ToUpperInvariant()),
        };
    }

    /// <summary>The path with every symbolic link in it followed, even one that leads to nothing yet.</summary>
    private static string Real(string fullPath)
    {
        int links = 0;
        return Follow(fullPath);

        string Follow(string path)
        {
            if (Path.GetDirectoryName(path) is not { } parent)
                return path;

            string folder = Follow(parent), here = Path.Combine(folder, Path.GetFileName(path));
            return new FileInfo(here).LinkTarget is { } target && links++ < MostLinks
                ? Follow(Path.GetFullPath(target, folder))
                : here;
        }
    }
}
