namespace SaMTPSO.IO.Safeguards;

/// <summary>
/// Keeps two processes from working on one file. The system holds the lock, so it ends with its process, however that
/// ends. It is on a hidden file alongside, since the file itself is replaced at every save.
/// </summary>
internal static class FileLock
{
    /// <summary>A sharing violation, or EWOULDBLOCK.</summary>
    private static readonly int HeldElsewhere =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    public static string PathFor(string path) =>
        Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.lock");

    /// <summary>Null if another holds the lock.</summary>
    public static IDisposable? TryTake(string path)
    {
        try
        {
            return File.OpenHandle(
                PathFor(path), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException refusal) when (refusal.HResult == HeldElsewhere)
        {
            return null;
        }
    }
}
