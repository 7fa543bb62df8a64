using System.Runtime.InteropServices;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Bench;

internal static class Machine
{
    public static string Describe()
    {
        string? model = File.Exists("/proc/cpuinfo")
            ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
            : null;
        return Invariant(
            $"{model ?? RuntimeInformation.ProcessArchitecture.ToString()}, {Environment.ProcessorCount} cores, widths {string.Join(", ", Widths.Available.Select(Names.Widths.Of))}; {RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}");
    }
}
