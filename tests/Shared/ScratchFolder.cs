namespace SaMTPSO.Testing;

/// <summary>A temporary folder that goes away with the test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("samtpso-").FullName;

    /// <summary>A path inside, with its folders made.</summary>
    public string PathOf(string name)
    {
        string path = Path.Combine(Root, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>Copies a folder's files into this one, or into a folder of it.</summary>
    public void CopyIn(string folder, string to = "")
    {
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            File.Copy(file, PathOf(Path.Combine(to, Path.GetRelativePath(folder, file))));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
