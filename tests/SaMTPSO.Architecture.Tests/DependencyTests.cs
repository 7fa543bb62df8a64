using static SaMTPSO.Architecture.Tests.Compiled;

namespace SaMTPSO.Architecture.Tests;

/// <summary>Who may touch what. docs/architecture.md gives the reasons.</summary>
public class DependencyTests
{
    private const string Core = "SaMTPSO.Core", Viewer = "SaMTPSO.Viewer";

    private static readonly string[] Rooms =
        ["Simd", "Threading", "Saving", "Problems", "Suites", "Rules", "Simulation", "Algorithms", "Solver"];

    [Fact]
    public void Every_folder_of_the_core_is_a_room() => Assert.Equal(Rooms.Order(), FoldersIn(Core).Order());

    [Theory]
    [InlineData("Simd")]
    [InlineData("Threading")]
    [InlineData("Saving", "Simd")]
    [InlineData("Problems", "Simd", "Threading", "Saving")]
    [InlineData("Suites", "Simd", "Problems")]
    [InlineData("Rules", "Simd", "Saving", "Problems")]
    [InlineData("Simulation", "Simd", "Threading", "Saving", "Problems", "Rules")]
    [InlineData("Algorithms", "Simd", "Saving", "Problems", "Rules", "Simulation")]
    [InlineData("Solver", "Simd", "Saving", "Problems", "Rules", "Simulation", "Algorithms")]
    public void A_room_of_the_core_uses_only_those_below_it(string room, params string[] allowed)
    {
        string[] here = Places($"SaMTPSO.{room}");
        string[] barred = Places([.. Rooms.Except([room, .. allowed]).Select(other => $"SaMTPSO.{other}")]);
        string[] above = Places("SaMTPSO.AlgorithmCatalog", "SaMTPSO.Optimizer");
        Forbid(use => use.IsFrom(here) && (use.IsOf(barred) || use.IsOf(above)));
    }

    [Fact]
    public void A_family_of_algorithms_is_known_only_to_itself_the_solver_the_catalogue_and_the_stress_checks()
    {
        string[] insiders = Places("SaMTPSO.AlgorithmCatalog", "SaMTPSO.Solver", "SaMTPSO.Stress");
        foreach (string family in Places([.. FoldersIn($"{Core}/Algorithms").Select(folder => $"SaMTPSO.Algorithms.{folder}")]))
            Forbid(use => use.IsOf(family) && !use.IsFrom([family, .. insiders]));
    }

    [Fact]
    public void The_solver_is_a_guest_behind_one_interface()
    {
        string[] solver = Places("SaMTPSO.Solver"), catalogue = Places("SaMTPSO.AlgorithmCatalog");
        Forbid(use => use.IsOf(solver) && !use.IsFrom([.. solver, .. catalogue]));

        string[] hosts = Places("SaMTPSO.Simulation.Engine", "SaMTPSO.Simulation.World", "SaMTPSO.Optimizer");
        string[] itsNeeds = Places("SaMTPSO.Trust", "SaMTPSO.Problems.FailureLog", "SaMTPSO.Simulation.Convergence");
        Forbid(use => use.IsFrom(hosts) && use.IsOf(itsNeeds));
    }

    [Fact]
    public void Only_the_algorithms_and_the_stress_checks_know_a_particular_rule()
    {
        string[] rules = Places(
            "SaMTPSO.Rules.S1Equation", "SaMTPSO.Rules.S2Equation", "SaMTPSO.Rules.MfpsoEquation",
            "SaMTPSO.Rules.SuccessRateRule", "SaMTPSO.Rules.FixedShareRule", "SaMTPSO.Rules.NoSuccessRule");
        string[] insiders = Places(
            "SaMTPSO.Algorithms", "SaMTPSO.AlgorithmCatalog", "SaMTPSO.Solver", "SaMTPSO.Simulation.AlgorithmDefinition",
            "SaMTPSO.Stress");
        Forbid(use => use.IsOf(rules) && use.From != use.To && !use.IsFrom(insiders));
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

    private static IEnumerable<string> FoldersIn(string folder) =>
        new DirectoryInfo(Path.Combine(Checkout.Root, "src", folder)).GetDirectories().Select(child => child.Name);
}
