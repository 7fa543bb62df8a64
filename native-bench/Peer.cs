using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>One pass over the problems: the time spent optimising, and each task's best.</summary>
internal sealed record Pass(double Seconds, double[] Bests);

/// <summary>A contender in the comparison. <paramref name="Run"/> takes a seed, and is null where <paramref name="Absence"/> says why.</summary>
internal sealed record Peer(string Name, Func<int, Pass>? Run, string? Absence = null)
{
    private static readonly string Sources = Path.Combine(AppContext.BaseDirectory, "peers");

    /// <summary>Compiles a C++ peer for this machine.</summary>
    public static Peer Compiled(string name, string source, string flags, string needs, string tasksFile)
    {
        string program = Path.Combine(Path.GetDirectoryName(tasksFile)!, Path.GetFileNameWithoutExtension(source));
        return Execute(tasksFile, "g++", ["-std=c++17", "-O3", "-march=native", "-DNDEBUG", Path.Combine(Sources, source), "-o", program, .. flags.Split(' ')]) is null
            ? new Peer(name, null, $"it does not build; install {needs}")
            : External(name, tasksFile, program);
    }

    /// <summary>Compiles a peer that calls pagmo.</summary>
    public static Peer Pagmo(string name, string source, string flags, string tasksFile)
    {
        const string Libraries = "-I/usr/include/eigen3 -lpagmo -lboost_serialization -ltbb";
        return Compiled(name, source, $"{flags} {Libraries}".Trim(), "g++, libpagmo-dev and libeigen3-dev", tasksFile);
    }

    /// <summary>Debian's packages belong to the system's Python, which need not be the first on the PATH.</summary>
    public static string? FindPython(string module, string tasksFile) =>
        ((string[])["python3", "/usr/bin/python3"]).FirstOrDefault(python => Execute(tasksFile, python, ["-c", $"import {module}"]) is not null);

    public static Peer Python(string name, string script, string module, string needs, string tasksFile) =>
        FindPython(module, tasksFile) is { } found
            ? External(name, tasksFile, found, Path.Combine(Sources, script))
            : new Peer(name, null, $"Python cannot import it; install {needs}");

    /// <summary>Writes the file that peers/tasks.hpp describes.</summary>
    public static void WriteTasks(string path, IReadOnlyList<Problem> problems, int particles, int generations)
    {
        using var file = new StreamWriter(path);
        file.WriteLine(Invariant($"samtpso-tasks 1 {particles} {generations} {problems.Count}"));
        foreach (Problem problem in problems)
        {
            file.WriteLine(Invariant($"{problem.Tasks.Count}"));
            foreach (OptimizationTask task in problem.Tasks)
            {
                var objective = (BenchmarkObjective)task.Objective;
                double[] numbers = [(int)objective.Function, task.Dimension, task.Upper[0], .. objective.Transform.Shift, objective.Transform.Matrix.IsEmpty ? 0 : 1, .. objective.Transform.Matrix];
                file.WriteLine(string.Join(' ', numbers.Select(number => Invariant($"{number:R}"))));
            }
        }
    }

    /// <summary>A program's output; null if it is absent or fails. It runs beside the tasks' file, since pyswarms drops a log wherever it is.</summary>
    public static string? Execute(string tasksFile, string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = Path.GetDirectoryName(tasksFile) };
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";

        // A pinned, older OpenBLAS kernel would slow numpy down.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        try
        {
            using Process process = Process.Start(start)!;
            process.BeginErrorReadLine();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>The numbers that a peer printed.</summary>
    public static double[] NumbersIn(string report) => Array.ConvertAll(
        report.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        word => double.Parse(word, CultureInfo.InvariantCulture));

    private static Peer External(string name, string tasksFile, string program, params string[] arguments) => new(name, seed =>
    {
        string report = Execute(tasksFile, program, [.. arguments, tasksFile, Invariant($"{seed}")]) ?? throw new InvalidOperationException($"{name} failed.");
        double[] numbers = NumbersIn(report);
        return new Pass(numbers[0], numbers[1..]);
    });
}
