using System.Runtime.InteropServices;

namespace SaMTPSO.Cli.Tests;

/// <summary>Gives a file a further name.</summary>
internal static partial class Links
{
    public static void Hard(string path, string target) => Assert.True(
        OperatingSystem.IsWindows() ? CreateHardLinkW(path, target, security: 0) != 0 : Link(target, path) == 0);

    public static void Symbolic(string path, string target)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows() && !Environment.IsPrivilegedProcess, "Needs an administrator.");
        _ = Directory.Exists(target)
            ? Directory.CreateSymbolicLink(path, target)
            : File.CreateSymbolicLink(path, target);
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string target, string path);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int CreateHardLinkW(string path, string target, nint security);
}
