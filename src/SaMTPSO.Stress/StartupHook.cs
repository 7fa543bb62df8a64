using System.Diagnostics.CodeAnalysis;
using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Spans;

/// <summary>
/// The runtime calls this before Main in a child that <see cref="ManagedHost"/> starts. It must have this name, and no
/// namespace.
/// </summary>
internal static class StartupHook
{
    [RequiresUnreferencedCode(PackedDelegate.NeedsReflection)]
    [RequiresDynamicCode(PackedDelegate.NeedsReflection)]
    public static void Initialize()
    {
        // A program that the kernel starts is not to be taken over too.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        Environment.Exit(Worker.Run(ManagedHost.Stress));
    }
}
