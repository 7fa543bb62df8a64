using SaMTPSO.IO;

namespace SaMTPSO.Viewer.Hosting;

/// <summary>Where the files that the window saves may go, best first.</summary>
internal static class SaveFolders
{
    private const string Name = "SaMTPSO";

    /// <summary>For a program that was double-clicked, whose current folder is nobody's choice.</summary>
    public static IReadOnlyList<string> Personal =>
    [
        .. new[] { Environment.SpecialFolder.MyDocuments, Environment.SpecialFolder.UserProfile }
            .Select(folder => Environment.GetFolderPath(folder))
            .Where(folder => folder.Length > 0)
            .Append(Path.GetTempPath())
            .Select(folder => Path.Combine(folder, Name)),
    ];

    public static IReadOnlyList<string> Usual => [".", .. Personal];

    /// <summary>Makes the folder if need be.</summary>
    public static string FirstWritable(IReadOnlyList<string> folders) => folders.FirstOrDefault(IsWritable)
        ?? throw new IOException($"Cannot write to {string.Join(" or ", folders)}; start samtpso from a folder that you can write to.");

    private static bool IsWritable(string folder)
    {
        try
        {
            UserFile.Guard(folder, "make the folder", () => Directory.CreateDirectory(folder));
            UserFile.RequireWritable(Path.Combine(folder, Name + ".png"));
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
