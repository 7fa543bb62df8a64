using System.Runtime.InteropServices;
using System.Text;

namespace SaMTPSO.Cli;

/// <summary>The process's own console.</summary>
internal static class SystemConsole
{
    /// <summary>
    /// Files and pipes get UTF-8, in every locale. A Windows console gets UTF-16, which shows ± and σ under any code page
    /// and leaves the user's code page as it was.
    /// </summary>
    public static (TextWriter Output, TextWriter Error) Open()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (!OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
            return (Console.Out, Console.Error);
        }

        Console.OutputEncoding = Encoding.Unicode;
        return (
            Console.IsOutputRedirected ? Plain(Console.OpenStandardOutput()) : Console.Out,
            Console.IsErrorRedirected ? Plain(Console.OpenStandardError()) : Console.Error);

        TextWriter Plain(Stream stream) => TextWriter.Synchronized(new StreamWriter(stream, utf8) { AutoFlush = true, NewLine = "\n" });
    }

    /// <summary>The console of a program that was double-clicked on Windows closes with it, and takes its last words along.</summary>
    public static void WaitIfItWouldVanish()
    {
        if (!OperatingSystem.IsWindows() || Console.IsInputRedirected || GetConsoleProcessList(new uint[2], 2) != 1)
            return;

        Console.Error.Write("Press Enter to close.");
        Console.ReadLine();
    }

    [DllImport("kernel32")]
    private static extern uint GetConsoleProcessList([Out] uint[] processes, uint room);
}
