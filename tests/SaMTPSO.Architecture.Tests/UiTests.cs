using System.Text.Json;
using Mono.Cecil;
using static SaMTPSO.Architecture.Tests.Compiled;

namespace SaMTPSO.Architecture.Tests;

/// <summary>What the user interface and its desktop host may touch. docs/architecture.md gives the reasons.</summary>
public class UiTests
{
    private const string Ui = "SaMTPSO.Ui", Viewer = "SaMTPSO.Viewer";

    /// <summary>From the bottom up. The project's own folder, which holds the application, is on top.</summary>
    private static readonly string[] Layers =
    [
        ".Drawing", ".Widgets", ".Jobs", ".Geometry", ".Simulation", ".Landscapes", ".Views", ".Files", ".Lessons",
        ".Actions", ".Frames", ".Maps", ".Charts", ".Panels.Cards", ".Panels", ".Debugger", ".Shell", "",
    ];

    private static string[] Panels => Places($"{Ui}.Shell", $"{Ui}.Panels", $"{Ui}.Charts", $"{Ui}.Debugger");

    [Fact]
    public void Every_folder_is_a_layer_that_uses_only_those_below_it()
    {
        List<string> layers = [.. Layers.Select(folder => Ui + folder)];
        IEnumerable<string> folders = Uses.Where(use => use.IsFrom(Ui)).Select(use => FolderOf(use.From));
        Assert.Equal(layers.Order(), folders.Distinct().Order());
        Forbid(use => use.IsFrom(Ui) && layers.IndexOf(FolderOf(use.To)) > layers.IndexOf(FolderOf(use.From)));

        static string FolderOf(string type) => type[..Math.Max(0, type.LastIndexOf('.'))];
    }

    [Fact]
    public void The_user_interface_starts_no_thread_and_never_waits()
    {
        string[] threads =
        [
            "System.Threading", "System.Timers", "System.Linq.ParallelEnumerable",
            "System.Collections.Concurrent.BlockingCollection",
        ];
        string[] lockFree = Places("System.Threading.Interlocked", "System.Threading.Volatile");
        Forbid(use => use.Assembly == Ui && use.IsOf(threads) && !use.IsOf(lockFree));
    }

    [Fact]
    public void The_user_interface_has_no_files_processes_environment_console_network_or_native_code()
    {
        string[] outside =
        [
            "System.IO", "System.Diagnostics", "System.Environment", "System.AppContext", "System.Console",
            "System.Net", "System.Runtime.InteropServices", Use.Pointer,
        ];
        Forbid(use => use.Assembly == Ui && use.IsOf(outside) && !IsHarmless(use));

        static bool IsHarmless(Use use) => (use.To, use.Member) is
            ("System.IO.IOException" or "System.IO.Stream" or "System.Diagnostics.Stopwatch", _)
            or ("System.IO.Path", "HasExtension" or "GetFileName")
            or ("System.Runtime.InteropServices.CollectionsMarshal", _)
            or ("System.Runtime.InteropServices.MemoryMarshal", _)

            // The compiler asks for this in every iterator.
            or ("System.Environment", "get_CurrentManagedThreadId");
    }

    [Fact]
    public void The_user_interface_reaches_no_file_process_or_native_library_through_another_project()
    {
        Assert.NotEmpty(CallGraph.ChainsTo(LeavesTheProgram, from: Viewer));
        Assert.Equal("", string.Join('\n', CallGraph.ChainsTo(LeavesTheProgram, from: Ui)));

        static bool LeavesTheProgram(MethodReference method) => CallGraph.IsOurs(method)
            ? method.Resolve().IsPInvokeImpl
            : method.DeclaringType.Name is "File" or "FileInfo" or "FileStream" or "Directory" or "DirectoryInfo"
                or "Process" or "Console" or "NativeLibrary";
    }

    [Fact]
    public void Nothing_that_the_user_interface_is_built_with_is_Skia_Raylib_or_a_font()
    {
        Assert.NotEmpty(GraphicsOf(Viewer));
        Assert.Empty(GraphicsOf(Ui));

        // A restore lists every project and package that one is built with, however indirectly.
        static string[] GraphicsOf(string project)
        {
            string restored = Path.Combine(Checkout.Root, "artifacts", "obj", project, "project.assets.json");
            using var assets = JsonDocument.Parse(File.ReadAllText(restored));
            string[] graphics = ["Skia", "Raylib", "Typography"];
            return
            [
                .. assets.RootElement.GetProperty("libraries").EnumerateObject()
                    .Select(library => library.Name)
                    .Where(name => graphics.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))),
            ];
        }
    }

    [Fact]
    public void Only_the_window_knows_Raylib()
    {
        string[] raylib = Places("Raylib_cs");
        Forbid(use => use.IsOf(raylib) && !use.IsFrom($"{Viewer}.Window"));
    }

    [Fact]
    public void Nothing_that_draws_can_reach_the_application_or_a_running_simulation()
    {
        string[] folders = ["Frames", "Maps", "Landscapes", "Geometry", "Views", "Widgets", "Actions"];
        string[] drawing = [.. Panels, .. Places([.. folders.Select(folder => $"{Ui}.{folder}")])];
        string[] live = Places(
            "SaMTPSO.Optimizer", $"{Ui}.ViewerApp", $"{Ui}.Session", $"{Ui}.LessonPlayer", $"{Viewer}.Window",
            $"{Ui}.Simulation.Simulator", $"{Ui}.Simulation.Lockstep",
            $"{Ui}.Simulation.Timeline", $"{Ui}.Simulation.Ensemble");
        Forbid(use => use.IsFrom(drawing) && use.IsOf(live));
    }

    [Theory]
    [InlineData("SaMTPSO.Rules.SourcePool", "CopyFrom", "Remember", "Adapt", "SetBanned", "set_Mode")]
    [InlineData("SaMTPSO.Rules.OutcomeMemory", "Add", "Resize")]
    [InlineData($"{Ui}.Simulation.Snapshot", "CopyFrom", "set_Stepped")]
    [InlineData($"{Ui}.Simulation.History", "CopyFrom", "Record")]
    [InlineData($"{Ui}.Frames.Migration", "Update")]
    [InlineData($"{Ui}.Geometry.Camera", "Follow", "Blend", "Pan", "Zoom", "set_Manual")]
    public void A_panel_changes_nothing_that_its_frame_holds(string type, params string[] mutators)
    {
        string[] panels = Panels;
        Assert.All(mutators, mutator => Assert.Contains(Uses, use => use.To == type && use.Member == mutator));
        Forbid(use => use.IsFrom(panels) && use.To == type && mutators.Contains(use.Member));
    }
}
