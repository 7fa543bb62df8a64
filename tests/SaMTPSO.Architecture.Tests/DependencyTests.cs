using static SaMTPSO.Architecture.Tests.Compiled;

namespace SaMTPSO.Architecture.Tests;

/// <summary>Who may touch what. docs/architecture.md gives the reasons.</summary>
public class DependencyTests
{
    private const string Core = "SaMTPSO.Core", Viewer = "SaMTPSO.Viewer";

    private static readonly string[] Rooms = ["Simd", "Threading", "Problems", "Suites", "Rules", "Simulation", "Algorithms", "Solver"];

    [Theory]
    [InlineData("Simd")]
    [InlineData("Threading")]
    [InlineData("Rules")]
    [InlineData("Problems", "Simd", "Threading")]
    [InlineData("Simulation", "Simd", "Threading", "Problems", "Rules")]
    public void A_room_of_the_core_uses_only_those_below_it(string room, params string[] allowed)
    {
        string[] here = Places($"SaMTPSO.{room}");
        string[] barred = Places([.. Rooms.Except([room, .. allowed]).Select(other => $"SaMTPSO.{other}")]);
        Forbid(use => use.IsFrom(here) && use.IsOf(barred));
    }

    [Fact]
    public void A_family_of_algorithms_is_known_only_to_itself_the_catalogue_and_the_stress_checks()
    {
        string[] families = Directory.GetDirectories(Path.Combine(Checkout.Root, "src", Core, "Algorithms"));
        string[] insiders = Places("SaMTPSO.Algorithms.AlgorithmCatalog", "SaMTPSO.Stress");
        foreach (string family in Places([.. families.Select(folder => $"SaMTPSO.Algorithms.{Path.GetFileName(folder)}")]))
            Forbid(use => use.IsOf(family) && !use.IsFrom([family, .. insiders]));
    }

    [Fact]
    public void Outside_the_core_only_the_stress_checks_touch_the_world_or_its_buffers()
    {
        string[] state = Places(
            "SaMTPSO.Simulation.World", "SaMTPSO.Simulation.Swarm", "SaMTPSO.Simulation.Engine",
            "SaMTPSO.Simd.LaneBuffer", "SaMTPSO.Simd.NativeArena", "SaMTPSO.Problems.Evaluator");
        Forbid(use => use.Assembly is not (Core or "SaMTPSO.Stress") && use.IsOf(state));
    }

    [Fact]
    public void Pointers_stay_in_the_core_the_stress_checks_and_the_window()
    {
        string[] pointer = Places(Use.Pointer), allowed = Places("SaMTPSO.Stress", $"{Viewer}.Window");
        Forbid(use => use.IsOf(pointer) && use.Assembly != Core && !use.IsFrom(allowed));
    }

    [Fact]
    public void The_core_has_no_console_or_files_and_the_file_readers_no_font()
    {
        string[] outside = Places("System.Console", "System.IO.File"), font = Places("SaMTPSO.Typography");
        Forbid(use => (use.Assembly == Core && use.IsOf(outside)) || (use.Assembly == "SaMTPSO.IO" && use.IsOf(font)));
    }
}
