using System.Reflection;
using System.Runtime.InteropServices;

namespace SaMTPSO.IO;

/// <summary>Tries a native library before its first use, since a binding that fails may throw again from a finaliser.</summary>
internal static class NativeLibraries
{
    public const string Skia = "libSkiaSharp";

    /// <summary>Null if it loads; else the cause, as a clause.</summary>
    public static string? WhyUnloadable(string name, Assembly binding)
    {
        try
        {
            NativeLibrary.Load(name, binding, searchPath: null);
            return null;
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            return $"{name} cannot be loaded here ({Cause(name, failure.Message)})";
        }
    }

    private static string Cause(string name, string message)
    {
        // Windows gives one line, which ends with its reason.
        string[] lines = message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (lines.Length == 1)
            return $"{message.Split(": ")[^1].TrimEnd('.')}; unpack the whole download, and keep its files together";

        // Elsewhere the runtime lists each place that it tried. A file that was there says most.
        return lines.Skip(1).FirstOrDefault(line => !IsAbsence(line)) switch
        {
            null => $"there is none for {RuntimeInformation.RuntimeIdentifier} beside the program",
            var line when line.Contains("GLIBC_", StringComparison.Ordinal) => $"this system's glibc is too old: {line}",
            var line => line,
        };

        bool IsAbsence(string line) =>
            line.Contains($"{name}.so: cannot open", StringComparison.Ordinal)
            || line.Contains($"{name}: cannot open", StringComparison.Ordinal)
            || (line.StartsWith("dlopen(", StringComparison.Ordinal) && line.Split("' (").Skip(1).All(IsAbsenceOnMac));

        static bool IsAbsenceOnMac(string reason) => reason.StartsWith("no such file", StringComparison.Ordinal);
    }
}
