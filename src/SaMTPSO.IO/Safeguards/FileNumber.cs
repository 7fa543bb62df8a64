using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SaMTPSO.IO.Safeguards;

/// <summary>
/// What the system knows a file by. All its names share it, hard links too, and .NET does not tell it.
/// </summary>
/// <param name="Device">The volume that holds the file.</param>
/// <param name="Index">Its number there, or 0 on a file system that has none.</param>
/// <param name="IsOrdinary">Whether it keeps what is written to it, unlike a terminal, a pipe or a folder.</param>
internal readonly record struct FileNumber(ulong Device, ulong Index, bool IsOrdinary)
{
    /// <summary>Room for any of the three systems' descriptions of a file.</summary>
    private const int DescriptionSize = 256;

    /// <summary>Null if there is no such file, or the system will not say.</summary>
    public static FileNumber? Of(string fullPath)
    {
        try
        {
            return OperatingSystem.IsWindows() ? OnWindows(fullPath)
                : OperatingSystem.IsMacOS() ? OnMac(fullPath)
                : OnLinux(fullPath);
        }
        catch (Exception refusal)
            when (refusal is IOException or UnauthorizedAccessException or EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Unlike <c>struct stat</c>, <c>struct statx</c> is laid out alike on every processor.</summary>
    private static FileNumber? OnLinux(string path)
    {
        const int CurrentFolder = -100, TypeAndInode = 0x101, ModeAt = 28, InodeAt = 32, DeviceAt = 136;
        byte[] file = new byte[DescriptionSize];
        return Statx(CurrentFolder, path, flags: 0, TypeAndInode, file) == 0
            ? new(BitConverter.ToUInt64(file, DeviceAt), BitConverter.ToUInt64(file, InodeAt), IsRegular(file, ModeAt))
            : null;
    }

    private static FileNumber? OnMac(string path)
    {
        const int DeviceAt = 0, ModeAt = 4, InodeAt = 8;
        byte[] file = new byte[DescriptionSize];
        bool isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        return (isIntel ? StatOnIntelMac(path, file) : Stat(path, file)) == 0
            ? new(BitConverter.ToUInt32(file, DeviceAt), BitConverter.ToUInt64(file, InodeAt), IsRegular(file, ModeAt))
            : null;
    }

    private static FileNumber? OnWindows(string path)
    {
        const int VolumeAt = 28, IndexAt = 44;

        // Opening a named pipe would use up its one connection.
        if (path.StartsWith(@"\\.\", StringComparison.Ordinal))
            return new(0, 0, IsOrdinary: false);
        if (!File.Exists(path))
            return null;

        byte[] file = new byte[DescriptionSize];
        using SafeFileHandle handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        return GetFileInformationByHandle(handle, file)
            ? new(BitConverter.ToUInt32(file, VolumeAt), BitConverter.ToUInt64(file, IndexAt), IsOrdinary: true)
            : null;
    }

    private static bool IsRegular(byte[] file, int modeAt)
    {
        const int TypeBits = 0xF000, Regular = 0x8000;
        return (BitConverter.ToUInt16(file, modeAt) & TypeBits) == Regular;
    }

    [DllImport("libc", EntryPoint = "statx", BestFitMapping = false)]
    private static extern int Statx(int folder, string path, int flags, uint wanted, [Out] byte[] description);

    [DllImport("libc", EntryPoint = "stat", BestFitMapping = false)]
    private static extern int Stat(string path, [Out] byte[] description);

    [DllImport("libc", EntryPoint = "stat$INODE64", BestFitMapping = false)]
    private static extern int StatOnIntelMac(string path, [Out] byte[] description);

    [DllImport("kernel32")]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, [Out] byte[] description);
}
