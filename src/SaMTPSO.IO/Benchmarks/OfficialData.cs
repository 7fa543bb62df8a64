using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;
using SaMTPSO.Problems;
using SaMTPSO.Suites;
using static System.FormattableString;

namespace SaMTPSO.IO.Benchmarks;

/// <summary>
/// Loads a suite's problem from the official files, anywhere below a folder. Other suites use the same file names,
/// so a file counts only if its numbers have the official fingerprint.
/// </summary>
internal static class OfficialData
{
    public const int DepthLimit = 12;
    public const int FolderLimit = 100_000;

    public static Problem Load(DataEntry problem, string folder)
    {
        if (!Directory.Exists(folder))
            throw new InvalidInputException($"The data folder '{folder}' {(File.Exists(folder) ? "is a file" : "does not exist")}; name a folder that holds the official benchmark files.");

        (InvalidInputException Error, bool Likely)? best = null;
        foreach (string candidate in Find(folder, problem.DataName))
        {
            try
            {
                TaskData[] data = Read(problem, candidate);
                return Fingerprints.Of(data) == Fingerprints.Official(problem)
                    ? problem.Create(ProblemData.Official, data)
                    : throw new InvalidInputException($"{candidate} does not hold the official numbers of {problem.Name}: it belongs to another suite, or was changed. Use the files from MToP's {SuiteFolder(problem)}.");
            }
            catch (InvalidInputException error)
            {
                // If no namesake is right, the one in the suite's own folder is the one to complain about.
                bool likely = candidate.Replace('_', '-').Contains(SuiteFolder(problem), StringComparison.OrdinalIgnoreCase);
                best = best is null || (likely && !best.Value.Likely) ? (error, likely) : best;
            }
        }

        throw best?.Error ?? new InvalidInputException($"{problem.Name} needs {problem.DataName} from MToP's {SuiteFolder(problem)}, which is missing below '{folder}'; name a folder that holds it.");
    }

    /// <summary>Reads a MAT file or a folder of text files, whatever numbers it holds.</summary>
    public static TaskData[] Read(DataEntry problem, string path)
    {
        Dictionary<string, MatValue>? variables = problem.Suite == PaperSuites.Cec17 ? MatFile.Read(path) : null;
        var data = new TaskData[problem.TaskNames.Count];
        for (int t = 0; t < data.Length; t++)
        {
            int dimension = problem.DimensionOf(t);
            data[t] = variables is null ? FromText(path, t + 1, dimension) : FromMat(variables, path, t + 1, dimension);
            if (problem.ShuffleFile(t) is { } shuffle)
                data[t] = Shuffled(data[t], Path.GetFullPath(Path.Combine(path, "..", shuffle)));
        }

        return data;
    }

    private static string SuiteFolder(DataEntry problem) => problem.Suite switch
    {
        PaperSuites.Cec17 => "CEC17-MTSO",
        Wcci20Mtso.SuiteName => "WCCI20-MTSO",
        _ => "WCCI20-MaTSO",
    };

    private static TaskData FromMat(Dictionary<string, MatValue> variables, string path, int task, int dimension)
    {
        string shift = Invariant($"GO_Task{task}"), rotation = Invariant($"Rotation_Task{task}");
        return new TaskData(
            variables.GetValueOrDefault(shift)?.Numbers?.AsVector(dimension, $"{shift} in {path}") ?? [],
            variables.GetValueOrDefault(rotation)?.Numbers?.AsSquare(dimension, $"{rotation} in {path}") ?? []);
    }

    private static TaskData FromText(string folder, int task, int dimension)
    {
        string shift = Path.Combine(folder, Invariant($"bias_{task}")), rotation = Path.Combine(folder, Invariant($"matrix_{task}"));
        return new TaskData(
            ReadVector(shift, dimension),
            BareNumbers.Parse(UserFile.ReadText(rotation), rotation, (_, columns) => columns == dimension).AsSquare(dimension, rotation));
    }

    /// <summary>Permuting the rotated coordinates is permuting the rotation's rows.</summary>
    private static TaskData Shuffled(TaskData data, string path)
    {
        int n = data.Shift.Length;
        double[] order = ReadVector(path, n);
        if (!order.Order().SequenceEqual(Enumerable.Range(1, n).Select(row => (double)row)))
            throw new InvalidInputException(Invariant($"{path} must hold each whole number from 1 to {n} once; use the file from MToP."));
        double[][] rows = [.. data.Rotation.Chunk(n)];
        return data with { Rotation = [.. order.SelectMany(row => rows[(int)row - 1])] };
    }

    private static double[] ReadVector(string path, int length) =>
        BareNumbers.Parse(UserFile.ReadText(path), path, (rows, columns) => rows * columns == length).AsVector(length, path);

    /// <summary>Files and folders of that name, nearest first. Links are followed, each target once.</summary>
    private static IEnumerable<string> Find(string root, string name)
    {
        if (new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(root))).Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            yield return root;

        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var linkTargets = new HashSet<string>(StringComparer.Ordinal);
        var queue = new Queue<(string Path, int Depth)>([(root, 0)]);
        for (int visited = 0; queue.TryDequeue(out (string Path, int Depth) folder); visited++)
        {
            if (visited == FolderLimit)
                throw new InvalidInputException(Invariant($"'{root}' holds more than {FolderLimit:N0} folders; name one nearer to the benchmark files."));
            string[] matches = Directory.GetFileSystemEntries(folder.Path, name, options);
            foreach (string match in matches)
                yield return match;

            string[] children = folder.Depth < DepthLimit ? Directory.GetDirectories(folder.Path, "*", options) : [];
            Array.Sort(children, StringComparer.Ordinal);
            foreach (string child in children)
            {
                if (Directory.ResolveLinkTarget(child, returnFinalTarget: true) is not { } target || linkTargets.Add(target.FullName))
                    queue.Enqueue((child, folder.Depth + 1));
            }
        }
    }
}
