using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace SaMTPSO.Stress.Spans;

/// <summary>
/// Starts the caller's own program again, limited to one width, and takes it over before its Main runs.
/// </summary>
[RequiresUnreferencedCode(PackedDelegate.NeedsReflection)]
[RequiresDynamicCode(PackedDelegate.NeedsReflection)]
internal static class ManagedHost
{
    /// <summary>
    /// A test runner may be the entry assembly, but the first list of dependencies is always the tests' own.
    /// </summary>
    public static ProcessStartInfo Describe(SimdWidth width)
    {
        string dependencies = (AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string ?? "").Split(';')[0];
        string program = dependencies.Replace(".deps.json", ".dll", StringComparison.Ordinal);
        string host = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        if (!File.Exists(program) || !File.Exists(host))
            throw new InvalidInputException("A kernel is checked in a child process, which needs an ordinary build; do not publish the tests as self-contained.");

        var start = new ProcessStartInfo(Path.GetFullPath(host), ["exec", program]);
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(ManagedHost).Assembly.GetName().Name;
        start.Environment["DOTNET_TieredCompilation"] = "0";
        foreach ((string setting, string value) in Limits(width))
            start.Environment[$"DOTNET_{setting}"] = value;
        return start;
    }

    /// <summary>The child's side. A kernel that needs instructions which this width lacks gives no result.</summary>
    public static void Stress(PartRun run)
    {
        SpanJob job = run.Job.Span!;
        SimdWidth width = run.Job.Widths[0];
        if (Widths.Cautious != width)
            throw new InvalidInputException($"The runtime would not be limited to width {Names.Widths.Of(width)}; set Width to another.");

        Delegate kernel = job.Kernel!.Unpack();
        Delegate? reference = job.Reference?.Unpack();
        Subject subject = job.IsSingle ? new ManagedSubject<float>(job, kernel, reference) : new ManagedSubject<double>(job, kernel, reference);
        try
        {
            new SpanStress(run, subject).Run(width);
        }
        catch (PlatformNotSupportedException)
        {
            run.Findings.Kernels.Clear();
        }
    }

    private static (string Setting, string Value)[] Limits(SimdWidth width) => width switch
    {
        SimdWidth.Scalar => [("EnableHWIntrinsic", "0")],
        SimdWidth.Vector128 => [("EnableAVX", "0")],
        SimdWidth.Vector256 => [("EnableAVX512", "0")],
        _ => [("PreferredVectorBitWidth", "512"), ("MaxVectorTBitWidth", "512")],
    };
}
