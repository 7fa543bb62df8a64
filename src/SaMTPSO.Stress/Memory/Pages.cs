using System.ComponentModel;
using System.Runtime.InteropServices;

namespace SaMTPSO.Stress.Memory;

internal enum Access
{
    None,
    Read,
    ReadWrite,
}

/// <summary>Memory straight from the system, whose pages can be protected.</summary>
internal static unsafe partial class Pages
{
    /// <summary>
    /// Pages that cannot be touched until <see cref="Protect"/> allows it. They last as long as the process.
    /// </summary>
    public static byte* Reserve(int bytes)
    {
        const int CommitAndReserve = 0x3000, Private = 2;
        int anonymous = OperatingSystem.IsLinux() ? 0x20 : 0x1000;
        nint start = OperatingSystem.IsWindows()
            ? VirtualAlloc(0, (nuint)bytes, CommitAndReserve, WindowsFlags(Access.None))
            : Map(0, (nuint)bytes, UnixFlags(Access.None), Private | anonymous, -1, 0);
        return start is 0 or -1 ? throw new Win32Exception(Marshal.GetLastPInvokeError()) : (byte*)start;
    }

    /// <summary>Acts on every page that the bytes touch.</summary>
    public static void Protect(byte* start, int bytes, Access access)
    {
        nint first = (nint)start & -Environment.SystemPageSize;
        nuint length = (nuint)((nint)start + bytes - first);
        bool done = OperatingSystem.IsWindows()
            ? VirtualProtect(first, length, WindowsFlags(access), out _) != 0
            : ProtectUnix(first, length, UnixFlags(access)) == 0;
        if (!done)
            throw new Win32Exception(Marshal.GetLastPInvokeError());
    }

    private static int UnixFlags(Access access) => access switch { Access.None => 0, Access.Read => 1, _ => 3 };

    private static int WindowsFlags(Access access) => access switch { Access.None => 1, Access.Read => 2, _ => 4 };

    [LibraryImport("libc", EntryPoint = "mmap", SetLastError = true)]
    private static partial nint Map(nint address, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc", EntryPoint = "mprotect", SetLastError = true)]
    private static partial int ProtectUnix(nint address, nuint length, int protection);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial nint VirtualAlloc(nint address, nuint size, int kind, int protection);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int VirtualProtect(nint address, nuint size, int protection, out int earlier);
}
